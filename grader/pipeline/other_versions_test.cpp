#include "testing/class_workspace.h"

namespace dessin {
namespace {

class ManyDrafts : public ClassWorkspace {
protected:
    Document beside_drafts(int count, const std::string& name) const {
        for (int i = 0; i < count; ++i)
            write(fmt::format("work/essai{}.c", i),
                  fmt::format("int clamp(double x) {{ return x * 0 + {}; }}\n", 300 + i));
        lay_out({"work/" + name});
        return check("work --rubric rubric.json");
    }
};

TEST_F(ManyDrafts, DoNotHideTheRightFile) {
    EXPECT_EQ(beside_drafts(8, "tp.c")["score"], 20);
}

TEST_F(ManyDrafts, NeverPushOutTheHandoutsFile) {
    const Document report = beside_drafts(45, "squelette.c");
    EXPECT_EQ(report["score"], 20);
    EXPECT_THAT(report["remarks"].dump(), HasSubstr("was not graded"));
}

}  // namespace
}  // namespace dessin
