// Lists of students against the names on their work.

#include "testing/class_workspace.h"

namespace dessin {
namespace {

using Rosters = ClassWorkspace;

TEST_F(Rosters, MatchDecoratedNamesLoginsAddressesAndNumbers) {
    lay_out({"in/Un_Sample_TP13.c", "in/TP13_Deux_Sample/tp.c", "in/tp13-strois/tp.c", "in/0012.c",
             "in/s.cinq.c", "in/Dvor\u030Ca\u0301k_Nguye\u0302\u0303n.c"});
    write("roster.csv",
          "Élèves\nNom de l'élève;Prénom;Login;Adresse e-mail;Code "
          "étudiant\nUn;Sample;;;1\nDeux;Sample;;;2\nTrois;Sample;strois;;3\nQuatre;Sample;;;"
          "12\nCinq;Autre;;s.cinq@example.org;5\nDvořák;Nguyễn;;;6\nSept;Sample;;;7\n");
    EXPECT_THAT(
        marks("in roster.csv"),
        ElementsAre("Autre Cinq=20", "Nguyễn Dvořák=20", "Sample Deux=20", "Sample Quatre=20",
                    "Sample Sept=absent", "Sample Trois=20", "Sample Un=20"));
    EXPECT_THAT(flagged(), IsEmpty());
}

TEST_F(Rosters, HaveHeadingsWordedInManyWays) {
    lay_out({"in/sample_un.c"});
    for (const char* roster :
         {"Élèves\nSample Un", "Nom et prénom\nSample Un",
          "N°;Nom patronymique;Prénom\n1;Un;Sample", "Student Name\nSample Un"}) {
        write("roster.csv", roster);
        EXPECT_THAT(marks("in roster.csv"), ElementsAre("Sample Un=20")) << roster;
    }
}

TEST_F(Rosters, FlagBothSidesOfANearMissAndOfNamesakes) {
    lay_out({"in/Smaple_Deux.c", "in/Sample_Un.c"});
    write("roster.csv", "name,id\nSample Deux,\nSample Un,7\nSample Un,8\nOther Three,\n");
    EXPECT_THAT(marks("in roster.csv"),
                ElementsAre("Other Three=absent", "Sample Deux=absent", "Sample_Un=20",
                            "Sample Un=absent", "Sample Un=absent", "Smaple_Deux=20"));
    EXPECT_EQ(flagged().size(), 5U);
    EXPECT_THAT(attention(1), HasSubstr("Smaple_Deux.c"));
    EXPECT_THAT(attention(5), HasSubstr("Nearest: Sample Deux."));
}

TEST_F(Rosters, FlagNamesakesThatCannotBeJoinedToAWorksheet) {
    lay_out({"in/Sample Un_1_assignsubmission_file/tp.c"});
    write("roster.csv", "name,group\nSample Un,A\nSample Un,B\n");
    write_worksheet({"1,Sample Un,", "2,Sample Un,"});
    batch("in roster.csv sheet.csv");
    EXPECT_EQ(flagged().size(), 2U);
    EXPECT_THAT(students().dump(), HasSubstr("participant 1 in the worksheet"));
}

TEST_F(Rosters, FlagAnAbsentStudentWhoseSurnameIsAWordOfWork) {
    lay_out({"in/Main-Fictif/tp.c", "in/Six Dummy/tp.c"});
    write("roster.csv", "Nom;Prénom\nMain;Trois\nFictif;Quatre\nDummy;Six\n");
    batch("in roster.csv");
    EXPECT_THAT(flagged(), ElementsAre("Trois Main"));
}

TEST_F(Rosters, FlagWorkThatIsNewerThanTheWorksheet) {
    write("sheet.csv",
          "Identifier,Full name,Grade,Maximum grade,Last modified (submission),Last modified "
          "(grade)\nParticipant 1,Sample Un,,20,\"Sunday, 20 December 2026, 9:00 AM\",-\n");
    const std::string work = "in/Sample Un_1_assignsubmission_file/tp.c";
    const std::string options = "in sheet.csv --deadline 2026-12-21";
    lay_out({work + "=half"});
    batch(options);
    EXPECT_THAT(flagged(), IsEmpty());
    lay_out({work});
    for (int run = 0; run < 2; ++run) {
        batch(options);
        EXPECT_THAT(attention(0), HasSubstr("Download the worksheet again"));
    }
    shell("sed -i 's/9:00/9:30/' sheet.csv");
    batch(options);
    EXPECT_THAT(flagged(), IsEmpty());
}

TEST_F(Rosters, LeaveNoDecisionUnusedInSilence) {
    lay_out({"in/zorro/tp.c"});
    write("roster.csv", "name\nSample Un\n");
    write("out/decisions.csv",
          "student,work,bonus,new deadline\nzorro,,-2,\nSample Un,zorro,,\n"
          "Sample Un,,,23/12/2026\n");
    EXPECT_THAT(batch("in roster.csv").out, HasSubstr("\"new deadline\" is not a decision"));
    EXPECT_THAT(attention(1), AllOf(HasSubstr("Move them to sample-un"), Not(HasSubstr("nobody"))));
}

TEST_F(Rosters, TellNamesakesApartByTheirGroup) {
    lay_out({"in/GroupeA/Sample_Un/tp.c", "in/GroupeB/Sample_Un/tp.c=wrong"});
    write("roster.csv", "name,group,id\nSample Un,B,1\nSample Un,A,2\n");
    EXPECT_THAT(marks("in roster.csv"), ElementsAre("Sample Un=0", "Sample Un=20"));
    EXPECT_THAT(flagged(), IsEmpty());
}

TEST_F(Rosters, MarkBothPartnersAndDoNotCallThemSimilar) {
    write("in/Un_Deux/tp.c", sample_answer("dessin"));
    write("in/x/tp.c", sample_answer("dessin", 2));
    write("roster.csv",
          "Nom;Prénom;Chemin\nUn;Sample;\nDeux;Sample;\nTrois;Sample;in/x\nQuatre;Sample;in/x\n");
    EXPECT_THAT(marks("in roster.csv"), ElementsAre("Sample Deux=20", "Sample Quatre=20",
                                                    "Sample Trois=20", "Sample Un=20"));
    EXPECT_THAT(students()[0]["partners"], ElementsAre("sample-un"));
    EXPECT_THAT(flagged(), IsEmpty());
    EXPECT_THAT(read_json("out/class.json")["similar_pairs"], IsEmpty());
}

TEST_F(Rosters, AMoodleGroupsMarkGoesToItsMembersAndNotToItsNumber) {
    lay_out({"in/Un amp; Deux_12_assignsubmission_file/tp.c"});
    write_worksheet({"1,Sample Un,Un & Deux", "2,Sample Deux,Un & Deux", "12,Sample Trois,Solo"});
    EXPECT_THAT(marks("in sheet.csv"),
                ElementsAre("Sample Deux=20", "Sample Trois=absent", "Sample Un=20"));
    EXPECT_THAT(read("out/worksheet.csv"), HasSubstr("Sample Trois,Solo,,,"));
    const std::string one_for_the_group = "Un & Deux_12_assignsubmission_file/report.html\n";
    EXPECT_EQ(shell("unzip -Z1 out/feedback.zip"), one_for_the_group);
    // Every member gets the file, and a participant's number would be another group's.
    write("d.csv", "student,mark,comment\nSample Un,5,private\nSample Trois,9,\n");
    marks("in sheet.csv --decisions d.csv");
    EXPECT_EQ(shell("unzip -Z1 out/feedback.zip"), one_for_the_group);
    EXPECT_THAT(shell("unzip -p out/feedback.zip"),
                AllOf(HasSubstr("Sample Deux, Sample Un"), HasSubstr("automatic mark of the group"),
                      Not(HasSubstr("private"))));
    marks("in");
    EXPECT_EQ(shell("unzip -Z1 out/feedback.zip"), one_for_the_group);
}

TEST_F(Rosters, OlderMoodlesCopiesOfAGroupsWorkAreTheGroups) {
    lay_out({"in/Groupe A-Jean-Paul Un_1_assignsubmission_file_/tp.c",
             "in/Groupe A-Sample Deux_2_assignsubmission_file_/tp.c",
             "in/Groupe B-2-Sample Trois_3_assignsubmission_file_/tp.c"});
    write_worksheet(
        {"1,Jean-Paul Un,Groupe A", "2,Sample Deux,Groupe A", "3,Sample Trois,Groupe B-2"});
    for (const char* inputs : {"in sheet.csv", "in"}) {
        EXPECT_THAT(marks(inputs),
                    ElementsAre("Jean-Paul Un=20", "Sample Deux=20", "Sample Trois=20"));
        EXPECT_THAT(flagged(), IsEmpty());
        EXPECT_THAT(students()[0]["partners"], ElementsAre("sample-deux-2"));
        EXPECT_THAT(students()[2]["partners"], IsEmpty());
        EXPECT_THAT(shell("unzip -Z1 out/feedback.zip"),
                    HasSubstr("Groupe A-Sample Deux_2_assignsubmission_file/"));
    }
}

TEST_F(Rosters, APairsNameMustAccountForBoth) {
    write("roster.csv", "Nom;Prénom\nUn;Alpha\nDeux;Beta\n");
    for (const auto& [folder, expected] : std::map<std::string, std::string>{
             {"Un-Deux Alpha", "Alpha Un=20 Beta Deux=absent; 2"},
             {"Alpha Deux", "Alpha Deux=20 Alpha Un=absent Beta Deux=absent; 3"},
             {"Un Alpha - Deux Beta", "Alpha Un=20 Beta Deux=20; 0"},
             {"Alpha Un et Deux", "Alpha Un=20 Beta Deux=20; 2"}}) {
        shell("rm -rf in");
        lay_out({"in/" + folder + "/tp.c"});
        const std::string found = join(marks("in roster.csv"), " ");
        EXPECT_EQ(found + "; " + std::to_string(flagged().size()), expected);
    }
}

TEST_F(Rosters, MayHaveFootersHeadingsOnTwoRowsOrNicknames) {
    lay_out({"in/sample_un.c"});
    for (const char* roster :
         {"Élève;;DS\nNom;Prénom;DS1\nUn;Sample;12\nMoyenne de la classe;;12\nMax;;12\n1 élèves;;",
          "Nom;Prénom;DS1\n;;/20\nUn;Sample;12\n;Moyenne;12", "Nom;Prénom\n-;-\nUn;Sample",
          "Élève;Élève;Groupe\nNom;Prénom;\nUn;Sample;A",
          "identifier,github_username,github_id,name\nSample Un,sun,12,Nickname"}) {
        write("roster.csv", roster);
        EXPECT_THAT(marks("in roster.csv"), ElementsAre("Sample Un=20")) << roster;
    }
    write("roster.xls", "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1");
    EXPECT_THAT(batch("in roster.xls").err, HasSubstr("Save As, then .xlsx or CSV"));
}

TEST_F(Rosters, CanvasMaySplitTheNames) {
    lay_out({"in/unsample_4501_9001_tp.c"});
    write("book.csv",
          "LastName,FirstName,ID,Section,TP13 (77)\nPoints "
          "Possible,,,,10.00\nUn,Sample,4501,A,\nStudent,Test,9,A,\n");
    EXPECT_THAT(marks("in book.csv"), ElementsAre("Un, Sample=20"));
    EXPECT_THAT(read("out/worksheet.csv"), HasSubstr("Un,Sample,4501,A,10\r"));
}

TEST_F(Rosters, AnotherAssignmentsWorksheetIsAWarning) {
    lay_out({"in/Sample Un_1_assignsubmission_file/tp.c",
             "in/Sample Deux_2_assignsubmission_file/tp.c=wrong"});
    write_worksheet({"2,Sample Un", "9,Sample Deux"});
    EXPECT_THAT(batch("in sheet.csv").out, HasSubstr("may be another assignment's"));
    EXPECT_THAT(read("out/worksheet.csv"), HasSubstr("Participant 2,Sample Un,,,20,"));
    EXPECT_EQ(flagged().size(), 2U);
}

TEST_F(Rosters, ComeAsXlsxOrOdsWithinTheLimitsOfArchives) {
    lay_out({"in/22001234.c"});
    shell(R"sh(cp "$PROJECT"/fixtures/rosters/* .; mkdir huge; cd huge
echo '<t><table><table-row number-rows-repeated="999999"><c number-columns-repeated="9999"><p>x</p></c></table-row></table></t>' >content.xml; zip -q ../cells.ods content.xml
head -c 70000000 /dev/zero >content.xml; zip -q ../bomb.ods content.xml)sh");
    for (const std::string roster : {"roster.xlsx", "roster.ods"}) {
        EXPECT_THAT(marks("in " + roster), ElementsAre("Élève Témoin=20", "Sample Deux=absent"));
        EXPECT_THAT(students()[0]["decisions"], ElementsAre("Deadline moved to 2026-03-02 18:00."));
    }
    EXPECT_THAT(batch("in cells.ods").err, HasSubstr("more than 2000000 cells"));
    EXPECT_THAT(batch("in bomb.ods").err, HasSubstr("more than 64 MiB"));
}

}  // namespace

}  // namespace dessin
