

#include "testing/own_sheet.h"

namespace dessin {
namespace {

TEST_F(OwnSheet, GoesFromASolutionToAGradedClass) {
    EXPECT_THAT(shell("dessin-grader sheet new made --from tri/corrige.c --mutants 0"),
                AllOf(HasSubstr("x0, x1, x2         x"), HasSubstr("min is static")));
    EXPECT_EQ(check("tri/corrige.c --sheet made")["score"], 20);
    EXPECT_EQ(run("dessin-grader sheet new made --from tri/corrige.c").exit_code, 2);
    shell("dessin-grader batch tri/class --sheet tri --out marks");
    EXPECT_THAT(marks(), ElementsAre(20, 18, 17));
    const auto second = functions_of(read_json("marks/students/sample-2/report.json"));
    EXPECT_EQ(second.at("fill_triangle")["status"], "inherited");
    EXPECT_EQ(second.at("turn")["findings"][0]["line"], 12);
    EXPECT_THAT(read("marks/index.html"), HasSubstr("Triangles"));
}

TEST_F(OwnSheet, GivesTheSameMarksFromAKitThatHoldsNoSource) {
    edit("tri/corrige.c",
         "int d = ", "int secret_local = secret_helper(); (void)secret_local; int d = ");
    edit("tri/corrige.c", "static int min(",
         "int secret_helper(void) { return 1; }\nstatic int min(");
    edit("tri/sheet.toml", "format =", "# secret remark\nformat =");
    EXPECT_THAT(run("dessin-grader init . --sheet tri").err, HasSubstr("would hold the solution"));

    shell(
        "dessin-grader init kit --sheet tri; dessin-grader export vpl --sheet tri --out job; mv "
        "tri away");
    EXPECT_EQ(
        run("grep -rlE 'secret|corrige.c' kit --exclude=checker; objdump -h kit/.dessin/*.so | "
            "grep -E 'debug|symtab'")
            .out,
        "");
    shell(
        "cp away/class/sample-3.c kit/squelette.c; cp kit/squelette.c job; dessin-grader init kit "
        "--update");
    EXPECT_THAT(run("PATH=/usr/bin:/bin make -C kit check LANG=en").out,
                HasSubstr("Mark: 17 / 20"));
    EXPECT_THAT(shell("cd job; ./vpl_evaluate.sh; ./vpl_execution"), HasSubstr("Grade :=>> 17"));
    EXPECT_THAT(run("dessin-grader check kit").err, HasSubstr("the copy in this kit"));
}

TEST_F(OwnSheet, IsNeverTakenFromASubmissionAndIsInTheCacheKey) {
    shell(
        "mkdir class; dessin-grader init class/a --sheet tri; cp tri/class/sample-1.c "
        "class/a/squelette.c; dessin-grader batch class --out plain");
    EXPECT_EQ(read_json("plain/class.json")["sheet"], "dessin");
    const std::string batch = "dessin-grader batch class --sheet tri --out marks";
    shell(batch);
    EXPECT_THAT(shell(batch), HasSubstr("not graded again: 1."));
    edit("tri/corrige.c", "a >= 0", "a > 0");
    shell(batch);
    EXPECT_LT(marks()[0], 20);
}

TEST_F(OwnSheet, WorksInShardsListsAndGoldens) {
    shell(
        "for i in 1 2; do dessin-grader batch tri/class --sheet tri --shard $i/2 --out s$i; done\n"
        "dessin-grader golden --sheet tri --out gold; dessin-grader list --sheet tri --json "
        "list.json\n"
        "rm -r tri; dessin-grader merge s1 s2 --out marks");
    EXPECT_THAT(marks(), ElementsAre(20, 18, 17));
    EXPECT_EQ(read_json("list.json")["sheets"][0]["exercises"][1]["points"], 15);
    EXPECT_THAT(read_json("gold/E.2/fill_triangle.json")["families"][0]["cases"][0]["required"],
                Not(IsEmpty()));
}

TEST_F(OwnSheet, TestListsTheMutantsThatSurvive) {
    draft(bar);
    EXPECT_THAT(
        shell("dessin-grader sheet test own"),
        AllOf(HasSubstr("✓ The solution gets full marks"),
              HasSubstr("✓ The empty squelette gets 0 / 20"), Not(HasSubstr("corrige.c:"))));
    edit("own/corrige.c", "{ for", "{ if (length > 30) return; for");
    EXPECT_THAT(shell("dessin-grader sheet test own"),
                HasSubstr("corrige.c:8: length > 30  →  length >= 30"));
}

TEST_F(OwnSheet, AFaultOfTheSolutionIsNobodysMark) {
    edit("tri/corrige.c", "int a = ", "if (x0 == 5) *(volatile int *)0 = 1; int a = ");
    EXPECT_EQ(run("dessin-grader sheet test tri").exit_code, 1);
    for (const char* command :
         {"check tri/class/sample-1.c", "batch tri/class --out marks", "init kit"}) {
        const ShellResult result = run(std::string("dessin-grader ") + command + " --sheet tri");
        EXPECT_EQ(result.exit_code, 2) << command;
        EXPECT_THAT(result.err, HasSubstr("The sheet is at fault: in corrige.c, fill_triangle "
                                          "crashes or exits on fill_triangle(5, "));
    }
    EXPECT_FALSE(fs::exists(path("marks")));
}

TEST_F(OwnSheet, ASolutionThatBreaksAsAHelperLeavesItsCallerToAPerson) {
    draft("int part(int n) { return 60 / n; }\nint twice(int n) { return 2 * part(n); }\n");
    const Document twice = verdict(
        "int part(int n);\nint twice(int n) { return 2 * part(n) + 0 * part(n - 12); }\n", "twice");
    EXPECT_EQ(twice["status"], "not_tried");
    EXPECT_EQ(
        verdict("int part(int n);\nint twice(int n) { return 3 * part(n) + 0 * part(n - 12); }\n",
                "twice")["status"],
        "fail");
}

TEST_F(OwnSheet, TheSolutionIsConfinedAndOutOfStudentsReach) {
    draft("int spy(int n) { return n; }\n");
    write("own/corrige.c", "int open(const char *, int);\nint spy(int n) { return n + (open(\"" +
                               path("corrige.c").string() + "\", 0) >= 0); }\n");
    EXPECT_EQ(verdict("int spy(int n) { return n; }\n", "spy")["status"], "pass");
    EXPECT_EQ(verdict("void *dlopen(const char *, int);\nint spy(int n) { "
                      "dlopen(\"../build/solution.so\", 2); return n; }\n",
                      "spy")["score"],
              0);
}

TEST_F(OwnSheet, InfersRolesRulesAndTolerances) {
    const std::string told = draft(
        "void swap(int *a, int *b) { int t = *a; *a = *b; *b = t; }\n"
        "float norme(int n, const double v[]) { double s = 0; while (n--) s += v[n] * v[n]; return "
        "sqrt(s); }\n"
        "int luminance(rgb c) { return 0.3 * c[0] + 0.6 * c[1] + 0.1 * c[2]; }\n"
        "void trait(int xa, int ya, int xb, int yb, rgb c) { int n = fmax(abs(xb - xa), abs(yb - "
        "ya));\n"
        "  for (int i = 0; i <= n; i++) put_pixel(xa + lround((xb - xa) * i / fmax(n, 1)), ya + "
        "lround((yb - ya) * i / fmax(n, 1)), c); }\n"
        "void milieu(int y, int x0, int x1, rgb c) { put_pixel((x1 * x1 - x0 * x0) / (x1 - x0), y, "
        "c); }\n"
        "void texte(char *s) { s[0] = 0; }\n");
    EXPECT_THAT(
        told,
        AllOf(HasSubstr("changed"), HasSubstr("× n"), HasSubstr("the rule of draw_line"),
              HasSubstr("cases are left out of the marks"), HasSubstr("texte cannot be graded")));
    EXPECT_EQ(verdict("int luminance(rgb c) { return (3 * c[0] + 6 * c[1] + c[2] + 5) / 10; }\n",
                      "luminance")["status"],
              "pass");
    EXPECT_EQ(
        verdict(
            "double norme(int n, double *v) { return n ? hypot(*v, norme(n - 1, v + 1)) : 0; }\n",
            "norme")["status"],
        "pass");
    EXPECT_EQ(verdict("void swap(int *a, int *b) { *a = *b; *b = *a; }\n", "swap")["status"],
              "fail");
}

TEST_F(OwnSheet, RefusesASolutionThatWouldFailRightAnswers) {
    draft_file(
        "double pi;\nint area(int r) { return pi * r * r; }\nint main(void) { pi = 3.14; }\n");
    EXPECT_EQ(verdict_with("pi * r * r", "r * r", "area")["status"], "fail");
    edit("own/sheet.toml", "driver = ", "# driver = ");
    edit("own/sheet.toml", "inputs = ", "# inputs = ");
    edit("own/sheet.toml", ", pi = \"value\"", "");
    edit("own/sheet.toml", ", pi = [-20, 20]", "");
    EXPECT_THAT(run("dessin-grader sheet test own").err, HasSubstr("main gives pi its value"));
    draft("int sum(int n, int *v) { return n == 0 ? 0 : v[n - 1] + sum(n - 1, v); }\n");
    edit("own/sheet.toml", "v = \"n\"", "v = \"n - 1\"");
    const ShellResult result = run("dessin-grader check corrige.c --sheet own");
    EXPECT_EQ(result.exit_code, 2);
    EXPECT_THAT(result.err, HasSubstr("The sheet is at fault"));
    EXPECT_THAT(draft(replace_all(bar, "rgb c", "const int *c")), HasSubstr("int length, rgb c)"));
}

TEST_F(OwnSheet, SaysWhatItCannotReadInASolution) {
    const auto refusal = [&](const std::string& functions) {
        write("corrige.c", prelude + functions);
        return run("rm -rf own; dessin-grader sheet new own --from corrige.c").err;
    };
    const std::string made =
        "#define MAKE(name) void name(int y, int a, int b, rgb c) { put_pixel(a, y + b, c); "
        "}\nMAKE(draw_h_line)\n";
    EXPECT_THAT(draft(made + bar), HasSubstr("a macro makes is not seen"));
    EXPECT_THAT(refusal(made + "void dash(int y, rgb c) { draw_h_line(y, 1, 2, c); }"),
                HasSubstr("If a macro makes it"));
    const std::string alias = "rgb *pixels = &canvas[0][0];\n";
    draft(alias + bar);
    EXPECT_EQ(verdict(bar, "bar")["status"], "pass");
    EXPECT_THAT(refusal(alias + "int first(int k) { return pixels[0][0] + k; }"),
                HasSubstr("the global pixels"));
}

}  // namespace
}  // namespace dessin
