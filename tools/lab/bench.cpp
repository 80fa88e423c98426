#include <fmt/format.h>

#include <thread>

#include "catalogue/catalogue.h"
#include "sheets/sheet.h"
#include "support/parallel.h"
#include "support/text.h"
#include "testing/sample_class.h"
#include "tools/lab/timing.h"

namespace dessin {
namespace {

constexpr const char* plain_compile = "exec gcc -Wall -Wextra tp.c -lm";

Words wanted_rows;

/// Times a plain compile and `command` in turn on each file, so that both meet the same machine.
/// With `change`, the file is checked once and changed before that.
void compare(const std::string& title, const std::string& command, int highest_exit_code,
             const std::function<std::string(std::uint64_t)>& file, std::uint64_t files = 31,
             const std::function<std::string(std::string)>& change = {}) {
    if (!is_wanted(title, wanted_rows)) return;
    std::vector<double> plain;
    std::vector<double> ours;
    long peak = 0;
    // One user checks them all, but no file may find the searches of another.
    const ScratchFolder cache;
    const std::string cached_command =
        "export XDG_CACHE_HOME=" + cache.path().string() + "; " + command;
    for (std::uint64_t seed = 0; seed < files; ++seed) {
        const ScratchFolder scratch;
        write_file(scratch.path() / "tp.c", file(seed));
        remove_tree(cache.path() / "dessin-grader/searches");
        if (change) {
            run_up_to(highest_exit_code, cached_command, scratch.path());
            write_file(scratch.path() / "tp.c", change(file(seed)));
        }
        plain.push_back(run_up_to(0, plain_compile, scratch.path()).seconds);
        const ShellResult result = run_up_to(highest_exit_code, cached_command, scratch.path());
        ours.push_back(result.seconds);
        peak = std::max(peak, result.peak_kilobytes);
    }
    fmt::print("| {} | {:.0f} ms | {:.0f} ms | {:.2f} | {} MB |\n", title, 1000 * median(plain),
               1000 * median(ours), median(ours) / median(plain), peak / 1024);
}

std::string every_function_looping(const std::string& loop) {
    std::string source = sample_answer("dessin");
    for (const Function& function : find_sheet("dessin").functions) {
        source.insert(source.find('\n', function_bounds(source, function.name()).first), loop);
    }
    return source;
}

/// Every line moves down, and `main` gets one more statement.
std::string with_other_changes(std::string source) {
    source.insert(source.find('\n', function_bounds(source, "main").first),
                  "\n    put_pixel(1, 2, red);");
    return "// A comment.\n" + source;
}

std::string restyled_answer(const std::string& sheet, std::uint64_t seed) {
    Random random(seed);
    return fmt::format("/* {} */", seed) + restyled(sample_answer(sheet), random);
}

void write_class(const fs::path& folder, std::uint64_t size) {
    for (std::uint64_t seed = 0; seed < size; ++seed) {
        write_file(folder / fmt::format("class/sample-{:04}/tp.c", seed),
                   sample_submission(seed, Ability::Mixed));
    }
}

void compare_batch() {
    const ScratchFolder scratch;
    write_class(scratch.path(), 200);
    std::vector<double> serial;
    std::vector<double> batch;
    long peak = 0;
    for (int round = 0; round < 3; ++round) {
        serial.push_back(
            run_up_to(1,
                      "rm -rf marks .cache; for file in class/*/tp.c; do gcc -Wall -Wextra "
                      "$file -lm; done 2>/dev/null",
                      scratch.path())
                .seconds);
        const ShellResult result =
            run_up_to(0, "exec dessin-grader batch class --out marks", scratch.path());
        batch.push_back(result.seconds);
        peak = std::max(peak, result.peak_kilobytes);
    }
    fmt::print("| `batch` of 200 mixed files | {:.1f} s | {:.1f} s | {:.2f} | {} MB |\n",
               median(serial), median(batch), median(batch) / median(serial), peak / 1024);
}

}  // namespace

/// Takes words of the rows to run; by default, all.
bool bench_check(const Words& arguments) {
    wanted_rows = arguments;
    const auto right = [](std::uint64_t seed) { return sample_submission(seed, Ability::Right); };
    fmt::print(
        "| Median of distinct files | gcc | This | Ratio | Largest process "
        "|\n|---|---|---|---|---|\n");
    compare("GoogleTest harness, right file",
            "gcc -Wall -Wextra -Dmain=student_main -c tp.c && g++ tp.o "
            "-Wl,--whole-archive " DESSIN_HARNESS_LIBRARY
            " -Wl,--no-whole-archive -lgtest_main -lgtest -pthread && exec ./a.out",
            0, right);
    compare("`check --out`, right file", "exec dessin-grader check tp.c --out report", 0, right);
    const ScratchFolder kit;
    run_up_to(0, "dessin-grader init .", kit.path());
    compare("The same, by a kit's checker",
            "exec " + (kit.path() / ".dessin/checker").string() + " check tp.c --out report", 0,
            right);
    compare("`check --out`, three wrong functions", "exec dessin-grader check tp.c --out report", 1,
            with_three_mistakes);
    compare("The same again, after a change elsewhere",
            "exec dessin-grader check tp.c --out report", 1, with_three_mistakes, 31,
            with_other_changes);
    compare("`check --out`, half-wrong file", "exec dessin-grader check tp.c --out report", 1,
            [](std::uint64_t seed) { return sample_submission(seed, Ability::HalfWrong); });
    for (const Sheet& sheet : std::span(all_sheets()).subspan(1)) {
        compare("`check --sheet " + sheet.name + "`, right file",
                "exec dessin-grader check tp.c --sheet " + sheet.name, 0,
                [&](std::uint64_t seed) { return restyled_answer(sheet.name, seed); });
    }
    const ScratchFolder own;
    write_file(own.path() / "corrige.c", sample_answer("droites"));
    write_file(own.path() / "sheet.toml",
               read_file(project_folder / "fixtures/droites/as-own-sheet.toml"));
    compare("`droites` as an instructor's sheet",
            "exec dessin-grader check tp.c --sheet " + own.path().string(), 0,
            [](std::uint64_t seed) { return restyled_answer("droites", seed); });
    const fs::path photo = project_folder / "fixtures/photo";
    compare("`photo`, an instructor's sheet on images",
            "exec dessin-grader check tp.c --sheet " + photo.string(), 0, [&](std::uint64_t seed) {
                return replace_all(read_file(photo / "corrige.c"), "#include \"photo.h\"",
                                   read_file(photo / "photo.h")) +
                       fmt::format("int main(void) {{ return {} - {}; }}\n", seed, seed);
            });
    compare(
        "`photo`, wrong answers", "exec dessin-grader check tp.c --sheet " + photo.string(), 1,
        [&](std::uint64_t seed) {
            const std::string answer =
                read_file(photo / fmt::format("class/sample-{}.c", 2 + seed % 3));
            return replace_all(answer, "#include \"photo.h\"", read_file(photo / "photo.h")) +
                   "int main(void) { return 0; }\n";
        },
        9);
    for (const char* loop :
         {"for (;;) {}", R"(for (;;) puts("");)", R"(for (int n; scanf("%d", &n) != 1;) {})"}) {
        compare(
            fmt::format("`{}` in every function", loop), "exec dessin-grader check tp.c", 1,
            [&](std::uint64_t) { return every_function_looping(loop); }, 1);
    }
    if (is_wanted("batch", wanted_rows)) compare_batch();
    return true;
}

/// Takes the size of the class.
bool bench_review(const Words& arguments) {
    const ScratchFolder scratch;
    run_up_to(0,
              "dessin-lab demo-class . " +
                  std::to_string(arguments.empty() ? 500 : std::stoi(arguments[0])) +
                  " && dessin-grader batch download.tar.gz --worksheet worksheet.csv --rubric "
                  "by-hand.json --out marks",
              scratch.path());
    fmt::print("{}",
               run_up_to(0, R"(/usr/bin/python3 -B "$PROJECT/tools/lab/review_bench.py" marks)",
                         scratch.path())
                   .out);
    return true;
}

bool grade_under_load(const Words& /*unused*/) {
    const ScratchFolder scratch;
    write_class(scratch.path(), 30);
    for (const Sample& sample : load_samples("dessin", "files")) {
        if (sample.expected.contains("timeout") ||
            sample.expected.contains("remark:debug_output") || sample.title == "a large canvas") {
            write_file(scratch.path() / "class" / (sample.title + ".c"), sample.source());
        }
    }
    const auto marks = [&] {
        const double seconds =
            run_up_to(0, "rm -rf marks .cache; exec dessin-grader batch class --out marks",
                      scratch.path())
                .seconds;
        return std::pair(read_file(scratch.path() / "marks/class.json"), seconds);
    };
    const auto [quiet, quiet_seconds] = marks();
    fmt::print("{} submissions on a quiet machine: {:.0f} s\n",
               std::distance(fs::directory_iterator(scratch.path() / "class"), {}), quiet_seconds);
    std::vector<std::jthread> hogs;
    for (unsigned i = 0; i < 4 * available_cores(); ++i) {
        hogs.emplace_back([](const std::stop_token& stop) {
            while (!stop.stop_requested()) {
            }
        });
    }
    bool is_steady = true;
    for (int run = 1; run <= 5; ++run) {
        const auto [loaded, seconds] = marks();
        fmt::print("Run {} beside {} busy threads: {:.0f} s, class.json {}\n", run, hogs.size(),
                   seconds, loaded == quiet ? "is the same" : "DIFFERS");
        is_steady = is_steady && loaded == quiet;
    }
    return is_steady;
}

}  // namespace dessin
