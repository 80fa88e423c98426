#include "sheet_format/image_mistakes.h"

#include <cmath>

namespace dessin {
namespace {

/// Each pixel costs a call to the solution, so nothing is said of a larger image.
constexpr std::size_t most_pixels_modelled = 36;

Expectation pixel_after_pixel(Case call, std::size_t image, std::size_t each, const Rule& right) {
    Expectation expected = right(call);
    const Block given = std::get<Block>(call.arguments[image]);
    std::vector<double> numbers(given.numbers().begin(), given.numbers().end());
    if (expected.results.size() < numbers.size()) return expected;
    const std::size_t first = expected.results.size() - numbers.size();
    if (numbers.size() > most_pixels_modelled * each)
        return {.results = std::vector<Range>(expected.results.size(), {-HUGE_VAL, HUGE_VAL})};
    for (std::size_t pixel = 0; pixel < numbers.size(); pixel += each) {
        call.arguments[image] = Block(given.cells().height, given.cells().width, numbers);
        const Expectation now = right(call);
        for (std::size_t i = pixel; i < pixel + each && first + i < now.results.size(); ++i) {
            const Range range = expected.results[first + i] = now.results[first + i];
            numbers[i] = std::round((range.low + range.high) / 2);
        }
    }
    return expected;
}

}  // namespace

Mistakes image_mistakes(const Signature& signature) {
    const auto& parameters = signature.parameters;
    const auto image = std::ranges::find_if(parameters, &Parameter::is_image);
    if (std::ranges::count_if(parameters, &Parameter::is_image) != 1 ||
        std::ranges::count_if(parameters, &Parameter::is_output) != 1 || !image->is_output() ||
        image->is_result || image->form->leaves[0].scalar.is_real())
        return {};
    return {{kinds::read_after_change,
             [index = static_cast<std::size_t>(image - parameters.begin()),
              each = image->form->numbers_a_pixel()](const Case& call, const Rule& right) {
                 return pixel_after_pixel(call, index, each, right);
             }}};
}

}  // namespace dessin
