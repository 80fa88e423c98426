#include "catalogue/catalogue.h"
#include "explain/evidence.h"
#include "judge/casebook.h"
#include "judge/compare.h"
#include "mark/rubric.h"
#include "prepare/canvas_size.h"
#include "sheets/call_text.h"
#include "sheets/reference_call.h"
#include "testing/workspace.h"

namespace dessin {
namespace {

void for_each_case(
    std::uint64_t seed,
    const std::function<void(const Function&, const Case&, const Expectation&)>& visit) {
    for (const Sheet& sheet : all_sheets()) {
        for (const Function& function : sheet.functions) {
            if (function.is_whole_program()) continue;
            for (const Family& one : make_families(function, grading_size, seed)) {
                for (const Case& call : one.open ? std::vector<Case>() : one.cases)
                    visit(function, call, function.rule(call));
            }
        }
    }
}

TEST(Sheets, AreEachOutOfTwenty) {
    for (const Sheet& sheet : all_sheets())
        EXPECT_EQ(default_rubric(sheet).max_points(), 20) << sheet.name;
}

TEST(Sheets, RulesAcceptTheReferenceWhateverTheSeed) {
    for (std::uint64_t seed = 1; seed <= 12; ++seed) {
        for_each_case(
            seed, [&](const Function& function, const Case& call, const Expectation& expected) {
                const Effect effect = call_reference(function, call);
                EXPECT_TRUE(compare(expected, call, effect).none() && !effect.modified_input)
                    << call_text(function.signature, call) << " seed " << seed;
            });
    }
}

TEST(Sheets, RulesRefuseAStrayPixel) {
    for_each_case(default_seed, [](const Function& function, const Case& call,
                                   const Expectation& expected) {
        Effect effect = call_reference(function, call);
        std::erase_if(effect.changes, [](const Change& change) {
            return change.point() == Point{40, 3};
        });
        effect.changes.push_back({40, 3, {999, 0, 0}});
        EXPECT_FALSE(compare(expected, call, effect).none()) << call_text(function.signature, call);
    });
}

class Rules : public ::testing::Test {
protected:
    bool accepts(const std::string& name, std::initializer_list<int> arguments,
                 const std::set<Point>& lit) {
        const Case call = maker_.draw(arguments);
        Effect effect;
        for (const Point p : lit)
            effect.changes.push_back({static_cast<std::uint16_t>(p.x),
                                      static_cast<std::uint16_t>(p.y),
                                      Shade::exactly(call.ink()).low});
        return compare(find_sheet("dessin").find(name)->rule(call), call, effect).none();
    }

    static std::set<Point> eight_ways(const std::vector<Point>& octant) {
        std::set<Point> pixels;
        for (const Point p : octant) {
            for (const Point s : {Point{1, 1}, {1, -1}, {-1, 1}, {-1, -1}})
                pixels.insert({{9 + s.x * p.x, 9 + s.y * p.y}, {9 + s.x * p.y, 9 + s.y * p.x}});
        }
        return pixels;
    }

private:
    CaseMaker maker_{grading_size, default_seed};
};

TEST_F(Rules, SegmentTakesEitherPixelOfATieButNotBoth) {
    EXPECT_TRUE(accepts("draw_line", {0, 0, 2, 1}, {{0, 0}, {1, 0}, {2, 1}}));
    EXPECT_TRUE(accepts("draw_line", {0, 0, 2, 1}, {{0, 0}, {1, 1}, {2, 1}}));
    EXPECT_FALSE(accepts("draw_line", {0, 0, 2, 1}, {{0, 0}, {1, 0}, {1, 1}, {2, 1}}));
    EXPECT_FALSE(accepts("draw_line", {0, 0, 2, 1}, {{0, 0}, {2, 1}}));
}

TEST_F(Rules, CircleLeavesItsCornerOptional) {
    EXPECT_TRUE(accepts("draw_circle", {9, 9, 4}, eight_ways({{4, 0}, {4, 1}, {3, 2}})));
    EXPECT_TRUE(accepts("draw_circle", {9, 9, 4}, eight_ways({{4, 0}, {4, 1}, {3, 2}, {3, 3}})));
    EXPECT_FALSE(accepts("draw_circle", {9, 9, 4}, eight_ways({{4, 0}, {4, 1}, {4, 2}, {3, 3}})));
}

TEST_F(Rules, WheelStartsRightOrLeftAndItsFirstSpokeEndsExactly) {
    EXPECT_TRUE(accepts("draw_spokes", {5, 5, 2, 1}, {{5, 5}, {6, 5}, {7, 5}}));
    EXPECT_TRUE(accepts("draw_spokes", {5, 5, 2, 1}, {{5, 5}, {4, 5}, {3, 5}}));
    EXPECT_FALSE(accepts("draw_spokes", {5, 5, 2, 1}, {{5, 5}, {6, 5}}));
    EXPECT_FALSE(accepts("draw_spokes", {5, 5, 2, 1}, {{5, 5}, {5, 6}, {5, 7}}));
}

}  // namespace
}  // namespace dessin
