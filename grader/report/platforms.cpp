#include "report/platforms.h"

#include "report/json.h"
#include "report/phrases.h"
#include "report/summary.h"
#include "support/text.h"

namespace dessin {
namespace {

/// Each line is preformatted, and holds none of VPL's markers.
std::string vpl_lines(std::string text) {
    for (const auto& [marker, harmless] :
         {std::pair{":=>>", ": =>>"}, {"<|--", "< |--"}, {"--|>", "--| >"}}) {
        text = replace_all(text, marker, harmless);
    }
    return ">" + replace_all(std::string(trim(text)), "\n", "\n>") + "\n";
}

}  // namespace

std::string write_gradescope(const Report& report, const Wording& say, double seconds) {
    const std::string output = summarise(report, say).text() + "\n" + remarks_text(report, say);
    // With a test's score, Gradescope would make a mark of their sum.
    if (report.is_waiting()) {
        std::string all = output;
        for (const FunctionReport& function : report.functions)
            all += "\n" + function.function->name() + " · " + function_text(function, say);
        return json_text({{"output", all}, {"output_format", "text"}});
    }
    const double scale = report.max_points > 0 ? report.max_score / report.max_points : 1;
    Json tests = Json::array();
    for (const FunctionReport& function : report.functions) {
        tests.push_back({{"name", function.function->exercise + " " + function.function->name()},
                         {"number", std::to_string(tests.size() + 1)},
                         {"score", function.score * scale},
                         {"max_score", function.max_score * scale},
                         {"status", function.has_full_marks() ? "passed" : "failed"},
                         {"output", function_text(function, say)},
                         {"output_format", "text"},
                         {"visibility", "visible"}});
    }
    return json_text({{"score", report.score},
                      {"output", output},
                      {"output_format", "text"},
                      {"execution_time", seconds},
                      {"tests", std::move(tests)}});
}

std::string write_gradescope_refusal(const Error& error, const Wording& say) {
    Json results{{"output", say(error.message())}, {"output_format", "text"}};
    if (is_one_of(error.message().key,
                  {"error.no_c_file", "error.binary", "error.source_too_large"}))
        results["score"] = 0;
    return json_text(results);
}

std::string write_vpl(const Report& report, const Wording& say, Range grades) {
    std::string text = "<|--\n" + vpl_lines(summarise(report, say).text());
    for (const FunctionReport& function : report.functions) {
        // VPL would take a title that ends in a number in parentheses for a penalty.
        text += "-" + function.function->exercise + " " + function.function->name() + " · " +
                fraction_text(function, say) + "\n" + vpl_lines(function_text(function, say));
    }
    if (!report.remarks.empty())
        text += "-" + say("ui.remark") + "\n" + vpl_lines(remarks_text(report, say));
    // VPL takes its grade for the whole mark.
    if (report.is_waiting() || !report.by_hand.empty()) return text + "--|>\n";
    const double share = report.max_score > 0 ? report.score / report.max_score : 0;
    return text + "--|>\nGrade :=>> " +
           Wording(Language::English).number(grades.low + share * (grades.high - grades.low)) +
           "\n";
}

std::string write_vpl_refusal(const Error& error, const Wording& say) {
    return "<|--\n-" + say("ui.not_graded") + "\n" + vpl_lines(say(error.message())) + "--|>\n";
}

}  // namespace dessin
