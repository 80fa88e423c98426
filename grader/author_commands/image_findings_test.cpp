#include "testing/own_sheet.h"

namespace dessin {
namespace {

class ImageFindings : public OwnSheet {
protected:
    void SetUp() override {
        draft_file(
            "#include <math.h>\n"
            "typedef struct { unsigned char r, g, b; } pixel;\n"
            "void grey(int h, int w, pixel im[h][w]) {\n"
            "for (int y = 0; y < h; y++) for (int x = 0; x < w; x++) {\n"
            "int r = im[y][x].r, g = im[y][x].g, b = im[y][x].b;\n"
            "int mean = round((r + g + b) / 3.0);\n"
            "im[y][x] = (pixel){mean, mean, mean}; } }\n"
            "void tint(int h, int w, pixel im[h][w]) {\n"
            "for (int y = 0; y < h; y++) for (int x = 0; x < w; x++) {\n"
            "pixel p = im[y][x], q = p;\n"
            "p.r = (q.r + q.g + 2 * q.b) / 4;\n"
            "p.g = (2 * q.r + q.g + q.b) / 4;\n"
            "p.b = (q.r + 2 * q.g + q.b) / 4;\n"
            "im[y][x] = p; } }\n");
        write("own/sheet.toml",
              replace_all(read("own/sheet.toml"), "tolerance = 1", "tolerance = 0"));
    }

    /// Each finding's code and line.
    std::string findings_with(const std::string& from, const std::string& to,
                              const std::string& name) const {
        std::string all;
        const Document verdict = verdict_with(from, to, name);
        for (const Document& one : verdict["findings"])
            all += one["code"].get<std::string>() + " " + one["line"].dump() + ";";
        return all;
    }
};

TEST_F(ImageFindings, AQuotientThatIsNeverRoundedIsNotALevelOffByOne) {
    const std::string mean = "round((r + g + b) / 3.0)";
    EXPECT_EQ(findings_with(mean, "(r + g + b) / 3", "grey"), "integer_division 6;");
    EXPECT_EQ(findings_with(mean, "r + g + b; mean /= 3", "grey"), "integer_division 6;");
    EXPECT_EQ(findings_with(mean, "r + g + b; mean /= 3.0", "grey"), "truncated 6;");
}

TEST_F(ImageFindings, ThreeLevelsThatReadEachOtherAreOneMistake) {
    EXPECT_EQ(findings_with("q.", "p.", "tint"), "overwritten_too_early 11;");
}

TEST_F(ImageFindings, OneBadIndexIsToldOnce) {
    EXPECT_EQ(findings_with("pixel p = im[y][x]", "pixel p = im[x % 5 + y % 3][x * y]", "tint"),
              "memory_error 10;mismatch 8;");
}

TEST_F(ImageFindings, ADivisionByZeroIsNotBlamedOnIntegers) {
    EXPECT_EQ(findings_with("im[y][x] = (pixel){mean, mean, mean};",
                            "int count = 0; mean = r / count;", "grey"),
              "crash 7;");
}

TEST_F(ImageFindings, ASyntaxErrorThatSwallowsABraceCostsNoOtherFunction) {
    for (const std::string end : {"mean}; int } }", "mean}; do } }", "mean}; }"}) {
        EXPECT_EQ(verdict_with("mean}; } }", end, "tint")["status"], "pass") << end;
        EXPECT_THAT(verdict_with("mean}; } }", end, "grey").dump(),
                    testing::Not(HasSubstr("dessin_")));
    }
}

}  // namespace
}  // namespace dessin
