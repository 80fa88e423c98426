#include "sheets/form.h"

#include <fmt/format.h>

#include "support/text.h"

namespace dessin {

std::array<std::size_t, 3> colour_places(const Form& form) {
    if (form.numbers_a_pixel() < 3) return {0, 0, 0};
    constexpr std::array<std::array<std::string_view, 4>, 3> names{{{"red", "rouge", ".r", "_r"},
                                                                    {"green", "vert", ".g", ".v"},
                                                                    {"blue", "bleu", ".b", "_b"}}};
    std::array<std::size_t, 3> places{0, 1, 2};
    for (std::size_t k = 0; k < 3; ++k) {
        const auto found = std::ranges::find_if(form.leaves, [&](const Leaf& leaf) {
            return std::ranges::any_of(names.at(k), [&](std::string_view name) {
                return lower_case(leaf.path).ends_with(name);
            });
        });
        if (found == form.leaves.end()) return {0, 1, 2};
        places.at(k) = static_cast<std::size_t>(found - form.leaves.begin());
    }
    return places;
}

std::string member_name(const Form& form, std::size_t number) {
    const std::size_t place = number % form.numbers_a_pixel();
    return (form.channels > 1 ? fmt::format("[{}]", place / form.leaves.size()) : "") +
           form.leaves[place % form.leaves.size()].path;
}

std::string number_in_c(double number) {
    return number == std::floor(number) && std::abs(number) < 1e19
               ? fmt::format("{:.0f}", number + 0.0)
               : fmt::format("{:g}", number);
}

}  // namespace dessin
