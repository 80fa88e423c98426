#include "testing/class_workspace.h"

namespace dessin {
namespace {

class TermTable : public ClassWorkspace {
protected:
    /// Each row is `name,email,source`, where no source is an absence.
    void grade_lab(const std::string& lab, const std::vector<std::string>& rows) const {
        std::string list = "name,email,path\n";
        for (int number = 0; const std::string& row : rows) {
            const std::size_t comma = row.rfind(',') + 1;
            const std::string file = comma == row.size() ? "" : fmt::format("in/{}.c", ++number);
            if (!file.empty()) write(lab + "/" + file, read(row.substr(comma) + ".c"));
            list += row.substr(0, comma) + file + "\n";
        }
        write(lab + "/list.csv", list);
        shell(fmt::format("dessin-grader batch {0}/list.csv --rubric rubric.json --out {0}/marks",
                          lab));
    }
    std::string table(const std::string& options = "") const {
        shell("dessin-grader term tp1/marks tp2/marks --out term " + options);
        return replace_all(read("term/term.csv").substr(3), "\r", "");
    }
};

TEST_F(TermTable, GivesEachMarkTheMeanAndTheMistakesThatComeBack) {
    write("slip.c", "int clamp(double x) { return x < 0 ? 0 : x > 255 ? 256 : x; }\n");
    grade_lab("tp1", {"Sample A,,right", "Sample B,,slip", "Sample C,,", "Sample D,,right",
                      "=<b>,,right"});
    write("rubric.json", R"({"exercises": ["clamp"], "scale": 10})");
    write("tp2/marks/decisions.csv", "student,mark\nSample B,5\nSample D,Disp\n");
    grade_lab("tp2", {"SAMPLE  a,,wrong", "Sample B,,slip", "Sample C,,right", "Sample D,,wrong"});
    EXPECT_THAT(
        table(),
        AllOf(StartsWith("name,roster_id,tp1 /20,tp2 /10,mean /20,"),
              HasSubstr("\nSample A,,20,0,10,,\n"), HasSubstr("(tp1: clamp · tp2: clamp)"),
              HasSubstr("\nSample C,,absent,10,10,,\n"), HasSubstr("\nSample D,,20,excused,20,,\n"),
              HasSubstr("\n'=<b>,,20,,20,,\"Not in the class of tp2")));
    EXPECT_THAT(table("--absent skip --weights 1,3"),
                AllOf(HasSubstr("Sample A,,20,0,5,"), HasSubstr("Sample C,,absent,10,20,")));
    EXPECT_THAT(read("term/term.html"), HasSubstr("../tp1/marks/students/sample-a/report.html"));
    EXPECT_EQ(page_faults("term/term.html"), "");
    EXPECT_THAT(run("dessin-grader term tp1/marks tp1/marks/ --out term").err, HasSubstr("twice"));
}

TEST_F(TermTable, NeverGivesOnePersonAnothersMark) {
    grade_lab("tp1", {"Sample Un,a@example.org,right", "Sample Un,b@example.org,wrong",
                      "Alpha Beta,,right", "Old Name,c@example.org,right",
                      "Sample Deux,d@example.org,right"});
    grade_lab("tp2", {"Sample Un,b@example.org,wrong", "Sample Un,a@example.org,right",
                      "Beta Alpha,,wrong", "New Name,c@example.org,right",
                      "Sample Deux,e@example.org,wrong"});
    EXPECT_THAT(
        table(),
        AllOf(HasSubstr("_a),,20,20,20,"), HasSubstr("_b),,0,0,0,"),
              HasSubstr("Old Name,,20,20,20,"),
              HasSubstr("Alpha Beta,,20,,20,,\"This may be the same person as “Beta Alpha”"),
              HasSubstr("Sample Deux,,,0,0,")));
}

TEST_F(TermTable, GivesNoMeanWhileAMarkWaitsAndReadsTheLatestDecisions) {
    grade_lab("tp1", {"Sample A,,right"});
    write("rubric.json",
          R"({"exercises": ["clamp"], "points": {"clamp": 15}, "by_hand": {"style": 5}})");
    grade_lab("tp2", {"Sample A,,right"});
    EXPECT_THAT(table(), HasSubstr("Sample A,,20,to be decided,,,No mean until"));
    write("tp2/marks/decisions.csv", "student,style\nSample A,1\n");
    EXPECT_THAT(table(), HasSubstr("Sample A,,20,16,18,,\n"));
}

}  // namespace
}  // namespace dessin
