// Times every command that a person waits for, at a usual size and at ten times that.

#include <fmt/format.h>

#include "support/text.h"
#include "testing/sample_class.h"
#include "tools/lab/timing.h"

namespace dessin {
namespace {

struct Wait {
    std::string title;
    std::string command;
    std::string before = {};  ///< Run first, and not timed.
};

/// Commands that follow one another in a folder.
struct Scene {
    std::string unit;
    std::size_t usual_size;
    std::function<void(const fs::path&, std::size_t size, std::uint64_t seed)> lay_out;
    std::vector<Wait> waits;
};

std::string made_up_name(Random& random) {
    std::string name;
    for (int word = 0; word < 2; ++word) {
        for (std::size_t left = 2 + random.below(3); left > 0; --left)
            name += {"bcdfgjlmnprstv"[random.below(14)], "aeiou"[random.below(5)]};
        name += word == 0 ? " " : "";
    }
    return name;
}

/// The students' own functions make it longer.
void lay_out_file(const fs::path& folder, std::size_t lines, std::uint64_t seed) {
    for (const auto& [name, source] :
         {std::pair{"right.c", sample_submission(seed, Ability::Right)},
          {"wrong.c", with_three_mistakes(seed)}}) {
        std::string text = source;
        for (auto count = static_cast<std::size_t>(std::ranges::count(text, '\n')); count < lines;
             count += 5)
            text += fmt::format(
                "void shape_{0}(int x, rgb c) {{\n    for (int i = 0; i < {0}; i++) {{\n"
                "        draw_line(x, i, x + {0} % (i + 1), 2 * i, c);\n    }}\n}}\n",
                count);
        write_file(folder / name, text);
    }
}

/// In the wrong answer, the first three functions leave out a column.
void lay_out_lab(const fs::path& folder, std::size_t functions, std::uint64_t seed) {
    std::string source = image_lab(functions, seed);
    write_file(folder / "corrige.c", source);
    for (int count = 0; count < 3; ++count)
        source.replace(source.find("int x = 0"), 9, "int x = 1");
    write_file(folder / "wrong/corrige.c", source);
}

void lay_out_class(const fs::path& folder, std::size_t size, std::uint64_t seed) {
    run_up_to(0, fmt::format("dessin-lab demo-class . {}", size), folder);
    write_file(folder / "late.c", sample_submission(seed, Ability::Mixed));
}

void lay_out_strangers(const fs::path& folder, std::size_t size, std::uint64_t seed) {
    Random random(seed);
    std::string roster = "name,email\n";
    for (std::size_t i = 0; i < size; ++i) {
        const std::string name = made_up_name(random);
        roster += fmt::format("{},{}@example.org\n", name, replace_all(name, " ", "."));
        write_file(folder / "in" / (made_up_name(random) + ".c"),
                   "int clamp(double x) { return x; }\n");
    }
    write_file(folder / "roster.csv", roster);
}

std::vector<Scene> all_scenes() {
    const std::string batch =
        "batch download.tar.gz --worksheet worksheet.csv --rubric by-hand.json ";
    const std::string open_review =
        "review marks >log & until url=$(grep -o 'http://.*' log); do kill -0 $!; sleep 0.02; "
        "done\n"
        "curl -sSf --noproxy '*' $url >page; kill $!; wait";
    return {
        {"lines",
         250,
         lay_out_file,
         {{"`check`, right", "check right.c --out report"},
          {"`check`, three wrong functions", "check wrong.c --out report"},
          {"`init`", "init kit"},
          {"`export`", "export gradescope --out autograder.zip"},
          {"`golden`", "golden --out golden"},
          {"`doctor`", "doctor"}}},
        {"image functions",
         3,
         lay_out_lab,
         {{"`sheet new`", "sheet new lab --from corrige.c"},
          {"`sheet test`", "sheet test lab"},
          {"`init --sheet`", "init kit --sheet lab"},
          {"`check --sheet`, right", "check corrige.c --sheet lab"},
          {"`check --sheet`, three wrong", "check wrong --sheet lab --out report"}}},
        {"students",
         50,
         lay_out_class,
         {{"`batch --dry-run`", batch + "--dry-run"},
          {"`batch`", batch + "--out marks"},
          {"`batch`, unchanged", "batch --out marks"},
          {"`add`", "add late.c --out marks --student 'Sample 25'"},
          {"`review`, to its first page", open_review},
          {"`merge`", "merge marks --out merged --decisions marks/decisions.csv"},
          {"`term` of four labs", "term marks m2 m3 m4 --out term",
           "for n in 2 3 4; do cp -rl marks m$n; done"}}},
        {"names",
         300,
         lay_out_strangers,
         {{"`batch --dry-run`, no name matching the roster", "batch in roster.csv --dry-run"}}}};
}

}  // namespace

/// Takes a seed, then words of the rows to run. The rows that come before one in its scene run too.
bool bench_waits(const Words& arguments) {
    const std::uint64_t seed = arguments.empty() ? 1 : std::stoul(arguments[0]);
    const Words words(arguments.begin() + (arguments.empty() ? 0 : 1), arguments.end());
    fmt::print(
        "| Command | Usual size | Time | Largest process | At ten times | Largest process "
        "|\n|---|---|---|---|---|---|\n");
    for (const Scene& scene : all_scenes()) {
        const auto last =
            std::find_if(scene.waits.rbegin(), scene.waits.rend(),
                         [&](const Wait& one) { return is_wanted(one.title, words); });
        if (last == scene.waits.rend()) continue;
        const std::array<ScratchFolder, 2> folders;
        scene.lay_out(folders[0].path(), scene.usual_size, seed);
        scene.lay_out(folders[1].path(), 10 * scene.usual_size, seed);
        for (const Wait& wait : std::span(scene.waits.begin(), last.base())) {
            fmt::print("| {} | {} {} |", wait.title, scene.usual_size, scene.unit);
            for (const ScratchFolder& folder : folders) {
                run_up_to(0, wait.before, folder.path());
                const ShellResult result =
                    run_up_to(1, "dessin-grader " + wait.command, folder.path());
                fmt::print(" {:.2f} s | {} MB |", result.seconds, result.peak_kilobytes / 1024);
            }
            fmt::print("\n");
            std::fflush(stdout);
        }
    }
    return true;
}

/// Takes the number of functions and a seed.
bool print_image_lab(const Words& arguments) {
    fmt::print("{}", image_lab(std::stoul(arguments.at(0)), std::stoul(arguments.at(1))));
    return true;
}

}  // namespace dessin
