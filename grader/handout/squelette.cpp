#include "handout/squelette.h"

#include <fmt/format.h>

#include "report/terminal.h"
#include "support/resources.h"
#include "support/text.h"

namespace dessin {
namespace {

std::string c_comment(const std::string& text) {
    return "/* " +
           join(wrap_words(replace_all(replace_all(text, "*/", "* /"), "/*", "/ *"), 74), "\n   ") +
           " */\n";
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
    for (const Function& given : sheet.given)
        text += "\n" + (given.given_text.empty() ? c_part(given.name()) : given.given_text);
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

}  // namespace dessin
