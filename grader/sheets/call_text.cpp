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

std::string literal_of(const Value& value, const Parameter& parameter, const Case& call) {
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
    return literal_of(call.arguments[index], signature.parameters[index], call);
}

std::string call_text(const Signature& signature, const Case& call) {
    std::vector<std::string> arguments;
    for (std::size_t i = 0; i < signature.arity(); ++i)
        arguments.push_back(argument_text(signature, call, i));
    return signature.name + "(" + join(arguments, ", ") + ")";
}

std::string sheet_call_text(const Signature& signature, const Case& call) {
    std::vector<std::string> arguments;
    for (std::size_t i = 0; i < signature.arity(); ++i) {
        const auto* block = std::get_if<Block>(&call.arguments[i]);
        arguments.push_back(block != nullptr ? block_braces(*signature.parameters[i].form, *block)
                                             : argument_text(signature, call, i));
    }
    return signature.name + "(" + join(arguments, ", ") + ")";
}

std::optional<std::vector<Value>> read_arguments(const Signature& signature,
                                                 std::string_view text) {
    std::vector<Value> arguments;
    int depth = 0;
    for (std::size_t at = 0, start = 0; at <= text.size() && !trim(text).empty(); ++at) {
        if (at < text.size()) depth += text[at] == '{' ? 1 : text[at] == '}' ? -1 : 0;
        if (at < text.size() && (text[at] != ',' || depth > 0)) continue;
        if (arguments.size() == signature.arity()) return std::nullopt;
        auto value = read_value(trim(text.substr(start, at - start)),
                                signature.parameters[arguments.size()].type);
        if (!value) return std::nullopt;
        arguments.push_back(std::move(*value));
        start = at + 1;
    }
    if (arguments.size() != signature.arity()) return std::nullopt;
    arguments.resize(signature.parameters.size(), Block(0, 0, {}));
    return arguments;
}

}  // namespace dessin
