#include "report/phrases.h"

#include "report/text_grid.h"
#include "support/text.h"

namespace dessin {

const char* status_name(Status status) {
    constexpr std::array names{"pass",    "inherited",     "fail",
                               "missing", "compile_error", "not_tried"};
    return names.at(static_cast<std::size_t>(status));
}

std::string labels_text(const std::vector<std::string>& codes, const Wording& say) {
    std::vector<std::string> labels;
    for (const std::string& code : codes) {
        const std::string label = say("label." + code);
        if (std::ranges::count(labels, label) == 0) labels.push_back(label);
    }
    return join(labels, ", ");
}

std::string verdict_text(const FunctionReport& function, const Wording& say) {
    std::string status = say(std::string("status.") + status_name(function.status));
    if (function.status == Status::Inherited) {
        return say(function.findings.empty() ? "ui.inherited" : "ui.repeated",
                   {{"names", join(function.causes, ", ")}});
    }
    std::vector<std::string> codes;
    for (const Finding& finding : function.findings) {
        if (finding.kind != kinds::compile_error) codes.push_back(code_of(finding.kind));
    }
    const std::string labels = labels_text(codes, say);
    if (labels.empty()) return status;
    return status + (say.is_french() ? "\u00A0: " : ": ") + labels;
}

std::string fraction_text(const FunctionReport& function, const Wording& say) {
    return points_text(function, say) + " / " + say.number(function.max_score);
}

std::string points_text(const FunctionReport& function, const Wording& say) {
    return function.status == Status::NotTried ? "?" : say.number(function.score);
}

std::string place_text(const std::string& file, int line) {
    return one_line(file) + (line > 0 ? ":" + std::to_string(line) : "");
}

std::string place_text(const Finding& finding, const Wording& say) {
    const std::string place = place_text(finding.file, finding.line);
    return finding.in_function ? say("ui.in_function", {{"place", place}}) : place;
}

std::string remark_text(const Remark& remark, const Wording& say) {
    return (remark.line > 0 ? place_text(remark.file, remark.line) + ": " : "") +
           say(remark.message);
}

std::string remarks_text(const Report& report, const Wording& say) {
    std::string text;
    for (const Remark& remark : report.remarks) text += remark_text(remark, say) + "\n";
    return text;
}

std::string call_heading(const Finding& finding, const Wording& say) {
    if (finding.canvas.area() == 0) return say("ui.call_alone");
    return say("ui.call", {{"width", finding.canvas.width}, {"height", finding.canvas.height}});
}

std::vector<std::string> short_snippet(const Finding& finding, const Wording& say) {
    constexpr std::size_t longest = 1200;
    std::vector<std::string> lines = finding.snippet;
    for (std::string& line : lines) {
        if (line.size() > longest)
            line = "/* " + say("ui.left_to_page", {{"code", line.substr(0, line.find(" = "))}}) +
                   " */";
    }
    return lines;
}

std::vector<std::string> finding_lines(const Finding& finding, const Wording& say) {
    std::vector<std::string> lines{place_text(finding, say) + ": " + say(finding.message)};
    if (finding.follows) return lines;
    if (!finding.call.empty())
        lines.push_back(call_heading(finding, say) + " " + join(short_snippet(finding, say), " "));
    for (const Message& detail : finding.details) lines.push_back(say(detail));
    if (finding.illustration)
        std::ranges::move(draw_in_text(*finding.illustration, say), std::back_inserter(lines));
    return lines;
}

std::string function_text(const FunctionReport& function, const Wording& say) {
    std::string text = verdict_text(function, say) + "\n";
    for (const Finding& finding : function.findings) {
        text += "\n" + join(finding_lines(finding, say), "\n") + "\n";
    }
    if (!function.reason.key.empty()) text += "\n" + say(function.reason) + "\n";
    return text;
}

}  // namespace dessin
