// Signatures, prototypes, forms and fits all come from the parser's types.

#include <gtest/gtest.h>

#include "prepare/fit.h"
#include "prepare/forms.h"
#include "sheet_format/prototype.h"
#include "syntax/outline.h"

namespace dessin {
namespace {

Form form_after(const std::string& declarations, const std::string& parameter) {
    const std::vector<TopLevelItem> items = split_valid_items(lex(declarations).tokens);
    return read_form(lex(parameter).tokens, SymbolTable(items)).second;
}

FitKind fit_of_last(const std::string& source, const std::string& prototype) {
    const std::vector<TopLevelItem> items = split_valid_items(lex(source + " {}").tokens);
    return fit_of(items.back(), parse_signature(prototype), SymbolTable(items)).kind;
}

TEST(ParsedTypes, GiveASignatureItsParameters) {
    const Signature signature =
        parse_signature("double f(const rgb c, double const *p, int out[][3], int a[2][3], int n)");
    std::vector<Type> types;
    for (const Parameter& parameter : signature.parameters) types.push_back(parameter.type);
    EXPECT_EQ(types,
              (std::vector{Type::Colour, Type::Reals, Type::IntTriples, Type::Ints, Type::Int}));
    EXPECT_EQ(signature.result, Type::Real);
    EXPECT_TRUE(signature.parameters[2].is_output());
}

TEST(ParsedTypes, MakeAPrototypePlain) {
    const auto plain = [](const char* head) { return plain_prototype(lex(head).tokens); };
    EXPECT_EQ(plain("long static f(float x, int const *restrict p, int (a)[n][3], rgb const c);"),
              "int f(double x, const int *p, int a[][3], const rgb c)");
    for (const char* head :
         {"void f(float *p)", "void f(char c)", "void f(int n, ...)", "void f(x)",
          "void f(int a, int a)", "void f(rgb *c)", "void f(int **p)", "void f(int a[n][m])",
          "int *f(void)", "void f(pixel p)"})
        EXPECT_EQ(plain(head), std::nullopt) << head;
}

TEST(ParsedTypes, FitThroughTypedefsMacrosAndParentheses) {
    const std::string wanted = "void f(double x, int out[][3])";
    EXPECT_EQ(fit_of_last("typedef double a; typedef a b; typedef b c; typedef c d; typedef d e;\n"
                          "#define row rgb\nvoid f(e const (x), row *out)",
                          wanted),
              FitKind::Exact);
    EXPECT_EQ(fit_of_last("void f(double long x, int (*out)[3])", wanted), FitKind::Convertible);
    EXPECT_EQ(fit_of_last("void f(ssize_t x, int *out)", wanted), FitKind::Lossy);
    EXPECT_EQ(fit_of_last("void f(double x, long *out)", wanted), FitKind::Wrong);
    EXPECT_EQ(fit_of_last("void f(double (*x)(void), int *out)", wanted), FitKind::Wrong);
}

TEST(ParsedTypes, GiveAFormItsLayout) {
    const Form rows = form_after("typedef int rgb[3];", "rgb *rows[8]");
    EXPECT_EQ(rows.holding, Holding::Rows);
    EXPECT_EQ(rows.channels, 3);
    const Form grid = form_after("#define byte unsigned char\n", "byte const (grid[static 5])[9]");
    EXPECT_EQ(grid.capacity, (Size{9, 5}));
    EXPECT_EQ(grid.leaves.at(0).scalar, (Scalar{Scalar::Kind::Unsigned, 1}));
    EXPECT_TRUE(grid.is_const);
    const Form point = form_after("typedef struct p p; struct p { int8_t x, y[2]; };", "p *at");
    EXPECT_EQ(point.cell, "p");
    EXPECT_EQ(point.leaves.at(2).path, ".y[1]");
    EXPECT_EQ(form_after("typedef struct { int x; } *handle;", "handle h").cell,
              "__typeof__(**(handle *)0)");
    EXPECT_STREQ(form_after("struct p { int x : 3; };", "struct p at").obstacle, "type");
}

TEST(ParsedTypes, OfASheetAreUnknownToAnOutlineUntilItIsTold) {
    const Tokens tokens = lex("rgb red;").tokens;
    EXPECT_FALSE(Outline(tokens, {}).is_type(0));
    EXPECT_TRUE(Outline(tokens, {"rgb"}).is_type(0));
}

}  // namespace
}  // namespace dessin
