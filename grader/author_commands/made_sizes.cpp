#include "author_commands/made_sizes.h"

#include <fmt/format.h>

#include "prepare/forms.h"

namespace dessin {
namespace {

/// An expression of the driver, and its value in each call.
struct SizeTerm {
    std::string text;
    std::vector<double> values;
    bool is_a_width = false;
};

using Calls = std::vector<const Observed::Sound*>;

template <typename Value>
std::vector<double> in_each(const Calls& calls, Value value) {
    std::vector<double> values;
    for (const Observed::Sound* one : calls) values.push_back(value(*one));
    return values;
}

double first_of_yield(const Effect& effect, const std::string& name) {
    const auto yield = std::ranges::find(effect.yields, name, &Yield::name);
    return yield == effect.yields.end() ? NAN : effect.result(yield->first);
}

/// First the numbers that the call gives back, which are likelier to be a new image's sizes.
std::vector<SizeTerm> plain_measures(const Signature& inputs, const Calls& calls) {
    std::vector<SizeTerm> given_back;
    std::vector<SizeTerm> measures;
    for (std::size_t i = 0; i < inputs.parameters.size(); ++i) {
        const Parameter& input = inputs.parameters[i];
        const bool is_a_width = names_a_width(input.name);
        if (input.type == Type::Int && i < inputs.arity())
            measures.push_back({input.name,
                                in_each(calls, [&](auto& one) { return one.call.integer(i); }),
                                is_a_width});
        if (input.is_output() && !input.is_image() && input.form->has_plain_cells())
            given_back.push_back(
                {"*" + input.name,
                 in_each(calls, [&](auto& one) { return first_of_yield(one.effect, input.name); }),
                 is_a_width});
        if (!input.is_image()) continue;
        const auto cells = [&](auto& one) {
            return std::get<Block>(one.call.arguments[i]).cells();
        };
        measures.push_back({fmt::format("dessin_height(\"{}\")", input.name),
                            in_each(calls, [&](auto& one) { return cells(one).height; })});
        measures.push_back(
            {fmt::format("dessin_width(\"{}\")", input.name),
             in_each(calls, [&](auto& one) { return cells(one).width / input.form->channels; }),
             true});
    }
    std::ranges::stable_sort(measures, {},
                             [](const SizeTerm& one) { return one.text.starts_with("dessin_"); });
    measures.insert(measures.begin(), given_back.begin(), given_back.end());
    return measures;
}

SizeTerm combined(const SizeTerm& a, char sign, const SizeTerm& b) {
    SizeTerm whole{fmt::format("({} {} {})", a.text, sign, b.text), a.values, a.is_a_width};
    for (std::size_t i = 0; i < a.values.size(); ++i) {
        const double x = a.values[i];
        const double y = b.values[i];
        whole.values[i] = sign == '*'   ? x * y
                          : sign == '/' ? std::trunc(x / y)
                          : sign == '+' ? x + y
                                        : x - y;
    }
    return whole;
}

std::vector<SizeTerm> all_measures(const Signature& inputs, const Calls& calls) {
    const std::vector<SizeTerm> plain = plain_measures(inputs, calls);
    const auto constant = [&](double number) {
        return SizeTerm{number_in_c(number), std::vector(calls.size(), number)};
    };
    std::vector<SizeTerm> all = plain;
    for (const SizeTerm& a : plain) {
        for (const char sign : {'*', '/', '+', '-'}) {
            for (const double number : {1.0, 2.0})
                all.push_back(combined(a, sign, constant(number)));
            for (const SizeTerm& b : plain) all.push_back(combined(a, sign, b));
        }
        all.push_back(combined(combined(a, '+', constant(1)), '/', constant(2)));
        for (const SizeTerm& b : plain) {
            all.push_back(combined(combined(a, '-', b), '+', constant(1)));
            all.push_back(combined(a, '+', combined(constant(2), '*', b)));
        }
    }
    return all;
}

std::optional<std::string> formula_for(const std::vector<double>& counts,
                                       const std::vector<SizeTerm>& all) {
    if (std::ranges::count(counts, counts[0]) == std::ssize(counts)) return number_in_c(counts[0]);
    const auto found = std::ranges::find(all, counts, &SizeTerm::values);
    return found == all.end() ? std::nullopt : std::optional(found->text);
}

std::optional<MadeSizes> fit_flat(const std::vector<double>& counts,
                                  const std::vector<SizeTerm>& all) {
    for (const SizeTerm& width : all) {
        for (const SizeTerm& height :
             width.is_a_width ? std::span(all) : std::span<const SizeTerm>()) {
            const double channels = counts[0] / (height.values[0] * width.values[0]);
            bool fits = !height.is_a_width && (channels == 1 || channels == 3 || channels == 4);
            for (std::size_t i = 0; fits && i < counts.size(); ++i)
                fits = height.values[i] * width.values[i] * channels == counts[i];
            if (fits) return MadeSizes{height.text, width.text, static_cast<int>(channels)};
        }
    }
    const auto length = formula_for(counts, all);
    return length ? std::optional(MadeSizes{"1", *length}) : std::nullopt;
}

}  // namespace

std::optional<MadeSizes> fit_made_sizes(const PlannedParameter& output, const Signature& inputs,
                                        const Observed& seen) {
    Calls calls;
    for (const Observed::Sound& one : seen.sound) {
        if (!std::isnan(first_of_yield(one.effect, "#" + output.name))) calls.push_back(&one);
    }
    if (calls.empty()) return std::nullopt;
    const auto counts = [&](const char* stars) {
        return in_each(calls, [&](auto& one) {
            return first_of_yield(one.effect, stars + ("#" + output.name));
        });
    };
    const std::vector<SizeTerm> all = all_measures(inputs, calls);
    if (output.form.holding == Holding::Flat) {
        // It points into something else, at one cell.
        const std::vector<double> cells = counts("");
        return std::ranges::count(cells, 0.0) > 0 ? MadeSizes{"1", "1"} : fit_flat(cells, all);
    }
    const auto height = formula_for(counts(""), all);
    std::vector<double> widths = counts("*");
    const double channels = output.form.holding == Holding::Pixels ? counts("**")[0] : 1;
    const auto width = formula_for(widths, all);
    if (!height || !width || !(channels >= 1 && channels <= 4)) return std::nullopt;
    return MadeSizes{*height, *width, static_cast<int>(channels)};
}

}  // namespace dessin
