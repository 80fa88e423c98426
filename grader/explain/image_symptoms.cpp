#include "explain/image_symptoms.h"

#include "explain/image_evidence.h"

namespace dessin {
namespace {

using WrongImages = std::vector<WrongImage>;

bool of_every_number(const WrongImages& all,
                     const std::function<bool(const WrongImage&, std::size_t)>& test) {
    return std::ranges::all_of(all, [&](const WrongImage& image) {
        return std::ranges::all_of(image.wrong(),
                                   [&](std::size_t number) { return test(image, number); });
    });
}

std::optional<Symptom> by_level(const WrongImages& all) {
    if (of_every_number(all, [](const WrongImage& image, std::size_t i) {
            return !image.form().scalar_at(i).is_real() &&
                   image.form().scalar_at(i).highest() > 1 &&
                   std::abs(image.expected(i) - image.obtained(i)) <= 1;
        }))
        return Symptom{kinds::one_level_off, {"hint.image.one_level"}};
    const std::size_t each = all[0].form().numbers_a_pixel();
    const std::size_t member = all[0].wrong()[0] % each;
    if (each > 1 &&
        of_every_number(all, [&](const WrongImage&, std::size_t i) { return i % each == member; }))
        return Symptom{kinds::one_channel,
                       {"hint.image.one_member", {{"name", member_name(all[0].form(), member)}}}};
    if (of_every_number(
            all, [](const WrongImage& image, std::size_t i) { return image.expected(i) == 255; }))
        return Symptom{kinds::not_saturated, {"hint.image.at_limit"}};
    return std::nullopt;
}

/// `right` are the sizes at which it was seen to be right, and to have something to do.
std::optional<Symptom> by_size(const WrongImages& all, const std::vector<Size>& right) {
    using Test = bool (*)(Size);
    const std::array<std::pair<const char*, Test>, 6> tests{
        {{"thin", [](Size size) { return size.width == 1 || size.height == 1; }},
         {"not_square", [](Size size) { return size.width != size.height; }},
         {"even_width", [](Size size) { return size.width % 2 == 0; }},
         {"odd_width", [](Size size) { return size.width % 2 == 1; }},
         {"even_height", [](Size size) { return size.height % 2 == 0; }},
         {"odd_height", [](Size size) { return size.height % 2 == 1; }}}};
    for (const auto& [name, test] : tests) {
        if (std::ranges::all_of(all, test, &WrongImage::expected_size) &&
            std::ssize(right) - std::ranges::count_if(right, test) >= 10)
            return Symptom{kinds::some_sizes, {std::string("hint.image.") + name}};
    }
    return std::nullopt;
}

std::optional<Symptom> by_position(const WrongImages& all) {
    const auto is_inside = [](const WrongImage& image, std::size_t i) {
        return !image.expected_size().is_edge(image.place_of(i));
    };
    const auto is_large = [](const WrongImage& image) {
        return std::min(image.expected_size().width, image.expected_size().height) > 4;
    };
    if (std::ranges::none_of(all, is_large)) return std::nullopt;
    if (of_every_number(all, std::not_fn(is_inside)))
        return Symptom{kinds::border_wrong, {"hint.image.border"}};
    if (of_every_number(all, is_inside)) return Symptom{kinds::inside_wrong, {"hint.image.inside"}};
    return std::nullopt;
}

/// The calls change one member of a pixel, and should change others.
std::optional<Symptom> by_member_changed(const Attempt& attempt, const WrongImages& all) {
    const Signature& signature = attempt.book().function->signature;
    const std::size_t each = all[0].form().numbers_a_pixel();
    std::set<std::size_t> changed;
    for (const Trial& trial : attempt.trials()) {
        const std::vector<Yield>& yields = trial.effect->yields;
        if (yields.empty() || !yields[0].parameter ||
            std::ranges::count(yields, Yield::Kind::Table, &Yield::kind) != 1)
            return std::nullopt;
        const std::vector<double> before =
            no_effect(signature, *trial.call, 0, *trial.effect).results;
        for (std::size_t i = yields[0].first; i < yields[0].end; ++i) {
            if (trial.effect->results[i] != before[i]) changed.insert((i - yields[0].first) % each);
        }
        if (changed.size() > 1) return std::nullopt;
    }
    if (each == 1 || changed.empty()) return std::nullopt;
    return Symptom{
        kinds::one_level_moved,
        {"hint.image.one_changed", {{"name", member_name(all[0].form(), *changed.begin())}}}};
}

}  // namespace

std::optional<Symptom> find_image_symptom(const Attempt& attempt) {
    const Function& function = *attempt.book().function;
    WrongImages all;
    std::vector<Size> right;
    for (const Trial& trial : attempt.trials()) {
        if (!attempt.counts(trial.family)) continue;
        const Effect& effect = *trial.effect;
        if (!trial.right_output) {
            auto image = WrongImage::of(function, trial);
            if (!image || image->wrong().empty()) return std::nullopt;
            all.push_back(std::move(*image));
        } else if (effect.results !=
                   no_effect(function.signature, *trial.call, 0, effect).results) {
            const auto image = std::ranges::find_if(effect.yields, [&](const Yield& one) {
                return is_an_image(one, function.signature);
            });
            if (image != effect.yields.end()) right.push_back(image->size);
        }
    }
    // What a crash cut short might have been wrong in any way.
    if (all.empty() || attempt.has_fault()) return std::nullopt;
    for (const auto& symptom :
         {by_level(all), by_size(all, right), by_position(all), by_member_changed(attempt, all)}) {
        if (symptom) return symptom;
    }
    return std::nullopt;
}

}  // namespace dessin
