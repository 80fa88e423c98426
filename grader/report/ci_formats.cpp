#include "report/ci_formats.h"

#include <fmt/format.h>

#include "report/markup.h"
#include "report/phrases.h"
#include "report/report_folder.h"
#include "report/summary.h"
#include "report/terminal.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::size_t annotations_of_a_severity = 10;

std::string command_data(std::string_view text) {
    return replace_all(replace_all(replace_all(std::string(text), "%", "%25"), "\n", "%0A"), "##[",
                       "## [");
}

std::string command_property(std::string_view text) {
    return replace_all(replace_all(command_data(one_line(text)), ":", "%3A"), ",", "%2C");
}

std::string annotation(std::string_view severity, const fs::path& file, int line,
                       const std::string& title, const std::string& text) {
    const std::string place =
        line > 0 ? fmt::format("file={},line={},",
                               command_property(file.lexically_normal().string()), line)
                 : "";
    return fmt::format("::{} {}title={}::{}\n", severity, place, command_property(title),
                       command_data(printable(disarm_log_commands(text).substr(0, 3000))));
}

/// Indented, so that nothing in it can close the block or become a link.
std::string markdown_block(std::string_view text) {
    return "\n    " + replace_all(disarm_log_commands(trim(text)), "\n", "\n    ") + "\n";
}

/// GitLab looks for this marker in text, and student code can put words there.
std::string junit_text(const std::string& text) {
    return escape_markup(replace_all(text, "[[ATTACHMENT", "[ [ATTACHMENT"));
}

std::string attachment(const FunctionReport& function, const fs::path& report_folder) {
    for (const Finding& finding : function.findings) {
        if (!finding.illustration || report_folder.empty()) continue;
        const fs::path image =
            fs::proximate(report_folder) / (image_stem(function, finding, "difference") + ".png");
        return "<system-out>[[ATTACHMENT|" + escape_markup(image.string()) + "]]</system-out>";
    }
    return "";
}

}  // namespace

std::string write_github_annotations(const Report& report, const Wording& say,
                                     const fs::path& root) {
    std::string commands;
    std::size_t errors = 0;
    // GitHub keeps ten, so every function gets one before any gets a second.
    for (std::size_t rank = 0; rank < annotations_of_a_severity; ++rank) {
        for (const FunctionReport& function : report.functions) {
            if (rank >= function.findings.size() || function.findings[rank].follows ||
                ++errors > annotations_of_a_severity)
                continue;
            const Finding& finding = function.findings[rank];
            commands += annotation(
                "error", root / finding.file, finding.line,
                function.function->name() + " · " + say("label." + code_of(finding.kind)),
                join(finding_lines(finding, say), "\n"));
        }
    }
    for (const Remark& remark :
         std::span(report.remarks)
             .first(std::min(report.remarks.size(), annotations_of_a_severity))) {
        commands += annotation("warning", root / remark.file, remark.line, say("ui.remark"),
                               say(remark.message));
    }
    const Summary summary = summarise(report, say);
    return commands +
           annotation("notice", "", 0, summary.mark, summary.text() + "\n" + say("ui.advice"));
}

std::string write_github_summary(const Report& report, const Wording& say) {
    constexpr std::array signs{"✅", "✅", "❌", "⏭️", "❌", "❓"};
    const Summary summary = summarise(report, say);
    std::string text =
        fmt::format("## {} · {}\n{}\n{}\n\n| | {} | {} | {} |\n|---|---|---|---|\n",
                    say(report.title), summary.mark,
                    summary.reservations.empty()
                        ? "\n" + summary.verdict + "\n"
                        : markdown_block(summary.verdict + "\n" + join(summary.reservations, "\n")),
                    say("ui.advice"), say("ui.function"), say("ui.score"), say("ui.verdict"));
    std::string failures;
    for (const FunctionReport& function : report.functions) {
        const std::string& name = function.function->name();
        text += fmt::format("| {} | {} `{}` | {} | {} |\n",
                            signs.at(static_cast<std::size_t>(function.status)),
                            function.function->exercise, name, fraction_text(function, say),
                            verdict_text(function, say));
        if (function.tells_a_cause())
            failures += "\n### `" + name + "`\n" + markdown_block(function_text(function, say));
    }
    const std::string remarks = remarks_text(report, say);
    return text + failures +
           (remarks.empty() ? "" : "\n### " + say("ui.remarks") + "\n" + markdown_block(remarks));
}

std::string write_junit(const Report& report, const Wording& say, const fs::path& root,
                        const fs::path& report_folder) {
    std::string cases;
    int failures = 0;
    int skipped = 0;
    for (const FunctionReport& function : report.functions) {
        const fs::path file = root / (function.file.empty() ? report.files.front() : function.file);
        cases += fmt::format(R"(<testcase classname="{}" name="{}" file="{}" time="0">)",
                             function.function->exercise, function.function->name(),
                             escape_markup(one_line(file.lexically_normal().string())));
        if (!function.has_full_marks()) {
            const bool not_run = function.status == Status::NotTried ||
                                 (function.status == Status::Missing && function.findings.empty());
            ++(not_run ? skipped : failures);
            cases += fmt::format(
                R"(<{0} message="{1}">{2}</{0}>{3})", not_run ? "skipped" : "failure",
                junit_text(verdict_text(function, say)), junit_text(function_text(function, say)),
                attachment(function, report_folder));
        }
        cases += "</testcase>\n";
    }
    return fmt::format(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
        "<testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"0\" "
        "skipped=\"{}\">\n{}</testsuite>\n</testsuites>\n",
        report.sheet, report.functions.size(), failures, skipped, cases);
}

}  // namespace dessin
