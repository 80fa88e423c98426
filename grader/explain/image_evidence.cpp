#include "explain/image_evidence.h"

#include <fmt/format.h>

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
    for (std::size_t i = 0; i < signature.parameters.size(); ++i) {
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

/// Its own, if the prototype says; else plain numbers.
Form form_of_yield(const Yield& yield, const Signature& signature) {
    const std::optional<Form>& known =
        yield.parameter ? signature.parameters[*yield.parameter].form : signature.returned;
    if (yield.kind == Yield::Kind::Table && known && !known->leaves.empty() &&
        (yield.parameter || yield.name == "return") &&
        known->numbers_a_pixel() == yield.numbers_a_pixel())
        return *known;
    Form form{"", {{"", Scalar()}}};
    form.channels = static_cast<int>(std::max<std::size_t>(yield.numbers_a_pixel(), 1));
    return form;
}

}  // namespace

bool is_an_image(const Yield& yield, const Signature& signature) {
    if (yield.kind != Yield::Kind::Table) return !yield.format.empty();
    if (yield.parameter) return signature.parameters[*yield.parameter].is_image();
    const Form& returned = *signature.returned;
    if (yield.name == "return" && (returned.frame || returned.holding != Holding::Flat))
        return returned.frame || returned.holding != Holding::Value;
    return yield.size.height > 1 || (signature.has_image() && yield.size.width <= 48);
}

WrongImage::WrongImage(Form form, const Trial& trial, Yield wanted, const Yield& obtained)
    : form_(std::move(form)), trial_(&trial), yield_(std::move(wanted)), obtained_(&obtained) {
    const std::vector<Range>& ranges = trial.expected->results;
    for (std::size_t i = yield_.start; i < yield_.first; ++i) {
        if (!ranges[i].holds(trial.effect->result(i))) return;
    }
    wanted_ = trial.effect->results;
    for (std::size_t i = yield_.first; i < yield_.end; ++i) {
        if (ranges[i].holds(wanted_[i])) continue;
        wanted_[i] = wanted_[i] < ranges[i].low ? ranges[i].low : ranges[i].high;
        if (!form_.scalar_at(i - yield_.first).is_real()) wanted_[i] = std::round(wanted_[i]);
        wrong_.push_back(i - yield_.first);
    }
}

std::optional<WrongImage> WrongImage::of(const Function& function, const Trial& trial) {
    const Signature& signature = function.signature;
    if (!signature.is_typed()) return std::nullopt;
    const std::vector<Range>& ranges = trial.expected->results;
    std::size_t wrong = 0;
    while (wrong < ranges.size() && ranges[wrong].holds(trial.effect->result(wrong))) ++wrong;
    const Effect reference = call_reference(function, *trial.call);
    for (std::size_t i = 0; i < std::min(reference.yields.size(), trial.effect->yields.size());
         ++i) {
        const Yield& wanted = reference.yields[i];
        const Yield& obtained = trial.effect->yields[i];
        if (wrong >= wanted.start && wrong < wanted.end && is_an_image(wanted, signature) &&
            obtained.kind == wanted.kind && obtained.format.empty() == wanted.format.empty())
            return WrongImage(form_of_yield(wanted, signature), trial, wanted, obtained);
    }
    return std::nullopt;
}

void WrongImage::tell_extent(Finding& finding) const {
    Point low = place_of(wrong_[0]);
    Point high = low;
    for (const std::size_t number : wrong_) {
        low.x = std::min(low.x, place_of(number).x);
        high = {std::max(high.x, place_of(number).x), place_of(number).y};
    }
    finding.details.push_back({"detail.result.extent",
                               {{"count", wrong_.size()},
                                {"top", low.y},
                                {"bottom", high.y},
                                {"left", low.x},
                                {"right", high.x}}});
}

Point WrongImage::place_of(std::size_t number) const {
    const auto pixel = static_cast<int>(number / form().numbers_a_pixel());
    const int width = std::max(expected_size().width, 1);
    return {pixel % width, pixel / width};
}

void WrongImage::show(const Function& function, Finding& finding) {
    const Size wanted = expected_size();
    const Size got = obtained_->size;
    if (wrong_.empty()) {
        finding.details.push_back(
            {wanted != got ? "detail.result.size" : "detail.result.header",
             {{"width", got.width},
              {"height", got.height},
              {"wanted_width", wanted.width},
              {"wanted_height", wanted.height},
              {"got", fmt::format("{} {}", obtained_->format, obtained_->maximum)},
              {"wanted", fmt::format("{} {}", yield_.format, yield_.maximum)}}});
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
    const Point first = place_of(wrong_[0]);
    finding.details.push_back({"detail.result.pixel",
                               {{"row", first.y},
                                {"column", first.x},
                                {"got", pixel_text(table(trial_->effect->results).at(first))},
                                {"wanted", pixel_text(table(wanted_).at(first))}}});
    constexpr std::size_t most_pixels_shown = 64 * 64;
    if (size.area() > most_pixels_shown) return tell_extent(finding);
    std::set<Point> places;
    for (const std::size_t number : wrong_)
        places.insert({place_of(number).x, size.height - 1 - place_of(number).y});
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
