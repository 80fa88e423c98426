// How a function is written, and how long it is, moves neither its mark nor its faulty line.

#include <fmt/format.h>

#include "support/random.h"
#include "testing/workspace.h"

namespace dessin {
namespace {

/// What goes after a function's opening brace, and before its closing one. No line is added.
using Dressing = std::pair<std::string, std::string>;

std::string times(int count, const std::string& text) {
    return join(std::vector<std::string>(static_cast<std::size_t>(count), text), "");
}

const std::vector<Dressing>& dressings() {
    static const std::vector<Dressing> all{
        {"switch (0) { default: ;", "}"},
        {"switch (1) { case 1: {", "} break; }"},
        {"goto start; start: ;", "goto done; done: ;"},
        {"do {", "} while (0);"},
        {"if (0) { int spare = 1; spare += 2; }", "if (0) for (;;) {}"},
        {"static int spare; (void)spare;", ""},
        {"typedef struct { int u, v; } pair; enum { SPARE = 7 }; pair spare; (void)spare;", ""},
        {"static const int spare[] = {" + times(700, "3, ") + "}; (void)spare;", ""},
    };
    return all;
}

std::string dressed(std::string source, const std::string& function, const Dressing& dressing) {
    const auto [first, end] = function_bounds(source, function);
    source.insert(source.rfind('}', end - 1), dressing.second);
    return source.insert(source.find('{', first) + 1, dressing.first);
}

class StyleAndLength : public Workspace {
protected:
    /// The function's points, and the line of its first finding.
    std::string verdict(const std::string& source, const std::string& function) const {
        const Document one = functions_of(check_source(source, "--only " + function)).at(function);
        return one["score"].dump() + " at " + one["findings"].at(0)["line"].dump();
    }

    static std::string with_slip() {
        return replace_all(sample_answer("dessin"), "error += 2 * dy;", "error += 2 * dx;");
    }

    /// The line that the first finding quotes, when `bresenham_low` finds its step this way.
    std::string line_blamed_in(const std::string& step) const {
        const std::string source =
            replace_all(sample_answer("dessin"), "int step = y1 < y0 ? -1 : 1;", step);
        const Document report = check_source(source, "--only bresenham_low");
        const int line = functions_of(report).at("bresenham_low")["findings"].at(0)["line"];
        return std::string(split(source, '\n').at(static_cast<std::size_t>(line - 1)));
    }
};

TEST_F(StyleAndLength, OneSlipGetsOneVerdictInEveryStyle) {
    const std::string plain = verdict(with_slip(), "bresenham_low");
    for (const Dressing& dressing : dressings())
        EXPECT_EQ(verdict(dressed(with_slip(), "bresenham_low", dressing), "bresenham_low"), plain)
            << dressing.first.substr(0, 60);
}

/// `DESSIN_STYLE_SAMPLES` asks for more than the usual few.
TEST_F(StyleAndLength, NoWrongFixtureChangesItsVerdictWithItsStyle) {
    std::vector<Sample> samples = load_samples("dessin", "wrong");
    std::erase_if(samples, [](const Sample& one) {
        return one.function == "main" || one.expected.contains("missing") ||
               one.expected.contains("compile_error");
    });
    Random random(34);
    const long count = parse_integer(environment("DESSIN_STYLE_SAMPLES")).value_or(8);
    for (std::size_t i = 0; std::cmp_less(i, count); ++i) {
        const Sample& sample = samples[random.below(samples.size())];
        const Dressing& dressing = dressings()[i % dressings().size()];
        EXPECT_EQ(verdict(dressed(sample.source(), sample.function, dressing), sample.function),
                  verdict(sample.source(), sample.function))
            << sample.title << ": " << dressing.first.substr(0, 60);
    }
}

TEST_F(StyleAndLength, EditsReachEveryKindOfStatement) {
    for (const char* step : {
             "int step = 1; switch (y1 < y0) { case 0: break; default:\nstep = -2; /*!*/\n}",
             "int step; switch (y1 < y0) { case 1:\nstep = -1; /*!*/\ndefault: step = 1; }",
             "int step = 1;\nif (y1 <= y0) /*!*/\ngoto up;\nstep = -1; up: ;",
             "static const int signs[] = {1,\n-2}; /*!*/\nint step = signs[y1 < y0];",
             "\n#define SET(v, n) do { v = n; } while (0)\nint step; SET(step, 1);\n"
             "if (y1 < y0) step = -2; /*!*/",
             "int step = ({ int sign = 1;\nif (y1 < y0) sign = -2; /*!*/\nsign; });",
             "struct { int up, down; } signs = {.up = 1,\n.down = -2}; /*!*/\n"
             "int step = y1 < y0 ? signs.down : signs.up;",
         })
        EXPECT_THAT(line_blamed_in(step), HasSubstr("/*!*/")) << step;
}

TEST_F(StyleAndLength, OneSlipInAShortAndALongFunctionIsChargedOnce) {
    const std::string source = find_sample("causes", "one end short in both lines").source();
    std::string lines = "int total = 0;\n";
    for (int i = 0; i < 100; ++i) lines += fmt::format("total = (total + {} * c[0]) % 7 + 1;\n", i);
    const Document report = check_source(dressed(source, "draw_v_line", {lines, ""}));
    EXPECT_EQ(report["score"], check_source(source)["score"]);
    EXPECT_EQ(report["causes"].size(), 1U);
}

TEST_F(StyleAndLength, AMainOfTwentyThousandCallsIsRight) {
    std::string calls;
    for (int i = 0; i < 20000; ++i)
        calls += fmt::format("put_pixel({}, {}, red);\n", i % 60, i % 37);
    EXPECT_EQ(check_source(dressed(sample_answer("dessin"), "main", {calls, ""}))["score"], 20);
}

TEST_F(StyleAndLength, AStudentIsFlaggedWhereTheSearchCannotRun) {
    const Dressing too_deep{times(500, "{"), times(500, "}")};
    write("class/deep.c", dressed(with_slip(), "bresenham_low", too_deep));
    write("class/plain.c", with_slip());
    shell("dessin-grader batch class --out out");
    const Document students = read_json("out/class.json")["students"];
    EXPECT_THAT(students[0]["attention"].dump(), HasSubstr("bresenham_low: the search"));
    EXPECT_THAT(students[1]["attention"].dump(), Not(HasSubstr("the search")));
}

}  // namespace
}  // namespace dessin
