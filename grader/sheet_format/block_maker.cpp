#include "sheet_format/block_maker.h"

#include <cmath>

namespace dessin {
namespace {

Range range_of_leaf(const Part& part, const Form& form, Scalar scalar) {
    const bool is_level = form.is_image || scalar.bytes == 1 || part.role == Role::Level;
    const Range range = part.range.value_or(!is_level ? usual_range(part.role)
                                                      : Range{0, scalar.is_real() ? 1.0 : 255.0});
    return {std::clamp(range.low, scalar.lowest(), scalar.highest()),
            std::clamp(range.high, scalar.lowest(), scalar.highest())};
}

/// From 0 to 255.
double level_in(Texture texture, int ground, int grey, CaseMaker& maker) {
    if (texture == Texture::Gentle) return ground + maker.between(-12, 12);
    if (texture == Texture::Extremes) return 255 * maker.between(0, 1);
    if (texture == Texture::Dark) return maker.between(0, 40);
    if (texture == Texture::Bright) return maker.between(200, 255);
    return texture == Texture::Grey ? grey : maker.between(0, 25500) / 100.0;
}

/// The first state is the commonest in a dark image, and the rarest in a bright one.
double state_in(Texture texture, const std::vector<double>& states, CaseMaker& maker) {
    const int chances = texture == Texture::Dark || texture == Texture::Gentle ? 7
                        : texture == Texture::Bright                           ? 2
                                                                               : 5;
    if (states.size() == 1 || maker.between(0, 9) < chances) return states[0];
    return states[static_cast<std::size_t>(maker.between(1, static_cast<int>(states.size()) - 1))];
}

double level_from(const Picture& picture, const Form& form, std::size_t number) {
    const std::uint8_t* colour = &picture.bytes[number / form.numbers_a_pixel() * 3];
    if (form.numbers_a_pixel() < 3) return (colour[0] + colour[1] + colour[2]) / 3.0;
    const std::array<std::size_t, 3> places = colour_places(form);
    const auto channel =
        std::ranges::find(places, number % form.numbers_a_pixel()) - places.begin();
    return channel < 3 ? colour[channel] : 255;
}

}  // namespace

std::optional<Size> cells_for(const Domain& domain, std::size_t parameter,
                              const std::vector<Value>& arguments, Size image) {
    const Part& part = domain.parts[parameter];
    const Form& form = *domain.signature.parameters[parameter].form;
    double rows = form.has_own_size ? image.height : part.height ? part.height(arguments) : 1;
    double columns = form.has_own_size ? image.width
                     : part.width      ? part.width(arguments)
                     : part.length     ? part.length(arguments)
                                       : 1;
    if (!form.is_image && form.capacity.width > 0)
        rows = std::ceil(std::exchange(columns, form.capacity.width) / form.capacity.width);
    const auto fits = [](double side, int capacity) {
        return side >= 1 && (capacity == 0 || side <= capacity);
    };
    const double numbers = rows * columns * static_cast<double>(form.numbers_a_pixel());
    if (!fits(rows, form.capacity.height) || !fits(columns, form.capacity.width) ||
        (domain.fixed_size ? numbers > most_fixed_numbers
                           : rows * columns > longest_array || numbers > 4 * longest_array))
        return std::nullopt;
    return Size{static_cast<int>(columns) * form.channels, static_cast<int>(rows)};
}

std::vector<double> textured(const Domain& domain, std::size_t parameter, Size cells,
                             Texture texture, const Picture* picture, CaseMaker& maker,
                             std::optional<double> maximum) {
    const Form& form = *domain.signature.parameters[parameter].form;
    const std::vector<double>& states = domain.parts[parameter].states;
    std::vector<int> grounds(form.numbers_a_pixel());
    for (int& ground : grounds) ground = maker.between(12, 243);
    if (picture != nullptr &&
        Size{picture->size.width * form.channels, picture->size.height} != cells)
        picture = nullptr;
    std::vector<double> numbers(cells.area() * form.leaves.size());
    int grey = 0;
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        const std::size_t place = i % grounds.size();
        if (place == 0) grey = maker.between(0, 255);
        const Range range = maximum
                                ? Range{0, *maximum}
                                : range_of_leaf(domain.parts[parameter], form, form.scalar_at(i));
        const double level = picture != nullptr ? level_from(*picture, form, i)
                                                : level_in(texture, grounds[place], grey, maker);
        numbers[i] = range.low + (range.high - range.low) * level / 255;
        if (!states.empty()) numbers[i] = state_in(texture, states, maker);
        if (texture != Texture::Notable || !states.empty()) continue;
        // The mean of the pixel's levels is then at the threshold too, or sometimes just beside it.
        const double notable = domain.values[static_cast<std::size_t>(grey) % domain.values.size()];
        numbers[i] =
            std::clamp(notable + (grey < 128 ? 0 : maker.between(-1, 1)), range.low, range.high);
    }
    return numbers;
}

double exact_in(Scalar scalar, double number) {
    if (!scalar.is_real()) return scalar.held(number);
    const double steps = scalar.bytes == 4 ? 64 : 1000;
    return scalar.held(std::round(number * steps) / steps) + 0.0;
}

Block block_of(const Form& form, Size cells, std::vector<double> numbers, double maximum) {
    for (std::size_t i = 0; i < numbers.size(); ++i)
        numbers[i] = exact_in(form.scalar_at(i), numbers[i]);
    return {cells.height, cells.width, numbers, maximum};
}

}  // namespace dessin
