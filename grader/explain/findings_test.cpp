#include <fmt/format.h>

#include "report/wording.h"
#include "testing/beginners.h"
#include "testing/workspace.h"

namespace dessin {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

class Explaining : public Workspace {
protected:
    static std::string with_body(const std::string& function, const std::string& body) {
        return Sample{"dessin", "", function, {}, {"= " + body}}.source();
    }

    static std::string beginner(const std::string& title) {
        const auto all = load_wrong_functions(project_folder / "fixtures/dessin/beginners.txt");
        return std::ranges::find(all, title, &WrongFunction::title)->source;
    }

    Document verdict(const std::string& function, const std::string& source,
                     const std::string& options = "") {
        return functions_of(check_source(source, "--only " + function + " " + options))
            .at(function);
    }
};

TEST_F(Explaining, OnlyTheInstructorSeesTheEdit) {
    write("class/a.c", beginner("mixpixel-yx"));
    shell("dessin-grader batch class --out out");
    EXPECT_THAT(read("out/students/a/work.js"),
                HasSubstr(R"x("after":"get_pixel(x, y, before);")x"));
    EXPECT_THAT(
        run("dessin-grader check class/a.c --verbose; cat out/students/a/report.*").out,
        AllOf(HasSubstr("makes every case pass"), Not(HasSubstr("get_pixel(x, y, before)"))));
}

TEST_F(Explaining, AFirstValueThatIsNotEnoughIsNoMend) {
    write("class/a.c", beginner("v-unset"));
    shell("dessin-grader batch class --out out");
    EXPECT_THAT(read("out/students/a/report.json"), HasSubstr("Starting it at 0 is not enough"));
    EXPECT_THAT(read("out/students/a/work.js"), Not(HasSubstr("int y = 0; y <= top")));
}

TEST_F(Explaining, AnEditThatDoesNotCompileHidesNoOtherInTwoFunctions) {
    // One edit of each assigns to `last`.
    write("class/a.c",
          "void draw_h_line(int y, int x0, int x1, rgb c) { const int last = x0 < x1 ? x1 : x0;\n"
          "for (int x = x0 + x1 - last; x < last; x++) put_pixel(x, y, c); }\n"
          "void draw_v_line(int x, int y0, int y1, rgb c) { const int last = y0 < y1 ? y1 : y0;\n"
          "for (int y = y0 + y1 - last; y <= last; y++)\nput_pixel(y, x, c); }\n");
    shell("dessin-grader batch class --jobs 1 --out out");
    const Document report = read_json("out/students/a/report.json");
    EXPECT_THAT(functions_of(report).at("draw_h_line").dump(), HasSubstr("on line 2 makes every"));
    EXPECT_THAT(functions_of(report).at("draw_v_line").dump(), HasSubstr("on line 5 makes every"));
}

TEST_F(Explaining, WithoutAnEditItSaysWhatWasSeen) {
    const std::vector<std::array<std::string, 3>> cases{
        {"clamp", "return x < 0 ? (int)(x * x) % 7 + 300 : x > 255 ? 255 : x;", "`x < 0`"},
        {"mix",
         "for (int k = 0; k < 3; k++) result[k] = k == 1 ? 7 : clamp(alpha * c0[k] + beta * "
         "c1[k]);",
         "change on line"},
        {"mix",
         "result[1] = rand(); for (int k = 0; k < 3; k += 2) result[k] = 0; result[0] = "
         "clamp(alpha * c0[0] + beta * c1[0]); result[2] = clamp(alpha * c0[2] + beta * c1[2]); "
         "for (int k = 0; k < 1; k++) result[1] = 300;",
         "index 1"},
        {"fill_disk", "for (int x = -radius; x <= radius; x++) put_pixel(xc + x, yc, c);",
         "part of the shape is missing"},
        {"draw_h_line",
         "for (int x = min(x0, x1); x <= max(x0, x1); x++) put_pixel(x + 5, y + 7, c);",
         "change on line"},
        {"mix_pixel", "rgb p; get_pixel(x, y, p); mix(c, p, alpha, beta, p);",
         "never calls `put_pixel`"},
        {"draw_h_gradient",
         "for (int x = x0; x <= x1; x++) { rgb m; mix(c0, c1, (x - x0) / (x1 - x0), (x1 - x) / (x1 "
         "- x0), m); put_pixel(x, y, m); }",
         "divides two integers"}};
    for (const auto& [function, body, words] : cases)
        EXPECT_THAT(verdict(function, with_body(function, body))["findings"][0].dump(),
                    HasSubstr(words))
            << body;
}

TEST_F(Explaining, ASecondMistakeDoesNotHideTheFirst) {
    EXPECT_EQ(
        verdict(
            "draw_h_line",
            with_body("draw_h_line",
                      "for (int x = x0; x < x1; x++) put_pixel(y, x, c);"))["findings"][0]["code"],
        "swapped_arguments");
    EXPECT_THAT(
        codes_in(verdict(
            "get_pixel",
            with_body("get_pixel",
                      "for (int k = 0; k < 3; k++) result[k] = canvas[x][y][k];"))["findings"]),
        ::testing::IsSupersetOf({"not_clipped", "swapped_indices", "y_flipped"}));
}

TEST_F(Explaining, CommonCompilerErrorsAreToldPlainly) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"put_pixel(z, y, c);", "`z` est inconnu"},
        {"int x = x0 put_pixel(x, y, c);", "Un `;` était attendu"},
        {"put_pixel(x0, y;", "Une parenthèse"},
        {"put_pixel(x0, y);", "Il manque un argument"},
        {"put_pixel(x0, x1, y, c);", "plus d'arguments"},
        {"put_pixel(x0, y, 0.5);", "type attendu"},
        {"rgb d; d = c;", "ne se copie pas"},
        {"x0 + 1 = y;", "Seule une variable"},
        {"y = c[0.5];", "doit être un entier"},
        {"y = x0[1];", "autre chose qu'un tableau"},
        {"y = c.red;", "structure"},
        {"y = 2.5 % x0;", "Cet opérateur"},
        {"int x = 0; int x = 1;", "`x` est déclaré deux fois"},
        {"y = put_pixel(x0, y, c);", "ne renvoie rien"},
        {"y = 2(x0);", "Manque-t-il un `*`"}};
    for (const auto& [body, words] : cases) {
        const Document finding =
            verdict("draw_h_line", with_body("draw_h_line", body), "--lang fr")["findings"][0];
        EXPECT_THAT(finding["message"].get<std::string>(), HasSubstr(words)) << body;
        EXPECT_THAT(finding["details"].dump(), HasSubstr("Le compilateur indique")) << body;
    }
}

TEST_F(Explaining, APastedExampleShowsTheWrongValue) {
    for (const auto& [title, function] :
         {std::pair{"mix-pasted-index", "mix"}, {"clamp-one", "clamp"}}) {
        const Document finding = verdict(function, beginner(title))["findings"][0];
        write("pasted.c", replace_all(beginner(title), "int main(", "int unused(") +
                              "int main(void) {" + join(finding["snippet"], "\n") + "}\n");
        const std::string shown(trim(run("gcc pasted.c -lm && ./a.out").out));
        ASSERT_FALSE(shown.empty());
        EXPECT_THAT(replace_all(replace_all(finding["details"][0], ",", ""), "{", ""),
                    HasSubstr("is " + shown));
    }
}

TEST_F(Explaining, OneFailureFitsTheScreen) {
    for (const char* title : {"disk-diamond", "circle-band", "spokes-cos-twice", "get-and",
                              "grad-precedence", "ppm-glued"}) {
        write("tp.c", beginner(title));
        const std::string text = run("dessin-grader check tp.c --lang fr --out out").out;
        EXPECT_LE(std::ranges::count(text, '\n'), 23) << text;
        for (const std::string_view line : split(text, '\n'))
            EXPECT_LE(count_characters(line), 80U) << line;
    }
}

TEST_F(Explaining, SharesFollowTheTable) {
    const std::vector<std::tuple<std::string, std::string, double>> cases{
        {"mix", beginner("mix-pasted-index"), 0.6},
        {"draw_line", beginner("line-ceil"), 0.75},
        {"fill_disk", beginner("disk-equal"), 0.45},
        {"draw_h_line", replace_all(sample_answer("dessin"), "draw_h_line", "draw_hline"), 0.9},
        {"print_canvas",
         replace_all(
             replace_all(sample_answer("dessin"), "print_canvas(void)", "print_canvas(FILE *f)"),
             "print_canvas()", "print_canvas(stdout)"),
         0.9},
        {"clamp", with_body("clamp", "return x;"), 0.2},
        {"draw_v_line", with_body("draw_v_line", "draw_h_line(x, y0, y1, c);"), 0.04},
        {"get_pixel",
         with_body("get_pixel",
                   "if (x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT) result[0] = result[1] = "
                   "result[2] = 0;"),
         0}};
    for (const auto& [function, source, share] : cases)
        EXPECT_NEAR(verdict(function, source)["share"].get<double>(), share, 0.045) << function;
}

TEST_F(Explaining, TheRubricCanLowerTheShares) {
    write("r.json", R"({"shares": {"mistake": 0, "slip": 0.25}})");
    EXPECT_EQ(verdict("mix", beginner("mix-halved"), "--rubric r.json")["score"], 0);
    EXPECT_EQ(verdict("add_disk", beginner("add-strict"), "--rubric r.json")["score"], 0.25);
    write("r.json", R"({"shares": {"slip": 1}})");
    EXPECT_THAT(run("dessin-grader check tp.c --rubric r.json").err, HasSubstr("from 0 to 0.9"));
}

}  // namespace
}  // namespace dessin
