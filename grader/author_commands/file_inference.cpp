#include "author_commands/file_inference.h"

#include <fmt/format.h>

#include "author_commands/uses.h"
#include "image/image_file.h"
#include "prepare/forms.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

std::string_view format_named_by(const Token& word) {
    const std::string text = string_in(word).value_or("");
    if (text.starts_with("BM") || is_one_of(lower_case(word.text), {"0x4d42", "'b'", "19778"}))
        return "BMP";
    const std::string magic = word.text.size() == 3 && word.text[0] == '\''
                                  ? "P" + word.text.substr(1, 1)
                                  : text.substr(0, 2);
    const auto* format = std::ranges::find(image_formats, magic);
    return format == image_formats.end() ? "" : *format;
}

/// First those that it tests for, then those that it or the file names, then the others.
std::vector<std::string_view> likely_formats(const std::string& function,
                                             const SymbolTable& symbols) {
    std::vector<std::string_view> formats;
    const auto add = [&](std::string_view format) {
        if (!format.empty() && std::ranges::count(formats, format) == 0) formats.push_back(format);
    };
    const Tokens words = reached_words(function, symbols);
    for (std::size_t at = 0; at < words.size(); ++at) {
        const TokenSpan before = TokenSpan(words).first(at).last(std::min<std::size_t>(at, 6));
        if (std::ranges::any_of(before, [](const Token& one) {
                return is_listed(one.text, "== != case strcmp strncmp memcmp scanf fscanf sscanf");
            }))
            add(format_named_by(words[at]));
    }
    for (const Token& word : words) add(word.text.starts_with('\'') ? "" : format_named_by(word));
    for (const TopLevelItem& item : symbols.items()) {
        for (const Token& word : item.tokens) {
            add(word.text.starts_with('\'') ? "" : format_named_by(word));
            if (contains(lower_case(word.text), "bmp") || contains(lower_case(word.text), "bitmap"))
                add("BMP");
        }
    }
    for (const char* format : {"P3", "P2", "P6", "P5", "BMP", "P1"}) add(format);
    return formats;
}

std::string new_input(std::string name, const char* type, DriverPlan& plan) {
    const auto is_taken = [&](const std::string& one) {
        return std::ranges::count(plan.parameters, one, &PlannedParameter::name) > 0 ||
               std::ranges::count(plan.texts, one, &PlannedText::name) > 0 ||
               std::ranges::any_of(plan.other_inputs, [&](const std::string& other) {
                   return lex(other).tokens.back() == one;
               });
    };
    const std::string stem = name;
    for (int number = 2; is_taken(name); ++number) name = stem + std::to_string(number);
    if (type != nullptr) plan.other_inputs.push_back(type + name);
    return name;
}

/// One line for each `scanf`, if all that the function reads is a few numbers.
std::optional<std::string> typed_numbers(const TopLevelItem& function, const SymbolTable& symbols,
                                         DriverPlan& plan) {
    const Tokens words = reached_words(function.name, symbols);
    DriverPlan wider = plan;
    std::string text;
    for (std::size_t at = 0; at + 3 < words.size(); ++at) {
        if (words[at] != "scanf") continue;
        const std::string format = string_in(words[at + 2]).value_or("%s");
        std::size_t end = at + 3;
        for (const std::string_view conversion : split(format, '%')) {
            if (conversion.data() == format.data()) continue;
            const std::size_t letter = conversion.find_first_not_of("lhz0123456789");
            while (++end + 1 < words.size() && !is_one_of(words[end].text, {",", ")"})) {
            }
            if (letter == std::string_view::npos ||
                !contains("duif", conversion.substr(letter, 1)) || !words[end - 1].is_word() ||
                wider.other_inputs.size() > 10)
                return std::nullopt;
            text += "{" +
                    new_input(words[end - 1].text, conversion[letter] == 'f' ? "double " : "int ",
                              wider) +
                    "}" + (contains(conversion, ",") ? "," : " ");
        }
        if (!text.empty()) text.back() = '\n';
    }
    if (text.empty()) return std::nullopt;
    plan = wider;
    return text;
}

bool is_a_plain_path(const std::string& path) {
    return !path.empty() && path.size() < 60 && path.find_first_of("%\\ ") == std::string::npos &&
           !path.starts_with("/dev");
}

/// What `getopt` is told to accept, each with a number if it takes one.
std::vector<std::string> options_of(const TopLevelItem& main, const SymbolTable& symbols,
                                    DriverPlan& plan) {
    const Tokens words = reached_words(main.name, symbols);
    const auto call = std::find(words.begin(), words.end(), "getopt");
    if (words.end() - call < 8) return {};
    std::string letters = string_in(call[6]).value_or("");
    for (std::size_t at = 0; letters.empty() && at + 2 < words.size(); ++at) {
        if (words[at] == call[6].text)
            letters = string_in(words[at + (words[at + 1] == "=" ? 2 : 1)]).value_or("");
    }
    std::vector<std::string> options;
    std::string number;
    for (const char letter : letters) {
        if (letter != ':') options.push_back(std::string("-") + letter);
        if (letter != ':' || options.empty()) continue;
        if (number.empty()) number = new_input("amount", "int ", plan);
        options.back() += " {" + number + "}";
    }
    return options;
}

/// The ways to fill one place of the command line.
std::vector<std::string> argument_choices(const Uses& uses, const TopLevelItem& main,
                                          const SymbolTable& symbols, DriverPlan& plan) {
    std::vector<std::string> choices;
    std::ranges::copy_if(uses.words, std::back_inserter(choices), [](const std::string& word) {
        return is_a_plain_path(word) && !contains(word, "{") && !contains(word, "help") &&
               word != "-h";
    });
    if (uses.is_read_as_a_file) {
        choices.push_back(image_path("input", plan.texts.size(), symbols));
        plan_image_file(new_input("input", nullptr, plan), choices.back(), main, symbols, plan);
    } else if (uses.is_written_as_a_file) {
        choices.push_back(image_path("output", plan.written_files.size(), symbols));
        plan.written_files.push_back(choices.back());
    }
    if (uses.is_a_whole_number || uses.is_a_real) {
        const std::string name = uses.variable.empty() ? "number" : uses.variable;
        choices.push_back("{" + new_input(name, uses.is_a_whole_number ? "int " : "double ", plan) +
                          "}");
    }
    return choices;
}

}  // namespace

void plan_image_file(const std::string& name, const std::string& path, const TopLevelItem& function,
                     const SymbolTable& symbols, DriverPlan& plan) {
    PlannedText text{name, {}, path};
    text.picture = new_input("picture", "int **", plan);
    for (const std::string_view format : likely_formats(function.name, symbols))
        text.templates.push_back(fmt::format("{{{}:{}}}", text.picture, format));
    // A lab may have a format of its own, with no magic number.
    text.templates.push_back(fmt::format("{{{0}.width}} {{{0}.height}}\n{{{0}}}\n", text.picture));
    plan.texts.push_back(std::move(text));
}

std::string image_path(const std::string& stem, std::size_t earlier, const SymbolTable& symbols) {
    const std::string_view format = likely_formats("", symbols)[0];
    const char* ending = format == "BMP"                    ? ".bmp"
                         : format == "P2" || format == "P5" ? ".pgm"
                         : format == "P1" || format == "P4" ? ".pbm"
                                                            : ".ppm";
    return stem + (earlier > 0 ? std::to_string(earlier + 1) : "") + ending;
}

void plan_fixed_files(const TopLevelItem& function, const SymbolTable& symbols, DriverPlan& plan) {
    std::set<std::string> seen;
    for (const TopLevelItem* item : symbols.reached_code(function.name)) {
        for (const Token& word : item->is_function() ? item->body() : TokenSpan()) {
            const TopLevelItem* macro = symbols.definition(word.text);
            const Tokens meaning =
                macro != nullptr && macro->is_macro() ? all_words(*macro) : Tokens{word};
            const std::string path = string_in(meaning.back()).value_or("");
            if (!is_a_plain_path(path) || !contains(path, ".")) continue;
            const Uses uses = uses_of(word.text, *item, symbols);
            if ((!uses.is_written_as_a_file && !uses.is_read_as_a_file) ||
                !seen.insert(path).second)
                continue;
            if (uses.is_written_as_a_file) plan.written_files.push_back(path);
            if (!uses.is_written_as_a_file)
                plan_image_file(new_input("input", nullptr, plan), path, function, symbols, plan);
        }
    }
    if (!reaches_any(function.name, "scanf getchar stdin gets", symbols)) return;
    const std::string name = new_input("typed", nullptr, plan);
    const Tokens words = reached_words(function.name, symbols);
    bool reads_an_image = false;
    for (std::size_t at = 2; at < words.size(); ++at)
        reads_an_image |= (words[at - 2] == "scanf" &&
                           trim(string_in(words[at]).value_or("")).starts_with("P")) ||
                          words[at] == "'P'";
    if (const auto numbers =
            reads_an_image ? std::nullopt : typed_numbers(function, symbols, plan)) {
        plan.texts.push_back({name, {*numbers}, "-"});
    } else {
        plan_image_file(name, "-", function, symbols, plan);
    }
}

void plan_arguments(const TopLevelItem& main, const SymbolTable& symbols, DriverPlan& plan) {
    constexpr int most_arguments = 10;
    constexpr std::size_t most_lines = 120;
    const auto parameters = parameters_of(main);
    const std::string vector =
        parameters.size() > 1 ? read_form(parameters[1], symbols).first : "argv";
    const std::vector<std::string> options = options_of(main, symbols, plan);
    std::vector<std::string> lines{""};
    std::vector<std::string> longest = options.empty() ? lines : options;
    lines.insert(lines.end(), options.begin(), options.end());
    for (int place = 1, unused = 0; place <= most_arguments && unused < 2; ++place) {
        const std::string index = options.empty() ? std::to_string(place)
                                  : place == 1    ? "optind"
                                                  : "optind + " + std::to_string(place - 1);
        std::vector<std::string> choices;
        for (const TopLevelItem* item : symbols.reached_code(main.name)) {
            if (item->is_function() && choices.empty())
                choices = argument_choices(uses_of(vector + "[" + index + "]", *item, symbols),
                                           main, symbols, plan);
        }
        unused = choices.empty() ? unused + 1 : 0;
        std::vector<std::string> longer;
        for (const std::string& line : longest) {
            for (const std::string& choice :
                 choices.empty() ? std::vector<std::string>{"x"} : choices)
                longer.emplace_back(trim(line + " " + choice));
        }
        longer.resize(std::min(longer.size(), most_lines / 4));
        longest = longer;
        if (!choices.empty() && lines.size() < most_lines)
            lines.insert(lines.end(), longer.begin(), longer.end());
    }
    plan.texts.push_back({"arguments", lines});
}

bool prints_an_image(const std::string& function, const SymbolTable& symbols) {
    const Tokens words = reached_words(function, symbols);
    for (std::size_t at = 4; at < words.size(); ++at) {
        const bool is_printed =
            is_listed(words[at - 2].text, "printf puts") || words[at - 2] == "stdout";
        if (is_printed && string_in(words[at]) && !format_named_by(words[at]).empty()) return true;
    }
    return false;
}

}  // namespace dessin
