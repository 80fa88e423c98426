#include "testing/own_sheet.h"

namespace dessin {
namespace {

using ::testing::ContainsRegex;
using ::testing::EndsWith;

/// Each finding as `CODE LINE: message details`, on a line of its own.
std::string findings_text(const nlohmann::json& verdict) {
    std::string all;
    for (const auto& one : verdict.at("findings")) {
        all += one.at("code").get<std::string>() + " " + one.at("line").dump() + ": " +
               one.at("message").get<std::string>();
        for (const auto& detail : one.at("details")) all += " " + detail.get<std::string>();
        all += "\n";
    }
    return replace_all(all, "\u00A0", " ");
}

class RecordedImages : public OwnSheet {
protected:
    using Changes = std::vector<std::pair<std::string, std::string>>;

    void SetUp() override {
        draft_file(R"(#include <math.h>
#include <string.h>
typedef struct { unsigned char r, g, b; } pixel;
void smear(int h, int w, pixel im[h][w]) {
    pixel out[h][w];
    for (int y = 0; y < h; y++) {
        for (int x = 0; x < w; x++) {
            int r = 0, g = 0, b = 0;
            int n = 0;
            for (int u = x - 1; u <= x + 1; u++) {
                if (u < 0 || u >= w) continue;
                r += im[y][u].r;
                g += im[y][u].g;
                b += im[y][u].b;
                n++;
            }
            out[y][x].r = round(r / (double)n);
            out[y][x].g = round(g / (double)n);
            out[y][x].b = round(b / (double)n);
        }
    }
    memcpy(im, out, sizeof out);
}
void flip(int h, int w, pixel im[h][w]) {
    for (int y = 0; y < h; y++) {
        for (int x = 0; x < w / 2; x++) {
            pixel left = im[y][x];
            im[y][x] = im[y][w - 1 - x];
            im[y][w - 1 - x] = left;
        }
    }
}
)");
    }

    std::string told(const std::string& name, const Changes& changes,
                     const std::string& cc = "gcc") {
        std::string source = read("corrige.c");
        for (const auto& [from, to] : changes) {
            EXPECT_THAT(source, HasSubstr(from));
            source = replace_all(source, from, to);
        }
        const Document one =
            functions_of(check_source(source, "--sheet own --only " + name + " --cc " + cc))
                .at(name);
        share = one["share"];
        return findings_text(one);
    }

    const Changes in_place{{"out[y][x].", "im[y][x]."}, {"memcpy(im, out, sizeof out);", ""}};
    double share = 0;
};

TEST_F(RecordedImages, EachCommonMistakeGetsItsLineItsValuesAndTheShareOfOne) {
    const std::vector<std::pair<Changes, std::string>> cases{
        {{{"int r = 0, g", "unsigned char r = 0, g"}},
         "^does_not_fit 8: `[rgb]` holds only 0 to 255, so on line 1[234], [0-9]{3} becomes "
         "[0-9]+"},
        {in_place,
         "^read_after_change 17: .* line 12 then reads it as `im.y..u..r`.* was [0-9]+, and is"},
        {{{"int r = 0, g = 0, b = 0;", "int r = 0, g = 0, b = 0, ones[1];"},
          {"n++;", "n += 1 + ones[0];"}},
         "^unset_variable 8: `ones` is declared without values, and line 15 reads `ones.0.`"},
        {{{"int r = 0, g = 0, b = 0;", ""},
          {"pixel out[h][w];", "pixel out[h][w]; int r = 0, g = 0, b = 0;"}},
         "^sum_not_reset 5: `r` does not go back to 0"},
        {{{"u <= x + 1;", "y <= x + 1;"}},
         "^wrong_name 10: .*\ntimeout 10: This loop is still running"}};
    for (const auto& [changes, expected] : cases) {
        for (const std::string cc : {"gcc", "clang"}) {
            EXPECT_THAT(told("smear", changes, cc), ContainsRegex(expected)) << cc;
            EXPECT_EQ(share, 0.6) << expected;
        }
    }
}

TEST_F(RecordedImages, OneMistakeDoesNotHideAnother) {
    Changes both = in_place;
    both.emplace_back("u >= w", "u > w");
    EXPECT_THAT(told("smear", both),
                ContainsRegex("^strict_or_not 11: .*\nread_after_change 17: .*\nmemory_error 12: "
                              "`u` is [0-9] here, but `im.y.` has [0-9] cell"));
    EXPECT_EQ(share, 0.45);
}

TEST_F(RecordedImages, AnAccessOutsideCostsAsOneMistakeAndNoMore) {
    EXPECT_THAT(told("flip", {{"pixel left = im[y][x];", "pixel left = im[y][x], far = im[70][y];"},
                              {"= left;", "= left; im[y][90] = far;"}}),
                StartsWith("memory_error 27: The index 70 is outside `im`"));
    EXPECT_EQ(share, 0.6);
}

TEST_F(RecordedImages, WorkThatIsUndoneOrLeftToOneLevelIsSaidToBe) {
    EXPECT_THAT(told("flip", {{"x < w / 2", "x < w"}}),
                StartsWith("undone 26: This loop undoes its own work"));
    EXPECT_EQ(share, 0.6);
    EXPECT_THAT(told("flip", {{"im[y][x] = im[y][w - 1 - x];", "im[y][x].g = im[y][w - 1 - x].g;"},
                              {"im[y][w - 1 - x] = left;", "im[y][w - 1 - x].g = left.g;"}}),
                StartsWith("one_level_moved 28: Only `.g` is ever changed"));
}

TEST_F(RecordedImages, APromiseNamesEveryLineThatHasToChange) {
    EXPECT_THAT(
        told("smear",
             {{"out[y][x].r = round(r / (double)n);", "r = round(r / n); out[y][x].r = r;"},
              {"out[y][x].g = round(g / (double)n);", "g = round(g / n); out[y][x].g = g;"},
              {"out[y][x].b = round(b / (double)n);", "b = round(b / n); out[y][x].b = b;"}}),
        ContainsRegex(
            "^integer_division 17: .*Small changes on lines (8, )?17, 18, 19 make every"));
}

TEST_F(RecordedImages, CodeThatDoesSomethingElseEarnsLittle) {
    for (const std::string stored : {"0", "255", "x * 40", "255 - im[y][x].r"}) {
        told("smear", {{"round(r / (double)n)", stored},
                       {"round(g / (double)n)", stored},
                       {"round(b / (double)n)", stored}});
        EXPECT_LE(share, 0.2) << stored;
    }
}

class RecordedDrawings : public Workspace {
protected:
    std::string told(const std::string& name, const std::string& source,
                     const std::string& sheet = "dessin") const {
        return findings_text(functions_of(check_source("typedef int rgb[3];\n" + source,
                                                       "--sheet " + sheet + " --only " + name))
                                 .at(name));
    }

    const std::string stray = R"(typedef int rgb[3];
void draw_h_line(int y, int x0, int x1, rgb c) {
    int low = x0 < x1 ? x0 : x1, high = x0 + x1 - low;
    for (int x = low; x <= high + 1; x++)
        put_pixel(x, y, c);
}
)";
};

TEST_F(RecordedDrawings, ACrashComesWithItsCause) {
    EXPECT_THAT(told("flood_fill", R"(static void spread(int x, int y, rgb c) {
    put_pixel(x, y, c);
    if (x % 2) spread(x - 1, y, c);
    else spread(x + 1, y, c);
}
void flood_fill(int x, int y, rgb c) { spread(x, y, c); })",
                     "lissage"),
                ContainsRegex(
                    "crash [45]: The recursion never stops: this line calls `spread` with `x = "));
    EXPECT_THAT(
        told("mix_pixel", R"(void mix_pixel(int x, int y, double alpha, double beta, rgb c) {
    int *mixed;
    rgb old = {0, 0, 0};
    get_pixel(x, y, old);
    mix(old, c, alpha, beta, mixed);
    put_pixel(x, y, mixed);
})"),
        StartsWith("unset_variable 3: `mixed` is declared without a value, and line 6 uses it"));
}

TEST_F(RecordedDrawings, AnErrorTermThatIsNeverReducedIsFound) {
    EXPECT_THAT(told("bresenham_low", R"(void bresenham_low(int x0, int y0, int x1, int y1, rgb c) {
    int dx = x1 - x0, dy = y1 > y0 ? y1 - y0 : y0 - y1, error = 2 * dy - dx;
    for (int x = x0, y = y0; x <= x1; x++) {
        put_pixel(x, y, c);
        if (error > 0) {
            y += y1 > y0 ? 1 : -1;
        }
        error += 2 * dy;
    }
})"),
                StartsWith("missing_update 6: One branch of this test leaves `error` as it was"));
}

TEST_F(RecordedDrawings, WhatNothingExplainsStillHasALineAndItsValues) {
    EXPECT_THAT(told("fill_disk", R"(void fill_disk(int xc, int yc, int r, rgb c) {
    for (int turn = 0; turn < 7; turn++) {
        int x = xc + turn * turn % 5;
        put_pixel(x, yc + turn % 3 * (r + 2), c);
    }
})"),
                ContainsRegex(
                    "^mismatch 5: .*Line 5 draws .*line 5 runs with `x = .*come from lines 3, 4"));
}

TEST_F(RecordedDrawings, AnUnsetVariableThatShouldNotStartAtZeroIsOneMistake) {
    const std::string said = told("draw_v_line", R"(void draw_v_line(int x, int y0, int y1, rgb c) {
    int y;
    int top = y0 > y1 ? y0 : y1;
    while (y <= top) put_pixel(x, y++, c);
})");
    EXPECT_THAT(said, StartsWith("unset_variable 3: "));
    EXPECT_THAT(said, HasSubstr("Starting it at 0 is not enough"));
    EXPECT_THAT(said, Not(HasSubstr("extra_pixels")));
}

TEST_F(RecordedDrawings, AVariableThatOutlivesTheCallIsNamed) {
    EXPECT_THAT(told("draw_v_line", R"(void draw_v_line(int x, int y0, int y1, rgb c) {
    static int k = 0;
    int low = y0 < y1 ? y0 : y1, high = y0 + y1 - low;
    for (; low + k <= high; k++) put_pixel(x, low + k, c);
})"),
                StartsWith("kept_value 3: `k` keeps its value from one call to the next"));
}

TEST_F(RecordedDrawings, CodeThatTakesNoHookIsStillSearched) {
    EXPECT_THAT(told("draw_h_line", R"(void draw_h_line(int y, int x0, int x1, rgb c) {
    struct { int step : 4; } way = {x0 < x1 ? 1 : -1};
    for (int x = x0; x != x1 + way.step; x += way.step) put_pixel(y, x, c);
})"),
                HasSubstr("A small change on line 4 makes every case pass"));
}

TEST_F(RecordedDrawings, TheReportAndTheReviewStepThroughTheCall) {
    write("class/a.c", stray);
    write("rubric.json", R"({"exercises": ["draw_h_line"]})");
    shell("dessin-grader batch class --rubric rubric.json --out marks");
    run("dessin-grader check class/a.c --only draw_h_line --out out");
    EXPECT_EQ(page_faults("out/report.html"), "");
    // The line, the number of pixels drawn, and x, on a call from 0 to 1.
    const std::string opening =
        "4 | 2 | x = 2 | This is the first step that would go otherwise once this line is fixed.\n";
    const std::string seen = "opens: " + opening +
                             "back: 5 | 2 | x = 1\nfirst: 2 | 0\nright: 5 | 1 | x = 0\n"
                             "end: 4 | 3 | x = 3\nleft: 5 | 3 | x = 2\nopening: " +
                             opening;
    EXPECT_EQ(
        shell("/usr/bin/python3 -B \"$PROJECT/grader/testing/stepping.py\" out/report.html marks"),
        seen + seen + "fits a phone: True\n");
}

TEST_F(RecordedDrawings, ALongRunIsCutAndSaysSo) {
    write("tp.c",
          replace_all(stray, "    for (int x = low",
                      "    for (int i = 0; i < 9000; i++) low += 0;\n    for (int x = low"));
    run("dessin-grader check tp.c --only draw_h_line --out out");
    EXPECT_THAT(
        in_browser("out/report.html", "return document.querySelector('.stepper').textContent"),
        EndsWith("The record is cut short: the call has more steps than are shown."));
    EXPECT_LT(read("out/report.html").size(), 150'000U);
}

}  // namespace
}  // namespace dessin
