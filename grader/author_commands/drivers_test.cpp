#include "support/processor.h"
#include "testing/own_sheet.h"

namespace dessin {
namespace {

/// Labs as other teachers write them, each drafted with no edit.
class OtherLabs : public OwnSheet {
protected:
    void SetUp() override {}

    /// The code and the words of the first finding, or `right`.
    std::string told(const std::string& name, const std::string& from,
                     const std::string& to) const {
        const Document one = verdict_with(from, to, name);
        if (one.at("findings").empty())
            return one.at("status") == "pass" ? "right" : one.at("status").dump();
        const Document& first = one.at("findings").at(0);
        std::string text =
            first.at("code").get<std::string>() + " " + first.at("line").dump() + ":";
        for (const auto& detail : first.at("details")) text += " " + detail.get<std::string>();
        return text;
    }

    const std::string tile =
        "#include <stdio.h>\n#include <stdlib.h>\n#include <assert.h>\n"
        "typedef struct { int w, h, max_level; unsigned short *at; } tile;\n";
};

TEST_F(OtherLabs, MemoryIsCheckedWhereTheSolutionIsTidy) {
    draft_file(tile + R"(tile *doubled(const tile *t) {
    tile *d = malloc(sizeof *d);
    *d = (tile){2 * t->w, t->h, t->max_level, malloc(4 * t->w * t->h)};
    for (int k = 0; k < d->w * d->h; k++) d->at[k] = t->at[k / 2];
    return d;
}
tile copied(tile t) {
    tile c = t;
    c.at = malloc(2 * t.w * t.h);
    for (int k = 0; k < t.w * t.h; k++) c.at[k] = t.at[k];
    return c;
}
void discard(tile *t) { free(t->at); free(t); }
)");
    EXPECT_EQ(told("doubled", "k / 2", "k >> 1"), "right");
    EXPECT_THAT(told("doubled", "    return d;", "    int *spare = malloc(4);\n    return d;"),
                StartsWith("leak 9: This call loses 1 block"));
    EXPECT_THAT(told("doubled", "t->max_level,", "255,"),
                HasSubstr("`return.max_level` is 255 instead of"));
    EXPECT_THAT(told("copied", "    c.at = malloc(2 * t.w * t.h);\n", ""),
                StartsWith("shared_memory "));
    EXPECT_THAT(told("discard", "free(t->at); ", ""), StartsWith("leak "));
}

TEST_F(OtherLabs, FilesAreComparedAsImages) {
    draft_file(tile + R"(int load(const char *path, tile *t) {
    FILE *f = fopen(path, "r");
    if (f == NULL) return -1;
    if (fscanf(f, "P2 %d %d %d", &t->w, &t->h, &t->max_level) != 3) { fclose(f); return -1; }
    t->at = malloc(2 * t->w * t->h);
    for (int k = 0; k < t->w * t->h; k++) fscanf(f, "%hu", t->at + k);
    fclose(f);
    return 0;
}
void save(const tile *t, const char *path) {
    FILE *f = fopen(path, "w");
    fprintf(f, "P2\n%d %d\n%d\n", t->w, t->h, t->max_level);
    for (int k = 0; k < t->w * t->h; k++) fprintf(f, "%d\n", t->at[k]);
    fclose(f);
}
)");
    EXPECT_EQ(told("save", R"("P2\n%d %d\n%d\n")", R"("P2 # mine\n%4d %4d %d ")"), "right");
    EXPECT_THAT(told("save", R"("%d\n", t->at)", R"("%d", t->at)"),
                HasSubstr("is not one valid P2 image"));
    EXPECT_THAT(told("save", "t->w, t->h, t->max", "t->h, t->w, t->max"),
                HasSubstr("high, instead of"));
    EXPECT_THAT(told("save", "t->at[k]);\n    fclose(f);", "t->at[k]);"),
                StartsWith("unclosed_file "));
    EXPECT_THAT(told("save", R"("w")", R"("a")"), StartsWith("appended_file "));
    const std::string opening = R"(FILE *f = fopen(path, "w");)";
    for (const char* start : {"remove(path);", R"(fclose(fopen(path, "w"));)"})
        EXPECT_EQ(told("save", opening, std::string(start) + R"( FILE *f = fopen(path, "a");)"),
                  "right");
    EXPECT_EQ(told("save", opening, R"(fclose(fopen("log.txt", "a")); )" + opening), "right");
    EXPECT_THAT(told("load", "{ fclose(f); return -1; }", "return -1;"),
                StartsWith("unclosed_file "));
    const std::string scanning = R"(if (fscanf(f, "P2 %d)";
    for (const std::string reading : {R"(fscanf(f, "%*[ ]%n", &t->w); fscanf(f, "%2s", m);)",
                                      "fgets(m, 3, f);", "fread(m, 1, 3, f);"}) {
        const auto with_room = [&](const char* size) {
            return told(
                "load", scanning,
                "char m[" + std::string(size) + "]; " + reading + " rewind(f); " + scanning);
        };
        EXPECT_NE(with_room("2"), "right") << reading;
        EXPECT_EQ(with_room("3"), "right") << reading;
    }
    EXPECT_GE(verdict_with(scanning, "char m[2]; fgets(m, 3, f); rewind(f); " + scanning,
                           "load")["share"],
              0.6);
    EXPECT_NE(told("load", "P2 %d", "P%*c %d"), "right");
    EXPECT_NE(told("load", "    if (f == NULL) return -1;\n", ""), "right");
    // The example that is shown compiles, and makes the same call.
    const Document snippet =
        verdict_with("k = 0; k < t->w * t->h; k++) fscanf", "k = 1; k < t->w * t->h; k++) fscanf",
                     "load")["findings"][0]["snippet"];
    write("try.c", read("corrige.c") + "int main(void) {\n" +
                       join(snippet.get<std::vector<std::string>>(), "\n") + "}\n");
    EXPECT_EQ(shell("gcc -w try.c -o try && ./try && pamfile input.pgm >&2"), "0\n");
}

TEST_F(OtherLabs, AFileIsCutShortWhereTheSolutionNoticesIt) {
    draft_file(tile + R"(int load(const char *path, tile *t) {
    FILE *f = fopen(path, "r");
    if (f == NULL || fscanf(f, "P2 %d %d %d", &t->w, &t->h, &t->max_level) != 3) return -1;
    t->at = calloc(t->w * t->h, 2);
    for (int k = 0; k < t->w * t->h; k++)
        if (fscanf(f, "%hu", t->at + k) != 1) return -1;
    return 0;
}
)");
    EXPECT_NE(told("load", "!= 1) return -1", "!= 1) break"), "right");
    EXPECT_EQ(told("load", "!= 1)", "< 1)"), "right");
}

TEST_F(OtherLabs, ABmpHasALongHeaderWhereTheSolutionReadsIt) {
    draft_file(R"(#include <stdio.h>
#include <stdlib.h>
typedef struct { int w, h; struct colour { unsigned char r, g, b; } *at; } photo;
void load_bmp(const char *path, photo *p) {
    FILE *f = fopen(path, "rb");
    int head[4];
    fseek(f, 10, SEEK_SET);
    fread(head, 4, 4, f);
    *p = (photo){head[2], head[3], malloc(3 * head[2] * head[3])};
    for (int k = 0; k < p->w * p->h; k++) {
        fseek(f, head[0] + (p->h - 1 - k / p->w) * ((3 * p->w + 3) / 4 * 4) + k % p->w * 3, SEEK_SET);
        p->at[k].b = fgetc(f), p->at[k].g = fgetc(f), p->at[k].r = fgetc(f);
    }
}
int first_blue(FILE *bmp, int offset) { fseek(bmp, offset, SEEK_SET); return fgetc(bmp); }
int first_green(FILE *bmp) { fseek(bmp, 55, SEEK_SET); return fgetc(bmp); }
)");
    EXPECT_NE(told("load_bmp", "head[0] +", "54 +"), "right");
    EXPECT_EQ(told("load_bmp", "head[0] +", "14 + head[1] +"), "right");
    EXPECT_NE(told("first_blue", "bmp, offset,", "bmp, 54,"), "right");
    // A solution that knows only the short header holds no one to its way with a long one.
    EXPECT_EQ(told("first_green", "fseek(bmp, 55,",
                   "fseek(bmp, 10, SEEK_SET); fseek(bmp, fgetc(bmp) + 1,"),
              "right");
}

TEST_F(OtherLabs, ANewImageHasPositiveSidesAndNoLineThatIsMadeUp) {
    draft_file(tile + R"(tile *blank(int rows, int cols, int maxval) {
    tile *t = malloc(sizeof *t);
    t->w = cols; t->h = rows; t->max_level = maxval;
    t->at = malloc(2 * rows * cols);
    for (int k = 0; k < rows * cols; k++) t->at[k] = maxval;
    return t;
})");
    EXPECT_EQ(told("blank",
                   "    tile *t =", "    if (maxval < 1 || rows < 1) return NULL;\n    tile *t ="),
              "right");
    EXPECT_THAT(told("blank", "t->at[k] = maxval", "t->at[k] = k * k % 7 + 3"),
                AllOf(Not("right"), Not(HasSubstr("last to act"))));
}

TEST_F(OtherLabs, AFramebufferThatMainSetsUpIsTheCanvas) {
    draft_file(R"(#include <stdint.h>
#include <stdlib.h>
uint32_t *frame;
int width, height;
void plot(int x, int y, uint32_t colour) {
    if (x >= 0 && x < width && y >= 0 && y < height) frame[y * width + x] = colour;
}
void post(int x, int y, int length, uint32_t colour) {
    for (int k = 0; k < length; k++) plot(x, y + k, colour);
}
int main(void) { width = 800; height = 600; frame = calloc(width * height, 4); post(1, 2, 3, 4); }
)");
    EXPECT_EQ(told("post", "int k = 0; k < length; k++", "int k = length; k-- > 0;"), "right");
    EXPECT_THAT(told("post", "k < length", "k <= length"), HasSubstr("1 pixel too many"));
    // The solution's `plot` stands in for the student's, and draws on the student's frame.
    EXPECT_EQ(verdict_with("x < width &&", "x <= width &&", "post")["share"], 1);
    EXPECT_THAT(told("plot", "x < width &&", "x <= width &&"), StartsWith("strict_or_not 6"));
    EXPECT_EQ(verdict_with("frame", "pixels", "plot")["status"], "not_tried");
    shell("dessin-grader init kit --sheet own; cp corrige.c kit/mine.c; rm kit/squelette.c");
    EXPECT_EQ(check("kit --rubric kit/.dessin/rubric.json")["score"], 20);
}

TEST_F(OtherLabs, AProgramGetsItsArgumentsAndOnlyItsOwnFiles) {
    EXPECT_THAT(draft_file(R"(#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static int count;
int main(int argc, char **argv) {
    if (argc < 4) return 1;
    FILE *in = fopen(argv[2], "rb"), *out = fopen(argv[3], "wb");
    int w, h, c;
    if (in == NULL || fscanf(in, "P5 %d %d 255", &w, &h) != 2) exit(1);
    fgetc(in);
    fprintf(out, "P5\n%d %d\n255\n", w, h);
    while (count++ < w * h && (c = fgetc(in)) != EOF) {
        if (strcmp(argv[1], "invert") == 0) c = 255 - c;
        if (strcmp(argv[1], "cap") == 0 && c > 200) c = 200;
        fputc(c, out);
    }
    return 0;
}
)"),
                HasSubstr(R"(["invert input.pgm output.pgm", "cap input.pgm output.pgm"])"));
    EXPECT_EQ(
        told("main", "    return 0;", "    puts(\"Done.\"); fclose(out); fclose(stdout); exit(0);"),
        "right");
    EXPECT_EQ(told("main", "    int w, h, c;",
                   "    int w, h, c;\n    if (fopen(\"seen\", \"r\") || !fopen(\"seen\", \"w\")) "
                   "return 3;"),
              "right");
    EXPECT_THAT(told("main", "c = 200;", "c = 201;"), StartsWith("wrong_constant 14"));
    EXPECT_THAT(told("main", "argc < 4) return 1", "argc < 4) return 0"),
                HasSubstr("the program should fail here"));
    write("tp.c", replace_all(read("corrige.c"), "255 - c", "254 - c"));
    run("dessin-grader check tp.c --sheet own --out out");
    EXPECT_EQ(page_faults("out/report.html"), "");
    EXPECT_THAT(in_browser("out/report.html", "return document.body.textContent"),
                HasSubstr("./program invert input.pgm output.pgm"));
}

TEST_F(OtherLabs, EveryFunctionIsAccountedForAndNoneSpoilsTheSheet) {
    const std::string said = draft_file(tile + R"(struct node { int level; struct node *next; };
int sum(const struct node *list) { return list == NULL ? 0 : list->level + sum(list->next); }
static int half(int v) { return v / 2; }
int broken(int v) { return *(int *)(long)half(v); }
int within(int v, int lo, int hi) { return v < lo ? lo : v > hi ? hi : v; }
int tenth(int percent) { assert(percent >= 0 && percent <= 100); return percent / 10; }
int last(const int row[], int count) { int kept; for (int k = 1; k < count; k++) kept = row[k]; return kept + 1; }
)");
    EXPECT_THAT(said, AllOf(HasSubstr("fill in drivers/sum.c"), HasSubstr("half is static"),
                            HasSubstr("So broken is left out"),
                            HasSubstr("? Is within always called with lo <= hi?"),
                            HasSubstr("Your last uses a value that it has not set")));
    EXPECT_EQ(told("within", "v < lo ? lo : v > hi ? hi : v", "v > hi ? hi : v < lo ? lo : v"),
              "right");
    EXPECT_EQ(told("tenth", "return percent / 10",
                   "return percent < 0 || percent > 100 ? 7 : percent / 10"),
              "right");
    EXPECT_NE(told("tenth", "return percent / 10", "return percent / 10 % 10"), "right");
    EXPECT_EQ(told("last", "int kept; for (int k = 1", "int kept; for (int k = 0"), "right");
    edit("own/sheet.toml", "unsettled = ", "# unsettled = ");
    EXPECT_NE(told("within", "v < lo ? lo : v > hi ? hi : v", "v > hi ? hi : v < lo ? lo : v"),
              "right");

    write("own/drivers/sum.c", R"(void driver(void) {
    struct node *list = 0;
    DESSIN_INPUT("levels", row, column) {
        struct node *first = dessin_memory(sizeof *first);
        DESSIN_TAKE(first->level);
        first->next = list;
        list = first;
    }
    dessin_report("return", sum(list));
})");
    write("own/sheet.toml", read("own/sheet.toml") + R"toml(
[[exercise]]
prototype = "int sum(const struct node *list)"
driver = "drivers/sum.c"
inputs = "int n, int levels[]"
roles = { n = "count", levels = "level" }
lengths = { levels = "n" }
)toml");
    EXPECT_THAT(
        verdict_with("list->level + sum", "list->level - sum", "sum")["findings"][0]["snippet"]
            .dump(),
        AllOf(HasSubstr("sum(list /* n = "), HasSubstr(", levels = ")));
    EXPECT_EQ(told("sum", "list == NULL", "!list"), "right");
    EXPECT_THAT(told("sum", "list->level + sum", "list->level - sum"), HasSubstr("instead of"));
    edit("own/drivers/sum.c", "\"levels\"", "\"level\"");
    EXPECT_THAT(run("dessin-grader sheet test own").err,
                HasSubstr("this driver asks for \"level\""));
}

TEST_F(OtherLabs, StudentsMayWriteSeveralFiles) {
    write("both.h", "int twice(int v);\nint **turned(int **rows, int height, int width);\n");
    write("a.c", "#include \"both.h\"\nint twice(int v) { return 2 * v; }\n");
    write("b.c", R"(#include <stdlib.h>
#include "both.h"
int **turned(int **rows, int height, int width) {
    int **t = malloc(width * sizeof *t);
    for (int x = 0; x < width; x++) {
        t[x] = malloc(height * sizeof **t);
        for (int y = 0; y < height; y++) t[x][y] = rows[height - 1 - y][x];
    }
    return t;
})");
    shell(
        "dessin-grader sheet new own --from a.c --from b.c --mutants 0; dessin-grader init kit "
        "--sheet own");
    EXPECT_THAT(read("kit/b.c"),
                AllOf(HasSubstr("turned("), Not(HasSubstr("twice(")), Not(HasSubstr("malloc"))));
    shell("make -C kit; cp a.c b.c kit");
    EXPECT_EQ(check("kit --rubric kit/.dessin/rubric.json")["score"], 20);
    edit("kit/b.c", "height - 1 - y", "y");
    EXPECT_LT(check("kit --rubric kit/.dessin/rubric.json")["score"], 20);
}

TEST_F(OtherLabs, CasesTellRightFromWrong) {
    draft_file(tile + R"(void lay(tile *under, const tile *over) {
    for (int y = 0; y < over->h && y < under->h; y++)
        for (int x = 0; x < over->w && x < under->w; x++) under->at[y * under->w + x] = over->at[y * over->w + x];
}
int pairs(int **cells, int height, int width) {
    int n = 0;
    for (int y = 0; y < height; y++) for (int x = 1; x < width; x++) if (cells[y][x] == 1 && cells[y][x - 1] == 1) n++;
    return n;
}
void gain(unsigned char levels[], int count, double factor) {
    for (int k = 0; k < count; k++) levels[k] = levels[k] * factor >= 255 ? 255 : levels[k] * factor;
}
unsigned char mean(unsigned char red, unsigned char green) { return (red + green) / 2; }
int is_light(unsigned char red, unsigned char green) { return mean(red, green) >= 128 ? 255 : 0; }
)");
    EXPECT_NE(told("lay", "y * over->w", "y * under->w"), "right");
    EXPECT_EQ(
        told("pairs", "cells[y][x] == 1 && cells[y][x - 1] == 1", "cells[y][x] * cells[y][x - 1]"),
        "right");
    EXPECT_NE(told("pairs", "int x = 1", "int x = 2"), "right");
    EXPECT_NE(told("gain", "levels[k] * factor >= 255 ? 255 : ", ""), "right");
    EXPECT_EQ(verdict_with("(red + green) / 2", "(red + green + 1) / 2", "is_light")["share"], 1);
}

TEST_F(OtherLabs, AnImageHasTheSidesThatAreNamedAfterIt) {
    draft_file(
        R"(void lay(int **image_dst, int N_dst, int M_dst, int **image_src, int N_src, int M_src) {
    for (int i = 0; i < N_src && i < N_dst; i++)
        for (int j = 0; j < M_src && j < M_dst; j++) image_dst[i][j] = image_src[i][j];
})");
    EXPECT_THAT(read("own/sheet.toml"), HasSubstr(R"(image_src = ["N_src", "M_src"])"));
    EXPECT_NE(told("lay", "j < M_src && ", ""), "right");
}

TEST_F(OtherLabs, AnImageOfAFixedLargeSizeSaysWhereItIsWrong) {
    draft_file(
        "void dim(unsigned char a[200][300]) { for (int y = 0; y < 200; y++) for (int x = 0; x < "
        "300; x++) a[y][x] &= 15; }");
    EXPECT_EQ(told("dim", "&= 15", "%= 16"), "right");
    EXPECT_THAT(told("dim", "x < 300", "x < 299"), HasSubstr("columns 299 to 299"));
}

TEST_F(OtherLabs, TheExampleOfTheManualGradesItsClass) {
    shell(
        R"(cp -r "$PROJECT"/fixtures/pgm/* .; dessin-grader sheet new own --from corrige.c --mutants 0)");
    EXPECT_EQ(check("class/sample-2.c --sheet own")["score"], 20);
    EXPECT_THAT(told("destroy", "    free(p->levels);\n", ""), StartsWith("leak "));
    EXPECT_NE(told("create", "    return p;\n", ""), "right");
    EXPECT_NE(told("turned", "p->width, p->max_level)", "p->width, 255)"), "right");
    const Document twice =
        verdict_with("    return t;", "    malloc(4); p->levels[0] ^= 1; return t;", "turned");
    EXPECT_EQ(twice["findings"].size(), 2U);
    EXPECT_LT(twice["share"], 0.6);
    EXPECT_EQ(verdict_with("calloc(width * height, 1)", "calloc(width, 1)", "turned")["share"], 1);
}

TEST_F(OtherLabs, AKitOfTheSecondFormatStillGrades) {
    if (own_processor != "x86_64") GTEST_SKIP() << "Its solution is machine code.";
    shell(
        "tar -xzf \"$PROJECT/fixtures/released/0563dd1-kit.tar.gz\"; cp "
        "\"$PROJECT\"/fixtures/photo/corrige.c .");
    EXPECT_EQ(check("corrige.c --rubric .dessin/rubric.json")["score"], 20);
    shell("cp \"$PROJECT\"/fixtures/photo/class/sample-2.c .");
    EXPECT_EQ(check("sample-2.c --rubric .dessin/rubric.json")["score"],
              check("sample-2.c --sheet \"$PROJECT/fixtures/photo\"")["score"]);
}

}  // namespace
}  // namespace dessin
