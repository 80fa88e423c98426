#include "report/terminal.h"

#include <fmt/format.h>

#include "report/phrases.h"
#include "report/text_grid.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::size_t screen_width = 80;

class Screen {
public:
    Screen(const Report& report, const Wording& say, const TerminalStyle& style)
        : report_(report), say_(say), style_(style) {}

    std::string write() {
        paragraph(say_("sheet." + report_.sheet) + " · " + one_line(join(report_.files, ", ")), "",
                  "1");
        write_table();
        write_failures();
        write_remarks();
        write_mark();
        return disarm_log_commands(text_);
    }

private:
    std::string paint(const std::string& text, std::string_view style) const {
        return style_.colour && !style.empty() ? fmt::format("\033[{}m{}\033[0m", style, text)
                                               : text;
    }

    void paragraph(const std::string& words, const std::string& indent = "",
                   std::string_view style = "") {
        for (const std::string& line : wrap_words(words, screen_width - indent.size())) {
            text_ += indent + paint(line, style) + "\n";
        }
    }

    void write_table() {
        constexpr std::array signs{"✓", "✓", "✗", "·", "✗"};
        constexpr std::array styles{"32", "32", "31", "2", "31"};
        std::size_t name_width = 0;
        for (const FunctionReport& one : report_.functions)
            name_width = std::max(name_width, one.function->name().size());
        for (const FunctionReport& one : report_.functions) {
            const auto status = static_cast<std::size_t>(one.status);
            const std::string start = fmt::format(
                "{:<7} {:<{}} {:>4}/{:<4} ", one.function->exercise, one.function->name(),
                name_width, say_.number(one.score), say_.number(one.max_score));
            const auto verdict =
                wrap_words(verdict_text(one, say_), screen_width - start.size() - 3);
            text_ += paint(signs.at(status), styles.at(status)) + " " + start +
                     paint(verdict[0] + (verdict.size() > 1 ? "…" : ""), styles.at(status)) + "\n";
        }
    }

    void write_finding(const FunctionReport& function, const Finding& finding, bool in_full) {
        const Finding* before = &finding == function.findings.data() ? nullptr : &finding - 1;
        if (before != nullptr && before->call == finding.call && before->line == finding.line &&
            finding.details.empty()) {
            paragraph(say_(finding.message), "  ");
            return;
        }
        text_ += "\n";
        paragraph(function.function->name() + ", " + place_text(finding.file, finding.line), "",
                  "1;31");
        paragraph(say_(finding.message), "  ");
        if (!finding.call.empty()) {
            paragraph(call_heading(finding, say_), "  ");
            text_ += "    " + paint(finding.call + ";", "1") + "\n";
        }
        for (const Message& detail : finding.details) paragraph(say_(detail), "  ");
        if (!finding.illustration || !in_full) return;
        for (const std::string& line : draw_in_text(*finding.illustration, say_, style_.colour))
            text_ += line + "\n";
    }

    void write_failures() {
        bool told_one = false;
        for (const FunctionReport& function : report_.functions) {
            if (function.findings.empty()) continue;
            if (std::exchange(told_one, true) && !style_.every_failure) {
                paragraph(say_(style_.under_make ? "ui.more" : "ui.more_direct",
                               {{"name", function.function->name()}}),
                          "  ", "2");
                return;
            }
            for (const Finding& finding : function.findings) {
                write_finding(function, finding,
                              style_.every_failure || &finding == function.findings.data());
            }
        }
    }

    void write_remarks() {
        const std::size_t count = report_.remarks.size();
        const std::size_t shown = style_.every_failure ? count : std::min<std::size_t>(count, 2);
        if (count > 0) text_ += "\n";
        for (const Remark& remark : std::span(report_.remarks).first(shown)) {
            paragraph(say_("ui.remark") + " · " + remark_text(remark, say_), "", "33");
        }
        if (shown < count) paragraph(say_("ui.more_remarks", {{"count", count - shown}}), "", "2");
    }

    void write_mark() {
        text_ += "\n" + paint(mark_text(report_, say_), "1");
        const auto next =
            std::ranges::find(report_.functions, Status::Missing, &FunctionReport::status);
        if (report_.has_full_marks()) text_ += "   " + paint(say_("ui.all_right"), "32");
        if (next != report_.functions.end()) {
            text_ += "   " + say_("ui.next", {{"name", next->function->name()},
                                              {"exercise", next->function->exercise}});
        }
        text_ += "\n";
        if (!style_.page.empty()) text_ += say_("ui.page", {{"path", style_.page}}) + "\n";
    }

    const Report& report_;
    const Wording& say_;
    const TerminalStyle& style_;
    std::string text_;
};

}  // namespace

std::vector<std::string> wrap_words(std::string_view text, std::size_t width) {
    // French sets some punctuation apart, yet no line may start or end with it.
    std::vector<std::string> words;
    for (const std::string_view word : split(text, ' ')) {
        if (!words.empty() && (is_one_of(word, {":", ";", "?", "!", "»", "».", "»,"}) ||
                               words.back().ends_with("«"))) {
            words.back().append(" ").append(word);
        } else {
            words.emplace_back(word);
        }
    }
    std::vector<std::string> lines;
    for (const std::string& word : words) {
        if (lines.empty() || count_characters(lines.back()) + 1 + count_characters(word) > width) {
            lines.push_back(word);
        } else {
            lines.back() += " " + word;
        }
    }
    return lines;
}

std::string disarm_log_commands(std::string_view text) {
    std::string safe = replace_all(std::string(text), "##[", "## [");
    while (contains(safe, "::")) safe = replace_all(safe, "::", ": :");
    return safe;
}

std::string write_terminal(const Report& report, const Wording& say, const TerminalStyle& style) {
    return Screen(report, say, style).write();
}

}  // namespace dessin
