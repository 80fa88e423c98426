#include "sheet_format/domain.h"

#include <cmath>

#include "sheet_format/block_maker.h"
#include "sheet_format/driver_keys.h"
#include "sheet_format/typed_prototype.h"
#include "sheets/call_text.h"
#include "sheets/reference_call.h"
#include "support/text.h"

namespace dessin {
namespace {

bool suits(Role role, const Parameter& parameter) {
    const bool is_a_struct =
        parameter.type == Type::Block && parameter.form->holding == Holding::Value;
    if (role >= Role::Freed)
        return parameter.is_global ||
               (parameter.is_buffer() && (!is_a_struct || parameter.form->frame));
    if (parameter.type == Type::Colour || role == Role::Colour)
        return parameter.type == Type::Colour && role == Role::Colour;
    if (is_of_image(role))
        return parameter.type == Type::Int ||
               (parameter.type == Type::Ints && role >= Role::Column);
    if (parameter.type == Type::Block && is_coordinate(role))
        return !parameter.is_image() &&
               (!is_a_struct || (role == Role::Points && parameter.form->leaves.size() == 2));
    return role != Role::Points || parameter.is_buffer();
}

Role read_role(const Entry& entry, const Parameter& parameter) {
    std::vector<std::string> fitting;
    for (std::size_t i = 0; i < role_names.size(); ++i) {
        const auto role = static_cast<Role>(i);
        if (!suits(role, parameter)) continue;
        if (entry.text() == role_names.at(i) || (role == Role::Colour && entry.text() == "color"))
            return role;
        fitting.emplace_back(role_names.at(i));
    }
    entry.reject("choice", join(fitting, ", "));
}

Range read_range(const Entry& entry, const Parameter& parameter) {
    constexpr double largest = 1e9;
    const std::vector<Entry> ends = entry.items();
    if (ends.size() != 2 || parameter.type == Type::Colour) entry.reject("range");
    const Range range{ends[0].number(-largest, largest), ends[1].number(-largest, largest)};
    const bool whole = parameter.type != Type::Real && parameter.type != Type::Reals &&
                       parameter.type != Type::Block;
    if (range.low > range.high ||
        (whole && (range.low != std::floor(range.low) || range.high != std::floor(range.high))))
        entry.reject("range");
    return range;
}

/// What a number of this type can be, of all that its role allows.
void narrow_to_type(Part& part, const Parameter& parameter) {
    if (!parameter.form || parameter.type != Type::Int) return;
    const Scalar scalar = parameter.form->leaves[0].scalar;
    if (scalar.lowest() <= -1e6 && scalar.highest() >= 1e6) return;
    const Range range =
        part.range.value_or(is_coordinate(part.role) ? Range{-60, 80} : usual_range(part.role));
    part.range = {scalar.held(range.low), scalar.held(range.high)};
}

void read_extent(const Entry& exercise, const Signature& signature, Parameter& parameter,
                 Part& part) {
    const Entry sizes = exercise["sizes"][parameter.name];
    if (const Entry channels = exercise["channels"][parameter.name]) {
        if (!parameter.is_image()) channels.reject("sizes");
        parameter.form->channels = static_cast<int>(channels.number(1, 4));
    }
    if (sizes.is_a_list() && sizes.items().empty() && parameter.is_image()) {
        parameter.form->has_own_size = true;
        return;
    }
    const bool has_own =
        parameter.form && (parameter.form->frame || parameter.form->holding == Holding::Value);
    if (sizes && (has_own || sizes.items().size() != 2)) sizes.reject("sizes");
    if (has_own || !parameter.is_buffer() || parameter.type == Type::Colour) return;
    const bool has_rows = parameter.form && parameter.form->holding >= Holding::Grid &&
                          parameter.form->capacity.width == 0;
    if (!sizes && !has_rows) {
        part.length = formula_of(exercise["lengths"][parameter.name], signature);
        return;
    }
    if (!sizes) sizes.reject("sizes");
    part.height = formula_of(sizes.items()[0], signature);
    part.width = formula_of(sizes.items()[1], signature);
}

/// The block that a call writes, in the shape that the exercise gives it.
Block shaped(const Entry& entry, const Domain& domain, std::size_t index,
             const std::vector<Value>& arguments, Size& image) {
    const Parameter& parameter = domain.signature.parameters[index];
    const Block& written = std::get<Block>(arguments[index]);
    std::vector<double> numbers(written.numbers().begin(), written.numbers().end());
    if (const int rows = written.cells().height; parameter.form->has_own_size && rows > 0)
        image = {static_cast<int>(numbers.size() / parameter.form->numbers_a_pixel()) / rows, rows};
    const auto cells = cells_for(domain, index, arguments, image);
    const std::size_t count = cells ? cells->area() * parameter.form->leaves.size() : 0;
    if (domain.parts[index].role == Role::Output) numbers.assign(count, unset_element);
    if (!cells || numbers.size() != count) entry.reject("call_length", parameter.name);
    for (std::size_t i = 0; i < count; ++i)
        numbers[i] = parameter.form->scalar_at(i).held(numbers[i]);
    return {cells->height, cells->width, numbers};
}

std::vector<double> few_numbers(const Entry& list, double least, double most) {
    if (list.items().size() > 20) list.reject("too_many", "20");
    std::vector<double> numbers;
    for (const Entry& item : list.items()) numbers.push_back(item.number(least, most));
    return numbers;
}

std::vector<TextTemplate> templates_of(const Entry& list, const Signature& signature) {
    if (list.items().size() > 40) list.reject("too_many", "40");
    std::vector<TextTemplate> templates;
    for (const Entry& item : list.items()) {
        try {
            templates.push_back(read_template(item.whole_text(), signature));
        } catch (const std::invalid_argument& hole) {
            item.reject("template", hole.what());
        }
    }
    return templates;
}

/// The keys that add families, or that change what their cases hold.
void read_variations(const Entry& exercise, Domain& domain) {
    const std::vector<Parameter>& inputs = domain.signature.parameters;
    std::vector<std::string> names;
    for (std::size_t i = 0; i < inputs.size(); ++i) {
        const std::string& name = names.emplace_back(inputs[i].name);
        Part& part = domain.parts[i];
        part.maxima = few_numbers(exercise["maxima"][name], 1, 65535);
        part.states = few_numbers(exercise["states"][name], -1e9, 1e9);
        part.texts = templates_of(exercise["texts"][name], domain.signature);
        part.refused = templates_of(exercise["refused"][name], domain.signature);
        if (part.texts.empty() && (inputs[i].type == Type::Text || !part.refused.empty()))
            exercise["texts"][name].reject("text");
    }
    for (const Entry& item : exercise["other_size"].items()) {
        const auto found = std::ranges::find(names, item.text());
        if (found == names.end()) item.reject("choice", join(names, ", "));
        domain.parts[static_cast<std::size_t>(found - names.begin())].has_other_size = true;
    }
    if (const Entry most = exercise["most_cases"])
        domain.most_cases = static_cast<std::size_t>(most.number(1, 1000));
    domain.clips = exercise["clips"].flag(true);
    const auto image = std::ranges::find_if(inputs, &Parameter::is_image);
    if (image == inputs.end() || domain.signature.driver.text.empty()) return;
    const std::vector<Entry> sides = exercise["sizes"][image->name].items();
    const auto side = [&](std::size_t k) {
        return static_cast<int>(
            std::clamp(parse_integer(sides[k].text()).value_or(0), 0L, 1L << 22));
    };
    if (sides.size() == 2 && side(0) > 0 && side(1) > 0) domain.fixed_size = Size{side(1), side(0)};
}

}  // namespace

Formula formula_of(const Entry& entry, const Signature& signature) {
    try {
        return read_formula(entry.text(), signature);
    } catch (const std::invalid_argument& word) {
        entry.reject("formula", word.what());
    }
}

Signature read_prototype(const Entry& exercise, const SymbolTable& types,
                         const std::string& driver) {
    const Entry entry = exercise["prototype"];
    InputTerms terms{.has_driver = !driver.empty()};
    for (const Entry& one : exercise["sizes"].members()) terms.images.insert(one.name());
    for (const Entry& one : exercise["roles"].members()) terms.with_roles.insert(one.name());
    for (const Entry& one : exercise["texts"].members()) terms.texts.push_back(one.name());
    if (exercise["inputs"]) terms.other_inputs = exercise["inputs"].text();
    for (const char* key : {"inputs", "texts", "refused", "screen", "effort", "maxima"}) {
        if (driver.empty() && exercise[key]) exercise[key].reject("needs_driver");
    }
    try {
        Signature signature = true_signature(lex(entry.text()).tokens, types, terms);
        if (!driver.empty()) read_driver(exercise, driver, signature);
        return signature;
    } catch (const Ungradable& refusal) {
        entry.reject(refusal.reason);
    }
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
    for (const char* key : {"roles", "ranges", "states", "texts", "refused"})
        exercise[key].allow_only(names);
    for (const char* key : {"lengths", "sizes", "channels", "maxima"})
        exercise[key].allow_only(arrays);
    for (Parameter& parameter : domain.signature.parameters) {
        // With a built-in rule a number has no role, and only the range that it is given.
        Part& part = domain.parts.emplace_back(Part{by_roles ? Role::Value : Role::X});
        if (parameter.type >= Type::Text) continue;
        if (by_roles) part.role = read_role(exercise["roles"][parameter.name], parameter);
        if (by_roles) parameter.output = part.role >= Role::Output;
        parameter.is_freed = part.role == Role::Freed;
        if (parameter.is_freed && signature.driver.text.empty())
            exercise["roles"][parameter.name].reject("needs_driver");
        if (const Entry range = exercise["ranges"][parameter.name]) {
            if (part.role == Role::Output) range.reject("range");
            part.range = read_range(range, parameter);
        }
        narrow_to_type(part, parameter);
        if (by_roles) read_extent(exercise, domain.signature, parameter, part);
    }
    for (const Entry& condition : exercise["requires"].items())
        domain.preconditions.push_back(formula_of(condition, signature));
    if (exercise["values"].items().size() > 20) exercise["values"].reject("too_many", "20");
    for (const Entry& value : exercise["values"].items())
        domain.values.push_back(value.number(-1e6, 1e6));
    read_variations(exercise, domain);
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
    Size image{3, 3};
    // An output takes the size of an input, which may come after it.
    for (const bool outputs : {false, true}) {
        for (std::size_t i = 0; i < arguments->size(); ++i) {
            if (signature.parameters[i].type == Type::Block &&
                (domain.parts[i].role == Role::Output) == outputs)
                (*arguments)[i] = shaped(entry, domain, i, *arguments, image);
        }
    }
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
    domain.fill_texts(*arguments, [](std::size_t) { return 0; });
    return *arguments;
}

}  // namespace dessin
