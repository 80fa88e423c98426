#include <fmt/format.h>

#include "testing/own_sheet.h"

namespace dessin {
namespace {

TEST_F(OwnSheet, LendsTheStudentsCanvasToASolutionThatUsesIt) {
    const std::string twice =
        "void corner(int x, int y, rgb c) { put_pixel(x, y, c); invert(); }\n";
    draft(
        "void invert(void) { for (int i = 0; i < HEIGHT; i++) for (int j = 0; j < WIDTH; j++) "
        "canvas[i][j][1] = 255 - canvas[i][j][1]; }\n" +
        twice);
    EXPECT_EQ(verdict("void invert(void);\n" + twice, "corner")["status"], "inherited");
    EXPECT_EQ(verdict("void invert(void) { for (int i = 0; i < HEIGHT * WIDTH; i++) canvas[i / "
                      "WIDTH][i % WIDTH][1] ^= 255; }\n",
                      "invert")["status"],
              "pass");
}

TEST_F(OwnSheet, EachRuleAcceptsWhatItSaysAndNoMore) {
    const auto box = [](const char* from, const char* to) {
        return fmt::format(
            "void box(int x, int y, int r, rgb c) {{ for (int u = {0}; u <= {1}; u++) for (int v = "
            "-r; v <= r; v++) put_pixel(x + u, y + v, c); }}\n",
            from, to);
    };
    const auto passing = [&] {
        std::string all;
        for (const std::string& answer :
             {box("-r", "r"), box("-r - 1", "r + 1"), box("-r", "r + 1"), box("-r + 1", "r"),
              box("-r", "r + 2")})
            all += verdict(answer, "box")["status"] == "pass" ? '+' : '-';
        return all;
    };
    draft(box("-r", "r"));
    EXPECT_EQ(passing(), "+----");
    write("own/wide.c", prelude + box("-r - 1", "r + 1"));
    edit("own/sheet.toml", R"(["corrige.c"])", R"(["corrige.c", "wide.c"])");
    EXPECT_EQ(passing(), "++---");
    edit("own/sheet.toml", "rule = \"solution\"", "rule = \"between\"");
    EXPECT_EQ(passing(), "+++--");
    edit("own/sheet.toml", R"(, "wide.c")", "");
    edit("own/sheet.toml", "rule = \"between\"", "rule = \"area\"");
    EXPECT_EQ(passing(), "++++-");
    draft(bar);
    edit("own/sheet.toml", "rule = \"solution\"", "rule = \"curve\"");
    EXPECT_EQ(verdict(replace_all(bar, "y, c)", "y + i % 2, c)"), "bar")["status"], "pass");
    EXPECT_EQ(verdict(replace_all(bar, "i++", "i += 2"), "bar")["status"], "fail");
}

TEST_F(OwnSheet, KeepsToPreconditionsAndGivesStepsAndHints) {
    draft(bar);
    write("own/sheet.toml",
          read("own/sheet.toml") + R"x(requires = ["length % 2 == 0", "abs(x - y) != 3"]
calls.very_long = "bar(0, 1, 40, red)"
integers_only = true
steps = [{ families = "ordinary", share = 0.6 }, { families = "very_long", share = 0.3 }]
hints.very_long = { en = "Think <big>.", fr = "Voyez grand." }
)x");
    EXPECT_EQ(verdict(replace_all(bar, "i < length", "i < length / 2 * 2 && abs(x - y) != 3"),
                      "bar")["status"],
              "pass");
    const Document cut =
        verdict(replace_all(bar, "i < length", "i < abs(length % 32 - length / 32)"), "bar");
    EXPECT_EQ(cut["share"], 0.69);
    EXPECT_EQ(cut["findings"][0]["details"].back(), "Think <big>.");
    EXPECT_EQ(verdict(replace_all(bar, "x + i", "x + i * 1.0"), "bar")["findings"][0]["code"],
              "floating_point");
}

TEST_F(OwnSheet, ExtendsABuiltInOne) {
    draft(bar);
    edit("own/corrige.c", "for (int i = 0; i < length; i++) put_pixel(x + i, y, c);",
         "draw_h_line(y, x, x + length - 1, c);");
    edit("own/sheet.toml", "given = []",
         "extends = \"dessin\"\ngiven = [\"print_canvas\"]\ndrop = [\"XIII.11\", \"draw_spokes\"]");
    write("own/sheet.toml",
          read("own/sheet.toml") + "[[exercise]]\nname = \"clamp\"\npoints = 5\n");
    const Document report = check_source(sample_answer("dessin") + bar, "--sheet own");
    EXPECT_EQ(report["score"], 20 - 1.5 - 2 - 1 + 4.5 + 20);
    EXPECT_EQ(report["score"], report["max_score"]);
    shell("dessin-grader init kit --sheet own");
    EXPECT_EQ(check("kit")["score"], 0);
    EXPECT_THAT(read("kit/STATEMENT.md"),
                AllOf(HasSubstr("## XIII.12"), HasSubstr("## E.1 `bar`"), Not(HasSubstr("XIII.11")),
                      Not(HasSubstr("## XIII.1 "))));
}

TEST_F(OwnSheet, NamesTheLineAndTheKeyOfAMistake) {
    const std::string sound = read("tri/sheet.toml");
    for (const auto& [from, to, said] : std::vector<std::array<std::string, 3>>{
             {"sheet/1", "sheet/4", ":2: \"format\" must be"},
             {"name = \"triangles\"", "name = \"dessin\"",
              ":3: \"name\" is the name of a built-in"},
             {"[\"corrige.c\"]", "[\"lost.c\"]", ":6: \"solutions\" needs the file lost.c"},
             {"points = 5", "point = 5", ":10: the key \"exercise.point\" is unknown"},
             {"points = 5", "points = -5", ":10: \"exercise.points\" must be a number"},
             {"points = 5", "points = 5 5", ":10: this is not valid TOML"},
             {"points = 5", "[é]", ":10: this is not valid TOML"},
             {"points = 5", "id = \"../up\"", ":10: \"exercise.id\" must be a name"},
             {"points = 5", "requires = \"0 < x0 < 9\"",
              ":10: \"exercise.requires\" cannot be read at `<`"},
             {"points = 5", "calls.mine = \"1, 2\"",
              ":10: \"exercise.calls.mine\" must hold the arguments"},
             {"points = 5", "rule = \"segment\"", ":10: this \"exercise.rule\" is for functions"},
             {"int turn", "int turns", ":9: \"exercise.prototype\" names turns"},
             {", c = \"colour\"", "", ":20: the key \"exercise.roles.c\" is missing"},
             {"\"straight\"", "\"flat\"", ":21: \"exercise.open\" must be one of: ordinary, "}}) {
        write("tri/sheet.toml", replace_all(sound, from, to));
        const ShellResult result = run("dessin-grader sheet test tri");
        EXPECT_EQ(result.exit_code, 1) << to;
        EXPECT_THAT(result.err, HasSubstr("tri/sheet.toml" + said));
    }
}

TEST_F(OwnSheet, FillsInAStatementAndKeepsItsTextAsText) {
    write("tri/statement.en.md",
          "<script>a</script> {{result turn(0, 0, 2, 0, 0, 3)}}\n\n## Fill\n{{exercise "
          "fill_triangle}}\n\n```figure 9x7\nfill_triangle(1, 1, 7, 2, 3, 5, red);\n```\n");
    edit("tri/sheet.toml", "on a side.", "*/ <b>on</b> a side.");
    shell("dessin-grader init kit --sheet tri --lang en; make -C kit");
    EXPECT_THAT(read("kit/STATEMENT.html"),
                AllOf(HasSubstr("&lt;/script&gt; 6"), HasSubstr("*/ &lt;b&gt;on"),
                      HasSubstr("<code>turn</code>")));

    EXPECT_THAT(
        read("kit/STATEMENT.html"),
        AllOf(HasSubstr("<figure><p><img src=\"data:image/svg+xml"), Not(HasSubstr("figures/"))));
    edit("tri/statement.en.md", "7, 2, 3, 5", "7, 2");
    EXPECT_THAT(run("dessin-grader sheet test tri").err, HasSubstr("statement.en.md:6: "));
}

}  // namespace

}  // namespace dessin
