#include "handout/statement.h"

#include <fmt/format.h>

#include "report/terminal.h"
#include "support/resources.h"
#include "support/text.h"

namespace dessin {
namespace {

std::string c_comment(const std::string& text) {
    return "/* " + join(wrap_words(text, 74), "\n   ") + " */\n";
}

std::string c_part(const std::string& name) {
    return std::string(resource("parts/" + name + ".c.in"));
}

}  // namespace

std::string write_squelette(const Rubric& rubric, const Wording& say) {
    const Sheet& sheet = *rubric.sheet;
    std::string text = c_comment(say(sheet.title) + ". " + say("kit.heading")) + "\n" +
                       c_comment(say("kit.conventions")) + "\n" + c_part("start");
    text = replace_all(replace_all(text, "@HEIGHT@", std::to_string(sheet.first_size.height)),
                       "@WIDTH@", std::to_string(sheet.first_size.width));
    for (const Function& given : sheet.given) text += "\n" + c_part(given.name());
    std::string main_comment;
    for (const Function& function : sheet.functions) {
        const std::string comment = c_comment(function.exercise + ". " + say(function.task));
        if (function.is_whole_program()) {
            main_comment = comment;
        } else if (function.prints) {
            // `main` calls it, and the file must link from the start.
            text += fmt::format("\n{}{} {{\n    /* {} */\n}}\n", comment, function.signature.text,
                                say("kit.to_write"));
        } else if (rubric.points.contains(function.name())) {
            text += "\n" + comment + function.signature.text + ";\n";
        }
    }
    return text + "\n" + main_comment + c_part("main");
}

std::string write_statement(const Rubric& rubric, const Wording& say) {
    const Sheet& sheet = *rubric.sheet;
    std::vector<std::string> given;
    for (const Function& function : sheet.given) given.push_back("`" + function.name() + "`");
    std::string text =
        fmt::format("# {}\n\n{}\n\n{} {}\n", say(sheet.title), say("intro." + sheet.name),
                    say("kit.given", {{"names", join(given, ", ")}}), say("kit.conventions"));
    for (const Function& function : sheet.functions) {
        if (!rubric.points.contains(function.name())) continue;
        text += fmt::format(
            "\n## {} `{}`\n\n```c\n{};\n```\n\n{} {}\n", function.exercise, function.name(),
            function.signature.text, replace_all(say(function.task), "*", "\\*"),
            say("kit.points", {{"points", say.number(rubric.points.at(function.name()))}}));
    }
    text += "\n## " + say("kit.figures") + "\n";
    for (const Figure& figure : sheet.figures) {
        text += fmt::format("\n![{0}](figures/{1}.png)\n\n{0}.\n", say("figure." + figure.name),
                            figure.name);
    }
    return text;
}

}  // namespace dessin
