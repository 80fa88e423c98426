#include "report/window.h"

namespace dessin {
namespace {

/// The start and the length of the window along one axis.
std::pair<int, int> fit_axis(int low, int high, int focus, int longest, int canvas) {
    constexpr int shortest = 4;
    const int length = std::min({std::max(high - low + 3, shortest), longest, canvas});
    const int start = length >= high - low + 3 ? low - 1
                                               : std::clamp(focus - length / 2, low - 1,
                                                            std::max(low - 1, high + 2 - length));
    return {std::clamp(start, 0, canvas - length), length};
}

}  // namespace

std::vector<PixelVerdict> pixel_verdicts(const Illustration& picture) {
    const Size size = picture.expected.size();
    std::vector<PixelVerdict> verdicts(size.area());
    for_each_point(size, [&](Point p) {
        if (picture.numbers || picture.obtained[p] != (*picture.backdrop)[p])
            verdicts[size.index(p)] = PixelVerdict::Right;
    });
    const auto set = [&](const std::vector<Point>& points, PixelVerdict verdict) {
        for (const Point p : points) {
            if (size.contains(p)) verdicts[size.index(p)] = verdict;
        }
    };
    set(picture.difference.wrong_colour, PixelVerdict::WrongColour);
    set(picture.difference.missing, PixelVerdict::Missing);
    set(picture.difference.extra, PixelVerdict::Extra);
    return verdicts;
}

Window choose_window(const Illustration& picture, Size largest) {
    const Size size = picture.expected.size();
    const std::vector<PixelVerdict> verdicts = pixel_verdicts(picture);
    Point low{size.width, size.height};
    Point high;
    std::optional<Point> focus;
    for_each_point(size, [&](Point p) {
        const PixelVerdict verdict = verdicts[size.index(p)];
        if (verdict == PixelVerdict::Untouched && picture.expected[p] == (*picture.backdrop)[p])
            return;
        low = {std::min(low.x, p.x), std::min(low.y, p.y)};
        high = {std::max(high.x, p.x), std::max(high.y, p.y)};
        if (!focus && verdict > PixelVerdict::Right) focus = p;
    });
    if (low.x > high.x) low = high;
    const auto [x, width] =
        fit_axis(low.x, high.x, focus.value_or(low).x, largest.width, size.width);
    const auto [y, height] =
        fit_axis(low.y, high.y, focus.value_or(low).y, largest.height, size.height);
    return {{x, y}, {width, height}};
}

}  // namespace dessin
