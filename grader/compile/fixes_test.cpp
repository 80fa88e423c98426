#include "compile/fixes.h"

#include <gtest/gtest.h>

#include "support/text.h"

namespace dessin {
namespace {

/// The function as mended, without its spaces; empty if no fix is offered.
std::string fixed(const std::string& text, const std::string& error, int line) {
    std::vector<TopLevelItem> items = split_items(lex(text).tokens, {});
    items[0].error = {"compile_error", {{"error", error}}};
    items[0].error_line = line;
    const auto fix =
        likely_fix(items[0], 0, SymbolTable(items), {.functions = {{"put_pixel", {}}}});
    if (!fix) return "";
    apply_splices(items, fix->splices);
    return replace_all(spell(items[0].tokens), " ", "");
}

TEST(Fixes, PutBackALostSign) {
    EXPECT_EQ(fixed("void f() {\nint a = 1\nint b;\n}", "expected ';'", 3),
              "voidf(){inta=1;intb;}");
    EXPECT_EQ(fixed("void f() {\nput_pixel(1, 2;\n}", "expected ')'", 2),
              "voidf(){put_pixel(1,2);}");
    EXPECT_EQ(fixed("void f() {\nput_pixel(1, 2));\n}", "expected ';'", 2),
              "voidf(){put_pixel(1,2);}");
}

TEST(Fixes, TakeACommaBesideTheTestOfAForAsASemicolon) {
    for (const std::string head : {"int i = 0; i < 3, i++", "int i = 0, i < 3; i++"})
        EXPECT_EQ(fixed("void f() {\nfor (" + head + ") {}\n}", "expected ';'", 2),
                  "voidf(){for(inti=0;i<3;i++){}}");
    EXPECT_EQ(fixed("void f() {\nfor (int i = 0, j = 1; i < j) {}\n}", "expected ';'", 2),
              "voidf(){for(inti=0,j=1;i<j;){}}");
}

TEST(Fixes, CloseABlockWhereItsIndentationEnds) {
    EXPECT_EQ(fixed("void f(int a) {\n  if (a) {\n    a++;\n  a--;\n}", "", 5),
              "voidf(inta){if(a){a++;}a--;}");
}

TEST(Fixes, RespellANameOnlyIfOneIsNear) {
    EXPECT_EQ(fixed("int f(int radius) {\nreturn raduis;\n}", "'raduis' undeclared", 2),
              "intf(intradius){returnradius;}");
    EXPECT_EQ(fixed("int f(int x) {\nreturn z;\n}", "'z' undeclared", 2), "");
}

TEST(Fixes, DeclareACounter) {
    EXPECT_EQ(fixed("void f() {\nfor (i = 0; i < 3; i++);\n}", "'i' undeclared", 2),
              "voidf(){for(__auto_typei=0;i<3;i++);}");
}

TEST(Fixes, LeaveAloneWhatOnlyOurReaderStumblesOn) {
    EXPECT_EQ(
        fixed("void f() {\nstatic int a;\na = 1;\na = 2;\na[0] = 3;\n}", "subscripted value", 5),
        "");
}

}  // namespace
}  // namespace dessin
