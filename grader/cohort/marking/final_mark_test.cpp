// Decisions and lateness.

#include "testing/class_workspace.h"

namespace dessin {
namespace {

class FinalMarks : public ClassWorkspace {
protected:
    void SetUp() override {
        ClassWorkspace::SetUp();
        lay_out({"in/Sample A_1_assignsubmission_file/tp.c",
                 "in/Sample B_2_assignsubmission_file/tp.c=wrong",
                 "in/Sample C_3_assignsubmission_file/tp.c=wrong"});
        write_worksheet({"1,Sample A", "2,Sample B", "3,Sample C", "4,Sample D"});
    }
};

TEST_F(FinalMarks, ChangeMarksWithoutGradingAgainAndLast) {
    batch("in sheet.csv");
    const std::string decisions =
        "Étudiant;Note;clamp;Bonus;Commentaire\nA, Sample;dispensé;;;\n2;;0,25;1,5;\"Bien "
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

TEST_F(FinalMarks, WaitForANumberWithAPlusSignAndApplyTheOtherDecisions) {
    write("out/decisions.csv", "student;mark;clamp;bonus\n1;+2;;\n2;;+0,25;\n3;;;+1\n4;+5;;\n");
    EXPECT_THAT(marks("in sheet.csv"), ElementsAre("Sample A=not_graded", "Sample B=not_graded",
                                                   "Sample C=1", "Sample D=absent"));
    for (const std::size_t i : {0U, 1U, 3U}) EXPECT_EQ(students()[i]["waiting"], true) << i;
    EXPECT_THAT(attention(1), AllOf(HasSubstr("Row 3 of the decisions"), HasSubstr("+0,25")));
    EXPECT_EQ(read("out/marks.txt"), "\r\n\r\n1\r\n\r\n");

    const std::string mistake = students()[1]["functions"][0]["mistake"];
    write("out/decisions.csv", "student;clamp;mistake;points\n;;" + mistake + ";+0,25\n3;0,25;;\n");
    EXPECT_THAT(marks("in sheet.csv"), ElementsAre("Sample A=20", "Sample B=not_graded",
                                                   "Sample C=10", "Sample D=absent"));
}

TEST_F(FinalMarks, NameTheRowOfAnyFaultBeforeAnythingIsWritten) {
    for (const auto& [text, error] : std::map<std::string, std::string>{
             {"student,mark\n\nSample E,3\n", "row 3: no student is called \"Sample E\""},
             {"student,marc\n1,3\n", "row 1: the heading \"marc\""},
             {"student,Note /10\n1,3\n", "another scale"},
             {"student,Note TP\n1,3\n", "the heading \"Note TP\""},
             {"student,XIII.9\n1,3\n", "the heading \"XIII.9\""},
             {"student,comentaire\n1,x\n", "the heading \"comentaire\""},
             {"student,id,mark\nSample A,2,3\n", "no student is called \"Sample A, 2\""},
             {"student,points\n1,0.1\n", "for the row of a mistake"},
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

TEST_F(FinalMarks, ChooseTheWorkAndMakePairs) {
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
    shell("sed -i '1s/$/,bonus/; 2s/$/,-1/' d.csv");
    marks("z/in.zip sheet.csv --decisions d.csv");
    EXPECT_THAT(flagged(), ElementsAre("Sample A", "Sample D"));
}

TEST_F(FinalMarks, AreFlaggedOnceTheSourcesChangeUntilTheRowDoes) {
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

TEST_F(FinalMarks, ApplyAtTheMergeUnlessTheyChangeWhatIsGraded) {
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

TEST_F(FinalMarks, MoodlesLatenessCostsByTheDayBegunAfterTheGrace) {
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

TEST_F(FinalMarks, MoodlesRoundedLatenessIsMadeExactByTheDatesOrFlagged) {
    lay_out({"one/Sample A_1_assignsubmission_file/tp.c"});
    write("sheet.csv",
          "Identifier,Full name,Status,Grade,Maximum grade,Last modified (grade),Last modified "
          "(submission)\n"
          "Participant 1,Sample A,Submitted for grading - 1 day late,,20,-,\"Tuesday, 15 December "
          "2026, 6:50 PM\"\n");
    EXPECT_THAT(marks("one sheet.csv --late-penalty 1 --deadline '2026-12-14 18:00'"),
                ElementsAre("Sample A=18"));
    EXPECT_THAT(attention(0), Not(HasSubstr("rounds")));
    EXPECT_THAT(marks("one sheet.csv --forget deadline"), ElementsAre("Sample A=19"));
    EXPECT_THAT(attention(0), HasSubstr("Moodle rounds this lateness down"));
}

TEST_F(FinalMarks, AreFlaggedWhenTheRubricChangesWhatTheyAreOutOf) {
    write("rubric.json", R"({"exercises": ["clamp"], "points": {"clamp": 2}})");
    write("out/decisions.csv", "student,clamp\nSample B,1\n");
    batch("in");
    write("rubric.json", R"({"exercises": ["clamp"], "points": {"clamp": 6}})");
    for (int run = 0; run < 2; ++run) {
        batch("in");
        EXPECT_THAT(attention(1),
                    HasSubstr("clamp: 1 was decided out of 2, and now counts out of 6."));
    }
    write("out/decisions.csv", "student,clamp\nSample B,3\n");
    batch("in");
    EXPECT_THAT(flagged(), IsEmpty());
}

TEST_F(FinalMarks, AreReadAsTeachersLayThemOut) {
    for (const char* text : {"Nom;Prénom;Groupe;Note /20\nA;Sample;G1;Abs\nB;Sample;G1;75 "
                             "%\nC;Sample;G2;Disp\nX;Left;G2;\nMoyenne;;;15\n",
                             "N°;Élève;Note;Mes notes\n;;/20;\n3;Sample A;abs;vu\n1;Sample "
                             "B;15;\n2;Sample C;dispensée;\n"}) {
        write("out/Décisions (1).csv", text);
        EXPECT_THAT(marks("in"),
                    ElementsAre("Sample A=absent", "Sample B=15", "Sample C=not_graded"))
            << text;
        EXPECT_THAT(read_json("out/class.json")["warnings"], IsEmpty());
    }
    write("out/decisions.xlsx", "");
    EXPECT_THAT(batch("in").err, HasSubstr("out/Décisions (1).csv, out/decisions.xlsx"));
    write("d.csv", "student,TP13\nSample A,12\n");
    EXPECT_THAT(batch("in --decisions d.csv").out, HasSubstr("\"TP13\" is not a decision"));
}

TEST_F(FinalMarks, ComeInWorkbooksWithTabsMergedCellsPercentagesAndDates) {
    for (const std::string file : {"decisions.xlsx", "decisions.ods"}) {
        EXPECT_THAT(marks("in sheet.csv --decisions \"$PROJECT\"/fixtures/rosters/" + file),
                    ElementsAre("Sample A=20", "Sample B=15", "Sample C=15", "Sample D=absent"))
            << file;
        EXPECT_EQ(students()[0]["comment"], "bold italic");
        EXPECT_THAT(students()[0]["decisions"], ElementsAre("Deadline moved to 2026-03-02 00:00."));
        EXPECT_THAT(students()[3]["decisions"],
                    ElementsAre("Deadline moved to 2026-03-03 23:59:59."));
    }
}

TEST_F(FinalMarks, OnAMistakeLastApplyToLaterWorkAndYieldToAStudentsOwn) {
    write("odd.c",
          "int clamp(double x) { return x < 0 ? 0 : x > 255 ? 255 : x == 0 ? 0 : (int)x / 7 * 7; "
          "}\n");
    write("odd2.c",
          "int clamp(double v) { if (v < 0) return 0; if (v > 255) return 255; int n = v; return n "
          "- n % 7; }\n");
    write("other.c", replace_all(read("odd.c"), "7", "9"));
    lay_out({"c/ann.c=odd", "c/bob.c=odd", "c/cyd.c=odd", "c/dan.c=other"});
    marks("c");
    const std::string id = students()[0]["functions"][0]["mistake"];
    write("out/decisions.csv", "student,mistake,points,comment,except,clamp\n," + id +
                                   ",0.4,Close.\nbob,,,,,"
                                   "0.1\ncyd,,,," +
                                   id + "\n");
    lay_out({"c/eve.c=odd2"});
    for (const char* seed : {"1", "2", "2"}) {
        const auto all = marks(std::string("c --seed ") + seed);
        EXPECT_THAT((std::vector{all[0], all[1], all[4]}), ElementsAre("ann=16", "bob=4", "eve=16"))
            << seed;
        EXPECT_EQ(students()[4]["comment"], "clamp: Close.");
        for (const std::size_t out : {2U, 3U})
            EXPECT_EQ(students()[out]["score"], students()[out]["auto_score"]);
    }
    shell("cd c; rm ann.c bob.c cyd.c eve.c; sed -i 3,4d ../out/decisions.csv");
    EXPECT_THAT(batch("c").out, HasSubstr("nobody has the mistake " + id));
}

TEST_F(FinalMarks, OnAMistakeReachOnlyThoseWhoMadeItWhateverTheSheetBecomes) {
    write("lab.c", "int twice(int n) { return 2 * n; }\n");
    shell("dessin-grader sheet new mine --from lab.c");
    const std::string sheet = read("mine/sheet.toml");
    // Each goes wrong alike, from its own number up or in its own range.
    for (const auto& [name, test] :
         std::map<std::string, std::string>{{"ann", "n < 50"},
                                            {"bob", "n > 100 && n < 150"},
                                            {"cyd", "n > 200"},
                                            {"dan", "n < 50 || n > 200"}})
        write("c/" + name + ".c", "int twice(int n) { return " + test + " ? 7777 : 2 * n; }\n");
    const auto comments_with = [&](const std::string& range) {
        write("mine/sheet.toml", replace_all(sheet, "[1, 12]", range));
        shell("dessin-grader batch c --sheet mine --out out");
        std::vector<std::string> told;
        for (const Document& one : students()) {
            if (one["comment"] != "") told.push_back(one["name"]);
        }
        return join(told, " ");
    };
    comments_with("[1, 12]");
    const std::string id = students()[0]["functions"][0]["mistake"];
    write("out/decisions.csv", "mistake,points,comment\n" + id + ",15,Close.\n");
    EXPECT_EQ(comments_with("[1, 12]"), "ann dan");
    EXPECT_EQ(comments_with("[2, 13]"), "ann dan");
    EXPECT_EQ(comments_with("[201, 212]"), "dan");
    EXPECT_EQ(comments_with("[101, 112]"), "");
    EXPECT_EQ(comments_with("[1, 12]"), "ann dan");
}

TEST_F(FinalMarks, ThatRaiseAZeroTakeItsFlagAway) {
    batch("in");
    const std::string id = students()[1]["functions"][0]["mistake"];
    write("out/decisions.csv", "student,mistake,points,bonus\n," + id + ",0.25,\nSample A,,,-20\n");
    EXPECT_THAT(marks("in"), ElementsAre("Sample A=0", "Sample B=10", "Sample C=10"));
    EXPECT_EQ(attention(0) + attention(1), R"(["The mark is 0."][])");
}

TEST_F(FinalMarks, AFrenchWorksheetStaysFrenchAndWorkPastOurDeadlineIsFlagged) {
    lay_out({"one/Sample A_1_assignsubmission_file/tp.c"});
    write("sheet.csv",
          "Dernière modification (note),Identifiant,Nom complet,Statut,Note,Note maximale,Dernière "
          "modification (travail "
          "remis),Feedback par commentaires\n"
          "-,Participant1,Sample A,Remis pour évaluation,,20,\"lundi 14 décembre 2026, 19:30\",\n");
    write("d.csv", "student,bonus\nSample A,-1\n");
    EXPECT_THAT(marks("one --worksheet sheet.csv --decisions d.csv --late-penalty 2 --deadline "
                      "'14/12/2026 18h00 UTC+1'"),
                ElementsAre("Sample A=17"));
    EXPECT_THAT(attention(0), HasSubstr("2026-12-14 19:30 UTC+1"));
    EXPECT_THAT(read("out/worksheet.csv"), HasSubstr("Points retirés"));
}

}  // namespace

}  // namespace dessin
