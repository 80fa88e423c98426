#include "sheets/case.h"

#include <algorithm>

namespace dessin {
namespace {

/// Red is even everywhere, and odd in every ink, so that drawing always shows.
std::shared_ptr<const Canvas> make_backdrop(Size size) {
    auto canvas = std::make_shared<Canvas>(size, Rgb{});
    for_each_point(size, [&](Point p) {
        const int tile = (p.x / 70 + 5 * (p.y / 70)) % 16;
        (*canvas)[p] = {110 + 2 * (p.x % 70), 101 + 2 * (p.y % 70),
                        80 + 4 * ((p.x + p.y) % 2) + 8 * tile};
    });
    return canvas;
}

}  // namespace

std::vector<double> numbers_in(const Value& value) {
    const auto numbers = []<typename Kind>(const Kind& content) -> std::vector<double> {
        if constexpr (std::is_same_v<Kind, Block>) {
            return {content.numbers().begin(), content.numbers().end()};
        } else if constexpr (std::is_arithmetic_v<Kind>) {
            return {static_cast<double>(content)};
        } else if constexpr (std::is_same_v<Kind, SameAs> || std::is_same_v<Kind, std::string>) {
            return {};
        } else {
            return {content.begin(), content.end()};
        }
    };
    return std::visit(numbers, value);
}

std::uint64_t hash_of_arguments(std::span<const Value> arguments, std::uint64_t hash) {
    const auto add = [&]<typename Kind>(const Kind& value) {
        if constexpr (std::is_same_v<Kind, Block>) {
            hash = hash_of_all(value.words(), hash);
        } else if constexpr (std::ranges::range<Kind>) {
            hash = hash_of_all(value, hash);
        } else {
            hash = hash_of_all(std::array{value}, hash);
        }
    };
    for (const Value& argument : arguments) std::visit(add, argument);
    return hash;
}

CaseMaker::CaseMaker(Size size, std::uint64_t seed)
    : random_(seed), backdrop_(make_backdrop(size)) {}

Point CaseMaker::anywhere(int margin) {
    return {between(-margin, size().width - 1 + margin),
            between(-margin, size().height - 1 + margin)};
}

Rgb CaseMaker::ink(int brightest) {
    for (;;) {
        const Rgb colour{between(0, brightest - 1) | 1, between(0, brightest),
                         between(0, brightest)};
        const int apart = brightest / 12;
        if (std::abs(colour[0] - colour[1]) > apart && std::abs(colour[1] - colour[2]) > apart &&
            std::abs(colour[0] - colour[2]) > apart) {
            return colour;
        }
    }
}

Case CaseMaker::draw(std::initializer_list<int> integers) {
    std::vector<Value> arguments;
    arguments.reserve(integers.size() + 1);
    arguments.assign(integers.begin(), integers.end());
    arguments.emplace_back(ink());
    return call(std::move(arguments));
}

std::shared_ptr<const Canvas> vivid_backdrop(Size size) {
    auto canvas = std::make_shared<Canvas>(size, Rgb{});
    // Short periods, so that a small shape meets both ends.
    const auto wave = [](int place, int period) { return place % period * 255 / (period - 1); };
    for_each_point(size, [&](Point p) {
        (*canvas)[p] = {wave(p.x, 6), wave(p.y, 7), 255 - wave(p.x + p.y, 5)};
    });
    return canvas;
}

std::array<Side, 4> sides_of(Size size) {
    const Point middle{size.width / 2 - 3, size.height / 2 - 2};
    return {{{"clipped_left", {0, middle.y}, {-1, 0}},
             {"clipped_right", {size.width - 1, middle.y}, {1, 0}},
             {"clipped_bottom", {middle.x, 0}, {0, -1}},
             {"clipped_top", {middle.x, size.height - 1}, {0, 1}}}};
}

Family& family(Families& families, const std::string& name) {
    const auto found = std::ranges::find(families, name, &Family::name);
    return found != families.end() ? *found : families.emplace_back(Family{name});
}

}  // namespace dessin
