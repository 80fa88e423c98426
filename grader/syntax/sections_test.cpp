#include "syntax/sections.h"

#include "catalogue/catalogue.h"
#include "prepare/glue.h"
#include "prepare/light_headers.h"
#include "testing/beginners.h"
#include "testing/workspace.h"

namespace dessin {
namespace {

TEST(Section, RenamesWhatItDefinesAndNothingElse) {
    EXPECT_EQ(
        as_section("#define f 2\nint n; int g(void) { return puts(\"g n\") + n * f + 1.f + 'n'; }",
                   "_1"),
        "#define f_1 2\nint n_1; int g_1(void) { return puts(\"g n\") + n_1 * f_1 + 1.f + 'n'; }");
}

TEST(Section, IsRefusedWhereANameIsSpeltOutOrADirectiveWouldLast) {
    for (const char* text :
         {"#define NAME(x) #x\n", "#define JOIN(a, b) a##b\n", "#include <ctype.h>\n",
          "#pragma pack(1)\n", "void f(void) { puts(__func__); }"})
        EXPECT_EQ(as_section(text, "_1"), std::nullopt) << text;
}

TEST(Section, MayIncludeAStandardHeaderWhoseNamesItLeavesAlone) {
    EXPECT_EQ(as_section("#include <math.h>\nint math;\n", "_1", standard_headers()),
              "#include <math.h>\nint math_1;\n");
    EXPECT_EQ(as_section("#include <math.h>\n#ifndef M_PI\n#define M_PI 3.14\n#endif\n", "_1",
                         standard_headers()),
              std::nullopt);
}

/// Else each failing function would take a compile of its own, and only the benchmark would tell.
TEST(Section, CanBeMadeOfAnAnswerWithAllThatWeAddToIt) {
    const std::vector<TopLevelItem> items = split_valid_items(
        lex(sample_answer("dessin") + "int sign(int n) { if (n < 0) return -1; }").tokens);
    const std::string text = write_c(items, find_sheet("dessin").signatures(), Variant::Edits);
    EXPECT_NE(as_section(text, "_1", standard_headers()), std::nullopt);
}

class Sections : public Workspace {};

TEST_F(Sections, FailuresGetTheSameVerdictTogetherAsAlone) {
    const auto all = load_wrong_functions(project_folder / "fixtures/dessin/beginners.txt");
    std::string source = sample_answer("dessin");
    std::set<std::string> names;
    for (const WrongFunction& wrong : all) {
        if (!is_one_of(wrong.function,
                       {"clamp", "draw_h_line", "fill_disk", "draw_line", "get_pixel"}) ||
            !names.insert(wrong.function).second)
            continue;
        const auto [from, to] = function_bounds(source, wrong.function);
        const auto [first, end] = function_bounds(wrong.source, wrong.function);
        source.replace(from, to - from, wrong.source, first, end - first);
    }
    ASSERT_EQ(names.size(), 5U);
    // A cause's number and the functions that it affects depend on what else is in the report.
    const auto own_words = [](const Document& function) {
        Document findings = function["findings"];
        for (Document& finding : findings) {
            finding.erase("cause");
            Document& details = finding["details"];
            if (!details.empty() &&
                details.back().get<std::string>().starts_with("It also affects"))
                details.erase(details.size() - 1);
        }
        return findings;
    };
    for (const char* own : {"", "int ask(void) { return getchar(); }\nFILE *out;\n",
                            "long labs(long n) { return n < 0 ? -n : n; }\n"}) {
        const auto together = functions_of(check_source(source + own));
        for (const std::string& name : names) {
            const Document alone = functions_of(check("tp.c --only " + name)).at(name);
            EXPECT_EQ(own_words(together.at(name)), own_words(alone)) << name;
            EXPECT_EQ(together.at(name)["score"], alone["score"]) << name;
            EXPECT_THAT(alone["findings"], Not(IsEmpty())) << name;
        }
    }
}

}  // namespace
}  // namespace dessin
