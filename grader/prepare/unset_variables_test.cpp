#include "prepare/unset_variables.h"

#include <gtest/gtest.h>

namespace dessin {
namespace {

/// Each name that may be read unset, with a `*` if it is in memory.
std::string unset_names(const std::string& body) {
    const std::vector<TopLevelItem> items =
        split_items(lex("typedef int rgb[3];\nvoid f(int a) { " + body + " }").tokens, {});
    std::string names;
    for (const UnsetVariable& variable : unset_variables(items.back(), SymbolTable(items)))
        names += items.back().tokens[variable.name].text + (variable.is_in_memory ? "*" : "");
    return names;
}

TEST(UnsetVariables, LeaveOutThoseThatEveryPathAssignsFirst) {
    for (const char* body : {"int i, j; for (i = 0; i < a; i++) for (j = 0; j < i; j++) g(i, j);",
                             "double m; if (a) m = 1; else if (g()) { m = 2; } else return; g(m);",
                             "int t; if (a) { t = a; g(t); }", "int n; do { n = g(); } while (n);",
                             "int n; while ((n = g()) > 0) g(n);", "static int n; g(n);",
                             "int n = 0; g(n);", "struct s { int n; int m; }; g(a * a);"})
        EXPECT_EQ(unset_names(body), "") << body;
}

TEST(UnsetVariables, KeepThoseThatSomePathReadsFirst) {
    for (const char* body :
         {"int m; if (a) m = 1; g(m);", "int m; m = m + 1;", "int m; m += a;",
          "int m; while (a--) m = 1; g(m);", "int m; a && (m = 1); g(m);", "int *m; *m = 1;",
          "int m; switch (a) { case 0: m = 1; case 1: g(m); }", "for (int m; m < a;) g();",
          "int m; { int m = 0; } g(m);", "int m; goto end; m = 1; end: g(m);",
          "int m; do { if (a) break; m = 1; } while (0); g(m);", "unsigned long n = 1, m; g(m);"})
        EXPECT_EQ(unset_names(body), "m") << body;
}

TEST(UnsetVariables, KnowThoseWhoseReadsTheRunnerSees) {
    EXPECT_EQ(unset_names("rgb c; int t[a][2], n; struct p q; g(&n);"), "c*t*n*q*");
}

}  // namespace
}  // namespace dessin
