#include "testing/workspace.h"

namespace dessin {
namespace {

class OneCause : public Workspace {
protected:
    static std::string sample(const std::string& title) {
        return find_sample("causes", title).source();
    }

    static std::size_t count_of(const std::string& text, const std::string& part) {
        return (text.size() - replace_all(text, part, "").size()) / part.size();
    }
};

TEST_F(OneCause, IsShownOnceInEachFormat) {
    for (const auto& [title, words] :
         {std::pair{"a square without parentheses", "replaced as plain text"},
          {"one end short in both lines", "is charged once"}}) {
        write("tp.c", sample(title));
        const std::string screen =
            run("dessin-grader check tp.c --verbose --out out --junit j.xml").out;
        EXPECT_EQ(count_of(replace_all(screen, "\n ", ""), words), 1U) << screen;
        EXPECT_EQ(count_of(read("out/report.html"), words), 1U);
        EXPECT_EQ(count_of(read("j.xml"), words), 1U);
        EXPECT_EQ(count_of(run("dessin-grader check tp.c --github").out, "::error"), 1U);
        EXPECT_EQ(read_json("out/report.json")["causes"].size(), 1U);
    }
}

TEST_F(OneCause, CostsWhatATeacherWouldTake) {
    EXPECT_EQ(check_source(sample("a lost semicolon"))["score"], 19.8);
    EXPECT_EQ(check_source(sample("a swap of copies"))["score"], 19.6);
    EXPECT_EQ(check_source(sample("a circle by whole degrees"))["score"], 19.1);
    write("r.json", R"({"charge_repeats": true})");
    EXPECT_EQ(check_source(sample("one end short in both lines"))["score"], 19.75);
    EXPECT_EQ(check("tp.c --rubric r.json")["score"], 19.5);
}

TEST_F(OneCause, IsChargedToTheFunctionAskedFor) {
    const Document report = check_source(sample("a swap of copies"), "--only draw_v_line");
    EXPECT_EQ(report["causes"][0]["charged_to"], "draw_v_line");
    EXPECT_EQ(report["score"], 0.6);
}

TEST_F(OneCause, ThatIsOnlySuspectedIsFlagged) {
    for (const Sample& one : load_samples("droites", "causes")) {
        if (one.expected.contains("remark:common_suspect")) write("class/a.c", one.source());
    }
    shell("dessin-grader batch class --sheet droites --out out");
    EXPECT_THAT(read_json("out/class.json")["students"][0]["attention"].dump(),
                HasSubstr("may have one cause"));
}

TEST_F(OneCause, IsFoundOnAnInstructorsSheet) {
    const std::string exercises =
        "int perimeter(int a, int b) { return twice(a) + twice(b); }\nint span(int r) { return "
        "twice(r) + 1; }\n";
    write("solution.c", "static int twice(int n) { return 2 * n; }\n" + exercises);
    shell("dessin-grader sheet new own --from solution.c");
    const Document report =
        check_source("static int twice(int n) { return 2 + n; }\n" + exercises, "--sheet own");
    EXPECT_EQ(report["causes"].size(), 1U);
    EXPECT_EQ(report["causes"][0]["line"], 1);
    EXPECT_EQ(functions_of(report).at("span")["status"], "inherited");
}

TEST_F(OneCause, IsNotHiddenByAHelperThatPassesItsOwnCases) {
    const std::string caller = "int scaled(int n) { return bounded(1000 * n); }\n";
    write("solution.c", "int bounded(int v) { return v > 5000 ? 5000 : v; }\n" + caller);
    shell("dessin-grader sheet new own --from solution.c");
    const Document report =
        check_source("int bounded(int v) { return v; }\n" + caller, "--sheet own");
    EXPECT_LT(report["score"], report["max_score"]);
    EXPECT_EQ(report["causes"].size(), 1U);
}

TEST_F(OneCause, HasAnExampleThatDrawsItsScene) {
    const std::string source = load_samples("lissage", "causes").at(2).source();
    const Document finding = functions_of(check_source(source, "--sheet lissage --only flood_fill"))
                                 .at("flood_fill")["findings"][0];
    const auto picture = [&](const std::string& file) {
        write("pasted.c", replace_all(file, "int main(", "int unused(") + "int main(void) {" +
                              join(finding["snippet"], "\n") + "print_canvas(); }\n");
        return shell("gcc pasted.c -lm && ./a.out");
    };
    EXPECT_NE(picture(source), picture(sample_answer("lissage")));
}

}  // namespace
}  // namespace dessin
