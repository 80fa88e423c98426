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

std::string given_part(const Function& given) {
    const std::string text = c_part(given.name());
    return given.plane == Plane::Downward ? replace_all(text, "HEIGHT - 1 - y", "y") : text;
}

std::string start_with_canvas(const Sheet& sheet) {
    std::string text = replace_all(
        replace_all(c_part("start"), "@HEIGHT@", std::to_string(sheet.first_size.height)),
        "@WIDTH@", std::to_string(sheet.first_size.width));
    const std::string& types = sheet.materials.types;
    if (std::ranges::any_of(sheet.signatures(), &Signature::is_typed))
        text.insert(text.find("#include <stdio.h>"), "#include <stdint.h>\n");
    for (const std::string_view line : split(types, '\n')) {
        if (!line.empty() && !line.ends_with(" rgb[3];") && !line.starts_with("#define WIDTH ") &&
            !line.starts_with("#define HEIGHT "))
            text.append("\n").append(line).append("\n");
    }
    return text;
}

}  // namespace

std::string squelette_names(const Sheet& sheet) {
    std::vector<std::string> names;
    for (const OwnSquelette& one : sheet.materials.squelettes) names.push_back(one.name);
    return join(names, "`, `");
}

Message conventions_of(const Sheet& sheet) {
    if (sheet.own_squelette() != nullptr)
        return {"kit.conventions.own", {{"name", squelette_names(sheet)}}};
    if (sheet.given.front().solved) return {"kit.conventions.own_pixel"};
    return {sheet.given.front().plane == Plane::Downward ? "kit.conventions.down"
                                                         : "kit.conventions"};
}

std::string write_squelette(const Rubric& rubric, const Wording& say, std::size_t file) {
    const Sheet& sheet = *rubric.sheet;
    const OwnSquelette* own =
        sheet.own_squelette() != nullptr ? &sheet.materials.squelettes.at(file) : nullptr;
    if (own != nullptr && !own->whole.empty()) return own->whole;
    std::string text =
        c_comment(say(sheet.title) + ". " + say("kit.heading")) + "\n" +
        (own != nullptr ? own->opening
                        : c_comment(say(conventions_of(sheet))) + "\n" + start_with_canvas(sheet));
    for (const Function& given : std::span(sheet.given).first(file == 0 ? sheet.given.size() : 0))
        text += "\n" + (given.given_text.empty() ? given_part(given) : given.given_text);
    std::string main_comment;
    for (const Function& function : sheet.functions) {
        if (function.file != (file == 0 ? "" : own->name)) continue;
        const std::string comment = c_comment(function.exercise + ". " + say(function.task));
        if (function.is_whole_program()) {
            main_comment = comment;
        } else if (function.prints || function.signature.is_program()) {
            // `main` calls it, and the file must link from the start.
            text += fmt::format("\n{}{} {{\n    /* {} */\n}}\n", comment, function.signature.text,
                                say("kit.to_write"));
        } else if (rubric.points.contains(function.name())) {
            text += "\n" + comment + function.signature.text + ";\n";
        }
    }
    return own != nullptr ? text : text + "\n" + main_comment + c_part("main");
}

}  // namespace dessin
