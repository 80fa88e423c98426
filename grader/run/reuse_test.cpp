// A child takes several jobs. None may see a trace of an earlier one.

#include "testing/workspace.h"

namespace dessin {
namespace {

class Reuse : public Workspace {
protected:
    /// On one core, so that one runner has every job.
    double mark_of(const std::string& source) const {
        write("tp.c", source);
        const ShellResult result =
            run("taskset -c $(sed -n 's/^Cpus_allowed_list:\\s*\\([0-9]*\\).*/\\1/p' "
                "/proc/self/status) dessin-grader check tp.c --only clamp,draw_h_line,get_pixel "
                "--json -");
        write("report.json", result.out);
        const Document report = Document::parse(result.out);
        return report["score"].get<double>() / report["max_score"].get<double>();
    }

    /// Each function is right only if `is_first` holds on its first call.
    static std::string each_needing(const std::string& prelude, const std::string& is_first) {
        std::string source = sample_answer("dessin");
        for (const char* name : {"clamp", "draw_h_line", "get_pixel"})
            source.insert(
                source.find('\n', function_bounds(source, name).first),
                "static int right; if (!right && !(" + is_first + ")) abort(); right = 1;");
        return "#include <signal.h>\n#include <stdlib.h>\n" + prelude + "\n" + source;
    }
};

TEST_F(Reuse, LeavesNoStateToTheNextFunction) {
    const std::vector<std::pair<std::string, std::string>> states{
        {"int calls;", "calls++ == 0"},
        {"int calls = 5;", "calls++ == 5"},
        {"_Thread_local int calls;", "calls++ == 0"},
        {"char large[3000000];", "large[2999999]++ == 0"},
        {"int *calls; __attribute__((constructor)) void start(void) { calls = calloc(1, 4); }",
         "(*calls)++ == 0"},
        {"int fresh(void) { int drawn = rand(); srand(1); return drawn == rand(); }", "fresh()"},
        {"", "!getenv(\"SEEN\") && !putenv(\"SEEN=1\")"}};
    for (const auto& [prelude, is_first] : states)
        EXPECT_EQ(mark_of(each_needing(prelude, is_first)), 1) << prelude << is_first;
    EXPECT_LT(mark_of(each_needing("int calls;", "calls++ == 1")), 0.5);
}

TEST_F(Reuse, LeavesNoTraceOfAFault) {
    for (const char* fault :
         {"int a[2]; a[calls + 1] = 0;", "for (;;) puts(\"\");", "abort();", "exit(0);"}) {
        std::string source = each_needing("int calls;", "calls++ == 0");
        const std::size_t end =
            source.find("right = 1;", function_bounds(source, "get_pixel").first);
        source.insert(end, std::string("{ char pad[64] = {0}; canvas[0][0][0] = pad[0] + 9; ") +
                               fault + " }");
        mark_of(source);
        const auto functions = functions_of(read_json("report.json"));
        EXPECT_EQ(functions.at("get_pixel")["status"], "fail") << fault;
        for (const char* name : {"clamp", "draw_h_line"})
            EXPECT_EQ(functions.at(name)["status"], "pass") << name << fault;
    }
}

TEST_F(Reuse, MainPastTheEndOfItsCanvasMeetsNoEarlierJob) {
    const std::string right = sample_answer("dessin");
    const auto status_of_main = [&](int rows_too_far) {
        write("class/a.c", right.substr(0, right.find("\nint main(")) +
                               "\nint main(void) { volatile int y = HEIGHT + " +
                               std::to_string(rows_too_far) +
                               "; y = canvas[y][0][0]; print_canvas(); }\n");
        shell("cp class/a.c class/b.c; dessin-grader batch class --out out");
        const Document in_class = functions_of(read_json("out/students/a/report.json"))["main"];
        EXPECT_EQ(functions_of(check("class/a.c"))["main"], in_class);
        return in_class["status"];
    };
    EXPECT_EQ(status_of_main(0), "pass");
    EXPECT_EQ(status_of_main(40), "fail");
}

TEST_F(Reuse, AChildThatIsStoppedInAJobGoesOnWithIt) {
    EXPECT_EQ(mark_of(each_needing("", "kill(0, SIGSTOP) == 0")), 1);
    EXPECT_EQ(mark_of(each_needing("", "kill(0, SIGCONT) != 0")), 1)
        << "No other signal is allowed.";
}

}  // namespace
}  // namespace dessin
