#include "mark/charge.h"

#include <gtest/gtest.h>

#include "catalogue/catalogue.h"

namespace dessin {
namespace {

class Charging : public ::testing::Test {
protected:
    Charging() {
        for (const Function& function : rubric.sheet->functions) {
            Assessment& right = assessments.emplace_back();
            right.report.function = &function;
            right.report.status = Status::Pass;
            right.share = 1;
        }
    }

    static Cause cause(Penalty penalty, std::vector<std::string> functions,
                       const std::string& key = "") {
        return {.finding = {.kind = kinds::wrong_test, .message = {}, .key = key},
                .penalty = penalty,
                .holder = "helper",
                .functions = std::move(functions)};
    }

    void give_slip(const std::string& name) {
        Assessment& one = of(name);
        one.report.status = Status::Fail;
        one.share = 0.75;
        one.remedies = {cause(Penalty::Slip, {}, "the same")};
        one.is_repaired = true;
    }

    Assessment& of(const std::string& name) { return *find_assessment(assessments, name); }

    Rubric rubric = default_rubric(find_sheet("dessin"));
    Assessments assessments;
};

TEST_F(Charging, TheFirstFunctionBearsACauseAndTheOthersInherit) {
    charge_causes({cause(Penalty::Mistake, {"fill_disk", "add_disk"})}, rubric, assessments);
    EXPECT_EQ(of("fill_disk").share, 0.6);
    EXPECT_EQ(of("add_disk").report.status, Status::Inherited);
    EXPECT_EQ(of("add_disk").report.causes, std::vector<std::string>{"helper"});
}

TEST_F(Charging, AFunctionThatIsWorthNothingDoesNotHideTheCharge) {
    rubric.points["fill_disk"] = 0;
    rubric.points.erase("clamp");
    charge_causes({cause(Penalty::Slip, {"fill_disk", "clamp", "add_disk"})}, rubric, assessments);
    EXPECT_EQ(of("add_disk").share, 0.75);
}

TEST_F(Charging, CausesMultiplyWhatTheMendedFunctionEarns) {
    give_slip("fill_disk");
    charge_causes({cause(Penalty::NearMiss, {"fill_disk"}), cause(Penalty::Method, {"fill_disk"})},
                  rubric, assessments);
    EXPECT_EQ(of("fill_disk").share, 0.13);
}

TEST_F(Charging, ASlipWrittenTwiceCostsOnce) {
    give_slip("draw_h_line");
    give_slip("draw_v_line");
    charge_causes({}, rubric, assessments);
    EXPECT_EQ(of("draw_h_line").share, 0.75);
    EXPECT_EQ(of("draw_v_line").report.status, Status::Inherited);
}

TEST_F(Charging, TheRubricCanChargeEachRepeat) {
    rubric = parse_rubric(
        write_rubric(parse_rubric(R"({"charge_repeats": true, "shares": {"method": 0}})", "r.json",
                                  nullptr)),
        "r.json", nullptr);
    give_slip("draw_h_line");
    give_slip("draw_v_line");
    charge_causes({cause(Penalty::Method, {"bresenham"})}, rubric, assessments);
    EXPECT_EQ(of("draw_v_line").share, 0.75);
    EXPECT_EQ(of("bresenham").share, 0);
}

}  // namespace
}  // namespace dessin
