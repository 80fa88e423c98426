#include "testing/styles.h"

#include <fmt/format.h>

#include <array>
#include <functional>

#include "support/text.h"

namespace dessin {
namespace {

struct CanvasStyle {
    const char* name;
    const char* declaration;
    const char* level;  ///< Of row {0}, column {1} and channel {2}.
    const char* set_up;
    bool needs_constants;
};

constexpr std::array<CanvasStyle, 12> canvas_styles{{
    {"plain", "rgb canvas[HEIGHT][WIDTH];", "canvas[{0}][{1}][{2}]", "", true},
    {"typedef", "typedef rgb row[WIDTH];\nstatic row canvas[HEIGHT];", "canvas[{0}][{1}][{2}]", "",
     true},
    {"margin", "rgb canvas[HEIGHT + 2][WIDTH + 2];", "canvas[{0} + 1][{1} + 1][{2}]", "", true},
    {"oversized", "rgb canvas[500][700];", "canvas[{0}][{1}][{2}]", "", false},
    {"flat", "int levels[3 * WIDTH * HEIGHT];", "levels[3 * ({0} * WIDTH + {1}) + {2}]", "", true},
    {"bytes", "unsigned char image[HEIGHT][WIDTH][3];", "image[{0}][{1}][{2}]", "", true},
    {"planes", "short planes[3][HEIGHT][WIDTH];", "planes[{2}][{0}][{1}]", "", true},
    {"struct", "struct { int used; rgb pixels[HEIGHT][WIDTH]; } picture;",
     "picture.pixels[{0}][{1}][{2}]", "", true},
    {"alias", "rgb canvas[HEIGHT][WIDTH];\nrgb *first = &canvas[0][0];",
     "first[{0} * WIDTH + {1}][{2}]", "", true},
    {"rows", "rgb **canvas;", "canvas[{0}][{1}][{2}]",
     "canvas = malloc(HEIGHT * sizeof *canvas);\nfor (int n = 0; n < HEIGHT; n++) canvas[n] = "
     "calloc(WIDTH, sizeof(rgb));\n",
     false},
    {"block", "rgb *canvas = NULL;", "canvas[{0} * WIDTH + {1}][{2}]",
     "canvas = calloc(WIDTH * HEIGHT, sizeof(rgb));\n", false},
    {"on the stack", "int *levels;", "levels[3 * ({0} * WIDTH + {1}) + {2}]",
     "int mine[3 * WIDTH * HEIGHT];\nfor (int n = 0; n < 3 * WIDTH * HEIGHT; n++) mine[n] = "
     "0;\nlevels = mine;\n",
     false},
}};

class Restyler {
public:
    Restyler(std::string source, Random& random)
        : random_(random), styled_{std::move(source), ""} {}

    StyledSource run() {
        const CanvasStyle& canvas = canvas_styles.at(random_.below(canvas_styles.size()));
        styled_.choices = canvas.name;
        restyle_sizes(canvas.needs_constants);
        restyle_canvas(canvas);
        restyle_constants();
        restyle_heads();
        restyle_main();
        return styled_;
    }

private:
    std::size_t choose(const char* what, std::size_t count) {
        const std::size_t choice = random_.below(count);
        styled_.choices += fmt::format(", {} {}", what, choice);
        return choice;
    }

    void change(std::string_view from, const std::string& to) {
        styled_.source = replace_all(styled_.source, from, to);
    }

    void restyle_sizes(bool needs_constants) {
        constexpr std::array<std::pair<int, int>, 5> sizes{
            {{3, 2}, {60, 40}, {101, 101}, {30, 70}, {400, 300}}};
        constexpr std::array forms{
            "#define HEIGHT {1}\n#define WIDTH {0}",
            "enum {{ WIDTH = {0}, HEIGHT = {1} }};",
            "#define UNIT 1\n#define HEIGHT ({1} * UNIT)\n#define WIDTH ({0} * UNIT)",
            "#ifndef WIDTH\n#define WIDTH {0}\n#endif\n#define HEIGHT (WIDTH * {1} / {0})",
            "const int WIDTH = {0};\nconst int HEIGHT = {1};",
            "int WIDTH, HEIGHT;"};
        const auto [width, height] = sizes.at(choose("size", sizes.size()));
        const std::size_t form = choose("sizes as", needs_constants ? 4 : forms.size());
        change("#define HEIGHT 40\n#define WIDTH 60",
               fmt::format(fmt::runtime(forms.at(form)), width, height));
        if (form + 1 == forms.size())
            set_up_ += fmt::format("WIDTH = {};\nHEIGHT = {};\n", width, height);
    }

    void restyle_canvas(const CanvasStyle& style) {
        change("rgb canvas[HEIGHT][WIDTH];", "@");
        std::string text;
        std::string_view rest = styled_.source;
        for (std::size_t at = 0; (at = rest.find(" canvas[")) != std::string_view::npos;) {
            text += rest.substr(0, at + 1);
            rest.remove_prefix(at + 7);
            std::array<std::string, 3> indices;
            for (std::string& index : indices) {
                index = "(" + std::string(rest.substr(1, rest.find(']') - 1)) + ")";
                rest.remove_prefix(rest.find(']') + 1);
            }
            text += fmt::format(fmt::runtime(style.level), indices[0], indices[1], indices[2]);
        }
        styled_.source = replace_all(text + std::string(rest), "@", style.declaration);
        set_up_ += style.set_up;
    }

    void declare(const std::string& text) { change("void put_pixel(", text + "\nvoid put_pixel("); }

    void restyle_constants() {
        const std::size_t pi = choose("pi", 4);
        if (pi > 0) change("M_PI", pi == 3 ? "table[1]" : "pi");
        if (pi > 0)
            declare(pi == 1   ? "double pi;"
                    : pi == 2 ? "const double pi = 4 * atan(1);"
                              : "double *table;");
        if (pi == 1) set_up_ += "pi = acos(-1);\n";
        if (pi == 3) set_up_ += "table = malloc(2 * sizeof(double));\ntable[1] = acos(-1);\n";
        if (choose("top", 3) > 0) return;
        change("> 255) return 255;", "> top) return top;");
        declare("int top;\nvoid prepare(void) { top = 255; }");
        set_up_ += "prepare();\n";
    }

    void restyle_heads() {
        const std::size_t style = choose("heads", 6);
        if (style == 1) {
            change("\nvoid draw_", "\nPUBLIC(void) draw_");
            declare("#define PUBLIC(type) static type");
        }
        if (style == 2) {
            for (const std::string name : {"low", "high"})
                change("void bresenham_" + name + "(int x0, int y0, int x1, int y1, rgb c)",
                       "SEGMENT(" + name + ")");
            declare(
                "#define SEGMENT(name) void bresenham_##name(int x0, int y0, int x1, int y1, rgb "
                "c)");
        }
        if (style == 3) {
            change("\nvoid fill_", "\nPROCEDURE fill_");
            change("int x0, int y0, int x1, int y1", "TWO_POINTS");
            declare("#define PROCEDURE void\n#define TWO_POINTS int x0, int y0, int x1, int y1");
        }
        if (style == 4) {
            change("rgb c) {\n", "rgb c)\nBEGIN\n");
            change("typedef int rgb[3];", "#define BEGIN {\ntypedef int rgb[3];");
        }
        if (style == 5) {
            change("\nvoid ", "\n__attribute__((unused)) static inline void\n");
            change("rgb c)", "const int c[static 3])");
            change("rgb c0, rgb c1", "const rgb c0, const rgb c1");
        }
    }

    void restyle_main() {
        constexpr std::array starts{
            "int main(void) {\n",
            "int main(int count, char **words) {\nif (count != 2) return puts(words[0]);\n",
            "int main() {\nint answer = 0;\ndo fputs(\"1 to draw: \", stderr); while "
            "(scanf(\"%d\", &answer) != 1 || answer != 1);\n"};
        change("int main(void) {\n",
               starts.at(choose("main", 2) == 0 ? 0 : choose("asks", starts.size())) + set_up_);
    }

    Random& random_;
    StyledSource styled_;
    std::string set_up_;
};

}  // namespace

StyledSource in_another_style(std::string source, Random& random) {
    return Restyler(std::move(source), random).run();
}

}  // namespace dessin
