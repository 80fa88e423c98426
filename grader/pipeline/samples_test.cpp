// Every row of the tables in fixtures/, through the real program.

#include "catalogue/catalogue.h"
#include "cohort/reading/names.h"
#include "sheets/sheet.h"
#include "testing/workspace.h"

namespace dessin {

// GoogleTest looks for this name.
inline void PrintTo(const Sample& sample, std::ostream* stream) {
    *stream << sample.sheet;
}

namespace {

std::vector<Sample> samples_of(const std::string& table) {
    std::vector<Sample> all;
    for (const Sheet& sheet : all_sheets())
        std::ranges::move(load_samples(sheet.name, table), std::back_inserter(all));
    return all;
}

class SampleFile : public Workspace, public ::testing::WithParamInterface<Sample> {
protected:
    /// No headline claims more than the report proves.
    static void expect_true_summary(const Document& report) {
        const std::string summary = report["summary"];
        const auto functions = functions_of(report);
        const auto all_are = [&](std::initializer_list<std::string_view> statuses) {
            return std::ranges::all_of(functions, [&](const auto& one) {
                return is_one_of(one.second["status"].template get<std::string>(), statuses);
            });
        };
        const std::set<std::string> remarks = codes_in(report["remarks"]);
        EXPECT_EQ(contains(summary, "Everything is right"), all_are({"pass"}) && remarks.empty());
        EXPECT_EQ(contains(summary, "Every") || contains(summary, "Full points"),
                  all_are({"pass", "inherited"}));
        EXPECT_EQ(summary.starts_with("Mark: "), !remarks.contains("unverified"));
    }

    static void expect_own_verdict(const Sample& sample, const Document& function) {
        EXPECT_EQ(codes_in(function["findings"]), sample.expected_of(""))
            << function["findings"].dump(1);
        EXPECT_EQ(function["status"] == "missing", sample.expected.contains("missing"));
        EXPECT_EQ(function["status"] == "compile_error", sample.expected.contains("compile_error"));
        const std::string source = sample.source();
        if (const std::size_t mark = source.find("/*!*/");
            mark != std::string::npos && !function["findings"].empty()) {
            EXPECT_EQ(function["findings"][0]["line"],
                      std::ranges::count(source.substr(0, mark), '\n') + 1);
        }
    }
};

TEST_P(SampleFile, GetsItsVerdict) {
    const Sample& sample = GetParam();
    const Document report = check_source(sample.source(), "--sheet " + sample.sheet);
    const auto functions = functions_of(report);
    std::set<std::string> losers = sample.expected_of("also:");
    EXPECT_EQ(report["waiting"], sample.expected.contains("remark:unverified"));
    if (!sample.expected.contains("right") || report["waiting"] == true)
        losers.insert(sample.function);
    for (const auto& [name, function] : functions) {
        EXPECT_EQ(function["score"] < function["max_score"], losers.contains(name))
            << name << function["findings"].dump(1);
    }
    expect_own_verdict(sample, functions.at(sample.function));
    expect_true_summary(report);
    if (sample.expected.contains("right") || sample.expected.contains("compile_error")) {
        const bool compiles = run("gcc -std=gnu17 -w tp.c -lm").exit_code == 0;
        EXPECT_EQ(contains(report["summary"].get<std::string>(), "does not compile"), !compiles);
    }
    for (const std::string& name : sample.expected_of("inherits:")) {
        EXPECT_EQ(functions.at(name)["status"], "inherited") << name;
        EXPECT_EQ(functions.at(name)["causes"], Document::array({sample.function})) << name;
    }
    for (const std::string& name : sample.expected_of("affects:")) {
        EXPECT_EQ(functions.at(name)["status"], "inherited") << name;
        const Document& cause = report["causes"].at(
            functions.at(sample.function)["findings"].at(0)["cause"].get<std::size_t>());
        EXPECT_EQ(cause["charged_to"], sample.function);
        EXPECT_THAT(cause["functions"], ::testing::Contains(name));
    }
    EXPECT_THAT(codes_in(report["remarks"]),
                ::testing::IsSupersetOf(sample.expected_of("remark:")));
}

std::string sample_name(const ::testing::TestParamInfo<Sample>& info) {
    return info.param.function + "_" + replace_all(slug_of(info.param.title), "-", "_");
}

INSTANTIATE_TEST_SUITE_P(Right, SampleFile, ::testing::ValuesIn(samples_of("right")), sample_name);
INSTANTIATE_TEST_SUITE_P(Wrong, SampleFile, ::testing::ValuesIn(samples_of("wrong")), sample_name);
INSTANTIATE_TEST_SUITE_P(Causes, SampleFile, ::testing::ValuesIn(samples_of("causes")),
                         sample_name);
INSTANTIATE_TEST_SUITE_P(HandedIn, SampleFile, ::testing::ValuesIn(samples_of("files")),
                         sample_name);

using WholeAnswers = Workspace;

TEST_F(WholeAnswers, GetFullMarksWithEitherCompilerAndAnySeed) {
    for (const Sheet& sheet : all_sheets()) {
        const std::vector<std::string> answers = sample_answers(sheet.name);
        EXPECT_GE(answers.size(), 2U) << sheet.name;
        for (const std::string& answer : answers) {
            for (const char* options : {" --cc gcc", " --cc clang --seed 7"}) {
                const Document report = check_source(answer, "--sheet " + sheet.name + options);
                EXPECT_EQ(report["score"], 20) << answer.substr(0, 20) << sheet.name << options;
            }
        }
    }
}

TEST(WrongSamples, CoverEachFunctionAndMostlyGetANamedMistake) {
    for (const Sheet& sheet : all_sheets()) {
        const std::vector<Sample> samples = load_samples(sheet.name, "wrong");
        for (const Function& function : sheet.functions) {
            EXPECT_GE(std::ranges::count(samples, function.name(), &Sample::function),
                      function.is_whole_program() ? 1 : 3)
                << function.name();
        }
        const auto named = std::ranges::count_if(samples, [](const Sample& one) {
            return one.expected_of("") != std::set<std::string>{"mismatch"};
        });
        // The instructors' format has hints where the others have models of mistakes.
        if (!sheet.has_a_folder()) {
            EXPECT_GE(named * 100, std::ssize(samples) * 80) << sheet.name;
        }
        for (const Function& function : sheet.functions)
            EXPECT_TRUE(!sheet.has_a_folder() || function.hints.contains("any")) << function.name();
    }
}

}  // namespace
}  // namespace dessin
