// The grader tries functions on a canvas of its own size. That must not fail one that stops at the
// edge of the file's canvas.

#include "testing/workspace.h"

namespace dessin {
namespace {

class SpeltSize : public Workspace {
protected:
    /// The sheet's right answer, with these numbers for every `WIDTH` and `HEIGHT`.
    static std::string spelt(const std::string& sheet, const char* width, const char* height) {
        const std::string source =
            replace_all(sample_answer(sheet), "#define HEIGHT 60\n#define WIDTH 90\n", "");
        return replace_all(replace_all(source, "WIDTH", width), "HEIGHT", height);
    }

    /// The status of each function that does not simply pass.
    std::map<std::string, std::string> exceptions(const std::string& source,
                                                  const std::string& options) const {
        std::map<std::string, std::string> statuses;
        for (const auto& [name, function] : functions_of(check_source(source, options))) {
            if (function["status"] != "pass") statuses[name] = function["status"];
        }
        return statuses;
    }

    using Statuses = std::map<std::string, std::string>;
};

TEST_F(SpeltSize, ThatIsTinyLeavesWhatDependsOnItNotTried) {
    EXPECT_EQ(exceptions(spelt("caracteres", "3", "2"), "--sheet caracteres"),
              (Statuses{{"draw_skeleton", "not_tried"}, {"fill_outline", "not_tried"}}));
    EXPECT_EQ(exceptions(spelt("lissage", "3", "2"), "--sheet lissage"),
              (Statuses{{"draw_parabola_smooth", "not_tried"}}));
}

TEST_F(SpeltSize, ThatIsSmallFailsNoRightFunction) {
    for (const std::string sheet : {"caracteres", "lissage"}) {
        for (const auto& [name, status] : exceptions(spelt(sheet, "24", "18"), "--sheet " + sheet))
            EXPECT_EQ(status, "not_tried") << name;
    }
}

TEST_F(SpeltSize, ExcusesNoFunctionThatDoesNotDependOnIt) {
    const std::string source =
        replace_all(spelt("caracteres", "3", "2"), "i % 2 == 1", "i % 2 == 0");
    EXPECT_EQ(exceptions(source, "--sheet caracteres --only draw_runs"),
              (Statuses{{"draw_runs", "fail"}}));
}

TEST_F(SpeltSize, IsNotAssumedOfASmallNumberWhereTheSizeHasAName) {
    std::string source = replace_all(sample_answer("caracteres"), "HEIGHT 60", "HEIGHT 2");
    source = replace_all(replace_all(source, "WIDTH 90", "WIDTH 3"), "k < runs[i]", "k < 3");
    EXPECT_EQ(exceptions(source, "--sheet caracteres --only draw_runs"),
              (Statuses{{"draw_runs", "fail"}}));
}

}  // namespace
}  // namespace dessin
