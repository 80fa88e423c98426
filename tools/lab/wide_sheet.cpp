#include "tools/lab/wide_sheet.h"

#include <algorithm>

#include "catalogue/catalogue.h"

namespace dessin {
namespace {

Value random_value(const Parameter& parameter, const Function& function, int reach,
                   CaseMaker& maker) {
    const auto level = [&] { return std::clamp(maker.between(-40, 295), 0, 255); };
    if (parameter.is_output()) return CaseMaker::unset_colour();
    // An odd red keeps an ink from being the backdrop's own colour.
    if (parameter.type == Type::Colour)
        return Rgb{level() | (function.any_ink_will_do ? 1 : 0), level(), level()};
    if (parameter.type == Type::Real && parameter.name == "x")
        return maker.between(-2400, 2400 * 2) / 16.0 + maker.between(-1, 1) * 1e-3;
    if (parameter.type == Type::Real)
        return maker.between(0, 3) == 0 ? maker.between(-3, 3) : maker.between(-200, 300) / 100.0;
    if (parameter.name == "radius") return maker.between(1, 12 + reach);
    if (parameter.name == "nb_spokes") return maker.between(1, 40);
    return maker.between(
        -reach, (parameter.name[0] == 'x' ? maker.size().width : maker.size().height) - 1 + reach);
}

/// What the sheet rules out, or leaves open.
bool is_excluded(const Function& function, const Case& call) {
    if (function.name() == "draw_h_gradient") return call.integer(1) == call.integer(2);
    if (!function.name().starts_with("bresenham_")) return false;
    const Point delta = call.point(2) - call.point(0);
    return function.name() == "bresenham_low" ? std::abs(delta.y) > delta.x
                                              : std::abs(delta.x) > delta.y;
}

Families wide_families(const Function& function, CaseMaker& maker) {
    std::size_t usual = 0;
    for (const Family& one : function.families(maker)) usual += one.cases.size();
    const std::size_t wanted = function.prints ? 20 : std::max<std::size_t>(2000, 10 * usual);
    Families families{{"random"}, {"at_width", {}, false, "put_pixel"}};
    while (families[0].cases.size() < wanted) {
        constexpr std::array reaches{0, 0, 2, 2, 6, 6, 12, 50};
        const int reach = reaches.at(static_cast<std::size_t>(maker.between(0, 7)));
        Case call = maker.call({});
        for (const Parameter& parameter : function.signature.parameters)
            call.arguments.push_back(random_value(parameter, function, reach, maker));
        if (function.prints) call.backdrop = function.families(maker).back().cases[0].backdrop;
        const bool at_width =
            function.name() == "get_pixel" && call.integer(0) == call.size().width;
        if (!is_excluded(function, call))
            families[at_width ? 1 : 0].cases.push_back(std::move(call));
    }
    return families;
}

}  // namespace

const Sheet& wide_sheet() {
    static const Sheet wide = [] {
        Sheet sheet = find_sheet("dessin");
        for (Function& function : sheet.functions) {
            if (function.is_whole_program()) continue;
            function.families = [usual = function](CaseMaker& maker) {
                return wide_families(usual, maker);
            };
            function.mistakes.clear();
        }
        return sheet;
    }();
    return wide;
}

}  // namespace dessin
