#include "testing/sample_class.h"
#include "testing/workspace.h"

namespace dessin {
namespace {

class Check : public Workspace {
protected:
    void expect_refusal(const std::string& command, const std::string& words) const {
        const ShellResult result = run(command);
        EXPECT_EQ(result.exit_code, 2) << command;
        EXPECT_EQ(result.out, "") << command;
        EXPECT_THAT(result.err, HasSubstr(words)) << command;
        EXPECT_EQ(std::ranges::count(result.err, '\n'), 1) << result.err;
    }
};

TEST_F(Check, ExitCodeFollowsTheMark) {
    write("right.c", sample_answer("dessin"));
    write("short.c", find_sample("files", "a bare prototype").source());
    for (const auto& [arguments, code] :
         std::map<std::string, int>{{"right.c", 0},
                                    {"short.c", 1},
                                    {"short.c --fail-under 18.5", 0},
                                    {"short.c --fail-under 18.6", 1},
                                    {"short.c --only XIII.3 clamp", 0}}) {
        EXPECT_EQ(run("dessin-grader check " + arguments).exit_code, code) << arguments;
    }
}

TEST_F(Check, RefusesBadInputInOneSentence) {
    write("tp.c", sample_answer("dessin"));
    write("large.c", sample_answer("dessin") + std::string(mebibyte, ' '));
    shell("mkdir empty; cp /bin/sh binary.c; mkfifo pipe.c");
    expect_refusal("dessin-grader check nothing.c", "nothing.c does not exist");
    expect_refusal("dessin-grader check empty --json -", "No C file");
    expect_refusal("dessin-grader check binary.c", "binary file");
    expect_refusal("dessin-grader check pipe.c", "not an ordinary file");
    expect_refusal("dessin-grader check large.c --lang fr", "dépasse 1 Mio");
    expect_refusal("dessin-grader check tp.c --only draw", "no function or exercise draw");
    expect_refusal("dessin-grader check tp.c --sheet other", "no sheet or folder named other");
    expect_refusal("dessin-grader check tp.c --colour", "See --help");
    expect_refusal("PATH=/nowhere " + grader_program.string() + " check tp.c", "No C compiler");
}

TEST_F(Check, NeverTurnsABrokenCompilerIntoAMark) {
    write("tp.c", sample_answer("dessin"));
    write_file(path("bin/cc"),
               "#!/bin/sh\n[ \"$1\" = --version ] && exec gcc --version\necho 'cc1: internal "
               "compiler error' >&2; exit 1\n",
               true);
    expect_refusal("dessin-grader check tp.c --cc bin/cc --json -", "compiler does not work");
    expect_refusal("TMPDIR=/nowhere dessin-grader check tp.c --json -", "no mark is given");
}

TEST_F(Check, SummaryIsShortPlainAndInTheLocalesLanguage) {
    write("tp.c", find_sample("wrong", "stops one short").source());
    const std::string text = run("LANG=fr_FR.UTF-8 dessin-grader check tp.c").out;
    EXPECT_THAT(text, AllOf(HasSubstr("draw_h_line(0, 0, 1, red);"),
                            HasSubstr("   0  # # . .     0  # o . .\n"),
                            HasSubstr("Note : 19,75 / 20"), Not(HasSubstr("\033"))));
    EXPECT_LE(std::ranges::count(text, '\n'), 22);
    for (const std::string_view line : split(text, '\n'))
        EXPECT_LE(count_characters(line), 80U) << line;
}

TEST_F(Check, ColoursATerminalUnlessToldNotTo) {
    write("tp.c", sample_answer("dessin"));
    EXPECT_THAT(run("script -qec 'dessin-grader check tp.c' /dev/null").out, HasSubstr("\033[32m"));
    EXPECT_THAT(run("NO_COLOR=1 script -qec 'dessin-grader check tp.c' /dev/null").out,
                AllOf(HasSubstr("20 / 20"), Not(HasSubstr("\033"))));
}

TEST_F(Check, ReportsFollowTheirSchema) {
    write("class/a.c", sample_submission(1, Ability::HalfWrong));
    write("class/b.c", find_sample("files", "two broken functions").source());
    write("class/c.c", find_sample("files", "prints bytes that are not text").source());
    write("class/d.zip", "damaged");
    run("dessin-grader batch class --out out; dessin-grader check class/a.c --json timed.json");
    EXPECT_EQ(shell("for report in timed.json out/students/*/report.json; do\n"
                    "/usr/bin/python3 -m jsonschema -i $report "
                    "\"$PROJECT/docs/report.schema.json\"; echo valid; done | wc -l"),
              "5\n");
}

TEST_F(Check, ReportIsTheSameTwiceAndWithEitherCompiler) {
    for (const char* title :
         {"two: squared distance, strict test", "one row too many", "no bounds test",
          "divides integers by zero", "loops when reversed"}) {
        const Document first = check_source(find_sample("wrong", title).source(), "--cc gcc");
        EXPECT_EQ(Document::diff(first, check("tp.c --cc gcc")), Document::array()) << title;
        EXPECT_EQ(Document::diff(first, check("tp.c --cc clang")), Document::array()) << title;
    }
}

TEST_F(Check, AMissingReturnGoesWrongTheSameWayWithEitherCompiler) {
    for (const char* type :
         {"int", "double", "long", "unsigned", "size_t", "static uint64_t", "long double"}) {
        std::string source = sample_answer("dessin");
        const auto [start, end] = function_bounds(source, "clamp");
        source.replace(start, end - start,
                       "#include <stdint.h>\n" + std::string(type) +
                           " capped(double x) { if (x > 255) return 255; }\n"
                           "int clamp(double x) { return x < 0 ? 0 : capped(x); }\n");
        const Document with_gcc = check_source(source, "--only clamp --cc gcc");
        const Document with_clang = check("tp.c --only clamp --cc clang");
        const Document clamp = functions_of(with_gcc).at("clamp");
        const Document other = functions_of(with_clang).at("clamp");
        if (is_one_of(type, {"int", "double", "long"})) {
            EXPECT_EQ(clamp["findings"][0]["code"], "missing_return") << type;
            EXPECT_EQ(clamp, other) << type;
        }
        // With no edit for their type, the others quote the compiler.
        EXPECT_EQ(clamp["score"], other["score"]) << type;
        for (const Document& one : {clamp, other})
            EXPECT_THAT(one.dump(), HasSubstr("The result is 7 instead")) << type;
        EXPECT_THAT(with_gcc.dump(), HasSubstr("control reaches end")) << type;
    }
}

TEST_F(Check, WarnsOfNoMissingReturnWhereEveryPathHasOne) {
    for (const char* ending :
         {"if (x > 0) { return ends[x > 255] ? 255 : x; } else return 0;",
          "for (;;) { return x < 0 ? ends[0] : x > 255 ? ends[1] : x; }",
          "switch (x < 0) { case 1: return 0; default: { return fmin(x, ends[1]); } }"}) {
        std::string source = sample_answer("dessin");
        const auto [start, end] = function_bounds(source, "clamp");
        source.replace(
            start, end - start,
            "int clamp(double x) { int ends[] = {0, 255}; " + std::string(ending) + " }\n");
        const Document report = check_source(source, "--only clamp --cc gcc");
        EXPECT_EQ(report["score"], report["max_score"]) << ending;
        EXPECT_FALSE(contains(report.dump(), "-Wreturn-type")) << ending;
    }
}

TEST_F(Check, ASlipEarnsThreeQuarters) {
    const Document function =
        functions_of(check_source(find_sample("wrong", "a strict test").source())).at("fill_disk");
    for (const Document& family : function["families"])
        EXPECT_EQ(family["credit"], family["name"] == "outside" ? 1 : 0.5) << family;
    EXPECT_EQ(function["score"], 1.12);
    EXPECT_EQ(function["share"], 0.75);
}

TEST_F(Check, AFailingCallCanBePastedIntoMain) {
    const std::string source = sample_submission(2, Ability::HalfWrong);
    std::string calls;
    for (const auto& [name, function] : functions_of(check_source(source))) {
        for (const Document& finding : function["findings"])
            calls += finding["call"].get<std::string>() + ";\n";
    }
    EXPECT_GT(calls.size(), 200U);
    write("pasted.c", source + "void pasted(void) {\n" + calls + "}\n");
    shell("gcc -Werror=incompatible-pointer-types -Werror=int-conversion pasted.c -lm");
}

TEST_F(Check, RubricSetsPointsScaleExercisesAndNames) {
    write("r.json",
          R"({"points": {"XIII.3": 6, "clamp": 2}, "scale": 10, "exercises": ["XIII.3", "clamp"],
                        "aliases": {"draw_h_line": ["draw_h_ligne"]}})");
    const Document report = check_source(
        find_sample("files", "a French name for a helper").source(), "--rubric r.json");
    EXPECT_EQ(report["max_points"], 8);
    EXPECT_EQ(report["score"], 10);
    EXPECT_EQ(functions_of(report).size(), 3U);
}

TEST_F(Check, AMistakeInTheRubricIsToldWithItsKey) {
    write("tp.c", sample_answer("dessin"));
    for (const auto& [rubric, words] : std::map<std::string, std::string>{
             {R"({"point": {}})", "\"point\""},
             {R"({"points": {"draw": 1}})", "\"points.draw\""},
             {R"({"points": {"mix": -1}})", "\"points.mix\""},
             {R"({"scale": "20"})", "\"scale\""},
             {R"({"scale": 20, "scale": 10})", "\"scale\" is given twice"},
             {R"({"exercises": []})", "\"exercises\""},
             {R"({"aliases": {"mix": ["clamp"]}})", "\"aliases.mix\""},
             {"{", "not valid JSON"}}) {
        write("r.json", rubric);
        expect_refusal("dessin-grader check tp.c --rubric r.json", words);
    }
}

TEST_F(Check, ListAndDoctorDescribeTheSheetsAndTheMachine) {
    const Document list = Document::parse(shell("dessin-grader list --json -"));
    EXPECT_EQ(list["sheets"][0]["exercises"][2]["functions"][0]["signature"],
              "void draw_h_line(int y, int x0, int x1, rgb c)");
    EXPECT_THAT(shell("dessin-grader doctor"), HasSubstr("✓ Memory checks"));
    EXPECT_THAT(shell("dessin-grader --version"), StartsWith("dessin-grader 1."));
}

}  // namespace
}  // namespace dessin
