#include "sheet_format/image_families.h"

namespace dessin {
namespace {

std::shared_ptr<const Canvas> noisy_canvas(CaseMaker& maker, bool only_extremes) {
    auto canvas = std::make_shared<Canvas>(maker.size(), Rgb{});
    for_each_point(maker.size(), [&](Point p) {
        for (int& level : (*canvas)[p])
            level = only_extremes ? 255 * maker.between(0, 1) : maker.between(0, 255);
    });
    return canvas;
}

}  // namespace

std::vector<std::pair<std::string, Wish>> image_wishes(const Domain& domain) {
    std::vector<std::pair<std::string, Wish>> wishes;
    const auto wish = [&](const char* family, Size size, Texture texture) {
        wishes.emplace_back(family, Wish{.anywhere = true, .image = size, .texture = texture});
    };
    for (const Texture texture : {Texture::Noise, Texture::Gentle, Texture::Dark}) {
        for (const int side : {3, 2, 4, 5}) wish("square_images", {side, side}, texture);
        for (const Size size : {Size{3, 2}, {4, 3}, {5, 2}, {6, 5}}) {
            wish("wide_images", size, texture);
            wish("tall_images", {size.height, size.width}, texture);
        }
        for (const int length : {2, 3, 4}) {
            wish("one_row", {length, 1}, texture);
            wish("one_column", {1, length}, texture);
        }
    }
    for (int turn = 0; turn < 18; ++turn) wish("one_pixel", {1, 1}, static_cast<Texture>(turn % 6));
    for (const Size size : {Size{2, 2}, {3, 3}, {4, 4}, {3, 3}}) {
        wish("extreme_levels", size, Texture::Extremes);
        wish("extreme_levels", size, Texture::Bright);
        wish("greys", size, Texture::Grey);
    }
    for (const Texture texture : {Texture::Noise, Texture::Gentle}) {
        wish("larger_images", {19, 12}, texture);
        wish("larger_images", {12, 17}, texture);
    }
    if (!domain.pictures) return wishes;
    for (const Picture& picture : *domain.pictures)
        wishes.emplace_back("pictures",
                            Wish{.anywhere = true, .image = picture.size, .picture = &picture});
    return wishes;
}

void add_starting_pictures(Families& families, CaseMaker& maker) {
    const auto first =
        std::ranges::find_if(families, [](const Family& one) { return !one.cases.empty(); });
    if (first == families.end()) return;
    const std::vector<Case> calls = first->cases;
    const std::array canvases{noisy_canvas(maker, false), noisy_canvas(maker, true),
                              vivid_backdrop(maker.size())};
    for (std::size_t i = 0; i < std::clamp<std::size_t>(calls.size(), 3, 12); ++i) {
        Case call = calls[i * 5 % calls.size()];
        call.backdrop = canvases.at(i * 3 / std::clamp<std::size_t>(calls.size(), 3, 12));
        add(families, "starting_pictures", std::move(call));
    }
}

}  // namespace dessin
