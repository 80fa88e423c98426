#include "sheet_format/domain.h"

#include <cmath>

#include "sheet_format/prototype.h"
#include "sheets/call_text.h"
#include "sheets/reference_call.h"
#include "support/text.h"

namespace dessin {
namespace {

Formula formula_of(const Entry& entry, const Signature& signature) {
    try {
        return read_formula(entry.text(), signature);
    } catch (const std::invalid_argument& word) {
        entry.reject("formula", word.what());
    }
}

Role read_role(const Entry& entry, const Parameter& parameter) {
    std::vector<std::string> fitting;
    for (std::size_t i = 0; i < role_names.size(); ++i) {
        const auto role = static_cast<Role>(i);
        const bool fits =
            role >= Role::Output ? parameter.is_buffer()
            : parameter.type == Type::Colour
                ? role == Role::Colour
                : role != Role::Colour && (role != Role::Points || parameter.is_buffer());
        if (!fits) continue;
        if (entry.text() == role_names.at(i) || (role == Role::Colour && entry.text() == "color"))
            return role;
        fitting.emplace_back(role_names.at(i));
    }
    entry.reject("choice", join(fitting, ", "));
}

Range read_range(const Entry& entry, const Parameter& parameter) {
    constexpr double largest = 1e6;
    const std::vector<Entry> ends = entry.items();
    if (ends.size() != 2 || parameter.type == Type::Colour) entry.reject("range");
    const Range range{ends[0].number(-largest, largest), ends[1].number(-largest, largest)};
    const bool whole = parameter.type != Type::Real && parameter.type != Type::Reals;
    if (range.low > range.high ||
        (whole && (range.low != std::floor(range.low) || range.high != std::floor(range.high))))
        entry.reject("range");
    return range;
}

}  // namespace

Signature read_prototype(const Entry& entry) {
    const auto text = plain_prototype(lex(entry.text()).tokens);
    if (!text) entry.reject("prototype");
    return parse_signature(*text);
}

Domain read_domain(const Entry& exercise, const Signature& signature, bool by_roles) {
    Domain domain{signature, {}};
    std::vector<std::string> names;
    std::vector<std::string> arrays;
    for (const Parameter& parameter : signature.parameters) {
        names.push_back(parameter.name);
        if (parameter.is_buffer() && parameter.type != Type::Colour)
            arrays.push_back(parameter.name);
    }
    exercise["roles"].allow_only(names);
    exercise["ranges"].allow_only(names);
    exercise["lengths"].allow_only(arrays);
    for (Parameter& parameter : domain.signature.parameters) {
        // With a built-in rule a number has no role, and only the range that it is given.
        Part& part = domain.parts.emplace_back(
            Part{by_roles ? read_role(exercise["roles"][parameter.name], parameter) : Role::X});
        if (by_roles) parameter.output = part.role >= Role::Output;
        if (const Entry range = exercise["ranges"][parameter.name]) {
            if (part.role == Role::Output) range.reject("range");
            part.range = read_range(range, parameter);
        }
        if (by_roles && std::ranges::count(arrays, parameter.name) > 0)
            part.length = formula_of(exercise["lengths"][parameter.name], signature);
    }
    for (const Entry& condition : exercise["requires"].items())
        domain.preconditions.push_back(formula_of(condition, signature));
    return domain;
}

std::vector<Value> read_call(const Entry& entry, const Domain& domain) {
    const Signature& signature = domain.signature;
    std::string text = entry.text();
    if (text.ends_with(';')) text.pop_back();
    if (text.starts_with(signature.name + "(") && text.ends_with(')'))
        text = text.substr(signature.name.size() + 1, text.size() - signature.name.size() - 2);
    auto arguments = read_arguments(signature, text);
    if (!arguments) entry.reject("call", signature.text);
    if (!std::ranges::all_of(domain.preconditions,
                             [&](const Formula& one) { return is_true(one(*arguments)); }))
        entry.reject("call_refused");
    for (std::size_t i = 0; i < arguments->size(); ++i) {
        if (!domain.parts[i].length) continue;
        const double length = domain.parts[i].length(*arguments);
        const auto fit = [&](auto* array) {
            if (array == nullptr) return;
            if (domain.parts[i].role == Role::Output && length >= 0 && length <= longest_array)
                array->assign(static_cast<std::size_t>(length), unset_element);
            if (static_cast<double>(array->size()) != length)
                entry.reject("call_length", signature.parameters[i].name);
        };
        fit(std::get_if<std::vector<int>>(&(*arguments)[i]));
        fit(std::get_if<std::vector<double>>(&(*arguments)[i]));
    }
    return *arguments;
}

}  // namespace dessin
