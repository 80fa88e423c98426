#include <gtest/gtest.h>

#include "support/text.h"
#include "syntax/syntax.h"
#include "testing/workspace.h"

namespace dessin {
namespace {

/// The last function of a file.
struct LastFunction {
    explicit LastFunction(const std::string& source)
        : items(split_valid_items(lex(source).tokens)),
          syntax(parse_function(items.back(), SymbolTable(items), {})) {}

    std::vector<TopLevelItem> items;
    std::optional<Syntax> syntax;
};

std::string grouped(const Expr& expr, const Tokens& tokens) {
    std::string text;
    std::size_t at = expr.first;
    for (const Expr& part : expr.parts) {
        for (; at < part.first; ++at) text += tokens[at].text;
        text += grouped(part, tokens);
        at = part.end;
    }
    for (; at < expr.end; ++at) text += tokens[at].text;
    return expr.parts.empty() ? text : "{" + text + "}";
}

/// The expression, with braces around each operation.
std::string grouping_of(const std::string& expression) {
    const LastFunction read("typedef int T; void f(int a, int b, int c) { " + expression + "; }");
    return grouped(read.syntax.value().body.parts.at(0).value.value(), read.items.back().tokens);
}

std::string read_aloud(const TypeTree& type) {
    using enum TypeTree::Kind;
    if (type.kind == Pointer) return "pointer to " + read_aloud(type.parts[0]);
    if (type.kind == Array) return "array " + type.text + " of " + read_aloud(type.parts[0]);
    std::vector<std::string> parts;
    for (const TypeTree& part : type.parts) parts.push_back(read_aloud(part));
    if (type.kind == Struct) return "struct {" + join(parts, ", ") + "}";
    if (type.kind != Function) return type.kind == Void ? "void" : type.text;
    return "function (" + join({parts.begin() + 1, parts.end()}, ", ") + ") giving " + parts[0];
}

/// Of the last variable.
std::string type_declared_by(const std::string& declarations, const std::string& above = "") {
    const LastFunction read(above + "\nvoid f(void) { " + declarations + " }");
    return read_aloud(read.syntax.value().variables.back().whole_type);
}

CType type_of_last_value(const std::string& statements) {
    const LastFunction read("double g(int n) { return n; } void f(void) { " + statements + " }");
    return read.syntax.value().body.parts.back().value.value().type;
}

TEST(Grammar, OperatorsGroupByPrecedenceThenFromTheLeft) {
    EXPECT_EQ(grouping_of("a - b - c * 2"), "{{a-b}-{c*2}}");
    EXPECT_EQ(grouping_of("a || b && c == 1 & 2"), "{a||{b&&{{c==1}&2}}}");
    EXPECT_EQ(grouping_of("-a++ << !b"), "{{-{a++}}<<{!b}}");
}

TEST(Grammar, AssignmentsAndChoicesGroupFromTheRight) {
    EXPECT_EQ(grouping_of("a = b += c, 1"), "{{a={b+=c}},1}");
    EXPECT_EQ(grouping_of("a ? b : c ?: 1"), "{a?b:{c?:1}}");
}

TEST(Grammar, ATypeInParenthesesIsACastUnlessAVariableHidesIt) {
    EXPECT_EQ(grouping_of("(T) - a"), "{(T){-a}}");
    EXPECT_EQ(grouping_of("(b) - a"), "{{(b)}-a}");
    const LastFunction read("typedef int T; void f(int T, int a) { T * a; }");
    EXPECT_EQ(read.syntax.value().body.parts.at(0).kind, Statement::Kind::Expression);
}

TEST(Grammar, AnElseGoesWithTheNearestIf) {
    const LastFunction read("void f(int a) { if (a) if (a) a++; else a--; }");
    const Statement& outer = read.syntax.value().body.parts.at(0);
    ASSERT_EQ(outer.parts.size(), 1U);
    EXPECT_EQ(outer.parts[0].parts.size(), 2U);
}

TEST(Grammar, ADeclaratorIsReadOutwardsFromItsName) {
    EXPECT_EQ(type_declared_by("const int *a[2][N];"), "array 2 of array N of pointer to int");
    EXPECT_EQ(type_declared_by("long int unsigned (*a)[3];"),
              "pointer to array 3 of unsigned long");
    EXPECT_EQ(type_declared_by("void (*a[4])(int, char *s);"),
              "array 4 of pointer to function (int, pointer to char) giving void");
}

TEST(Grammar, TypedefsAndTypeofAreOpened) {
    EXPECT_EQ(type_declared_by("typedef row *rows; rows a;", "typedef float row[3];"),
              "pointer to array 3 of float");
    EXPECT_EQ(type_declared_by("byte a; typeof(a) *b;", "#define byte unsigned char"),
              "pointer to unsigned char");
    EXPECT_EQ(type_declared_by("struct { int x : 3; double *y; } a;"),
              "struct {int, pointer to double}");
}

TEST(Grammar, AnExpressionHasTheTypeOfTheInnermostDeclaration) {
    EXPECT_TRUE(type_of_last_value("double a; { int a; } a;").is_real());
    EXPECT_TRUE(type_of_last_value("enum { A }; static int a[2]; a[0] / A;").is_whole());
    EXPECT_TRUE(type_of_last_value("struct p { double x; } a; a.x + 1;").is_real());
    EXPECT_TRUE(type_of_last_value("({ int a = 1; g(a); });").is_real());
}

TEST(Grammar, OldStyleParametersTakeTheirTypesFromBelow) {
    const Syntax syntax = LastFunction("f(a, b, c) double b; int *a; { return c; }").syntax.value();
    ASSERT_EQ(syntax.parameter_count, 3U);
    EXPECT_EQ(syntax.variables[0].type.depth, 1);
    EXPECT_TRUE(syntax.variables[1].type.is_real());
    EXPECT_TRUE(syntax.variables[2].type.is_whole() && syntax.result.is_whole());
}

TEST(Grammar, LengthHasNoLimitButDepthHas) {
    const auto repeated = [](const std::string& text, int count) {
        return join(std::vector<std::string>(static_cast<std::size_t>(count), text), "");
    };
    const auto is_read = [](const std::string& body) {
        return LastFunction("void f(int a) { " + body + " }").syntax.has_value();
    };
    EXPECT_TRUE(is_read(repeated("a++;", 5000)));
    EXPECT_TRUE(is_read(repeated("if (a) a++; else ", deepest_nesting - 10) + ";"));
    for (const char* opening : {"if (a) ", "- ", "a + ", "a = ", "(int)", "a ? a : "})
        EXPECT_FALSE(is_read(repeated(opening, deepest_nesting + 1) + "a;")) << opening;
    EXPECT_FALSE(is_read(repeated("(", 5000) + "a" + repeated(")", 5000) + ";"));
}

TEST(Grammar, TypesMayReferToEachOtherWithoutEnd) {
    std::string types = "typedef B A; typedef A B; int g(void) { return 0; } typedef int T0;";
    std::string members = "T0 m0;";
    for (int i = 1; i < 60; ++i) {
        const std::string number = std::to_string(i);
        types += "typedef struct { " + members + " } T" + number + ";";
        members += "T" + number + " m" + number + ";";
    }
    EXPECT_TRUE(LastFunction(types + "void f(void) { A a; T59 t; typeof(g) h; h(); }").syntax);
}

class GrammarAndGcc : public Workspace {
protected:
    static std::string file_with(const std::string& body) {
        return "#include <stdarg.h>\n#include <stddef.h>\n#include <stdio.h>\n"
               "#define EACH(i) for (int i = 0; i < 3; i++)\n"
               "struct p { int x, y[2]; };\nvoid f(int a, ...) {\n" +
               body + "\n}\n";
    }

    bool gcc_accepts(const std::string& source) const {
        write("a.c", source);
        return run("gcc -std=gnu17 -w -fsyntax-only a.c").exit_code == 0;
    }
};

TEST_F(GrammarAndGcc, AcceptTheSameConstructs) {
    std::string all;
    for (const std::string body : {
             "static int n = 1, m; extern int e; register int r; int g(int), (*h)(int) = g; "
             "(*h)(n);",
             "again: if (a) goto again; else last: ; void *p = &&last; goto *p; end:",
             "__label__ out; out: ;",
             "typedef struct { union { int i; }; unsigned : 2; } T; enum e { A, B = 2, } v; T t;",
             "switch (a) { int n; case 1 ... 3: case 'a': a++; __attribute__((fallthrough)); "
             "default: ; }",
             "switch (a) case 1: do { case 2: a--; } while (a);",
             "a = ({ int n = a; n + 1; }) + (struct p){.x = 1}.x + sizeof (int[]){1, 2} + sizeof "
             "a;",
             "struct p s[] = {[0].y[1] = 2, [1 ... 2] = {x: 1}, {}}; int n = {1};",
             "a = _Generic(a, int: 1, struct p *: 2, default: 3) + _Alignof(long) + "
             "offsetof(struct p, y[1]);",
             "__typeof__(a) b; typeof(int *) c; __auto_type d = a; _Atomic(int) e; _Alignas(8) "
             "char g;",
             "int b __attribute__((unused)) = 1; __extension__ long long c; _Static_assert(1, "
             "\"\");",
             R"(__asm__ volatile("" : "+r"(a)); printf("a" "b", L"c", __func__);)",
             "va_list l; va_start(l, a); a = va_arg(l, unsigned int); FILE *o = (FILE *)0;",
             "int twice(int n) { return 2 * n; } a = twice(a) ?: 1; double _Complex z; a = "
             "__real__ z;",
             "\n#pragma GCC unroll 2\nwhile (a) EACH(i) { a += i; }",
         }) {
        EXPECT_TRUE(LastFunction(file_with(body)).syntax) << body;
        all += "{ " + body + " }\n";
    }
    EXPECT_TRUE(gcc_accepts(file_with(all)));
}

TEST_F(GrammarAndGcc, RejectTheSameSlips) {
    for (const char* body :
         {"a = 1 a = 2;", "f(a a);", "if a > 1 a++;", "int 2b;", "else a++;",
          "for (a = 0, a < 2, a++) ;", "do a++; while (a)", "int b[] = {1 2};"}) {
        EXPECT_FALSE(LastFunction(file_with(body)).syntax) << body;
        EXPECT_FALSE(gcc_accepts(file_with(body))) << body;
    }
}

}  // namespace
}  // namespace dessin
