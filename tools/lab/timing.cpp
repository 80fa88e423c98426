#include "tools/lab/timing.h"

#include <fmt/format.h>

#include "support/text.h"
#include "testing/beginners.h"
#include "testing/sample_class.h"

namespace dessin {

double median(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

ShellResult run_up_to(int highest_exit_code, const std::string& script, const fs::path& folder) {
    ShellResult result = run_shell(script, folder);
    if (result.exit_code < 0 || result.exit_code > highest_exit_code)
        throw std::runtime_error(script + "\n" + result.out + result.err);
    return result;
}

bool is_wanted(const std::string& title, const Words& words) {
    return words.empty() || std::ranges::any_of(words, [&](const std::string& word) {
               return contains(title, word);
           });
}

std::string with_three_mistakes(std::uint64_t seed) {
    static const auto all = load_wrong_functions(project_folder / "fixtures/dessin/beginners.txt");
    Random random(seed);
    std::string source = sample_answer("dessin");
    for (std::set<std::string> taken; taken.size() < 3;) {
        const WrongFunction& wrong = all[random.below(all.size())];
        if (!taken.insert(wrong.function).second) continue;
        const auto [from, to] = function_bounds(source, wrong.function);
        const auto [first, end] = function_bounds(wrong.source, wrong.function);
        source.replace(from, to - from, wrong.source, first, end - first);
    }
    return source;
}

std::string image_lab(std::size_t functions, std::uint64_t seed) {
    // In a body, {0} and {1} are a small number and a level. It runs on each pixel `*p`, at (x, y).
    constexpr std::array<std::pair<const char*, const char*>, 6> kinds{
        {{"",
          "int grey = ({0} * p->r + 2 * p->g + p->b) / ({0} + 3); p->r = grey; p->g = grey; p->b = "
          "grey;"},
         {", int amount",
          "p->r = bounded(p->r + amount); p->g = bounded(p->g + amount / {0}); p->b = bounded(p->b "
          "- amount);"},
         {"", "if (p->r + p->g + p->b > 3 * {1}) {{ p->r = 255; }} else {{ p->g = p->g / {0}; }}"},
         {"",
          "if (x < width / 2) {{ pixel kept = *p; *p = image[y][width - 1 - x]; image[y][width - 1 "
          "- x] = kept; }}"},
         {"",
          "int sum = 0, count = 0; for (int k = y; k <= y + {0} && k < height; k++) {{ sum += "
          "image[k][x].g; count++; }} p->g = round((double)sum / count);"},
         {", int side",
          "if (x < side || y < side || x >= width - side) {{ p->r = {1}; p->b = 255 - p->b; }}"}}};
    Random random(seed);
    std::string source =
        "#include <math.h>\n\ntypedef struct { unsigned char r, g, b; } pixel;\n\n"
        "static int bounded(int level) { return level < 0 ? 0 : level > 255 ? 255 : level; }\n";
    for (std::size_t i = 0, first = random.below(kinds.size()); i < functions; ++i) {
        const auto [more, body] = kinds.at((first + i) % kinds.size());
        const std::size_t small = 2 + random.below(4);
        const std::size_t level = 40 + random.below(160);
        source += fmt::format(
            "\nvoid filter_{}(int height, int width, pixel image[height][width]{}) {{\n"
            "    for (int y = 0; y < height; y++) {{\n        for (int x = 0; x < width; x++) {{\n"
            "            pixel *p = &image[y][x];\n            {}\n        }}\n    }}\n}}\n",
            i + 1, more,
            replace_all(fmt::format(fmt::runtime(body), small, level), "; ", ";\n            "));
    }
    return source;
}

}  // namespace dessin
