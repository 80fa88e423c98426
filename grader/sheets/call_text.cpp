#include "sheets/call_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <map>

#include "sheets/block_text.h"
#include "sheets/figure_colours.h"
#include "support/text.h"

namespace dessin {
namespace {

/// For a text, a file, or what the driver makes.
std::string handle_literal(const std::string& text, const Parameter& parameter) {
    const Form& form = *parameter.form;
    const bool is_read = parameter.type == Type::Text;
    if (form.cell == "FILE")
        return is_read ? "fopen(\"" + escaped_bytes(parameter.path) + "\", \"rb\")" : "stdout";
    if (is_read || !parameter.path.empty())
        return '"' + escaped_bytes(parameter.path.empty() ? text : parameter.path) + '"';
    const std::string& type = form.frame ? form.frame->type : form.cell;
    return form.pointers == 0
               ? "(" + type + "){0}"
               : fmt::format("&({}{}{}){{0}}", type, form.pointers > 1 ? " " : "",
                             std::string(static_cast<std::size_t>(form.pointers - 1), '*'));
}

/// For the shell.
std::string command_line(const Signature& signature, const Case& call) {
    std::string line = "./program";
    std::string input;
    for (std::size_t i = 0; i < signature.parameters.size(); ++i) {
        const auto& text = call.arguments[i];
        if (signature.parameters[i].path == "-") input = " < input";
        if (signature.parameters[i].name == "arguments" &&
            std::holds_alternative<std::string>(text))
            line += " " + std::get<std::string>(text);
    }
    return std::string(trim(line)) + input;
}

/// Those that a sheet's `calls` give. Texts are made from these.
bool is_listed_in_calls(const Parameter& parameter) {
    return parameter.type != Type::Text && parameter.type != Type::Opaque;
}

std::string literal_of(const Value& value, const Parameter& parameter, const Case& call) {
    if (const auto* text = std::get_if<std::string>(&value))
        return handle_literal(*text, parameter);
    if (const auto* integer = std::get_if<int>(&value)) return std::to_string(*integer);
    if (const auto* real = std::get_if<double>(&value)) {
        return std::abs(*real) < 1e9 ? fmt::format("{}", *real) : fmt::format("{:g}", *real);
    }
    if (const auto* block = std::get_if<Block>(&value))
        return block_literal(*parameter.form, *block);
    if (const auto* same = std::get_if<SameAs>(&value))
        return literal_of(call.arguments[same->index], parameter, call);
    if (const auto* colour = std::get_if<Rgb>(&value)) {
        return *colour == Rgb{255, 0, 0} ? "red"
                                         : fmt::format("(rgb){{{}}}", fmt::join(*colour, ", "));
    }
    if (const auto* reals = std::get_if<std::vector<double>>(&value)) {
        return fmt::format("(double[]){{{}}}", fmt::join(*reals, ", "));
    }
    const auto& integers = std::get<std::vector<int>>(value);
    const bool blank = parameter.is_output() &&
                       (std::ranges::count(integers, 0) == std::ssize(integers) ||
                        std::ranges::count(integers, unset_element) == std::ssize(integers));
    if (parameter.type == Type::IntTriples && blank)
        return fmt::format("(int[{}][3]){{{{0}}}}", integers.size() / 3);
    if (blank) return fmt::format("(int[{}]){{0}}", integers.size());
    return fmt::format("(int[]{}){{{}}}", parameter.type == Type::IntTriples ? "[3]" : "",
                       fmt::join(integers, ", "));
}

std::optional<double> read_number(std::string_view text, bool whole) {
    const std::string word(trim(text));
    char* end = nullptr;
    const double number = std::strtod(word.c_str(), &end);
    const bool fits = std::abs(number) <= 2e9 && (!whole || number == std::floor(number));
    return word.empty() || *end != '\0' || !fits ? std::nullopt : std::optional(number);
}

/// The sizes in a cast say how many zeros follow the elements given.
std::optional<std::vector<double>> read_elements(std::string_view text, bool whole) {
    constexpr long longest = 100000;
    const std::size_t open = text.find('{');
    if (open == std::string_view::npos || !text.ends_with('}')) return std::nullopt;
    long size = contains(text.substr(0, open), "[") ? 1 : 0;
    for (const std::string_view part : split(text.substr(0, open), '[')) {
        if (contains(part, "]"))
            size = std::min(
                size * std::clamp(parse_integer(part.substr(0, part.find(']'))).value_or(0), 0L,
                                  longest),
                longest);
    }
    std::string list(text.substr(open));
    std::erase_if(list, [](char c) { return c == '{' || c == '}'; });
    std::vector<double> elements;
    for (const std::string_view word : split(list, ',')) {
        const auto number = read_number(word, whole);
        if (!number && !trim(list).empty()) return std::nullopt;
        if (number) elements.push_back(*number);
    }
    elements.resize(std::max(elements.size(), static_cast<std::size_t>(size)));
    return elements;
}

int inner_groups(std::string_view text) {
    int count = 0;
    for (int depth = 0; const char c : text) {
        depth += c == '{' ? 1 : c == '}' ? -1 : 0;
        count += c == '{' && depth == 2 ? 1 : 0;
    }
    return count;
}

std::optional<Value> read_value(std::string_view text, Type type) {
    using namespace figure_colours;
    static const std::map<std::string_view, const int*> colours{
        {"red", red},     {"green", green}, {"blue", blue},
        {"black", black}, {"white", white}, {"lightgray", lightgray}};
    if (type == Type::Colour && colours.contains(text)) return as_rgb(colours.at(text));
    if (type == Type::Int || type == Type::Real) {
        const auto number = read_number(text, type == Type::Int);
        if (!number) return std::nullopt;
        return type == Type::Int ? Value(static_cast<int>(*number)) : Value(*number);
    }
    const auto elements = read_elements(text, type != Type::Reals && type != Type::Block);
    // Only its number of rows is known here; the exercise gives it its shape.
    if (elements && type == Type::Block) return Block(inner_groups(text), 0, *elements);
    if (!elements || (type == Type::Colour && elements->size() != 3)) return std::nullopt;
    if (type == Type::Reals) return *elements;
    std::vector<int> integers(elements->size());
    std::ranges::transform(*elements, integers.begin(),
                           [](double one) { return static_cast<int>(one); });
    return type == Type::Colour ? Value(as_rgb(integers.data())) : Value(integers);
}

}  // namespace

std::string argument_text(const Signature& signature, const Case& call, std::size_t index) {
    const std::vector<Parameter>& inputs = signature.parameters;
    const bool is_built = inputs[index].type == Type::Opaque && inputs[index].path.empty() &&
                          std::ranges::count(inputs, Type::Text, &Parameter::type) == 0;
    // An author's driver may build it from the other inputs, in a way that no literal shows.
    std::vector<std::string> sources;
    for (std::size_t i = signature.arity(); is_built && i < inputs.size(); ++i) {
        if (!inputs[i].is_global)
            sources.push_back(inputs[i].name + " = " +
                              literal_of(call.arguments[i], inputs[i], call));
    }
    if (!sources.empty()) return inputs[index].name + " /* " + join(sources, ", ") + " */";
    return literal_of(call.arguments[index], inputs[index], call);
}

std::string call_text(const Signature& signature, const Case& call) {
    if (signature.is_program()) return command_line(signature, call);
    std::vector<std::string> arguments;
    for (std::size_t i = 0; i < signature.arity(); ++i)
        arguments.push_back(argument_text(signature, call, i));
    return signature.name + "(" + join(arguments, ", ") + ")";
}

std::string sheet_call_text(const Signature& signature, const Case& call) {
    std::vector<std::string> arguments;
    for (std::size_t i = 0; i < signature.parameters.size(); ++i) {
        if (!is_listed_in_calls(signature.parameters[i])) continue;
        const auto* block = std::get_if<Block>(&call.arguments[i]);
        arguments.push_back(block != nullptr ? block_braces(*signature.parameters[i].form, *block)
                                             : argument_text(signature, call, i));
    }
    return signature.name + "(" + join(arguments, ", ") + ")";
}

std::optional<std::vector<Value>> read_arguments(const Signature& signature,
                                                 std::string_view text) {
    const std::vector<Parameter>& parameters = signature.parameters;
    std::vector<Value> arguments;
    const auto skip_unlisted = [&] {
        while (arguments.size() < parameters.size() &&
               !is_listed_in_calls(parameters[arguments.size()]))
            arguments.emplace_back(std::string());
    };
    skip_unlisted();
    int depth = 0;
    for (std::size_t at = 0, start = 0; at <= text.size() && !trim(text).empty(); ++at) {
        if (at < text.size()) depth += text[at] == '{' ? 1 : text[at] == '}' ? -1 : 0;
        if (at < text.size() && (text[at] != ',' || depth > 0)) continue;
        if (arguments.size() == parameters.size()) return std::nullopt;
        auto value =
            read_value(trim(text.substr(start, at - start)), parameters[arguments.size()].type);
        if (!value) return std::nullopt;
        arguments.push_back(std::move(*value));
        skip_unlisted();
        start = at + 1;
    }
    return arguments.size() == parameters.size() ? std::optional(arguments) : std::nullopt;
}

}  // namespace dessin
