// A mark rests on what the code was seen to do: not on the canvas's type, on unset memory, on the
// clock, or on a limit of ours.

#include "testing/workspace.h"

namespace dessin {
namespace {

class Evidence : public Workspace {
protected:
    static std::string with_body(std::string source, const std::string& name,
                                 const std::string& body) {
        const std::size_t open = source.find("{\n", function_bounds(source, name).first);
        return source.replace(open + 2, source.find("\n}\n", open) - open - 2, body);
    }

    static std::string changed(const std::string& source, const std::string& from,
                               const std::string& to) {
        EXPECT_THAT(source, HasSubstr(from));
        return replace_all(source, from, to);
    }

    /// `store` writes the colour `c` to the cell `P`, and `load` gives that cell's level `k`.
    std::string on_canvas(const std::string& declaration, const std::string& store,
                          const std::string& load) const {
        const auto level = [&](const std::string& cell) { return replace_all(load, "P", cell); };
        std::string source = changed(answer, "rgb canvas[HEIGHT][WIDTH];", declaration);
        source = changed(source, "for (int k = 0; k < 3; k++) canvas[i][j][k] = c[k];",
                         replace_all(store, "P", "canvas[i][j]"));
        source =
            changed(source, "canvas[HEIGHT - 1 - y][x][k]", level("canvas[HEIGHT - 1 - y][x]"));
        return changed(
            source, R"(printf("%d %d %d\n", canvas[i][j][0], canvas[i][j][1], canvas[i][j][2]);)",
            R"(for (int k = 0; k < 3; k++) printf("%d\n", )" + level("canvas[i][j]") + ");");
    }

    std::vector<std::string> on_odd_canvases() const {
        const std::string each = "for (int k = 0; k < 3; k++) ";
        const std::string reals =
            on_canvas("double canvas[HEIGHT][WIDTH][3];", each + "P[k] = c[k];", "(int)P[k]");
        const auto misplacing = [](const std::string& source) {
            return changed(source, "int i = HEIGHT - 1 - y;", "int i = 1 - y;");
        };
        std::string tiny = changed(answer, "#define HEIGHT 40\n#define WIDTH 60\n", "");
        tiny = replace_all(replace_all(tiny, "HEIGHT", "2"), "WIDTH", "3");
        return {reals,
                misplacing(answer),
                misplacing(reals),
                tiny,
                on_canvas("float canvas[HEIGHT][WIDTH][3];", each + "P[k] = c[k] / 255.0f;",
                          "(int)round(P[k] * 255)"),
                on_canvas("struct { char used; double v[3]; } canvas[HEIGHT][WIDTH];",
                          each + "P.v[k] = c[k];", "(int)P.v[k]"),
                on_canvas("unsigned canvas[HEIGHT][WIDTH];", "P = c[0] << 16 | c[1] << 8 | c[2];",
                          "(int)(P >> (16 - 8 * k) & 255)")};
    }

    Document main_with(const std::string& body, const std::string& source = "") const {
        return check_source(
            "#include <fcntl.h>\n#include <sys/random.h>\n#include <sys/time.h>\n"
            "#include <time.h>\n#include <unistd.h>\n" +
                with_body(source.empty() ? answer : source, "main", body),
            "--only main --out page");
    }

    const std::string answer = sample_answer("dessin");
};

TEST_F(Evidence, RightAnswersPassOnAnyCanvas) {
    for (const std::string& source : on_odd_canvases()) {
        for (const auto& [name, function] : functions_of(check_source(source))) {
            EXPECT_EQ(function["score"], function["max_score"]) << name << source.substr(300, 500);
            EXPECT_FALSE(function.value("unverified", false)) << name << source.substr(300, 500);
        }
    }
}

TEST_F(Evidence, StubsFailOnAnyCanvas) {
    for (const std::string& right : on_odd_canvases()) {
        std::string source =
            with_body(right, "fill_disk", "if (sizeof canvas) put_pixel(xc, yc, c);");
        source = with_body(source, "get_pixel", "result[0] = sizeof canvas;");
        source = with_body(source, "draw_circle", "if (sizeof canvas == 1) put_pixel(xc, yc, c);");
        const auto functions =
            functions_of(check_source(source, "--only fill_disk,get_pixel,draw_circle"));
        for (const char* name : {"fill_disk", "get_pixel", "draw_circle"}) {
            const Document& function = functions.at(name);
            EXPECT_EQ(function["status"], "fail") << name << source.substr(300, 500);
            EXPECT_LE(function["score"], 0.3 * function["max_score"].get<double>())
                << name << source.substr(300, 500);
        }
    }
}

TEST_F(Evidence, AStubIsNotToldThatItCrashesOnACanvasThatMainAllocates) {
    std::string source = changed(answer, "rgb canvas[HEIGHT][WIDTH];", "rgb (*canvas)[WIDTH];");
    source =
        changed(source, "main(void) {", "main(void) { canvas = calloc(HEIGHT, sizeof *canvas);");
    const Document stub =
        functions_of(check_source(with_body(source, "fill_disk", "canvas[0][0][0] = 1;"),
                                  "--only fill_disk"))
            .at("fill_disk");
    EXPECT_EQ(stub["status"], "fail");
    EXPECT_FALSE(codes_in(stub["findings"]).contains("crash"));
}

TEST_F(Evidence, WhatIsRightOnlyByAnUnsetValueFails) {
    for (const char* compiler : {"gcc", "clang"}) {
        for (const char* body :
             {"int m; if (a > m) m = a; if (b > m) m = b; return m;",
              "double m; if (a > m) m = a; if (b > m) m = b; return m;",
              "int m; if (a >= b) m = 0; if (m) return b; return a;",
              "int m; if (a >= b) m = 0; if (!m) return a; return b;",
              "int m[1]; if (a > m[0]) m[0] = a; if (b > m[0]) m[0] = b; return m[0];",
              "struct { int v; } m; if (a > m.v) m.v = a; if (b > m.v) m.v = b; return m.v;",
              "char m[2]; if (a >= b) m[1] = 0; return m[1] ? b : a;",
              "int *m = malloc(4); if (a > *m) *m = a; return b > *m ? b : *m;"}) {
            const Document function =
                functions_of(check_source(with_body(answer, "max", body),
                                          std::string("--only draw_h_line --cc ") + compiler))
                    .at("draw_h_line");
            EXPECT_EQ(function["status"], "fail") << compiler << body;
            EXPECT_THAT(function["findings"].dump(),
                        AllOf(HasSubstr("unset_variable"),
                              HasSubstr(contains(body, "malloc") ? "`malloc`" : "`m`")))
                << compiler << body;
        }
    }
}

TEST_F(Evidence, AnUnsetValueInAHelperIsChargedOnce) {
    const Document report = check_source(
        with_body(answer, "max", "int m; if (a > m) m = a; if (b > m) m = b; return m;"));
    EXPECT_EQ(report["causes"].size(), 1U);
    EXPECT_EQ(std::ranges::count_if(
                  functions_of(report),
                  [](const auto& one) { return one.second["score"] != one.second["max_score"]; }),
              1);
}

TEST_F(Evidence, AMissingReturnIsNotTrue) {
    const std::string source =
        changed(with_body(answer, "max", "return above(a, b) ? a : b;"), "int max(",
                "int above(int a, int b) { if (a <= b) return 0; }\nint max(");
    EXPECT_THAT(functions_of(check_source(source, "--only draw_h_line")).at("draw_h_line").dump(),
                HasSubstr("`above` can reach its end"));
}

TEST_F(Evidence, VariablesThatAreSetLaterCostNothing) {
    for (const char* body :
         {"int m; if (a > b) m = a; else m = b; return m;",
          "register int m, *p; if (a > b) m = a; if (a <= b) m = b; p = &a; *p = m; return a;",
          "int t[2], u; for (int i; a > b;) { i = a; a = b; b = i; } t[0] = b; u = t[1]; return "
          "t[0];"}) {
        EXPECT_EQ(functions_of(check_source(with_body(answer, "max", body), "--only draw_h_line"))
                      .at("draw_h_line")["status"],
                  "pass")
            << body;
    }
}

TEST_F(Evidence, TheClockAndChanceAreTheSameAtEveryRun) {
    const std::string body = R"(
        struct timeval v; struct timespec s; unsigned a, b, c;
        gettimeofday(&v, NULL); clock_gettime(CLOCK_MONOTONIC, &s); getrandom(&a, 4, 0);
        if (fread(&b, 4, 1, fopen("/dev/urandom", "rb")) != 1) return 1;
        if (read(open("/dev/random", O_RDONLY), &c, 4) != 4) return 1;
        time_t start = time(NULL);
        sleep(5);
        if (start != 1700000000 || time(NULL) != start + 5) return 1;
        srand(v.tv_usec + s.tv_nsec + clock() + getpid() + a + b + c);
        printf("P3 1 1 255 x%d", rand());)";
    const Document first = functions_of(main_with(body)).at("main");
    EXPECT_THAT(first["findings"].dump(), ::testing::ContainsRegex("x[0-9]+"));
    EXPECT_EQ(functions_of(main_with(body)).at("main"), first);
}

TEST_F(Evidence, AMainMayRedirectItsOutputOrDrawALargeImage) {
    const std::string large =
        changed(changed(answer, "HEIGHT 40", "HEIGHT 3000"), "WIDTH 60", "WIDTH 4000");
    for (
        const Document& report :
        {main_with(R"(if (freopen("images/image.ppm", "w", stdout)) print_canvas();)"),
         main_with("fill_rectangle(0, 0, WIDTH, HEIGHT, white); print_canvas();", large),
         main_with(
             R"(puts("P3 4000 3000 255"); for (int i = 0; i < 12000000; i++) puts("255 255 255");)")}) {
        const Document main = functions_of(report).at("main");
        EXPECT_EQ(main["status"], "pass");
        EXPECT_FALSE(main.value("unverified", false));
    }
}

TEST_F(Evidence, AMainThatMeetsALimitOfOursIsLeftToAPerson) {
    for (const char* body :
         {"if (malloc(900u << 20)) print_canvas();",
          R"(if (fopen("background.txt", "r")) print_canvas();)",
          R"(if (system("mkdir -p images") == 0) print_canvas();)",
          R"(puts("P3 9000 9000 255"); for (int i = 0; i < 81000000; i++) puts("255 255 255");)"})
        EXPECT_EQ(functions_of(main_with(body)).at("main")["unverified"], true) << body;
}

TEST_F(Evidence, AnImageOpenedForReadingIsTheStudentsError) {
    const Document report = main_with(R"(fputs("P3 1 1 255 0 0 0", fopen("image.ppm", "r"));)");
    EXPECT_EQ(functions_of(report).at("main")["status"], "fail");
}

TEST_F(Evidence, ThePictureIsOnlyEverTheStudentsOwn) {
    const auto has_picture = [&](const std::string& source) {
        main_with("draw_circle(9, 9, 5, red); print_canvas();", source);
        return contains(read("page/report.html"), "The picture that your");
    };
    EXPECT_TRUE(has_picture(answer));
    EXPECT_FALSE(has_picture(with_body(answer, "draw_circle", "abort();")));
    EXPECT_FALSE(has_picture(with_body(answer, "draw_circle", "for (;;) put_pixel(xc, yc, c);")));
}

TEST_F(Evidence, AnOpenCaseThatDoesNotReturnIsToldAsSuch) {
    for (const auto& [fault, words] : {std::pair{"y /= x1 - x0;", "crashes in the case"},
                                       {"while (x0 == x1) {}", "does not end"},
                                       {"y = c0[3 + x1 - x0];", "outside an array"}}) {
        const Document report =
            check_source(changed(answer, "rgb c0, rgb c1) {",
                                 std::string("rgb c0, rgb c1) { if (x0 == x1) ") + fault),
                         "--only draw_h_gradient");
        EXPECT_EQ(report["score"], report["max_score"]);
        EXPECT_THAT(report["remarks"].dump(), HasSubstr(words));
    }
}

}  // namespace
}  // namespace dessin
