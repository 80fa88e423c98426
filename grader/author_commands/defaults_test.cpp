// What `sheet new` writes must give right marks with no edit.

#include "testing/own_sheet.h"

namespace dessin {
namespace {

const std::string over_canvas = "for (int i = 0; i < HEIGHT; i++) for (int j = 0; j < WIDTH; j++) ";
const std::string canvas_start =
    "#include <math.h>\n#include <stdlib.h>\n#define HEIGHT 60\n#define WIDTH 90\ntypedef int "
    "rgb[3];\nrgb canvas[HEIGHT][WIDTH];\n";

std::string pixel_putter(const std::string& row, const std::string& first = "") {
    return canvas_start + "void put_pixel(int x, int y, rgb c) { " + first +
           "if (x < 0 || x >= WIDTH || y < 0 || y >= HEIGHT) return; for (int k = 0; k < 3; k++) "
           "canvas[" +
           row + "][x][k] = c[k]; }\n";
}

TEST_F(OwnSheet, AHelperMeetsItsConstantsAndWhatItsCallersPass) {
    draft_file(
        "int cap(int v) { return v > 255 ? 255 : v; }\nint boost(int n) { return cap(n * 100); "
        "}\n");
    EXPECT_THAT(read("own/sheet.toml"), AllOf(HasSubstr("values = [255]"), HasSubstr("\"1200\"")));
    EXPECT_EQ(verdict_with("v > 255 ?", "v > 256 ?", "cap")["status"], "fail");
    EXPECT_EQ(verdict_with("v > 255 ?", "v > 255 && v < 1000 ?", "cap")["status"], "fail");
}

TEST_F(OwnSheet, RealsAreDrawnWhereBothOutcomesAreCommon) {
    EXPECT_THAT(draft_file("int inside(double x, double y) { return x * x + y * y < 1; }\n"),
                HasSubstr("value [-2, 2] (a guess"));
    EXPECT_EQ(verdict_with("x * x", "x * x * x * x", "inside")["status"], "fail");
}

TEST_F(OwnSheet, KeepsTheCallsThatKillMutants) {
    draft_file(prelude + "int kind(int x, int y) { return x + 2 * y == 7 * 13 ? 2 : 1; }\n", 300);
    EXPECT_THAT(read("own/sheet.toml"), HasSubstr("calls.telling"));
    EXPECT_THAT(shell("dessin-grader sheet test own"),
                Not(HasSubstr("Wrong, yet with full marks")));
}

TEST_F(OwnSheet, NamesABranchThatNoCaseReachesAndDoesNotReassureThere) {
    draft_file("int twice(int n) {\nif (n * n == 1002001)\nreturn 7;\nreturn 2 * n; }\n");
    EXPECT_THAT(shell("dessin-grader sheet test own"),
                AllOf(HasSubstr("corrige.c:2: `n * n == 1002001` is never true."),
                      HasSubstr("may well be wrong"), Not(HasSubstr("change nothing"))));
}

TEST_F(OwnSheet, ReachesEachLabelOfASwitch) {
    draft_file(
        "int fee(int n) { switch (n) { case 500: return 9; case -70: case 2: n++; break; default: "
        "n--; } return n; }\n");
    EXPECT_THAT(shell("dessin-grader sheet test own"), HasSubstr("comes out both ways"));
    EXPECT_EQ(verdict_with("return 9", "return 8", "fee")["status"], "fail");
    EXPECT_EQ(verdict_with("case -70:", "", "fee")["status"], "fail");
}

TEST_F(OwnSheet, NamesWhatNoCaseReachesInASwitch) {
    draft_file(
        "int fee(int n) {\nswitch (n * n) {\ncase 0:\ncase 1002001: if (n > 9) n = 7; }\n"
        "switch (n & 1) { case 0: return n; case 1: n++; }\nreturn n + 1; }\n");
    EXPECT_THAT(shell("dessin-grader sheet test own"),
                AllOf(HasSubstr("corrige.c:4: The `switch` never goes to `case 1002001`."),
                      HasSubstr("corrige.c:4: `n > 9` is never true."),
                      HasSubstr("corrige.c:5: The `switch` never goes to `default`."),
                      Not(HasSubstr("goes to `case 0")), Not(HasSubstr("change nothing"))));
}

TEST_F(OwnSheet, DoesNotVouchForTheTestsOfAMacro) {
    draft_file(
        "#define RARE(n) ((n) * (n) == 1002001)\n#define PICK(n) RARE(n)\n"
        "int twice(int n) { return 2 * n + 7 * PICK(n); }\n");
    EXPECT_THAT(shell("dessin-grader sheet test own"),
                AllOf(HasSubstr("Some branches of twice could not be followed"),
                      Not(HasSubstr("both ways")), Not(HasSubstr("change nothing"))));
}

TEST_F(OwnSheet, OneOfTheFirstFormatMayIncludeAGraphicsHeader) {
    shell("sed -i 's#sheet/2#sheet/1#' tri/sheet.toml; sed -i '1i #include <ncurses.h>' tri/*.c");
    EXPECT_THAT(shell("dessin-grader list --sheet tri"), HasSubstr("fill_triangle"));
}

TEST_F(OwnSheet, StartingPicturesSaturateAndAnExplicitRoundingIsExact) {
    draft_file(pixel_putter("HEIGHT - 1 - y") + "void warm(void) { " + over_canvas +
               "canvas[i][j][2] = fmin(canvas[i][j][2] + 40, 255); }\n" + "void fade(void) { " +
               over_canvas + "canvas[i][j][0] = round(canvas[i][j][0] / 3.0); }\n" +
               "void dim(void) { " + over_canvas + "canvas[i][j][1] /= 7; }\n");
    EXPECT_EQ(verdict_with("40, 255", "40, 256", "warm")["status"], "fail");
    EXPECT_EQ(verdict_with("/ 3.0", "/ 3", "fade")["status"], "fail");
    EXPECT_EQ(verdict_with("/= 7", "= round(canvas[i][j][1] / 7.0)", "dim")["status"], "pass");
}

TEST_F(OwnSheet, TheCanvasAlsoHasEvenSidesInAKitToo) {
    draft_file(pixel_putter("HEIGHT - 1 - y") +
               "void turn(void) { for (int i = 0; i < HEIGHT / 2; i++) for (int j = 0; j < WIDTH; "
               "j++) { int t = canvas[i][j][0]; canvas[i][j][0] = canvas[HEIGHT - 1 - i][j][0]; "
               "canvas[HEIGHT - 1 - i][j][0] = t; } }\n");
    EXPECT_THAT(read("own/sheet.toml"), HasSubstr("tolerance = 0"));
    shell(
        "dessin-grader init kit --sheet own; sed 's/i < HEIGHT/i <= HEIGHT/' corrige.c "
        ">kit/squelette.c");
    EXPECT_THAT(run("make -C kit check LANG=en").out,
                AllOf(HasSubstr("canvas of 38 × 48"), HasSubstr("Mark: 15 / 20")));
}

TEST_F(OwnSheet, KeepsTheTeachersPutPixel) {
    const std::string band =
        "void band(int size, rgb c) { for (int y = 0; y < size; y++) put_pixel(2, y, c); }\n";
    EXPECT_THAT(draft_file(pixel_putter("y") + band), HasSubstr("y going down"));
    EXPECT_EQ(verdict_with("put_pixel(2, y, c)",
                           "for (int k = 0; k < 3; k++) canvas[y][2][k] = c[k]", "band")["status"],
              "pass");
    EXPECT_EQ(verdict_with("2, y, c", "2, HEIGHT - 1 - y, c", "band")["status"], "fail");
    EXPECT_THAT(shell("dessin-grader init down --sheet own; cat down/squelette.c"),
                HasSubstr("canvas[y][x][k] = c[k]"));

    EXPECT_THAT(draft_file(canvas_start + "void put_pixel(int x, int y, rgb c) {}\n" + band),
                HasSubstr("replaces it"));

    EXPECT_THAT(draft_file(pixel_putter("y", "x += WIDTH / 2; ") + band),
                HasSubstr("given as you wrote it"));
    EXPECT_EQ(verdict_with("y < size", "y <= size", "band")["status"], "fail");
    EXPECT_THAT(shell("dessin-grader init centred --sheet own; cat centred/squelette.c"),
                HasSubstr("x += WIDTH / 2;"));
}

TEST_F(OwnSheet, ASegmentInOneColourGetsTheSegmentRule) {
    EXPECT_THAT(
        draft(
            "void line(int x0, int y0, int x1, int y1) { int n = fmax(abs(x1 - x0), abs(y1 - y0)); "
            "for (int i = 0; i <= n; i++) { double t = n ? 1.0 * i / n : 0; put_pixel(floor(x0 + t "
            "* (x1 - x0) + .5), floor(y0 + t * (y1 - y0) + .5), white); } }\n"),
        HasSubstr("rule of draw_line"));
    EXPECT_EQ(verdict_with("floor(y0 + t * (y1 - y0) + .5)", "ceil(y0 + t * (y1 - y0) - .5)",
                           "line")["status"],
              "pass");
    EXPECT_EQ(verdict_with("i <= n", "i < n", "line")["findings"][0]["code"], "end_excluded");
}

TEST_F(OwnSheet, SaysWhyAFunctionIsLeftOut) {
    EXPECT_THAT(
        draft_file(
            "#include <stdio.h>\n#include <stdlib.h>\nunion both { int i; float f; };\n"
            "int dice(int n) { return rand() % n; }\nvoid show(int n) { printf(\"%d\", n); }\n"
            "int first(const char *name) { return *name; }\nint bits(union both b) { return b.i; "
            "}\n"
            "int *make(int n) { return malloc(n); }\nint big(int n) { return 16777216 + n; }\n"),
        AllOf(HasSubstr("dice cannot be graded: it uses `rand`"),
              HasSubstr("bits cannot be graded: `union both b`")));
    EXPECT_EQ(verdict_with(", n); }", ", -n); }", "show")["status"], "fail");
    EXPECT_THAT(verdict_with("16777216", "16777217", "big")["findings"][0]["details"].dump(),
                testing::ContainsRegex("167772[0-9]{2} instead of 167772"));
    write("sdl.c", "#include <SDL2/SDL.h>\nint f(int n) { return n; }\n");
    EXPECT_THAT(run("dessin-grader sheet new other --from sdl.c").err,
                HasSubstr("graphics library"));
}

}  // namespace
}  // namespace dessin
