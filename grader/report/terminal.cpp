#include "report/terminal.h"

#include <fmt/format.h>

#include "report/phrases.h"
#include "report/progress.h"
#include "report/summary.h"
#include "report/text_grid.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::size_t screen_width = 80;

/// `make` adds a line of its own, and the prompt takes one.
constexpr std::ptrdiff_t screen_lines = 22;

/// What is left out so that one failure fits the screen. The page has it all.
struct Economy {
    int picture_rows = 11;
    bool extras = true;   ///< Remarks, later findings and blank lines.
    bool details = true;  ///< What the picture shows anyway, and the reason for the points.
};

class Screen {
public:
    Screen(const Report& report, const Wording& say, const TerminalStyle& style, Economy economy)
        : report_(report), say_(say), style_(style), economy_(economy) {}

    std::string write() {
        if (economy_.details)
            paragraph(say_(report_.title) + " · " + one_line(join(report_.files, ", ")), "", "1");
        write_table();
        write_failures();
        write_remarks();
        write_mark();
        return disarm_log_commands(replace_all(text_, "\u00A0", " "));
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

    void blank_line() {
        if (economy_.extras) text_ += "\n";
    }

    void write_row(const FunctionReport& one, std::size_t name_width) {
        constexpr std::array signs{"✓", "✓", "✗", "·", "✗", "?"};
        constexpr std::array styles{"32", "32", "31", "2", "31", "33"};
        const auto status = static_cast<std::size_t>(one.status);
        std::string start =
            fmt::format("{:<7} {:<{}} {:>4}/{:<4} ", one.function->exercise, one.function->name(),
                        name_width, points_text(one, say_), say_.number(one.max_score));
        const std::size_t indent = start.size() + 2;
        start = paint(signs.at(status), styles.at(status)) + " " + start;
        for (const std::string& line : wrap_words(verdict_text(one, say_), screen_width - indent))
            text_ += std::exchange(start, std::string(indent, ' ')) +
                     paint(line, styles.at(status)) + "\n";
    }

    void write_table() {
        const bool folded = style_.one_screen ||
                            (!style_.every_failure &&
                             std::ranges::any_of(report_.functions, [](const FunctionReport& one) {
                                 return !one.findings.empty();
                             }));
        std::vector<const FunctionReport*> rows;
        std::size_t name_width = 0;
        int right = 0;
        int spared = 0;
        int to_do = 0;
        int others = 0;
        for (const FunctionReport& one : report_.functions) {
            // The summary names those that were not tried.
            if (style_.one_screen && one.status == Status::NotTried) continue;
            if (folded && one.findings.empty() && one.status != Status::NotTried) {
                ++(one.status == Status::Inherited ? spared : one.has_full_marks() ? right : to_do);
                continue;
            }
            if (style_.one_screen && (!rows.empty() || !one.tells_a_cause())) {
                ++(one.has_full_marks() ? spared : others);
                continue;
            }
            rows.push_back(&one);
            name_width = std::max(name_width, one.function->name().size());
        }
        std::vector<std::string> counts;
        if (right > 0) counts.push_back(paint("✓ " + say_("ui.right", {{"count", right}}), "32"));
        if (spared > 0)
            counts.push_back(paint("✓ " + say_("ui.spared", {{"count", spared}}), "32"));
        if (others > 0)
            counts.push_back(paint("✗ " + say_("ui.others_wrong", {{"count", others}}), "31"));
        if (to_do > 0) counts.push_back(paint("· " + say_("ui.to_do", {{"count", to_do}}), "2"));
        for (std::size_t i = 0; i < counts.size(); ++i)
            text_ +=
                counts[i] + (i + 1 == counts.size() || (counts.size() > 2 && i == 1 && spared > 0)
                                 ? "\n"
                                 : "   ");
        for (const FunctionReport* one : rows) write_row(*one, name_width);
    }

    /// Code is broken at spaces, and never shortened.
    void write_code(const std::string& code, const std::string& indent, std::string_view style) {
        for (const std::string& line : wrap_words(code, screen_width - indent.size()))
            text_ += indent + paint(line, style) + "\n";
    }

    void write_finding(const FunctionReport& function, const Finding& finding, bool in_full) {
        const Finding* before = &finding == function.findings.data() ? nullptr : &finding - 1;
        if (before != nullptr && before->line == finding.line &&
            (finding.follows || !in_full ||
             (before->call == finding.call && finding.details.empty()))) {
            paragraph(say_(finding.message), "  ");
            return;
        }
        blank_line();
        paragraph(function.function->name() + ", " + place_text(finding, say_), "", "1;31");
        if (in_full && !finding.source.empty() && finding.source.size() < 2 * screen_width)
            write_code(finding.source, "  | ", "2");
        paragraph(say_(finding.message), "  ");
        if (!in_full) return;
        if (!finding.call.empty()) {
            paragraph(call_heading(finding, say_), "  ");
            const std::vector<std::string> snippet = short_snippet(finding, say_);
            const std::string in_one_line = join(snippet, " ");
            for (const std::string& code :
                 in_one_line.size() + 4 > screen_width ? snippet : std::vector{in_one_line})
                write_code(code, "    ", "1");
        }
        for (const Message& detail : finding.details) {
            const bool is_drawn = detail.key.starts_with("detail.missing") ||
                                  detail.key.starts_with("detail.extra") ||
                                  detail.key == "detail.result.pixel" ||
                                  detail.key.starts_with("detail.run.") ||
                                  detail.key.starts_with("detail.wrong_colour");
            if (economy_.details || !is_drawn) paragraph(say_(detail), "  ");
        }
        if (!finding.illustration) return;
        if (!function.causes.empty())
            paragraph(say_("ui.causes", {{"names", join(function.causes, ", ")}}), "  ", "2");
        for (const std::string& line :
             draw_in_text(*finding.illustration, say_, style_.colour, economy_.picture_rows))
            text_ += line + "\n";
    }

    void write_failures() {
        bool told_one = false;
        for (const FunctionReport& function : report_.functions) {
            if (!function.tells_a_cause()) continue;
            if (std::exchange(told_one, true) && !style_.every_failure) {
                if (style_.one_screen) return;
                paragraph(say_(style_.under_make ? "ui.more" : "ui.more_direct",
                               {{"name", function.function->name()}}),
                          "  ", "2");
                return;
            }
            const Finding& first = *std::ranges::find(function.findings, false, &Finding::follows);
            for (const Finding& finding : function.findings) {
                const bool in_full =
                    &finding == &first || (style_.every_failure && !finding.follows);
                if (in_full || economy_.extras) write_finding(function, finding, in_full);
            }
            if (!function.reason.key.empty() && economy_.details)
                paragraph(say_(function.reason), "  ", "2");
        }
    }

    void write_remarks() {
        // What keeps a function from being tried comes next after what keeps the file from
        // compiling.
        std::vector<Remark> remarks = report_.remarks;
        const auto urgency = [](const Remark& one) {
            const std::string& key = one.message.key;
            return key.starts_with("rejected") ? 0 : key.starts_with("unverified") ? 1 : 2;
        };
        std::ranges::stable_sort(remarks, {}, urgency);
        const std::size_t count = remarks.size();
        const std::size_t most = economy_.extras ? 2 : count > 0 && urgency(remarks[0]) < 2 ? 1 : 0;
        const std::size_t shown = style_.every_failure ? count : std::min(count, most);
        if (count > 0) blank_line();
        for (const Remark& remark : std::span(remarks).first(shown)) {
            paragraph(say_("ui.remark") + " · " + remark_text(remark, say_), "", "33");
        }
        if (shown < count) paragraph(say_("ui.more_remarks", {{"count", count - shown}}), "", "2");
    }

    void write_mark() {
        blank_line();
        for (const bool better : {true, false}) {
            if (const std::string news = progress_text(report_, better, say_); !news.empty())
                paragraph(news, "", better ? "32" : "31");
        }
        const Summary summary = summarise(report_, say_);
        text_ += paint(summary.mark, "1");
        const auto next =
            std::ranges::find(report_.functions, Status::Missing, &FunctionReport::status);
        if (!summary.verdict.empty())
            text_ += "   " + paint(summary.verdict, summary.reservations.empty() ? "32" : "33");
        if (next != report_.functions.end()) {
            text_ += (report_.is_waiting() ? "\n" : "   ") +
                     say_("ui.next", {{"name", next->function->name()},
                                      {"exercise", next->function->exercise}});
        }
        text_ += "\n";
        if (!summary.reservations.empty()) paragraph(join(summary.reservations, " "), "", "33");
        if (!summary.by_hand.empty()) paragraph(summary.by_hand, "", "36");
        if (!style_.page.empty()) text_ += say_("ui.page", {{"path", style_.page}}) + "\n";
    }

    const Report& report_;
    const Wording& say_;
    const TerminalStyle& style_;
    Economy economy_;
    std::string text_;
};

}  // namespace

std::vector<std::string> wrap_words(std::string_view text, std::size_t width) {
    std::vector<std::string> lines;
    for (const std::string_view word : split(text, ' ')) {
        if (lines.empty() || count_characters(lines.back()) + 1 + count_characters(word) > width) {
            lines.emplace_back(word);
        } else {
            lines.back().append(" ").append(word);
        }
    }
    // They have done their work, and a terminal or a compiler is better off without them.
    for (std::string& line : lines) line = replace_all(line, "\u00A0", " ");
    return lines;
}

std::string disarm_log_commands(std::string_view text) {
    std::string safe = replace_all(std::string(text), "##[", "## [");
    while (contains(safe, "::")) safe = replace_all(safe, "::", ": :");
    return safe;
}

std::string write_terminal(const Report& report, const Wording& say, const TerminalStyle& style) {
    const auto failing = std::ranges::count_if(report.functions, &FunctionReport::tells_a_cause);
    std::string text;
    for (const Economy economy : {Economy(),
                                  {7},
                                  {7, false},
                                  {5, false},
                                  {7, false, false},
                                  {5, false, false},
                                  {3, false, false}}) {
        text = Screen(report, say, style, economy).write();
        if (style.every_failure || (failing != 1 && !style.one_screen) ||
            std::ranges::count(text, '\n') <= screen_lines)
            break;
    }
    const auto lines = split(text, '\n');
    if (!style.one_screen || std::ssize(lines) <= screen_lines + 1) return text;
    // The mark and the progress, at the end, always stay.
    const std::string_view all = text;
    return std::string(all.begin(), lines[screen_lines - 7].begin()) + "  " + say("ui.cut_short") +
           "\n" + std::string(lines[lines.size() - 7].begin(), all.end());
}

}  // namespace dessin
