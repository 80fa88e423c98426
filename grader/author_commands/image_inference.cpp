#include "author_commands/image_inference.h"

#include "prepare/forms.h"
#include "support/text.h"
#include "syntax/symbol_table.h"

namespace dessin {
namespace {

std::vector<std::string> integers_named(const Signature& signature,
                                        const std::function<bool(const std::string&)>& test) {
    std::vector<std::string> names;
    for (const Parameter& one : signature.parameters) {
        if (one.type == Type::Int && test(one.name)) names.push_back(one.name);
    }
    return names;
}

/// The first one; empty if there is none.
std::string integer_named(const Signature& signature,
                          const std::function<bool(const std::string&)>& test) {
    const std::vector<std::string> names = integers_named(signature, test);
    return names.empty() ? "" : names[0];
}

/// The height and the width that end as the array's name does, as `n_src` and `m_src` do for
/// `image_src`. Empty unless there are just two.
std::vector<std::string> sides_named_after(const std::string& array, const Signature& signature) {
    const std::size_t last = array.rfind('_');
    const std::string ending = last == std::string::npos ? "_" + array : array.substr(last);
    std::vector<std::string> sides = integers_named(signature, [&](const std::string& name) {
        const std::string start = name.substr(0, name.rfind('_'));
        return name.ends_with(ending) && (names_a_width(start) || names_a_height(start) ||
                                          is_listed(lower_case(start), "n m"));
    });
    if (sides.size() != 2) return {};
    if (names_a_width(sides[0].substr(0, sides[0].rfind('_')))) std::swap(sides[0], sides[1]);
    return sides;
}

/// Weights may be negative, unlike levels.
Range range_of_cells(const std::string& name, const Scalar& scalar) {
    if (!scalar.is_real()) return {0, std::min(255.0, scalar.highest())};
    return {is_listed(lower_case(name), "filter filtre mask masque") ? -1.0 : 0.0, 1};
}

/// 3 or 4 if the function multiplies by it, as it would to find a pixel among bytes; else 1.
int channels_in(const SymbolTable& symbols, const std::string& function) {
    for (const TopLevelItem* item : symbols.reached_code(function)) {
        const TokenSpan body = item->is_function() ? item->body() : TokenSpan();
        for (std::size_t i = 1; i + 1 < body.size(); ++i) {
            const long number = constant_value(body[i].text, symbols).value_or(0);
            if ((number == 3 || number == 4) &&
                (is_one_of(body[i - 1].text, {"*", "+="}) || body[i + 1] == "*"))
                return static_cast<int>(number);
        }
    }
    return 1;
}

std::vector<std::string> sizes_of(const Form& form, const std::string& name,
                                  const std::string& height, const std::string& width,
                                  const SymbolTable& symbols) {
    const bool has_sides = !height.empty() && !width.empty();
    if (form.holding == Holding::Grid && form.capacity.width == 0)
        return {!form.extents[0].empty() ? form.extents[0]
                : !height.empty()        ? height
                                         : form.extents[1],
                form.extents[1]};
    if (form.holding == Holding::Grid && form.capacity.width > 7 && !has_sides &&
        form.capacity.height > 0)
        return {std::to_string(form.capacity.height), std::to_string(form.capacity.width)};
    // One row after another, in an array whose length is the product of two constants.
    const Tokens length = form.holding == Holding::Flat && !form.extents.empty()
                              ? lex(form.extents[0]).tokens
                              : Tokens();
    if (!has_sides && length.size() == 3 &&
        constant_value(form.extents[0], symbols).value_or(0) > 1024) {
        const std::size_t first = names_a_width(length[0].text) ? 2 : 0;
        return {std::to_string(constant_value(length[first].text, symbols).value_or(1)),
                std::to_string(constant_value(length[2 - first].text, symbols).value_or(1))};
    }
    const long declared = form.holding == Holding::Grid ? form.capacity.width
                          : form.extents.empty()
                              ? 0
                              : constant_value(form.extents[0], symbols).value_or(0);
    const bool is_a_table =
        (declared > 0 && declared <= (form.holding == Holding::Grid ? 7 : 256)) ||
        std::ranges::any_of(std::array{"hist", "kernel", "noyau", "lut", "palette"},
                            [&](const char* word) { return contains(lower_case(name), word); });
    return has_sides && !is_a_table ? std::vector{height, width} : std::vector<std::string>();
}

void guess_beside_image(const Parameter& parameter, const std::vector<std::string>& sizes,
                        Guess& guess) {
    if (parameter.type == Type::Ints &&
        is_listed(lower_case(parameter.name), "path seam chemin couture"))
        guess = {Role::Column, {}, "", false};
    if (parameter.type != Type::Int) return;
    const auto names_it = [&](const std::string& formula) {
        return std::ranges::count(lex(formula).tokens, parameter.name, &Token::text) > 0;
    };
    if (!sizes.empty() && (names_it(sizes[0]) || names_it(sizes[1]))) {
        guess = {names_it(sizes[1]) ? Role::Width : Role::Height};
    } else if (guess.role == Role::X || parameter.name == "j") {
        guess = {Role::Column};
    } else if (guess.role == Role::Y || parameter.name == "i") {
        guess = {Role::Row};
    } else if (guess.role == Role::Radius || (guess.role == Role::Count && guess.is_sure)) {
        guess = {guess.role, Range{1, 4}, "", false};
    } else if (guess.role == Role::Value && !guess.is_sure) {
        guess.range = {0, 100};
    }
}

}  // namespace

void guess_images(const Signature& signature, const std::vector<Form>& forms,
                  const std::vector<bool>& is_single, const SymbolTable& symbols,
                  std::vector<Guess>& guesses) {
    std::string width = integer_named(signature, names_a_width);
    std::string height = integer_named(signature, names_a_height);
    if (std::ranges::any_of(
            forms,
            [](const Form& one) { return one.holding >= Holding::Rows && !one.has_own_size; }) &&
        (width.empty() || height.empty())) {
        height = integer_named(signature, [](const std::string&) { return true; });
        width = integer_named(signature, [&](const std::string& name) { return name != height; });
        if (width.empty()) width = height;
    }
    const std::string channels = integer_named(signature, [](const std::string& name) {
        return contains(name, "chan") || contains(name, "canaux");
    });
    const std::vector<std::string> widths = integers_named(signature, names_a_width);
    const std::vector<std::string> heights = integers_named(signature, names_a_height);
    std::vector<std::vector<std::string>> all_sizes;
    for (std::size_t i = 0; i < forms.size(); ++i) {
        const Form& form = forms[i];
        // A second image may have a second pair of sides.
        const std::string& name = signature.parameters[i].name;
        const bool is_second = !all_sizes.empty() && widths.size() > 1 && heights.size() > 1;
        std::vector<std::string> sides = sides_named_after(name, signature);
        if (sides.empty()) sides = {is_second ? heights[1] : height, is_second ? widths[1] : width};
        const auto sizes = is_single[i] || form.has_own_size
                               ? std::vector<std::string>()
                               : sizes_of(form, name, sides[0], sides[1], symbols);
        if (sizes.empty() && !form.has_own_size) continue;
        const bool is_real = form.leaves[0].scalar.is_real();
        if (guesses[i].role != Role::Output)
            guesses[i] = {Role::Level, range_of_cells(name, form.leaves[0].scalar), "", !is_real};
        guesses[i].sizes = sizes;
        if (form.holding != Holding::Grid && form.has_plain_cells() && form.channels == 1 &&
            (form.frame || !form.has_own_size))
            guesses[i].channels = channels.empty() && form.holding != Holding::Pixels
                                      ? channels_in(symbols, signature.name)
                                      : 3;
        if (std::ranges::count(all_sizes, sizes) == 0) all_sizes.push_back(sizes);
    }
    std::ranges::stable_sort(all_sizes, {}, &std::vector<std::string>::empty);
    for (std::size_t i = 0; !all_sizes.empty() && i < forms.size(); ++i) {
        const std::string& name = signature.parameters[i].name;
        const bool is_of_second = all_sizes.size() > 1 &&
                                  std::ranges::count(all_sizes[1], name) > 0 &&
                                  std::ranges::count(all_sizes[0], name) == 0;
        guess_beside_image(signature.parameters[i], all_sizes[is_of_second ? 1 : 0], guesses[i]);
        guesses[i].has_other_size = is_of_second;
        if (name == channels) guesses[i] = {Role::Count, Range{3, 3}};
    }
}

}  // namespace dessin
