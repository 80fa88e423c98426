// Parts marked by hand, comments on lines, and what students hand in beside their code.

#include "cohort/marking/hand_marks.h"
#include "cohort/reading/table.h"
#include "testing/class_workspace.h"
#include "testing/sample_class.h"

namespace dessin {
namespace {

class HandMarking : public ClassWorkspace {
protected:
    void SetUp() override {
        ClassWorkspace::SetUp();
        write("rubric.json", R"({"exercises": ["clamp"], "points": {"clamp": 15},
                                 "by_hand": {"questions": 3, "style": 2}})");
    }

    /// By name, the cells under one heading of a table.
    std::map<std::string, std::string> column(const std::string& file,
                                              const std::string& heading) const {
        const Table table = read_table(read(file), file);
        const auto index =
            static_cast<std::size_t>(std::ranges::find(table[0], heading) - table[0].begin());
        std::map<std::string, std::string> cells;
        for (const Row& row : std::span(table).subspan(1)) cells[row.at(1)] = row.at(index);
        return cells;
    }
};

TEST_F(HandMarking, TakesTwoPartsOfAClassOf48ThroughARestartAnUndoAndARegrade) {
    shell(
        "dessin-lab demo-class . 48; dessin-grader batch download.tar.gz --worksheet worksheet.csv "
        "--rubric by-hand.json --out marks");
    EXPECT_EQ(
        shell("/usr/bin/python3 -B \"$PROJECT/grader/testing/review.py\" by-hand marks downloads"),
        "first: Sample 01, Sample 24 | E grows by 2 dy, or by 2 dy - 2 dx on a diagonal.\n"
        "typed outside a field: True\nmarked: 43 keys each: 2.0 questions✓\n"
        "on a line: ['Why not call `put_pixel` here? <i>']\nmarked: 43 keys each: 2.0 style✓\n"
        "changed for all: ['0', '2']\n"
        "after a restart: Undone: style #2 · Points -2 → -0.5 ['1.5', '2']\n"
        "projected: 1 Close False\n");
    const auto uploaded = column("downloads/worksheet.csv", "Grade");
    EXPECT_EQ(uploaded.at("Sample 01"), "20");
    EXPECT_EQ(uploaded.at("Sample 24"), "20");
    EXPECT_THAT(shell("rm marks/students/*/record.json; dessin-grader batch --out marks"),
                AllOf(Not(HasSubstr("Marks that changed")), Not(HasSubstr("Left to mark"))));
    EXPECT_EQ(column("marks/worksheet.csv", "Grade"), uploaded);
    EXPECT_EQ(column("marks/grades.csv", "score"), uploaded);
    const Document all = read_json("marks/class.json");
    for (const Document& student : all["students"]) {
        if (student["score"].is_null()) continue;
        const std::string folder = "marks/students/" + student["id"].get<std::string>();
        EXPECT_THAT(read(folder + "/report.html"),
                    HasSubstr("Mark: " + uploaded.at(student["name"]) + " / 20"));
        const Document report = read_json(folder + "/report.json");
        const Document& parts = report["student"]["by_hand"];
        if (parts["style"]["score"].is_null()) continue;
        const double points = report["points"].get<double>() +
                              parts["style"]["score"].get<double>() +
                              parts["questions"]["score"].get<double>();
        EXPECT_NEAR(student["score"], points * 20 / 25, 0.01) << folder;
    }
    EXPECT_THAT(shell("unzip -p downloads/feedback.zip 'Sample 02_*'"),
                AllOf(HasSubstr("cas de base, 2 fois &lt;b&gt;” (−1.5)"), HasSubstr("line 30"),
                      HasSubstr("Why not call <code>put_pixel</code> here? &lt;i&gt;")));
    EXPECT_EQ(page_faults("marks/index.html marks/students/sample-02*/report.html"), "");
}

TEST_F(HandMarking, UploadsNoPartialTotal) {
    lay_out({"in/Sample A_1_assignsubmission_file/tp.c", "in/Sample B_2_assignsubmission_file/tp.c",
             "in/Sample C_3_assignsubmission_file/tp.c",
             "in/Sample D_4_assignsubmission_file/notes.txt"});
    write_worksheet({"1,Sample A,,,,Yes,", "2,Sample B,,,,Yes,", "3,Sample C,,,,Yes,",
                     "4,Sample D,,,,Yes,", "5,Sample E,,,,Yes,"});
    write("out/decisions.csv",
          "student,Questions /3,style,seen\nSample A,\"2,5\",2,\nSample B,3,,\n"
          "Sample C,#7,1,\nSample D,3,2,\n");
    EXPECT_THAT(marks("in --worksheet sheet.csv"),
                ElementsAre("Sample A=19.5", "Sample B=not_graded", "Sample C=not_graded",
                            "Sample D=not_graded", "Sample E=absent"));
    EXPECT_THAT(attention(1), HasSubstr("until you mark by hand: style."));
    EXPECT_THAT(attention(2), HasSubstr("#7, which does not exist"));
    EXPECT_EQ(read("out/marks.txt"), "19.5\r\n\r\n\r\n\r\nAbs\r\n");
    EXPECT_EQ(shell("grep -c 'Mark: ' out/worksheet.csv"), "1\n");
    EXPECT_THAT(shell("unzip -Z1 out/feedback.zip"),
                AllOf(HasSubstr("Sample A"), Not(HasSubstr("Sample B"))));
    EXPECT_EQ(column("out/grades.csv", "questions").at("Sample B"), "3");
    EXPECT_EQ(column("out/grades.csv", "style").at("Sample B"), "");
}

TEST_F(HandMarking, TakesEachRemarkOffOnceAndLetsANumberWin) {
    lay_out({"in/a.c", "in/b.c", "in/c.c"});
    const std::string rows =
        "student,questions,style,mistake,points,comment\na,#1 #2 #1,2,,,\nb,2.5 #1,2,,,\n"
        "c,\"#1, #3\",0,,,\n,,,questions:2,-0.5,Untidy\n,,,questions:3,-9,Copied\n,,,questions:1,";
    write("out/decisions.csv", rows + "-1,No base case\n");
    EXPECT_THAT(marks("in"), ElementsAre("a=18.5", "b=19.5", "c=15"));
    write("out/decisions.csv", rows + "1,No base case\n");
    EXPECT_THAT(batch("in").err, HasSubstr("write 0 or a negative number"));
}

TEST_F(HandMarking, TellsAStudentWhatTheirMarkLeavesOut) {
    write(
        "rubric.json",
        R"({"exercises": ["clamp"], "points": {"clamp": 20}, "scale": 20, "by_hand": {"questions": 5}})");
    const Document report = check("right.c --rubric rubric.json");
    EXPECT_EQ(report["score"], 16);
    EXPECT_EQ(report["max_score"], 16);
    EXPECT_THAT(shell("dessin-grader check right.c --rubric rubric.json --vpl vpl"),
                HasSubstr("worth 4 out of 20"));
    EXPECT_THAT(read("vpl"), Not(HasSubstr("Grade :=>>")));
    EXPECT_FALSE(check("right.c --rubric rubric.json --only clamp").contains("by_hand"));
    EXPECT_THAT(run("dessin-grader init kit --rubric rubric.json --fail-under 18").err,
                HasSubstr("could never pass"));
}

TEST_F(HandMarking, RefusesAPartThatWouldBeReadAsAnotherColumn) {
    lay_out({"in/a.c"});
    for (const std::string name :
         {"bonus", "Commentaires", "clamp", "XIII.6", "Nom", "a:b", "=1", ""}) {
        write("rubric.json", R"({"by_hand": {")" + name + R"(": 1}})");
        EXPECT_THAT(batch("in").err, HasSubstr("by_hand." + name));
    }
}

TEST_F(HandMarking, FlagsAMarkWhoseAnswersHaveChanged) {
    lay_out({"in/a/tp.c", "in/b/tp.c"});
    write("in/a/ANSWERS.md", "First try");
    write("out/decisions.csv", "student,questions,style\na,1,1\nb,1,1\n");
    batch("in");
    write("in/a/ANSWERS.md", "Second try");
    batch("in");
    EXPECT_THAT(flagged(), ElementsAre("a"));
}

TEST_F(HandMarking, KeepsWhatLiesBesideTheCodeHoweverItCame) {
    write("a.pdf", sample_pdf("A proof"));
    lay_out({"in/Sample A_1_assignsubmission_file_tp.c", "b/tp.c", "c/tp.c"});
    write("b/réponses.txt", "D\xE9j\xE0 vu </script>\r\n");
    write("c/ENONCE.md", "The statement");
    write("c/broken.pdf", "<script>alert(1)</script>");
    shell(
        "cp a.pdf 'in/Sample A_1_assignsubmission_file_a.pdf'; cp a.pdf 'in/Sample "
        "D_4_assignsubmission_file_a.pdf'\n"
        "ppmmake red 3 2 | pnmtojpeg >b/IMG.JPG; zip -qr 'in/Sample "
        "B_2_assignsubmission_file_b.zip' b\n"
        "git -C c init -q; git -C c add .; git -C c -c user.name=s -c user.email=s@example.org "
        "commit -qm s\n"
        "zip -qjr in.zip in");
    batch("in.zip c");
    std::vector<std::string> kept;
    for (const Document& student : students()) {
        for (const Document& one : student["attachments"])
            kept.push_back(fmt::format("{} {}", fs::path(one["path"]).filename().string(),
                                       one["pages"].get<int>()));
    }
    EXPECT_THAT(kept, testing::UnorderedElementsAre("a.pdf 1", "IMG.JPG 0", "réponses.txt 0",
                                                    "broken.pdf 0", "a.pdf 1"));
    EXPECT_THAT(shell("jpegtopnm out/students/sample-a*/attachments/*.jpg | pnmfile"),
                HasSubstr("by 1600"));
    EXPECT_THAT(shell("cat out/students/sample-b*/work.js"), HasSubstr("D\\u00e9j\\u00e0 vu"));
}

TEST_F(HandMarking, FollowsACommentedLineAndTellsWhenItIsGone) {
    write("in/a/tp.c",
          "int clamp(double x) {\n  if (x < 0) return 0;\n  if (x > 255) return 255;\n  return "
          "x;\n}\n");
    write("out/decisions.csv",
          "student,mark,line comments\na,20,\"tp.c:2 `if (x < 0) return 0;` Good.\n"
          "tp.c:4 `return x;` Say that it truncates.\"\n");
    batch("in");
    write("in/a/tp.c",
          "// Clamps.\nint clamp(double x) {\n\tif(x<0) return 0;\n  if (x > 255) return 255;\n  "
          "return (int)x;\n}\n");
    batch("in");
    EXPECT_EQ(students()[0]["line_comments"].dump(),
              R"([{"file":"tp.c","line":3,"text":"Good."}])");
    EXPECT_THAT(attention(0), HasSubstr("line 4 (“Say that it truncates.”) is left out"));
    EXPECT_THAT(read("out/students/a/report.html"),
                AllOf(HasSubstr("Good."), Not(HasSubstr("truncates."))));
}

TEST_F(HandMarking, NeverMovesACommentToALineThatOnlyLooksAlike) {
    write("source/1.c",
          "void f(void) {\n  if (a) {\n    // New.\n  }\n}\nvoid g2(void) {\n  b();\n}\n");
    Outcome outcome;
    outcome.sources = {"source/1.c"};
    outcome.paths = {"tp.c"};
    const auto line_of = [&](const char* written) {
        return place_comments({read_line_comment(written).value_or(LineComment())}, outcome,
                              path())[0]
            .line;
    };
    EXPECT_EQ(line_of("tp.c:3 [f 1/2] `}` Moved"), 4U);
    EXPECT_EQ(line_of("tp.c:4 [f 1/3] `}` One of them is gone"), 0U);
    EXPECT_EQ(line_of("tp.c:7 [f] `b();` Only another function has it"), 0U);
    EXPECT_EQ(line_of("old.c:2 [g] `b();` Renamed"), 7U);
    EXPECT_EQ(line_of("tp.c:9 `}` Any of three"), 0U);
    EXPECT_EQ(line_of("tp.c:3: Typed by hand"), 3U);
    EXPECT_EQ(line_of("tp.c:30 Past the end"), 0U);
}

TEST_F(HandMarking, HandsOutTheQuestionsOfTheExercisesThatCount) {
    shell(
        "dessin-grader init all; dessin-grader init one --lang en --rubric rubric.json; "
        "dessin-grader init lines --lang en --sheet droites");
    EXPECT_THAT(read("all/REPONSES.md"), AllOf(HasSubstr("## XIII.11"), HasSubstr("> 2. On pose"),
                                               Not(HasSubstr("XIII.10"))));
    EXPECT_THAT(read("all/STATEMENT.md"), HasSubstr("1. ✎ Show that"));
    EXPECT_THAT(read("lines/ANSWERS.md"), AllOf(HasSubstr("Show that"), Not(HasSubstr("{{"))));
    EXPECT_FALSE(fs::exists(path("one/ANSWERS.md")));
}

}  // namespace
}  // namespace dessin
