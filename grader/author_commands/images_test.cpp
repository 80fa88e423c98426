#include "image/png_writer.h"
#include "testing/own_sheet.h"

namespace dessin {
namespace {

struct TypedCase {
    const char* name;
    const char* solution;  ///< Of a function `f`.
    const char* right;     ///< A piece of it...
    const char* wrong;     ///< ...and a mistake in its place.
};

class OwnTypes : public OwnSheet, public testing::WithParamInterface<TypedCase> {};

TEST_P(OwnTypes, LoadUnchangedAndTellRightFromWrong) {
    draft_file(std::string("#include <stdbool.h>\n#include <stdint.h>\n#include <stdlib.h>\n"
                           "#define EACH(n) for (int i = 0; i < (int)(n); i++)\ntypedef struct { "
                           "uint8_t r, g, b; } pixel;\n") +
               GetParam().solution);
    shell("dessin-grader init kit --sheet own; cp corrige.c kit/squelette.c; make -C kit check");
    EXPECT_EQ(verdict_with(GetParam().right, GetParam().wrong, "f")["status"], "fail");
}

INSTANTIATE_TEST_SUITE_P(
    Each, OwnTypes,
    testing::Values(
        TypedCase{"Point",
                  "typedef struct { int x, y; } point;\npoint f(point a, point b) { return "
                  "(point){a.x + b.x, a.y - b.y}; }",
                  "a.y - b.y", "a.y - b.x"},
        TypedCase{"TagThenTypedef",
                  "struct point { int x, y; };\ntypedef struct point point;\n"
                  "point f(point a) { point b = {a.y, -a.x}; return b; }",
                  "-a.x", "a.x"},
        TypedCase{"Long", "long f(long n) { return n * 3000000000L; }", "return n", "return 1 + n"},
        TypedCase{"Unsigned",
                  "unsigned f(uint8_t r, uint8_t g, uint8_t b) { return 255u << 24 | r << 16 | g "
                  "<< 8 | b; }",
                  "| b", "| (b & 127)"},
        TypedCase{"Bool",
                  "bool f(unsigned char level, bool strict) { return strict ? level < 100 : level "
                  "<= 100; }",
                  "level < 100", "level <= 100"},
        TypedCase{"OneResult",
                  "void f(const unsigned char *image, int w, int h, unsigned char *most) { *most = "
                  "0; EACH(w * h) if (image[i] > *most) *most = image[i]; }",
                  "*most = 0;", "*most = 30;"},
        TypedCase{"SecondImage",
                  "void f(int h, int w, const int src[h][w], int dst[w][h]) { EACH(h) for (int j = "
                  "0; j < w; j++) dst[j][i] = src[i][j]; }",
                  "j < w", "j < h && j < w"},
        TypedCase{"Bytes",
                  "void f(unsigned char *data, int width, int height) { EACH(width * height) "
                  "data[3 * i + 1] = 0; }",
                  "i + 1]", "i + 2]"},
        TypedCase{"Capacity",
                  "#define MAX 500\ntypedef struct { int w, h; int cells[MAX][MAX]; } image;\nvoid "
                  "f(image *m) { EACH(m->h) m->cells[i][m->w - 1] = 255; }",
                  "m->w - 1", "m->h - 1"},
        TypedCase{"FloatRows",
                  "void f(float **rows, int height, int width) { EACH(height) rows[i][width - 1] "
                  "*= 0.3f; }",
                  "0.3f", "0.31f"},
        TypedCase{"NewImage",
                  "typedef struct { int rows, cols; pixel **at; } image;\nimage f(image m) { image "
                  "t = {m.cols, m.rows, malloc(m.cols * sizeof(pixel *))}; EACH(m.cols) { t.at[i] "
                  "= malloc(m.rows * sizeof(pixel)); for (int j = 0; j < m.rows; j++) t.at[i][j] = "
                  "m.at[j][i]; } return t; }",
                  "m.at[j][i]", "m.at[m.rows - 1 - j][i]"}),
    [](const auto& one) { return one.param.name; });

TEST_F(OwnSheet, AnImageOfConstantSidesThatIsTooLargeIsNamedAsTheCause) {
    const std::string solution =
        "#define W 9000\n#define H 4\nvoid negative(unsigned char red[W][H * 100]) { for (int x = "
        "0; "
        "x < W; x++) for (int y = 0; y < H * 100; y++) red[x][y] = 255 - red[x][y]; }\n";
    write("corrige.c", solution);
    const ShellResult refusal = run("dessin-grader sheet new own --from corrige.c");
    EXPECT_THAT(refusal.out + refusal.err, HasSubstr("`red` always has 9000 × 400 pixels"));
    draft_file(replace_all(solution, "9000", "6"));
    EXPECT_EQ(verdict_with("255 -", "254 -", "negative")["status"], "fail");
}

TEST_F(OwnSheet, AMissingHeaderIsNamedInPlaceOfItsTypes) {
    write("src/corrige.c",
          "#include \"math.h\"\n#include \"point.h\"\nint sum(point p) { return p.x + p.y; }\n");
    write("include/point.h", "typedef struct { int x, y; } point;\n");
    const std::string command = "dessin-grader sheet new own --from src/corrige.c";
    const ShellResult refusal = run(command);
    EXPECT_EQ(refusal.exit_code, 2);
    EXPECT_THAT(refusal.out + refusal.err, HasSubstr("includes \"point.h\", which was not found"));
    EXPECT_THAT(shell("cp include/point.h src; " + command), HasSubstr("int sum(point p)"));
}

TEST_F(OwnSheet, AMirrorThatSwapsEachPairTwiceUndoesItsWork) {
    draft_file(
        "void f(int h, int w, int image[h][w]) {\n"
        "  for (int y = 0; y < h; y++) for (int x = 0; x < w / 2; x++) {\n"
        "    int left = image[y][x];\n"
        "    image[y][x] = image[y][w - 1 - x];\n"
        "    image[y][w - 1 - x] = left;\n"
        "} }\n");
    EXPECT_EQ(verdict_with("w / 2", "w", "f")["findings"][0]["code"], "undone");
}

TEST_F(OwnSheet, AnIndexThatLacksABoundIsNotCalledALevel) {
    draft_file(
        "void f(int h, int w, int image[h][w]) {\n"
        "  int first = h > 2 ? h - 2 : 0;\n"
        "  for (int y = first; y < h; y++) for (int x = 0; x < w; x++) {\n"
        "    int level = image[y][x] > 60 ? image[y][x] - 60 : 0;\n"
        "    image[y][x] = level;\n"
        "} }\n");
    EXPECT_EQ(verdict_with("h > 2 ? h - 2 : 0", "h - 2", "f")["findings"][0]["code"],
              "out_of_range");
    EXPECT_EQ(verdict_with("image[y][x] > 60 ? image[y][x] - 60 : 0", "image[y][x] - 60",
                           "f")["findings"][0]["code"],
              "not_saturated");
}

TEST_F(OwnSheet, AFloatSolutionAcceptsDoublesUnderAnySeed) {
    draft_file(
        "float side(float x0, float y0, float x1, float y1) { return (y0 - y1) * x0 + x0 * y1 - x1 "
        "* y0; }\n");
    for (const char* seed : {"1", "6", "11"})
        EXPECT_EQ(check_source(replace_all(read("corrige.c"), "float", "double"),
                               std::string("--sheet own --seed ") + seed)["score"],
                  20);
}

class PhotoLab : public OwnSheet {
protected:
    void SetUp() override { shell("cp -r \"$PROJECT/fixtures/photo\" own; cp own/corrige.c ."); }
};

TEST_F(PhotoLab, GradesAClassThatHandsInOneFileEach) {
    shell("dessin-grader batch own/class --sheet own --out marks");
    EXPECT_THAT(marks(), ElementsAre(20, 18.25, 16, 13.25));
    const auto second = functions_of(read_json("marks/students/sample-2/report.json"));
    EXPECT_EQ(second.at("to_grey")["status"], "inherited");
    EXPECT_EQ(second.at("mirror")["findings"][0]["line"], 32);
    const auto third = functions_of(read_json("marks/students/sample-3/report.json"));
    EXPECT_EQ(third.at("lighten")["findings"][0]["line"], 24);
    EXPECT_EQ(third.at("soften")["findings"][0]["code"], "read_after_change");
    EXPECT_TRUE(fs::exists(path("marks/students/sample-3/images/soften-1-input.png")));
    EXPECT_THAT(read("marks/students/sample-4/report.json"), HasSubstr("memory_error"));
}

TEST_F(PhotoLab, AKitHasTheHeaderAndShowsTheSmallestImageThatFails) {
    shell(
        "dessin-grader init kit --sheet own; make -C kit; cp own/class/sample-2.c kit/photo.c; rm "
        "-r own");
    EXPECT_EQ(run("grep -r 'capped' kit --exclude=photo.c").out, "");
    EXPECT_THAT(run("make -C kit check ONLY=mirror LANG=en").out,
                AllOf(HasSubstr(".width = 2, .height = 1"),
                      testing::ContainsRegex("input.*expected.*obtained"), HasSubstr("* differs")));
    EXPECT_THAT(run("rm kit/photo.h; make -C kit check LANG=en").out,
                HasSubstr("Mark: 18.25 / 20"));
}

TEST_F(PhotoLab, IsGradedAlikeOnAPlatform) {
    EXPECT_THAT(shell("dessin-grader export vpl --sheet own --out job; cp own/class/sample-3.c "
                      "job/photo.c; cd job; ./vpl_evaluate.sh; ./vpl_execution"),
                HasSubstr("Grade :=>> 16"));
}

TEST_F(PhotoLab, TheCallOfAFindingCompiles) {
    const Document finding =
        verdict_with("x + 1 < p->width", "x + 2 < p->width", "soften")["findings"][0];
    write("try.c", read("corrige.c") + "int main(void) {" +
                       join(finding["snippet"].get<std::vector<std::string>>(), "\n") + "}");
    EXPECT_EQ(run("cc -Werror -Iown try.c -lm && ./a.out").exit_code, 0);
}

TEST_F(PhotoLab, TriesTheAuthorsPicturesAndCalls) {
    write("own/flat.png", write_png(to_picture(Canvas({90, 30}, {12, 34, 56}))));
    edit("own/sheet.toml", "sunset.ppm", "flat.png");
    edit("own/sheet.toml", "ranges = { amount",
         "calls.rare = \"{{{1, 2, 3}, {4, 5, 6}}}, 777\"\nranges = { amount");
    EXPECT_EQ(
        verdict_with("x < p->width / 2;",
                     "x < p->width / 2 && (row[x].blue != 56 || p->width != 45 || !++row[x].red);",
                     "mirror")["status"],
        "fail");
    EXPECT_EQ(verdict_with("red + amount", "red + amount % 777", "lighten")["status"], "fail");
    write("own/flat.png", "no picture");
    EXPECT_THAT(run("dessin-grader check corrige.c --sheet own").err,
                HasSubstr("is no PNG or PPM"));
}

TEST_F(PhotoLab, TheSolutionIsCompiledAndRunOnceAndADamagedCopyIsMadeAgain) {
    const std::string check =
        "export XDG_CACHE_HOME=$PWD/cache; dessin-grader check corrige.c --sheet own >/dev/null; "
        "ls -i cache/*/solutions";
    const std::string first = shell(check);
    EXPECT_GT(std::ranges::count(first, '\n'), 3);
    EXPECT_EQ(shell(check), first);
    EXPECT_NE(shell("truncate -s 99 cache/*/*/*; " + check), first);
}

}  // namespace
}  // namespace dessin
