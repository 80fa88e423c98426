// What is right for gcc 12, or is only pasted or typed on another system, loses no point.

#include "syntax/lexer.h"
#include "testing/workspace.h"

namespace dessin {
namespace {

class AnyCompiler : public Workspace {
protected:
    static std::string answer_with(const std::string& right, const std::string& other) {
        std::string source = sample_answer("dessin");
        return source.replace(source.find(right), right.size(), other);
    }

    void expect_full_marks(const std::string& source) const {
        for (const char* compiler : {"--cc gcc", "--cc clang"}) {
            const Document report = check_source(source, compiler);
            EXPECT_EQ(report["score"], 20) << compiler << report["causes"].dump(1);
            EXPECT_THAT(codes_in(report["remarks"]), ::testing::IsSubsetOf({"warning"}))
                << compiler;
        }
    }

    /// A script in a prefix of its own, which answers as `cases` say and then runs a real compiler.
    std::string mock_compiler(const std::string& cases, const std::string& command) const {
        write("prefix/bin/cc", "#!/bin/sh\ncase $1 in\n" + cases + "\nesac\n" + command + "\n");
        shell("chmod +x prefix/bin/cc");
        return "--cc " + path("prefix/bin/cc").string();
    }
};

TEST(PastedCharacters, AreReadByTheirCategory) {
    const auto read = [](const std::string& text) { return spell(lex(text).tokens); };
    for (const std::string unseen : {"\u0086", "\u200B", "\u200E", "\u2060", "\uFE0F", "\x02"})
        EXPECT_EQ(read("in" + unseen + "t x;"), "int x;");
    for (const std::string space : {"\u3000", "\u00A0", "\u2007", "\u2028", "\u0085"})
        EXPECT_EQ(read("int" + space + "x;"), "int x;");
    EXPECT_EQ(read("ﬂoor（𝑥 — 1）；"), "floor(x - 1);");
    EXPECT_EQ(read("x² é \"—\""), "x² é \"—\"");
}

TEST_F(AnyCompiler, InvisibleCharactersAreToldAndFree) {
    const Document report =
        check_source(answer_with("put_pixel(x, y, c);", "\u0086put_pixel(x,\u3000y, c\u200E);"));
    EXPECT_EQ(report["score"], 20);
    EXPECT_THAT(report["remarks"].dump(),
                AllOf(HasSubstr("U+0086"), HasSubstr("U+3000"), HasSubstr("U+200E")));
}

TEST_F(AnyCompiler, AHeaderInCapitalsIsToldAndFree) {
    write("lab/outils.h", "#include <stdio.h>\n");
    write("lab/tp.c",
          answer_with("<math.h>\n#include <stdio.h>", "<Math.h>\n#include \"Outils.h\""));
    const Document report = check("lab --lang en");
    EXPECT_EQ(report["score"], 20);
    EXPECT_THAT(codes_in(report["remarks"]), ElementsAre("rejected"));
    EXPECT_THAT(report["remarks"].dump(), AllOf(HasSubstr("`<math.h>`"), HasSubstr("`outils.h`")));
}

TEST_F(AnyCompiler, TakesAttributes) {
    expect_full_marks(replace_all(answer_with("int clamp(", "[[nodiscard]] int clamp("), "int min(",
                                  "[[nodiscard(\"why\"), maybe_unused]]\nint min("));
}

TEST_F(AnyCompiler, TakesAnyParametersOfMain) {
    expect_full_marks(answer_with("main(void)", "main(int argc, char *argv)"));
}

TEST_F(AnyCompiler, TakesAStaticThatOnlyGccWorksOut) {
    expect_full_marks(
        answer_with("put_pixel(x, y, c);",
                    "static const double PI = acos(-1);\nstatic double two = sqrt(4);\n"
                    "put_pixel(x, y + (int)(PI - two) - 1, c);"));
}

TEST_F(AnyCompiler, TakesGlobalsThatOnlyGccWorksOut) {
    expect_full_marks(replace_all(
        answer_with("put_pixel(x, y, c);", "put_pixel(x, y + (int)(table[1] + TAU) - 7, c);"),
        "int min(",
        "const double PI = acos(-1), TAU = 2 * PI;\ndouble table[] = {sin(0), cos(0)};\nint min("));
}

TEST_F(AnyCompiler, ReadsItsSysrootAndItsSettings) {
    write("sysroot/needed.h", "");
    write("settings/clang.cfg", "-fno-common\n");
    const std::string sysroot = path("sysroot");
    const std::string settings = path("settings/clang.cfg");
    EXPECT_EQ(
        check_source(sample_answer("dessin"),
                     mock_compiler("-print-sysroot) echo " + sysroot + "; exit;;",
                                   "exec gcc -include " + sysroot + "/needed.h \"$@\""))["score"],
        20);
    EXPECT_EQ(
        check("tp.c " + mock_compiler("", "exec clang --config " + settings + " \"$@\""))["score"],
        20);
}

TEST_F(AnyCompiler, AWarningWhoseNameEndsInEqualsGivesItsFinding) {
    const std::string source =
        "void add_disk(int xc, int yc, int radius, rgb c) {\n"
        "    radius = 3;\n    put_pixel(xc * yc, yc, c);\n}\n";
    const std::string renaming =
        "said=$(gcc \"$@\" 2>&1); status=$?\n"
        "echo \"$said\" | sed 's/but-set-parameter]/but-set-parameter=]/'; exit $status";
    const Document report = check_source(source, mock_compiler("", renaming));
    EXPECT_THAT(report["remarks"].dump(), HasSubstr("parameter=]"));
    EXPECT_EQ(functions_of(report).at("add_disk")["findings"].at(0)["code"], "warning");
}

}  // namespace
}  // namespace dessin
