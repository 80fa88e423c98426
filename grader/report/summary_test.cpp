// The terminal, the page and CI say what the report proves, and no more.

#include "testing/class_workspace.h"

namespace dessin {
namespace {

class Headline : public ClassWorkspace {
protected:
    /// Each format must carry the summary, and none may say that all is right.
    void expect_everywhere(const std::string& arguments, const std::string& words) const {
        const std::string command = "dessin-grader check " + arguments;
        const std::string screen =
            run("rm -f step.md; GITHUB_STEP_SUMMARY=step.md " + command +
                " --out report --github --vpl vpl.txt --gradescope results.json")
                .out;
        for (const std::string& text :
             {replace_all(screen, "\n", " "), read("report/report.html"), read("step.md"),
              read("vpl.txt"), read("results.json"), read("report/report.json")}) {
            EXPECT_THAT(text, HasSubstr(words)) << arguments;
            EXPECT_THAT(text, Not(HasSubstr("Everything is right"))) << arguments;
        }
    }

    const std::string answer = sample_answer("dessin");
    const std::string without_main = answer.substr(0, answer.find("int main("));
    const std::string untried =
        without_main +
        "int main(void) { int n = 0; if (scanf(\"%d\", &n) && n == 4321) print_canvas(); }\n";
};

TEST_F(Headline, SaysThatEverythingIsRightOnlyWhenItIs) {
    write("tp.c", answer);
    EXPECT_EQ(check("tp.c")["summary"], "Mark: 20 / 20. Everything is right. Well done!");
    const std::string wrong = find_sample("wrong", "truncates").source();
    write("two/copie.c", answer);
    write("two/squelette.c", wrong);
    expect_everywhere("two", "this is about copie.c only");
    expect_everywhere("two/squelette.c --only clamp", "19 other functions were not checked");
    write("tp.c", "int count\n" + answer);
    expect_everywhere("tp.c", "tp.c does not compile as it stands");
    write("tp.c",
          without_main + "int main(void) { print_canvas(); fflush(stdout); return *(int *)8; }");
    expect_everywhere("tp.c", "Your program crashes");
    write("drawn/tp.c", without_main + "int main(void) { return *(int *)8; }");
    write("drawn/image.ppm", "P3 1 1 255 1 2 3\n");
    expect_everywhere("drawn", "your main did not give one");
    EXPECT_THAT(read("report/report.html"),
                HasSubstr("<figcaption>The picture that you handed in"));
}

TEST_F(Headline, OfWhatWasNotTriedIsNoMarkOnAnyPlatform) {
    write("tp.c", untried);
    expect_everywhere("tp.c", "No final mark yet: 19.5 / 20 so far");
    EXPECT_FALSE(read_json("results.json").contains("score"));
    EXPECT_FALSE(read_json("results.json").contains("tests"));
    EXPECT_THAT(read("vpl.txt"), Not(HasSubstr("Grade :=>>")));
    EXPECT_EQ(run("dessin-grader check tp.c").exit_code, 1);
    shell(
        "/usr/bin/python3 -m jsonschema -i report/report.json "
        "\"$PROJECT/docs/report.schema.json\"");
}

TEST_F(Headline, OfWhatWasNotTriedWaitsForTheInstructor) {
    write("rubric.json", R"({"exercises": ["clamp", "main"], "scale": 20})");
    write("in/Sample A_1_assignsubmission_file/tp.c", untried);
    write("in/Sample B_2_assignsubmission_file/tp.c", answer);
    write_worksheet({"1,Sample A", "2,Sample B"});
    EXPECT_THAT(marks("in sheet.csv"), ElementsAre("Sample A=not_graded", "Sample B=20"));
    EXPECT_THAT(attention(0), HasSubstr("functions that could not be tested: main"));
    EXPECT_THAT(read("out/worksheet.csv"), HasSubstr("Sample A,,,,,\r"));
    EXPECT_EQ(read("out/marks.txt"), "\r\n20\r\n");
    EXPECT_EQ(shell("unzip -Z1 out/feedback.zip"),
              "Sample B_2_assignsubmission_file/report.html\n");
    write("out/decisions.csv", "student,main\nSample A,0.25\n");
    EXPECT_THAT(marks("in sheet.csv"), ElementsAre("Sample A=15", "Sample B=20"));
    EXPECT_THAT(in_browser("out/students/sample-a-1/report.html", "return document.body.innerText"),
                AllOf(HasSubstr("Mark: 15 / 20"), Not(HasSubstr("No final mark"))));
}

}  // namespace
}  // namespace dessin
