#include "judge/closeness.h"

#include <gtest/gtest.h>

#include "catalogue/catalogue.h"
#include "sheets/grading_size.h"
#include "sheets/reference_call.h"

namespace dessin {
namespace {

/// An attempt in which the reference is given changed arguments.
Attempt attempt_with(const std::string& name, const std::function<void(Case&)>& change) {
    const Function& function = *find_sheet("dessin").find(name);
    const Casebook& book = casebook_for(function, grading_size, default_seed);
    Observation observation;
    for (const Family& one : book.families) {
        FamilyObservation& seen = observation.families.emplace_back();
        for (Case call : one.cases) {
            change(call);
            seen.effects.push_back(call_reference(function, call));
        }
    }
    return {book, std::move(observation), {}};
}

TEST(Closeness, TheReferenceIsRight) {
    const Attempt right = attempt_with("draw_circle", [](Case&) {});
    EXPECT_TRUE(right.is_perfect());
    EXPECT_EQ(right.failed_cases(), 0U);
}

TEST(Closeness, AShapeOnePixelOffIsNearAndTwoIsNot) {
    EXPECT_TRUE(
        is_within_a_pixel(attempt_with("fill_disk", [](Case& call) { ++call.integer(0); })));
    EXPECT_FALSE(
        is_within_a_pixel(attempt_with("fill_disk", [](Case& call) { call.integer(0) += 2; })));
}

TEST(Closeness, AnotherColourIsNotNear) {
    const Attempt grey = attempt_with("fill_disk", [](Case& call) {
        call.arguments.back() = Rgb{9, 9, 9};
    });
    EXPECT_FALSE(is_within_a_pixel(grey));
    EXPECT_FALSE(is_barely_wrong(grey));
}

TEST(Closeness, OnlySomeRulesLeaveAChoice) {
    const auto leaves_one = [](const char* name) {
        return leaves_a_choice(
            casebook_for(*find_sheet("dessin").find(name), grading_size, default_seed));
    };
    EXPECT_TRUE(leaves_one("draw_line"));
    EXPECT_TRUE(leaves_one("clamp"));
    EXPECT_FALSE(leaves_one("fill_disk"));
}

}  // namespace
}  // namespace dessin
