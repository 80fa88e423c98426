// Decisions and lateness.

#include "testing/class_workspace.h"

namespace dessin {
namespace {

class Rulings : public ClassWorkspace {
protected:
    void SetUp() override {
        ClassWorkspace::SetUp();
        lay_out({"in/Sample A_1_assignsubmission_file/tp.c",
                 "in/Sample B_2_assignsubmission_file/tp.c=wrong",
                 "in/Sample C_3_assignsubmission_file/tp.c=wrong"});
        write_worksheet({"1,Sample A", "2,Sample B", "3,Sample C", "4,Sample D"});
    }
};

TEST_F(Rulings, ChangeMarksWithoutGradingAgainAndLast) {
    batch("in sheet.csv");
    const std::string decisions =
        "Étudiant;Note;clamp;Bonus;Commentaire\nA Sample;dispensé;;;\n2;;0,25;1,5;\"Bien "
        "<b>vu\nmais lent\"\nsample-c-3;;;-1;\nSample D;12/20;;;\n";
    write("out/decisions.csv", decisions);
    EXPECT_THAT(batch("in sheet.csv").out,
                AllOf(HasSubstr("not graded again: 3."), HasSubstr("Sample B: 0 → 11.5\n"),
                      HasSubstr("Sample A: 20 → excused\n")));
    EXPECT_THAT(marks("in sheet.csv"),
                ElementsAre("Sample A=not_graded", "Sample B=11.5", "Sample C=0", "Sample D=12"));
    EXPECT_EQ(students()[1]["auto_score"], 0);
    EXPECT_EQ(students()[0]["excused"], true);
    EXPECT_EQ(read("out/decisions.csv"), decisions);
    EXPECT_THAT(read("out/students/sample-b-2/report.html"),
                AllOf(HasSubstr("<title>Sample B · "), HasSubstr("Mark: 11.5 / 20"),
                      HasSubstr("Bonus from the instructor: 1.5."), HasSubstr("Bien &lt;b&gt;vu")));
    EXPECT_THAT(read("out/worksheet.csv"),
                AllOf(HasSubstr("Sample D,,,12,"), HasSubstr("Bien &lt;b&gt;vu<br>mais lent")));
    shell("rm out/decisions.csv");
    EXPECT_THAT(marks("in sheet.csv"),
                ElementsAre("Sample A=20", "Sample B=0", "Sample C=0", "Sample D=absent"));
    EXPECT_THAT(read("out/students/sample-b-2/report.html"), Not(HasSubstr("11.5")));
    EXPECT_EQ(read("out/previous/decisions.csv"), decisions);
}

TEST_F(Rulings, NameTheRowOfAnyFaultBeforeAnythingIsWritten) {
    for (const auto& [text, error] : std::map<std::string, std::string>{
             {"student,mark\n\nSample E,3\n", "row 3: no student is called \"Sample E\""},
             {"student,marc\n1,3\n", "row 1: the heading \"marc\""},
             {"student,mark\n1,21\n", "row 2: \"21\""},
             {"student,clamp\n1,1\n", "row 2: \"1\""},
             {"student,mark\n1,2\nSample A,3\n", "row 3: row 2 gives"},
             {"student,deadline\n1,01/03/2026\n", "row 2: 01/03/2026 could be"},
             {"student,work\n1,nowhere\n", "row 2: \"nowhere\""},
             {"student,mark\n1,12,5\n", "row 2: \"5\""}}) {
        write("d.csv", text);
        const ShellResult result = batch("in sheet.csv --decisions d.csv");
        EXPECT_THAT(result.err, HasSubstr(error));
        EXPECT_EQ(result.exit_code, 2);
    }
    EXPECT_FALSE(fs::exists(path("out")));
}

TEST_F(Rulings, ChooseTheWorkAndMakePairs) {
    lay_out({"in/Sample B_2_assignsubmission_file/other.c", "in/inconnu.c"});
    write("d.csv",
          "student,work\nSample A,in/Sample A_1_assignsubmission_file\nSample D,Sample "
          "A_1_assignsubmission_file/\nSample B,Sample B_2_assignsubmission_file/tp.c\nSample "
          "C,inconnu.c\n");
    shell("mkdir z; cd in; zip -qr ../z/in .");
    for (const std::string input : {"in", "z/in.zip"}) {
        if (input != "in") shell("sed -i s,in/,, d.csv");
        EXPECT_THAT(marks(input + " sheet.csv --decisions d.csv"),
                    ElementsAre("Sample A=20", "Sample B=0", "Sample C=20", "Sample D=20"));
        EXPECT_THAT(flagged(), IsEmpty());
        EXPECT_THAT(students()[3]["partners"], ElementsAre("sample-a-1"));
    }
}

TEST_F(Rulings, AreFlaggedOnceTheSourcesChangeUntilTheRowDoes) {
    batch("in");
    write("out/decisions.csv", "student,mark\nSample B,8\n");
    lay_out({"in/Sample B_2_assignsubmission_file/tp.c"});
    for (int run = 0; run < 2; ++run) {
        EXPECT_EQ(marks("in")[1], "Sample B=8");
        EXPECT_THAT(attention(1), HasSubstr("changed since the decision in row 2"));
    }
    write("out/decisions.csv", "student,mark,comment\nSample B,8,seen\n");
    batch("in");
    EXPECT_THAT(flagged(), IsEmpty());
}

TEST_F(Rulings, ApplyAtTheMergeUnlessTheyChangeWhatIsGraded) {
    const std::string shards =
        "for i in 1 2; do dessin-grader batch in sheet.csv --rubric rubric.json --shard $i/2 --out "
        "p$i $D; done; dessin-grader merge p1 p2 --out out";
    write("out/decisions.csv", "student,mark\nSample B,8\n");
    shell(shards);
    EXPECT_THAT(read("out/worksheet.csv"), HasSubstr("Sample B,,,8,"));
    write("out/decisions.csv", "student,work\nSample D,Sample A_1_assignsubmission_file\n");
    EXPECT_THAT(run(shards).err, HasSubstr("not what the shards used"));
    shell("D='--decisions out/decisions.csv'; " + shards);
    EXPECT_EQ(students()[3]["score"], 20);
}

TEST_F(Rulings, MoodlesLatenessCostsByTheDayBegunAfterTheGrace) {
    lay_out({"in/Sample B_2_assignsubmission_file/tp.c", "in/Sample C_3_assignsubmission_file/tp.c",
             "in/Sample D_4_assignsubmission_file/tp.c"});
    write_worksheet({"1,Sample A,,Submitted for grading - 10 mins 3 secs late",
                     "2,Sample B,,Remis pour évaluation - 1 jour 2 heures en retard",
                     "3,Sample C,,Draft (not submitted) - Assignment is overdue by: 9 days",
                     "4,Sample D,,Submitted for grading - 30 days late",
                     "5,Sample E,,Submitted for grading - 1 hour early"});
    EXPECT_THAT(marks("in sheet.csv"), ElementsAre("Sample A=20", "Sample B=20", "Sample C=20",
                                                   "Sample D=20", "Sample E=absent"));
    EXPECT_EQ(flagged().size(), 5U);
    const std::string rules =
        "in sheet.csv --grace 15m --late-penalty 1,5 --deadline '20/12/2026 18h00 UTC+1'";
    EXPECT_THAT(marks(rules), ElementsAre("Sample A=20", "Sample B=17", "Sample C=20", "Sample D=0",
                                          "Sample E=absent"));
    write("out/decisions.csv",
          "student,deadline\nSample B,2026-12-21 20:00\nSample D,2027-01-18 19:00\n");
    EXPECT_THAT(batch(rules).out, HasSubstr("The deadline is 2026-12-20T17:00:00Z."));
    EXPECT_EQ(students()[1]["score"], 20);
    EXPECT_EQ(students()[3]["score"], 18.5);
    EXPECT_THAT(batch("in --deadline ''").err, HasSubstr("--deadline is empty"));
}

TEST_F(Rulings, AFrenchWorksheetStaysFrenchAndWorkPastOurDeadlineIsFlagged) {
    lay_out({"one/Sample A_1_assignsubmission_file/tp.c"});
    write("sheet.csv",
          "Dernière modification (note),Identifiant,Nom complet,Statut,Note,Note maximale,Dernière "
          "modification (travail "
          "remis),Feedback par commentaires\n"
          "-,Participant1,Sample A,Remis pour évaluation,,20,\"lundi 14 décembre 2026, 19:30\",\n");
    write("d.csv", "student,bonus\nSample A,-1\n");
    EXPECT_THAT(marks("one --worksheet sheet.csv --decisions d.csv --late-penalty 2 --deadline "
                      "'14/12/2026 18h00 UTC+1'"),
                ElementsAre("Sample A=19"));
    EXPECT_THAT(attention(0), HasSubstr("2026-12-14T18:30"));
    EXPECT_THAT(read("out/worksheet.csv"), HasSubstr("Points retirés"));
}

}  // namespace

}  // namespace dessin
