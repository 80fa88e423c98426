// Which files make the program, however they were named, split and saved.

#include "prepare/glue.h"
#include "support/random.h"
#include "syntax/top_level_items.h"
#include "testing/workspace.h"

namespace dessin {
namespace {

class Files : public Workspace {
protected:
    const std::string answer = sample_answer("dessin");
    const std::size_t first_exercise = answer.find("int min(");
    const std::size_t main_start = answer.find("int main(");
};

TEST_F(Files, TheAnswerIsFoundByWhatItDefines) {
    write("rendu é/tp 13/exo.c", answer);
    write("rendu é/essai.c", "#include <stdio.h>\nint main(void) { puts(\"hello\"); }\n");
    write("rendu é/squelette.c", read_file(project_folder / "student_template/squelette.c"));
    write("rendu é/__MACOSX/tp 13/._exo.c", answer + answer);
    const Document report = check("'rendu é'");
    EXPECT_EQ(report["score"], 20);
    EXPECT_THAT(report["files"], ElementsAre("tp 13/exo.c"));
    EXPECT_THAT(report["remarks"], IsEmpty());
}

TEST_F(Files, ARealTieIsReported) {
    write("work/v1.c", answer);
    write("work/v2.c", sample_answer("dessin", 2));
    EXPECT_THAT(codes_in(check("work")["remarks"]), ::testing::Contains("tie"));
}

TEST_F(Files, MayIncludeTheSquelette) {
    write("work/squelette.c", answer.substr(0, first_exercise) +
                                  "void print_canvas(void);\nint main(void) { print_canvas(); }\n");
    write("work/tp.c", "#include \"squelette.c\"\n" + answer.substr(first_exercise));
    EXPECT_EQ(check("work")["score"], 20);
    EXPECT_EQ(check("work/tp.c")["score"], 20);
}

TEST_F(Files, MayShareACanvasDefinedInTheirHeader) {
    const std::size_t put_pixel = answer.find("void put_pixel");
    const std::size_t lines = answer.find("void draw_line");
    write("work/dessin.h", "#ifndef H\n#define H\n" + answer.substr(0, put_pixel) + "#endif\n");
    write("work/base.c", "#include \"dessin.h\"\n" + answer.substr(put_pixel, lines - put_pixel));
    write("work/main.c", "#include \"dessin.h\"\n" + answer.substr(main_start));
    write("work/lines.c",
          replace_all("#include \"dessin.h\"\n" + answer.substr(lines, main_start - lines),
                      "i <= steps", "i < steps"));
    const Document report = check("work");
    const Document finding = functions_of(report).at("draw_line")["findings"][0];
    EXPECT_EQ(finding["file"], "lines.c");
    EXPECT_EQ(finding["line"], 4);
    EXPECT_EQ(
        report["score"].get<double>() - functions_of(report).at("draw_line")["score"].get<double>(),
        18);
}

TEST_F(Files, AHeaderOfTheirOwnIsFoundBetweenAngleBracketsWithARemark) {
    write("work/dessin.h", answer.substr(0, first_exercise));
    for (const std::string name : {"math.h", "ctype.h", "Float.h"})
        write("work/" + name, "#error The system's comes first.\n");
    write("work/tp.c", "#include <ctype.h>\n#include <dessin.h>\n#include <float.h>\n" +
                           answer.substr(first_exercise));
    const Document report = check("work");
    EXPECT_EQ(report["score"], 20);
    ASSERT_THAT(codes_in(report["remarks"]), ElementsAre("rejected"));
    EXPECT_EQ(report["remarks"][0]["line"], 2);
    EXPECT_THAT(report["remarks"][0]["message"].get<std::string>(),
                testing::HasSubstr("between double quotes"));
}

TEST_F(Files, AStructMayHaveTheNameOfAnExercise) {
    const std::string tags = "struct bresenham { int error; };\nunion clamp { int level; };\n";
    write("one/tp.c", tags + answer);
    const Document report = check("one");
    EXPECT_EQ(report["score"], 20);
    EXPECT_THAT(report["remarks"], IsEmpty());
    const std::size_t lines = answer.find("void bresenham_low");
    write("two/base.c", tags + answer.substr(0, lines));
    write("two/lines.c", "#include <stdlib.h>\ntypedef int rgb[3];\n" +
                             answer.substr(lines, answer.find("void draw_circle") - lines));
    EXPECT_EQ(functions_of(check("two")).at("bresenham")["status"], "pass");
}

TEST_F(Files, MayBeSavedAnyWay) {
    write("tp.c", "/* Réalisé à l'école, cœur */\n" + answer);
    for (const char* saving : {"iconv -t WINDOWS-1252", "iconv -t UTF-16", "iconv -t UTF-16BE",
                               "sed 's/$/\\r/'", "tr '\\n' '\\r'", "sed '1s/^/\\xef\\xbb\\xbf/'",
                               "sed 's/    /\\xc2\\xa0/g' | iconv -t WINDOWS-1252"}) {
        shell(std::string("cat tp.c | ") + saving + " >saved.c");
        EXPECT_EQ(check("saved.c")["score"], 20) << saving;
    }
    for (const char* name : {"a/TP.C", "b/tp.c.txt", "c/tp.txt"}) {
        write(name, answer);
        EXPECT_EQ(check(std::string(name, 1))["score"], 20) << name;
    }
}

TEST_F(Files, AnImageHandedInStandsForMain) {
    write("work/tp.c", find_sample("wrong", "never prints").source());
    write("work/image.ppm", "P3 1 1 255 1 2");
    EXPECT_EQ(check("work --out work/rapport")["score"], 19.5);
    write("work/image.ppm", "P3 1 1 255 1 2 3");
    EXPECT_EQ(check("work")["score"], 20);
}

TEST_F(Files, AFunctionThatWasNotWrittenEarnsNothing) {
    const auto [start, end] = function_bounds(answer, "draw_rectangle");
    const Document report =
        check_source(answer.substr(0, first_exercise) + answer.substr(start, end - start));
    EXPECT_EQ(report["score"], 1);
    EXPECT_THAT(functions_of(report).at("draw_rectangle")["causes"],
                ElementsAre("draw_h_line", "draw_v_line"));
}

TEST_F(Files, APageOfPastedSentencesIsSetAsideAtOnce) {
    std::string page;
    for (int line = 0; line < 200; ++line) page += "on trace le segment ;\n";
    EXPECT_EQ(check_source(answer.substr(0, first_exercise) + page +
                           answer.substr(first_exercise))["score"],
              20);
}

TEST_F(Files, OneLostTokenCostsNoOtherFunction) {
    Random random(1);
    for (const char* name : {"draw_v_line", "fill_disk", "clamp", "draw_spokes", "bresenham"}) {
        const auto [start, end] = function_bounds(answer, name);
        for (const char lost : {'{', '}', ')', ';'}) {
            std::string source = answer;
            const std::size_t at = answer.find(lost, start + random.below(end - start));
            source[at < end ? at : answer.find(lost, start)] = ' ';
            for (const auto& [other, function] : functions_of(check_source(source))) {
                EXPECT_EQ(function["score"] == function["max_score"], other != name)
                    << other << " after " << source.substr(start, end - start);
            }
        }
    }
}

TEST(TopLevelItems, HoldEveryTokenOnceWhateverIsCut) {
    const std::string answer = sample_answer("dessin", 3);
    Random random(1);
    for (int round = 0; round < 200; ++round) {
        std::string source = answer;
        for (int cut = 0; cut < 4; ++cut)
            source.erase(random.below(source.size()), random.below(30));
        const Tokens tokens = lex(source).tokens;
        std::size_t held = 0;
        for (const TopLevelItem& item : split_items(tokens, {"clamp"}))
            held += item.tokens.size() - (item.semicolon_added ? 1 : 0);
        EXPECT_EQ(held, tokens.size()) << source;
    }
}

TEST_F(Files, MayBeSavedInAFolderNamedFromTheRoot) {
    write("work/lab/images/notes.txt", "x");
    write("work/lab/tp.c", answer.substr(0, main_start) +
                               "int main(void) { fputs(\"P3 1 1 255 1 2 3\", "
                               "fopen(\"lab/images/a.ppm\", \"w\")); }\n");
    EXPECT_EQ(check("work")["score"], 20);
}

TEST_F(Files, ThatCannotBeTriedAreFlaggedAndNotCharged) {
    const std::string secret =
        answer.substr(0, main_start) +
        "int main(void) { int n = 0; if (scanf(\"%d\", &n) && n == 4321) print_canvas(); }\n";
    const std::string scrambled = replace_all(
        replace_all(
            replace_all(answer, "rgb canvas[HEIGHT][WIDTH];", "long canvas[HEIGHT][WIDTH][3];"),
            "= c[k];\n}\n\nint min", "= ~c[k];\n}\n\nint min"),
        "= canvas[HEIGHT - 1 - y]", "= ~canvas[HEIGHT - 1 - y]");
    for (const auto& [source, name] : {std::pair{secret, "main"}, {scrambled, "get_pixel"}}) {
        const Document report = check_source(source);
        EXPECT_EQ(report["waiting"], true);
        EXPECT_EQ(functions_of(report).at(name)["unverified"], true);
        EXPECT_THAT(codes_in(report["remarks"]), ::testing::Contains("unverified"));
    }
}

TEST(LightHeaders, ReplaceTheRealOnesOnlyWhereNothingElseIsNeeded) {
    const auto keeps_header = [](const std::string& code) {
        const Tokens tokens = lex("#include <stdio.h>\n#include <math.h>\n" + code).tokens;
        return contains(write_c(split_items(tokens, {}), {}, Variant::Functions), "<math.h>");
    };
    EXPECT_FALSE(keeps_header(
        R"(void f(int y0); void f(int y0) { int R = y0; printf("%f", sqrt(M_PI * R)); })"));
    for (const char* code :
         {"int f(void) { return exp(1); }", "void f(void) { double NAN = 3; }",
          "void save(FILE *);", "void f(void) { size_t n = 1; }", "#include <ctype.h>",
          "#include <time.h>\nvoid f(void) { srand(time(0)); }", "int y1;", "int remove(int);",
          "typedef char uint;", "enum { EOF };", "#define _POSIX_C_SOURCE 1", "#define int long"})
        EXPECT_TRUE(keeps_header(code)) << code;
}

TEST_F(Files, ANameThatClashesWithAHeaderIsSetAside) {
    for (const char* clash : {"int y1;\n", "int div(int a, int b) { return a / b; }\n"}) {
        const Document report = check_source(answer + clash);
        EXPECT_EQ(report["score"], 20) << clash;
        EXPECT_THAT(codes_in(report["remarks"]), ::testing::Contains("set_aside")) << clash;
    }
}

}  // namespace
}  // namespace dessin
