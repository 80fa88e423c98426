#include "handout/statement.h"

#include "catalogue/catalogue.h"
#include "image/png_reader.h"
#include "image/ppm.h"
#include "testing/own_sheet.h"
#include "testing/samples.h"

namespace dessin {
namespace {

class EachStatement : public Workspace, public testing::WithParamInterface<const char*> {};

/// The sheet's right answer at this size, with these statements as its `main`.
std::string with_figure(const std::string& sheet, const std::string& code) {
    const auto words = split(split(code, '\n')[0], ' ');
    std::string text;
    const std::string answer = sample_answer(sheet);
    for (const std::string_view line : split(answer, '\n')) {
        if (!line.starts_with("#define WIDTH") && !line.starts_with("#define HEIGHT"))
            text.append(line).append("\n");
    }
    for (const char* colour : {"green = {0, 255, 0}", "blue = {0, 0, 255}", "black = {0, 0, 0}",
                               "white = {255, 255, 255}"}) {
        if (!contains(text, colour)) text += std::string("rgb ") + colour + ";\n";
    }
    return "#define WIDTH " + std::string(words.at(3)) + "\n#define HEIGHT " +
           std::string(words.at(6)) + "\n#define main first_main\n" + text +
           "#undef main\nint main(void) {\n" + code + "print_canvas(); }\n";
}

TEST_P(EachStatement, HasFiguresThatTheirPrintedCodeDraws) {
    const Sheet& sheet = find_sheet(GetParam());
    const LabText statement = write_statement(default_rubric(sheet), Wording(Language::English));
    const std::string& text = statement.markdown;
    std::size_t count = 0;
    for (std::size_t at = 0; (at = text.find(")\n\n```c\n//", at)) != std::string::npos; ++count) {
        const std::size_t path = text.rfind('(', at) + 1;
        const std::string& svg = statement.figures.at(text.substr(path, at - path));
        at = text.find("//", at);
        const std::string code = text.substr(at, text.find("```", at) - at);
        write("figure.c", with_figure(sheet.name, code));
        const std::string ppm = shell("cc -w figure.c -lm && ./a.out");
        const Picture drawn = read_ppm(ppm).picture.value_or(Picture());
        const std::size_t start = svg.find("base64,") + 7;
        write("figure.txt", svg.substr(start, svg.find('"', start) - start));
        const Picture shown = read_png(shell("base64 -d figure.txt")).value_or(Picture());
        const Picture enlarged = enlarge(drawn, shown.size.width / std::max(drawn.size.width, 1));
        ASSERT_EQ(enlarged.size, shown.size) << code;
        // Another right answer may take the other pixel at a tie, or round another way.
        std::size_t unlike = 0;
        for (std::size_t i = 0; i < shown.bytes.size(); ++i)
            unlike += std::abs(shown.bytes[i] - enlarged.bytes[i]) > 8 ? 1U : 0U;
        EXPECT_LT(unlike * 100, shown.bytes.size() * 12) << code;
    }
    EXPECT_GE(count, 4U);
}

TEST_P(EachStatement, IsTypesetWithNoNetworkAndLinksToTheReport) {
    shell(std::string("dessin-grader init kit --sheet ") + GetParam());
    for (const char* page : {"ENONCE", "STATEMENT"}) {
        const std::string shown =
            shell(std::string("chromium --headless --no-sandbox --dump-dom kit/") + page +
                  ".html 2>/dev/null");
        const std::string body =
            shown.substr(shown.find("<body>"), shown.find("<!-- KaTeX") - shown.find("<body>"));
        EXPECT_TRUE(contains(body, "class=\"katex-html\"") && contains(body, "class=\"diagram\"") &&
                    contains(body, "<blockquote id=\"f-"));
        EXPECT_FALSE(contains(body, "katex-error") || contains(body, "$") ||
                     contains(shown, "url(fonts/"))
            << page;
    }
}

INSTANTIATE_TEST_SUITE_P(Of, EachStatement,
                         testing::Values("dessin", "droites", "courbes", "lissage", "filtres",
                                         "caracteres"),
                         [](const auto& one) { return one.param; });

TEST_F(OwnSheet, HasDiagramsAndASittingThatARubricCanName) {
    edit("tri/sheet.toml", "solutions =", "sitting = [\"turn\"]\nsolutions =");
    write("tri/statement.en.md", "{{conventions}}\n\n{{diagram sides.svg}}\n");
    EXPECT_THAT(run("dessin-grader init kit --sheet tri").err, HasSubstr("sides.svg"));
    write("tri/sides.svg", "<svg xmlns=\"http://www.w3.org/2000/svg\"/>");
    EXPECT_THAT(shell("dessin-grader init kit --sheet tri; cat kit/STATEMENT.md"),
                AllOf(HasSubstr("**For a two-hour sitting:** E.1. **For later:** E.2."),
                      HasSubstr("![A diagram")));
    write("later.json", R"({"schema": "dessin-grader/rubric/1", "exercises": ["later"]})");
    EXPECT_THAT(functions_of(check("tri/corrige.c --sheet tri --rubric later.json")),
                ElementsAre(testing::Key("fill_triangle")));
}

}  // namespace
}  // namespace dessin
