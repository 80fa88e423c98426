#include "image/canvas.h"

#include <algorithm>

namespace dessin {

Picture to_picture(const Canvas& canvas) {
    Picture picture{canvas.size(), {}};
    picture.bytes.reserve(canvas.size().area() * 3);
    for (const Rgb& pixel : canvas.pixels()) {
        for (const int level : pixel) {
            picture.bytes.push_back(static_cast<std::uint8_t>(std::clamp(level, 0, 255)));
        }
    }
    return picture;
}

Picture shrink(Picture picture, int longest_side) {
    const Size from = picture.size;
    const int block = (std::max(from.width, from.height) + longest_side - 1) / longest_side;
    if (block <= 1) return picture;
    const Size to{(from.width + block - 1) / block, (from.height + block - 1) / block};
    std::vector<unsigned> sums(to.area() * 3);
    std::vector<unsigned> counts(to.area());
    for_each_point(from, [&](Point p) {
        const std::size_t target = to.index({p.x / block, p.y / block});
        ++counts[target];
        for (std::size_t k = 0; k < 3; ++k) {
            sums[target * 3 + k] += picture.bytes[from.index(p) * 3 + k];
        }
    });
    Picture small{to, std::vector<std::uint8_t>(sums.size())};
    for (std::size_t i = 0; i < sums.size(); ++i) {
        small.bytes[i] = static_cast<std::uint8_t>(sums[i] / counts[i / 3]);
    }
    return small;
}

Picture enlarge(const Picture& picture, int factor) {
    const Size to{picture.size.width * factor, picture.size.height * factor};
    Picture large{to, std::vector<std::uint8_t>(to.area() * 3)};
    for_each_point(to, [&](Point p) {
        const std::size_t source = picture.size.index({p.x / factor, p.y / factor});
        std::copy_n(&picture.bytes[source * 3], 3, &large.bytes[to.index(p) * 3]);
    });
    return large;
}

}  // namespace dessin
