#include "explain/edits/edit.h"

#include <gtest/gtest.h>

#include "syntax/top_level_items.h"

namespace dessin {
namespace {

/// What a version would copy of the statement, for an edit of the first `word` in it.
std::string copied_for(const std::string& word, const std::string& statement) {
    const std::vector<TopLevelItem> items =
        split_valid_items(lex("#define TWICE(n) n + n\n"
                              "void plot(int x, int y) {}\n"
                              "void f(int x, int y, double t, int *cells) { " +
                              statement + " }")
                              .tokens);
    const SymbolTable symbols(items);
    const Predeclared known;
    const TopLevelItem& function = *symbols.function("f");
    const Syntax syntax = parse_function(function, symbols, known).value_or(Syntax());
    const EditContext context{function, syntax, symbols, known, {}, {}};
    const Expr whole = syntax.body.parts.at(0).value.value_or(Expr());
    std::size_t at = whole.first;
    while (function.tokens.at(at) != word) ++at;
    const Expr* part = part_holding({{}, "", at, at + 1}, whole, context);
    return part == nullptr ? "all" : context.text(*part);
}

TEST(Versions, CopyOnlyTheTestOrTheNumberThatHoldsTheirEdit) {
    EXPECT_EQ(copied_for("<", "if (x >= 0 && x < 9 && y > 0) return;"), "x < 9");
    EXPECT_EQ(copied_for("<", "t = 1 + (x < y ? x : t);"), "x < y");
    EXPECT_EQ(copied_for("-", "plot(x + 1, 2 * (y - 1));"), "2 * (y - 1)");
    EXPECT_EQ(copied_for("-", "plot(1 + sqrt(x - y), y);"), "x - y");
    EXPECT_EQ(copied_for("/", "cells[x] = x / y;"), "x / y");
}

TEST(Versions, CopyAllWhereTheRestCouldBeReadOrTypedOtherwise) {
    EXPECT_EQ(copied_for("&&", "if (x > 0 && y > 0 && t > 0) return;"), "all");
    EXPECT_EQ(copied_for("/", "y *= x / 2;"), "all");
    EXPECT_EQ(copied_for("/", "cells[x / 2] = 0;"), "all");
    EXPECT_EQ(copied_for("/", "printf(\"%d\", x / 2);"), "all");
    EXPECT_EQ(copied_for("/", "TWICE(sqrt(x / 2));"), "all");
}

}  // namespace
}  // namespace dessin
