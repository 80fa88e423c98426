#include "sheets/lissage/exercises.h"

namespace dessin {
namespace {

/// `cell(i, j)` tells where row i and column j of the matrix go in the block of 3 × 3.
Rule dithering(Point (*cell)(int i, int j), int block = 3) {
    return [=](const Case& call) {
        constexpr std::array<std::string_view, 4> matrices{"037514862", "268415730", "850613247",
                                                           "742316058"};
        const std::string_view matrix = matrices.at(static_cast<std::size_t>(call.integer(3) - 1));
        Expectation expected;
        for (int n = 0; n < 9; ++n) {
            if (call.integer(2) <= matrix[static_cast<std::size_t>(n)] - '0') continue;
            expected.require(
                Point{block * call.integer(0), block * call.integer(1)} + cell(n / 3, n % 3),
                Shade::exactly(call.ink()));
        }
        return expected;
    };
}

Point from_the_top(int i, int j) {
    return {j, 2 - i};
}

Families dither_families(CaseMaker& maker) {
    Families families;
    const Point last{(maker.size().width - 1) / 3, (maker.size().height - 1) / 3};
    for (int orientation = 1; orientation <= 4; ++orientation) {
        for (int level = 1; level <= 8; ++level) {
            add(families, "orientation_" + std::to_string(orientation),
                maker.draw({1 + level % 2, level % 3, level, orientation}));
        }
    }
    for (int orientation = 1; orientation <= 4; ++orientation) {
        for (const int level : {9, 0})
            add(families, "darkest_and_brightest", maker.draw({1, 2, level, orientation}));
        for (const Point p : {last, {last.x, 0}, {0, last.y}, {-1, 2}, {2, -1}})
            add(families, "edges", maker.draw({p.x, p.y, 7, orientation}));
    }
    for (int i = 0; i < 20; ++i) {
        add(families, "random",
            maker.draw({maker.between(0, last.x), maker.between(0, last.y), maker.between(0, 9),
                        maker.between(1, 4)}));
    }
    return families;
}

/// `grey(set bits, m)` is a block's level.
Rule reducing(double (*grey)(int, int), bool transposed = false) {
    return [=](const Case& call) {
        const int n = call.integer(0);
        const int m = call.integer(1);
        const auto& bits = std::get<std::vector<int>>(call.arguments[2]);
        Expectation expected;
        for_each_point({n / m, n / m}, [&](Point at) {
            const Point block = transposed ? at.transposed() : at;
            int count = 0;
            for_each_point({m, m}, [&](Point p) {
                const int index = (block.y * m + p.y) * n + block.x * m + p.x;
                count += bits[static_cast<std::size_t>(index)];
            });
            expected.results.push_back({grey(count, m) - 1, grey(count, m) + 1});
        });
        return expected;
    };
}

double mean_level(int count, int m) {
    return 255.0 * count / (m * m);
}

Families glyph_families(CaseMaker& maker) {
    Families families;
    const auto glyph = [&](const std::string& name, int side, int m, int percent_set) {
        const int n = side * m;
        std::vector<int> bits;
        for_each_point(
            {n, n}, [&](Point) { bits.push_back(maker.between(1, 100) <= percent_set ? 1 : 0); });
        const int blocks = side * side;
        add(families, name,
            maker.call(
                {n, m, bits, std::vector<int>(static_cast<std::size_t>(blocks), unset_element)}));
    };
    for (const int percent : {50, 30, 70, 85}) {
        for (const int m : {2, 3, 5}) glyph("one_block", 1, m, percent);
        for (const int side : {2, 3, 4}) glyph("small_blocks", side, 2, percent);
        for (const int m : {3, 4, 8}) glyph("large_blocks", m == 3 ? 2 : 3, m, percent);
        glyph("no_reduction", 3, 1, percent);
        const int side = maker.between(2, 7);
        glyph("random", side, maker.between(2, 6), percent);
    }
    for (const int percent : {100, 0}) glyph("darkest_and_brightest", 2, 4, percent);
    return families;
}

}  // namespace

Function dither_function() {
    return {
        .exercise = "L.6",
        .signature =
            parse_signature("void dither_pixel(int x, int y, int level, int orientation, rgb c)"),
        .points = 2,
        .families = dither_families,
        .rule = dithering(from_the_top),
        .mistakes = {instead(kinds::y_flipped, dithering([](int i, int j) {
                                 return Point{j, i};
                             }))
                         .told_as("matrix_upside_down"),
                     instead(kinds::axes_swapped, dithering([](int i, int j) {
                                 return Point{i, 2 - j};
                             }))
                         .told_as("rows_for_columns"),
                     instead(kinds::block_not_scaled, dithering(from_the_top, 1)),
                     with_arguments(kinds::level_off_by_one, [](Case& call) { ++call.integer(2); })
                         .at(Clue::Test),
                     with_arguments(kinds::level_off_by_one, [](Case& call) { --call.integer(2); })
                         .at(Clue::Test),
                     with_arguments(kinds::wrong_orientation,
                                    [](Case& call) { call.integer(3) = 1; }),
                     with_arguments(kinds::wrong_orientation,
                                    [](Case& call) { call.integer(3) = call.integer(3) % 4 + 1; })},
        .any_ink_will_do = true};
}

Function glyph_function() {
    return {
        .exercise = "L.7",
        .signature = parse_signature("void reduce_glyph(int n, int m, const int *bits, int *out)"),
        .points = 1.5,
        .families = glyph_families,
        .rule = reducing(mean_level),
        .mistakes = {
            instead(kinds::wrong_block_area,
                    reducing([](int count, int m) { return 255.0 * count / m; }))
                .at(Clue::Division),
            instead(kinds::intensities_inverted,
                    reducing([](int count, int m) { return 255 - mean_level(count, m); }))
                .told_as("glyph_inverted"),
            instead(kinds::axes_swapped, reducing(mean_level, true)).told_as("rows_for_columns")}};
}

}  // namespace dessin
