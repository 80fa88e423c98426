#include "handout/statement.h"

#include <fmt/format.h>

#include <cmath>

#include "handout/squelette.h"
#include "handout/statement_parts.h"
#include "support/resources.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::string_view question_sign = "✎";

/// Markdown that shows this text as it is, but for what lies between backquotes.
std::string as_markdown(const std::string& text) {
    std::string escaped;
    bool in_code = false;
    for (const char c : text) {
        in_code = in_code != (c == '`' && std::ranges::count(text, '`') % 2 == 0);
        if (!in_code && contains("\\*<[#&$", {&c, 1})) escaped += '\\';
        escaped += c;
    }
    return escaped;
}

class StatementWriter {
public:
    StatementWriter(const Rubric& rubric, const Wording& say)
        : rubric_(rubric), sheet_(*rubric.sheet), say_(say) {}

    LabText run() {
        const std::string file = "statement." + say_.code() + ".md";
        const auto& texts = sheet_.materials.statement;
        std::string own = texts.at(say_.is_french() ? 1 : 0);
        if (own.empty()) own = texts.at(say_.is_french() ? 0 : 1);
        const std::string base = "sheets/" + sheet_.materials.extends + "/" + file;
        statement_.markdown = "# " + as_markdown(say_(sheet_.title)) + "\n\n";
        if (resources().contains(base)) write_sections(resource(base), base, true);
        if (own.empty() && !resources().contains(base)) own = "{{conventions}}\n\n";
        write_sections(own, file, false);
        for (const Function& function : sheet_.functions) {
            if (!rubric_.points.contains(function.name()) || told_.contains(function.name()))
                continue;
            write_sections(
                fmt::format("## {} `{}`\n\n{{{{exercise {}}}}}\n\n{}\n", function.exercise,
                            function.name(), function.name(), example_of(function, say_)),
                function.name(), false);
        }
        if (!statement_.answers.empty()) {
            statement_.answers = "# " + as_markdown(say_(sheet_.title)) + "\n\n> " +
                                 say_("kit.answers") + "\n" + statement_.answers;
            const std::size_t first_section =
                std::min(statement_.markdown.find("\n## "), statement_.markdown.size());
            statement_.markdown.insert(first_section, "\n" + say_("kit.questions") + "\n");
        }
        for (std::string* text : {&statement_.markdown, &statement_.answers}) {
            if (say_.is_french()) *text = with_french_spaces(*text);
        }
        return std::move(statement_);
    }

private:
    using Lines = std::span<const std::string_view>;

    /// The text of a sheet that is extended says nothing true of a function that was replaced.
    bool counts(std::string_view name, bool inherited) const {
        return rubric_.points.contains(std::string(name)) &&
               !(inherited && sheet_.find(name)->solved);
    }

    /// A section goes when none of its exercises counts.
    void write_sections(std::string_view text, const std::string& file, bool inherited) {
        const std::vector<std::string_view> lines = split(text, '\n');
        for (auto first = lines.begin(); first != lines.end();) {
            const auto end = std::find_if(first + 1, lines.end(), [](std::string_view line) {
                return line.starts_with("## ");
            });
            const auto is_exercise = [](std::string_view line) {
                return trim(line).starts_with("{{exercise ");
            };
            const auto is_counted = [&](std::string_view line) {
                return is_exercise(line) && (counts(name_in(line), inherited) ||
                                             (!inherited && sheet_.find(name_in(line)) == nullptr));
            };
            for (auto line = first; line != end && (std::none_of(first, end, is_exercise) ||
                                                    std::any_of(first, end, is_counted));
                 ++line) {
                try {
                    line += write_line({line, end}, inherited);
                } catch (const std::invalid_argument& what) {
                    throw InputError("error.sheet.statement", {{"path", file},
                                                               {"line", line - lines.begin() + 1},
                                                               {"more", what.what()}});
                }
            }
            first = end;
        }
    }

    static std::string_view name_in(std::string_view line) {
        const std::string_view rest = trim(line).substr(std::string_view("{{exercise ").size());
        return trim(rest.substr(0, rest.find('}')));
    }

    /// Gives how many more lines it took.
    std::ptrdiff_t write_line(Lines lines, bool inherited) {
        std::string_view line = lines[0];
        if (line.starts_with("```figure ")) return write_figure(lines);
        if (line.starts_with("## ")) unanswered_heading_ = line;
        const std::size_t start = statement_.markdown.size();
        for (std::size_t open = 0; (open = line.find("{{")) != std::string_view::npos;) {
            const std::string_view kind =
                line.substr(open + 2, line.find_first_of(" }", open) - open - 2);
            // C's own braces stay as they are.
            const bool is_directive =
                is_one_of(kind, {"exercise", "conventions", "diagram", "pixels", "levels", "result",
                                 "outputs", "question"});
            const std::size_t close = line.find(
                is_one_of(kind, {"exercise", "conventions", "diagram", "question"}) ? "}}" : ")}}",
                open);
            if (is_directive && close == std::string_view::npos)
                throw std::invalid_argument(std::string(line.substr(open)));
            statement_.markdown += line.substr(0, is_directive ? open : open + 2);
            const std::size_t end = is_directive ? line.find("}}", close) : open;
            if (is_directive)
                statement_.markdown += expand(
                    kind, trim(line.substr(open + 2 + kind.size(), end - open - 2 - kind.size())),
                    inherited);
            line.remove_prefix(end + 2);
        }
        statement_.markdown.append(line).append("\n");
        if (contains(lines[0], "{{question}}")) add_question(statement_.markdown.substr(start));
        if (contains(lines[0], "{{conventions}}")) write_sitting();
        return 0;
    }

    void add_question(const std::string& line) {
        std::string& answers = statement_.answers;
        if (!unanswered_heading_.empty())
            answers += "\n" + std::exchange(unanswered_heading_, "") + "\n";
        answers += "\n> " +
                   replace_all(replace_all(line, std::string(question_sign) + " ", ""),
                               question_sign, "") +
                   "\n\n";
    }

    void write_sitting() {
        std::array<std::vector<std::string>, 2> parts;
        for (const Function& function : sheet_.functions) {
            std::vector<std::string>& part =
                parts.at(sheet_.sitting.contains(function.exercise) ? 0 : 1);
            if (rubric_.points.contains(function.name()) &&
                (part.empty() || part.back() != function.exercise))
                part.push_back(function.exercise);
        }
        if (!parts[0].empty() && !parts[1].empty())
            statement_.markdown += "\n" +
                                   say_("kit.sitting", {{"names", join(parts[0], ", ")},
                                                        {"later", join(parts[1], ", ")}}) +
                                   "\n";
    }

    std::string image_of(const std::string& svg, const char* description) {
        const std::string path = fmt::format("figures/{:08x}.svg", stable_hash(svg) >> 32U);
        statement_.figures[path] = svg;
        return fmt::format("![{}]({})", say_(description), path);
    }

    std::string diagram(const std::string& name, bool inherited) {
        const std::string ours = "sheets/" + sheet_.materials.extends + "/" + name;
        if (!inherited && !sheet_.materials.diagrams.contains(name))
            throw std::invalid_argument(name);
        return image_of(
            inherited ? std::string(resource(ours)) : sheet_.materials.diagrams.at(name),
            "kit.diagram");
    }

    std::string expand(std::string_view kind, std::string_view rest, bool inherited) {
        if (kind == "conventions") {
            std::vector<std::string> given;
            for (const Function& function : sheet_.given)
                given.push_back("`" + function.name() + "`");
            if (sheet_.own_squelette() != nullptr) return say_(conventions_of(sheet_));
            return say_("kit.given", {{"names", join(given, ", ")}}) + " " +
                   say_(conventions_of(sheet_)) + " " + say_("kit.partial");
        }
        if (kind == "question") return std::string(question_sign);
        if (kind == "diagram") return diagram(std::string(rest), inherited);
        if (kind != "exercise") return worked_value(kind, rest, sheet_, say_);
        if (!inherited && sheet_.find(rest) == nullptr)
            throw std::invalid_argument(std::string(rest));
        if (!counts(rest, inherited))
            return "> " + say_("kit.not_counted", {{"name", std::string(rest)}});
        const Function& function = *sheet_.find(rest);
        told_.insert(function.name());
        std::string terms = say_("kit.points", {{"points", rubric_.points.at(function.name())}});
        for (const PartialStep& step : function.is_whole_program() || function.prints
                                           ? std::vector<PartialStep>()
                                           : function.steps) {
            std::vector<std::string> names;
            for (const std::string& name :
                 step.families.empty()
                     ? std::set{make_families(function, grading_size, default_seed)[0].name}
                     : step.families)
                names.push_back(say_.family(name));
            terms += " " + say_("kit.step", {{"names", join(names, ", ")},
                                             {"percent", std::lround(step.share * 100)}});
        }
        if (function.integers_only) terms += " " + say_("kit.integers");
        if (!function.forbidden_calls.empty())
            terms += " " + say_("kit.forbidden", {{"names", join({function.forbidden_calls.begin(),
                                                                  function.forbidden_calls.end()},
                                                                 "`, `")}});
        return fmt::format("> ```c\n> {};\n> ```\n> {}\n>\n> *{}*", function.signature.text,
                           as_markdown(say_(function.task)), terms);
    }

    std::ptrdiff_t write_figure(Lines lines) {
        const auto end = std::find(lines.begin() + 1, lines.end(), "```");
        if (end == lines.end()) throw std::invalid_argument(std::string(lines[0]));
        // A long call may go on over several lines.
        const std::string text = join({lines.begin() + 1, end}, "\n");
        std::vector<std::string> calls;
        for (const std::string_view call : split(text, ';')) {
            if (!trim(call).empty()) calls.emplace_back(trim(call));
        }
        const std::string svg = draw_calls(lines[0].substr(10), calls, sheet_);
        const auto heading = split(trim(lines[0].substr(10)), ' ');
        const auto sides = split(heading[0], 'x');
        // The student's canvas has another size, and starts black.
        const std::string setting =
            "// " +
            say_("kit.figure_size",
                 {{"width", std::string(sides[0])}, {"height", std::string(sides.back())}}) +
            "\n" +
            (heading.size() > 1 ? ""
                                : "for (int i = 0; i < WIDTH * HEIGHT; i++)\n    put_pixel(i % "
                                  "WIDTH, i / WIDTH, white);\n");
        statement_.markdown +=
            fmt::format("{}\n\n```c\n{}{}\n```\n", image_of(svg, "kit.figure"), setting, text);
        return end - lines.begin();
    }

    const Rubric& rubric_;
    const Sheet& sheet_;
    const Wording& say_;
    LabText statement_;
    std::set<std::string> told_;
    std::string unanswered_heading_;  ///< Of this section, until it has a question.
};

}  // namespace

LabText write_statement(const Rubric& rubric, const Wording& say) {
    return StatementWriter(rubric, say).run();
}

void require_statements(const Rubric& rubric) {
    for (const Language language : {Language::English, Language::French})
        write_statement(rubric, Wording(language));
}

}  // namespace dessin
