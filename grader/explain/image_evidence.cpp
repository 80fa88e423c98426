#include "explain/image_evidence.h"

#include <set>

#include "sheets/block_text.h"
#include "support/text.h"

namespace dessin {
namespace {

struct PixelTable {
    const Form* form = nullptr;
    Size size = {};
    std::span<const double> numbers = {};

    /// None if it has no such pixel.
    std::span<const double> at(Point place) const {
        const std::size_t each = size.contains(place) ? form->numbers_a_pixel() : 0;
        const std::size_t first = static_cast<std::size_t>(place.y * size.width + place.x) * each;
        return first + each <= numbers.size() ? numbers.subspan(first, each)
                                              : std::span<const double>();
    }
};

PixelTable input_of(const Signature& signature, const Case& call) {
    for (std::size_t i = 0; i < signature.arity(); ++i) {
        if (!signature.parameters[i].is_image()) continue;
        const Form& form = *signature.parameters[i].form;
        const auto& block = std::get<Block>(call.arguments[i]);
        if (std::ranges::count(block.numbers(), unset_element) < std::ssize(block.numbers()) ||
            !signature.parameters[i].is_output())
            return {&form,
                    {block.cells().width / form.channels, block.cells().height},
                    block.numbers()};
    }
    return {};
}

/// Reals and flags that never pass 1 go from black to white.
double brightening(const PixelTable& table) {
    const bool is_unit = std::ranges::all_of(table.numbers, [](double one) { return one <= 1; });
    return table.form != nullptr && is_unit &&
                   table.form->leaves[0].scalar.kind >= Scalar::Kind::Truth
               ? 255
               : 1;
}

Canvas painted_image(const PixelTable& table, double factor, Size size,
                     std::vector<std::string>& texts) {
    Canvas canvas(size, {255, 255, 255});
    texts.resize(size.area());
    for_each_point(size, [&](Point p) {
        const auto numbers = table.at({p.x, size.height - 1 - p.y});
        if (numbers.empty()) return;
        texts[size.index(p)] = replace_all(pixel_text(numbers), " ", "");
        std::erase_if(texts[size.index(p)], [](char c) { return c == '{' || c == '}'; });
        for (std::size_t k = 0; const std::size_t place : colour_places(*table.form))
            canvas[p].at(k++) =
                std::isnan(numbers[place])
                    ? 0
                    : static_cast<int>(std::clamp(numbers[place] * factor, 0.0, 255.0));
    });
    return canvas;
}

std::string members_text(const Form& form) {
    std::vector<std::string> names;
    for (std::size_t i = 0; i < form.numbers_a_pixel(); ++i)
        names.push_back(replace_all(member_name(form, i), ".", ""));
    return names.size() > 1 ? join(names, ", ") : "";
}

}  // namespace

WrongImage::WrongImage(const Parameter& parameter, const Trial& trial, Yield yield)
    : parameter_(&parameter), trial_(&trial), yield_(yield), wanted_(trial.effect->results) {
    for (std::size_t i = yield.start; i < yield.end; ++i) {
        const Range range = trial.expected->results[i];
        if (range.holds(wanted_[i])) continue;
        wanted_[i] = wanted_[i] < range.low ? range.low : range.high;
        if (i < yield.first || !form().scalar_at(i - yield.first).is_real())
            wanted_[i] = std::round(wanted_[i]);
        if (i >= yield.first) wrong_.push_back(i - yield.first);
    }
}

std::optional<WrongImage> WrongImage::of(const Signature& signature, const Trial& trial) {
    if (!signature.has_image()) return std::nullopt;
    for (const Yield& yield : yields_of(signature, *trial.call)) {
        if (!signature.parameters[yield.parameter].is_image()) continue;
        WrongImage image(signature.parameters[yield.parameter], trial, yield);
        if (!image.wrong_.empty() || image.expected_size() != image.obtained_size()) return image;
    }
    return std::nullopt;
}

Size WrongImage::size_in(const std::vector<double>& results) const {
    const auto side = [&](std::size_t i) {
        return std::isnan(results[i]) ? 0 : static_cast<int>(std::clamp(results[i], -1e9, 1e9));
    };
    const Size cells = form().frame
                           ? Size{side(yield_.start + 1), side(yield_.start)}
                           : std::get<Block>(trial_->call->arguments[yield_.parameter]).cells();
    return {cells.width / form().channels, cells.height};
}

Point WrongImage::place_of(std::size_t number) const {
    const auto pixel = static_cast<int>(number / form().numbers_a_pixel());
    const int width = std::max(expected_size().width, 1);
    return {pixel % width, pixel / width};
}

void WrongImage::show(const Function& function, Finding& finding) {
    const Size wanted = expected_size();
    const Size got = obtained_size();
    if (wanted != got) {
        finding.details.push_back({"detail.result.size",
                                   {{"width", got.width},
                                    {"height", got.height},
                                    {"wanted_width", wanted.width},
                                    {"wanted_height", wanted.height}}});
        return;
    }
    const Effect reference = call_reference(function, *trial_->call);
    for (const std::size_t number : wrong_)
        wanted_[yield_.first + number] = reference.results[yield_.first + number];
    const auto table = [&](const std::vector<double>& results) {
        return PixelTable{&form(), wanted,
                          std::span(results).subspan(yield_.first, yield_.end - yield_.first)};
    };
    const PixelTable input = input_of(function.signature, *trial_->call);
    const Size size{std::max({wanted.width, input.size.width, 1}),
                    std::max({wanted.height, input.size.height, 1})};
    std::set<Point> places;
    for (const std::size_t number : wrong_)
        places.insert({place_of(number).x, size.height - 1 - place_of(number).y});
    const Point first = place_of(wrong_[0]);
    finding.details.push_back({"detail.result.pixel",
                               {{"row", first.y},
                                {"column", first.x},
                                {"got", pixel_text(table(trial_->effect->results).at(first))},
                                {"wanted", pixel_text(table(wanted_).at(first))}}});
    ImageNumbers numbers{members_text(form()), {}};
    const double factor = brightening(table(wanted_));
    auto backdrop =
        std::make_shared<Canvas>(painted_image(input, brightening(input), size, numbers.pixels[0]));
    if (input.form == nullptr) numbers.pixels[0].clear();
    Canvas expected = painted_image(table(wanted_), factor, size, numbers.pixels[1]);
    Canvas obtained =
        painted_image(table(trial_->effect->results), factor, size, numbers.pixels[2]);
    finding.illustration =
        Illustration{.backdrop = std::move(backdrop),
                     .expected = std::move(expected),
                     .obtained = std::move(obtained),
                     .difference = {{}, {}, {places.begin(), places.end()}, {}, {}},
                     .ideal = {},
                     .shows_backdrop = true,
                     .counts_down = true,
                     .numbers = std::move(numbers)};
}

}  // namespace dessin
