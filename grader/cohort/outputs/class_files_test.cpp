// Nothing is lost, and marks go back to the platform.

#include "testing/class_workspace.h"

namespace dessin {
namespace {

class Results : public ClassWorkspace {
protected:
    void SetUp() override {
        ClassWorkspace::SetUp();
        lay_out({"in/Sample A_1_assignsubmission_file/tp.c",
                 "in/Sample B_2_assignsubmission_file/tp.c=wrong"});
    }
};

TEST_F(Results, NeverGoWhereTheyCouldChangeAnInput) {
    lay_out({"students/a/source/tp.c", "students/b.c"});
    write("roster.csv", "name,path\nA,students/a\n");
    write_worksheet({"1,Sample A"});
    const std::string before = shell("cp sheet.csv worksheet.csv; find . | sort");
    for (const std::string arguments :
         {"students --out .", "in --out in", "in --out ./in/../in/", "roster.csv --out .",
          "in --worksheet worksheet.csv --out ."}) {
        EXPECT_THAT(run("dessin-grader batch " + arguments).err, HasSubstr("nothing was written"))
            << arguments;
    }
    EXPECT_EQ(shell("find . | sort"), before);
}

TEST_F(Results, KeepAPersonsFilesAndEveryEarlierMark) {
    write("out/grades.csv", "mine");
    write("out/students/notes.txt", "mine too");
    EXPECT_THAT(
        batch("in").out,
        HasSubstr("Backed up in out/previous before being replaced: grades.csv, students."));
    EXPECT_THAT(batch("in").out, Not(HasSubstr("Backed up")));
    shell("echo edited >>out/grades.csv");
    batch("in");
    EXPECT_THAT(read("out/previous/grades.csv"), HasSubstr("edited"));
    EXPECT_EQ(read("out/previous/1/grades.csv") + read("out/previous/1/students/notes.txt"),
              "minemine too");
    EXPECT_THAT(shell("dessin-grader batch in --out out --forget rubric"),
                HasSubstr("  Sample A: 20 → 0.5\n"));
    EXPECT_EQ(read_json("out/students/sample-a-1/previous/report.json")["score"], 20);
    lay_out({"other/c.c"});
    EXPECT_THAT(batch("other").out, HasSubstr("not in this one (2): Sample A, Sample B."));
    EXPECT_EQ(read_json("out/previous/students/sample-a-1/report.json")["score"], 0.5);
    EXPECT_THAT(read("out/previous/grades.csv"), HasSubstr("Sample A,0.5,"));
}

TEST_F(Results, FillTheWorksheetInItsOwnLanguageAndScale) {
    lay_out({"in/Sample E_9_assignsubmission_file_tp.c"});
    write("sheet.csv",
          "TP 13\nNote;Identifiant;Nom complet;Note maximale;Dernière modification (note);Feedback "
          "par commentaires\n;Participant 1;Sample A;12,50;-;\n3,00;Participant 3;Sample "
          "C;12,50;-;vu\n;Participant2;Sample B;12,50;-;\n");
    EXPECT_THAT(batch("in --worksheet sheet.csv").out,
                HasSubstr("enter their marks yourself: Sample E."));
    EXPECT_EQ(
        read("out/worksheet.csv"),
        "\uFEFFNote,Identifiant,Nom complet,Note maximale,Dernière modification (note),Feedback "
        "par commentaires\r\n"
        "\"12,5\",Participant 1,Sample A,\"12,50\",-,Note\u00A0: 20 / 20.\r\n\"3,00\",Participant "
        "3,Sample C,\"12,50\",-,vu\r\n"
        "0,Participant2,Sample B,\"12,50\",-,Note\u00A0: 0 / 20. À corriger\u00A0: clamp (sans "
        "effet).\r\n");
    write("sheet.csv", "Identifier,Grade\nParticipant 1,\n");
    EXPECT_THAT(batch("in --worksheet sheet.csv").err, HasSubstr("lacks the column Maximum grade"));
}

TEST_F(Results, LeaveTypedAndLockedCellsButRenewOurOwn) {
    lay_out(
        {"in/Sample C_3_assignsubmission_file/tp.c", "in/Sample D_4_assignsubmission_file/tp.c"});
    write_worksheet({"1,Sample A,,,,Yes,", "2,Sample B,,,7.00,Yes,", "3,Sample C,,,,No,",
                     "4,Sample D,,,,Yes,Vu en TP"});
    batch("in sheet.csv");
    EXPECT_THAT(read("out/worksheet.csv"),
                AllOf(HasSubstr("Sample B,,,7.00,Yes,\r"), HasSubstr("Sample C,,,,No,\r"),
                      HasSubstr("Sample D,,,20,Yes,Vu en TP\r")));
    EXPECT_THAT(flagged(), ElementsAre("Sample B", "Sample C", "Sample D"));
    write_worksheet({"1,Sample A,,,20.00,Yes,<p>Mark: 20 / 20.</p>", "2,Sample B,,,7.00,Yes,",
                     "3,Sample C,,,5.00,No,", "4,Sample D,,,20.00,Yes,Vu en TP"});
    write("out/decisions.csv", "student,bonus\n1,-2\n4,-1\n");
    batch("in sheet.csv");
    EXPECT_THAT(read("out/worksheet.csv"), AllOf(HasSubstr("Sample A,,,18,Yes,Mark: 18"),
                                                 HasSubstr("Sample D,,,19,Yes,Vu en TP\r")));
    batch("in sheet.csv --overwrite");
    EXPECT_THAT(read("out/worksheet.csv"),
                AllOf(HasSubstr("Sample B,,,0,Yes,Mark: 0"), HasSubstr("Sample C,,,5.00,No,\r"),
                      Not(HasSubstr("Vu en TP"))));
}

TEST_F(Results, FillOneColumnOfCanvassGradebook) {
    lay_out({"c/unsample_4501_9001_tp.c", "c/deuxsample_4502_9002_tp.c"});
    write("book.csv",
          "Student,ID,SIS Login ID,Section,TP12 (70),TP13 (77),Current Score\n    Points "
          "Possible,,,,20.00,10.00,(read only)\n\"Un, Sample\",4501,un,A,3.00,,15\n\"Deux, "
          "Sample\",4502,deux,A,,,\n\"Trois, Sample\",4503,trois,A,,,\n");
    EXPECT_THAT(batch("c --worksheet book.csv").err, HasSubstr("TP12 (70), TP13 (77)"));
    write("d.csv", "student,mark\ntrois,excused\n");
    EXPECT_THAT(marks("c --worksheet book.csv --assignment tp13 --decisions d.csv"),
                ElementsAre("Deux, Sample=20", "Trois, Sample=absent", "Un, Sample=20"));
    EXPECT_THAT(read("out/worksheet.csv"),
                AllOf(HasSubstr("Points Possible,,,,20.00,10.00,"),
                      HasSubstr("4501,un,A,3.00,10,15\r"), HasSubstr("trois,A,,EX,")));
    EXPECT_THAT(flagged(), IsEmpty());
}

TEST_F(Results, GiveEachParticipantTheirOwnReport) {
    batch("in");
    EXPECT_THAT(
        shell("unzip -p out/feedback.zip 'Sample B_2_assignsubmission_file/report.html'"),
        AllOf(HasSubstr("Sample B"), HasSubstr("Mark: 0 / 20"), Not(HasSubstr("Sample A"))));
}

TEST_F(Results, AFullDiskIsNoMarkAndIsNotCached) {
    if (run("unshare -rm true").exit_code != 0)
        GTEST_SKIP() << "No small disk can be mounted here.";
    write("rubric.json", R"({"exercises": ["main"], "scale": 20})");
    for (const std::string closing : {"fclose(f);", ""}) {
        write("big/a.c",
              "#include <stdio.h>\nint main(void) { FILE *f = fopen(\"a.ppm\", \"w\"); fputs(\"P3 "
              "900 900 255\\n\", f); for (int i = 0; i < 810000; i++) fputs(\"1 2 3\\n\", f); " +
                  closing + " }\n");
        const ShellResult full =
            run("mkdir -p small; unshare -rm sh -c 'mount -t tmpfs -o size=1m none small && "
                "TMPDIR=$PWD/small dessin-grader batch big --rubric rubric.json --out out'");
        EXPECT_EQ(full.exit_code, 2);
        EXPECT_THAT(attention(0), HasSubstr("No space left"));
        EXPECT_THAT(marks("big"), ElementsAre("a=20"));
    }
}

TEST_F(Results, OfVersion1OpenMergeAndRegrade) {
    shell(
        "rm -r in; tar -xzf \"$PROJECT/fixtures/released/1.0.0.tar.gz\"; dessin-grader merge part1 "
        "part2 --out merged");
    EXPECT_EQ(read("merged/worksheet.csv"),
              replace_all(read("out/worksheet.csv"), "To mend", "To fix"));
    const Document before = read_json("out/class.json");
    shell("cp out/worksheet.csv uploaded.csv; cp right.c in/Sample\\ B*/tp.c");
    EXPECT_THAT(batch("in uploaded.csv").out, HasSubstr("  Sample B: 0 → 20\n"));
    EXPECT_THAT(read("out/worksheet.csv"), HasSubstr("Sample B,,20,"));
    EXPECT_EQ(read_json("out/previous/class.json"), before);
    for (const char* folder : {"merged", "out"}) {
        const Document now = read_json(std::string(folder) + "/class.json")["students"];
        const auto same =
            std::ranges::find(now, "sample-a-1", [](const Document& one) { return one["id"]; });
        for (const auto& [key, value] : before["students"][1].items())
            EXPECT_EQ((*same)[key], value) << key;
    }
    shell("dessin-grader init kit --update; cp right.c kit/squelette.c; make -C kit check");
}

TEST_F(Results, ComeAsAColumnAndAsNamedReportsInTheOrderOfTheList) {
    lay_out({"cdp/TP13 - Un Sample.c=half", "cdp/TP13 - Un Sample - 2.c=half",
             "cdp/TP13 - Deux Sample.c", "cdp/inconnu.c"});
    write("list.csv", "Nom;Prénom\nUn;Sample\nZéro;Sample\nDeux;Sample\nTrois;Sample\n");
    write("d.csv", "Nom;Prénom;Note\nTrois;Sample;Disp\nUn;Sample;12,5\n");
    EXPECT_THAT(batch("cdp list.csv --decisions d.csv --lang fr").out,
                HasSubstr("hors de cette colonne\u00A0: inconnu."));
    EXPECT_EQ(read("out/marks.txt"), "12,5\r\nAbs\r\n20\r\nDisp\r\n");
    EXPECT_EQ(shell("cut -d';' -f2 out/grades.csv"),
              "nom\nSample Un\nSample Zéro\nSample Deux\nSample Trois\ninconnu\n");
    EXPECT_EQ(shell("unzip -Z1 out/reports.zip"),
              "Sample Un.html\nSample Deux.html\nSample Trois.html\ninconnu.html\n");
    EXPECT_THAT(shell("unzip -p out/reports.zip 'Sample Un.html'"),
                HasSubstr("Note\u00A0: 12,5 / 20"));
    // Without a list there is no order to paste in.
    EXPECT_THAT(marks("cdp"), ::testing::SizeIs(3));
    EXPECT_FALSE(fs::exists(path("out/marks.txt")));
}

TEST_F(Results, OfTheLastLabAreSetAsideWithTheirDecisions) {
    write("out/decisions.csv", "student,mark\nSample B,8\n");
    batch("in");
    EXPECT_THAT(shell("dessin-grader batch in --sheet droites --out out"),
                HasSubstr("its decisions were set aside in out/previous"));
    EXPECT_EQ(students()[1]["score"], 0);
    EXPECT_EQ(read("out/previous/decisions.csv"), "student,mark\nSample B,8\n");
    EXPECT_EQ(read_json("out/previous/students/sample-b-2/report.json")["student"]["score"], 8);
    EXPECT_THAT(batch("in").out,
                HasSubstr("earlier decisions on this lab lie in out/previous/1/decisions.csv"));
}

TEST_F(Results, RunAgainFromAnywhereWithWhatMadeThem) {
    write_worksheet({"1,Sample A,,,7.00,Yes,", "2,Sample B,,Submitted for grading - 2 hours late"});
    lay_out({"in/Sample B_2_assignsubmission_file/tp.c"});
    batch("in sheet.csv --late-penalty 1 --overwrite --lang fr");
    const std::string first = read("out/class.json");
    EXPECT_THAT(shell("dessin-grader batch --out out"), HasSubstr("non recorrigés\u00A0: 2."));
    EXPECT_EQ(read("out/class.json"), first);
    shell(
        "mkdir moved elsewhere; mv in out sheet.csv rubric.json moved; cd elsewhere; sed "
        "s/7.00/6.00/ ../moved/sheet.csv >new.csv;"
        "dessin-grader batch --out ../moved/out --late-penalty 3 --worksheet new.csv; cd ..; "
        "dessin-grader batch --out moved/out");
    EXPECT_THAT(read("moved/out/worksheet.csv"),
                AllOf(HasSubstr("Sample A,,,6.00,"), HasSubstr("late,17,")));
    shell("cd moved; dessin-grader batch in --out out --rubric rubric.json --forget all");
    EXPECT_EQ(read_json("moved/out/class.json")["students"][1]["score"], 20);
    EXPECT_THAT(run("dessin-grader batch --out nowhere").err, HasSubstr("nowhere holds no class"));
}

TEST_F(Results, OfAnEarlierVersionSayHowToRunAgain) {
    shell("tar -xzf \"$PROJECT/fixtures/released/fe616c6.tar.gz\"");
    EXPECT_THAT(run("dessin-grader batch --out out").err,
                HasSubstr("dessin-grader batch INPUT... --lang en --late-penalty 1 --out out "
                          "--sheet dessin --worksheet FILE"));
}

}  // namespace

}  // namespace dessin
