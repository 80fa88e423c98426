// Each platform's download, laid out as its documentation says.

#include "cohort/platforms/platform.h"

#include "testing/class_workspace.h"

namespace dessin {
namespace {

using Downloads = ClassWorkspace;

TEST(EntryNames, AreReadInEachForm) {
    const auto read = [](const std::string& name) -> std::string {
        std::vector<Work::Part> entries{{{name}, "", name}};
        const auto works = take_works(entries, {[](const std::string&) { return false; }, ""});
        if (works.empty()) return "none";
        return join({works[0].name, works[0].lms_id, works[0].parts[0].path}, "|") +
               (works[0].late ? "|late" : "");
    };
    EXPECT_EQ(read("Sample A_123_assignsubmission_file_"), "Sample A|123|");
    EXPECT_EQ(read("Sample_2_B_123_assignsubmission_file"), "Sample_2_B|123|");
    EXPECT_EQ(read("Sample A_123_assignsubmission_file_tp_13.c"), "Sample A|123|tp_13.c");
    EXPECT_EQ(read("Default group_assignsubmission_file"), "Default group||");
    EXPECT_EQ(read("samplea_12_34_tp_13.c"), "samplea|12|tp_13.c");
    EXPECT_EQ(read("samplea_LATE_12_34_tp.c"), "samplea|12|tp.c|late");
    EXPECT_EQ(read("LATE_anon_x7Q_34_tp.c"), "anon|x7Q|tp.c|late");
    EXPECT_EQ(read("binome_1_4504_9002_a.c"), "binome_1|4504|a.c");
    EXPECT_EQ(read("sample_a_tp.c"), "none");
}

TEST_F(Downloads, MoodleGroupsWithNearlyOneNameAreTwo) {
    lay_out({"in/TD1-12_5_assignsubmission_file/tp.c", "in/A12_6_assignsubmission_file/tp.c"});
    write_worksheet({"1,Sample A,TD1-12", "2,Sample B,TD11-2", "3,Sample C,TD1.12",
                     "4,Sample D,A1/2", "7,Sample E,A/12"});
    // Moodle drops the slashes, so nothing says which of the last two handed in.
    EXPECT_THAT(marks("in sheet.csv"),
                ElementsAre("A12=20", "Sample A=20", "Sample B=absent", "Sample C=absent",
                            "Sample D=absent", "Sample E=absent"));
    EXPECT_THAT(flagged(), ElementsAre("A12", "Sample D", "Sample E"));
}

TEST_F(Downloads, CanvasHeadersThatWereUploadedAgainAreFound) {
    const std::string uuid = "0b9d6c1e-52f4-4c0a-9d3e-7a1f2b3c4d5e";
    for (const auto& [student, header] :
         std::map<std::string, std::string>{{"a_4501", "outils-1.h"},
                                            {"b_4502", "outils-" + uuid + ".h"},
                                            {"c_4503", "exo-1.h"}}) {
        write("in/" + student + "_9001_outils.h", "#define TOP 100\n");
        write("in/" + student + "_9002_" + header, "#define TOP 255\n");
        write("in/" + student + "_9003_tp-1.c",
              fmt::format("#include \"{}\"\n", header[0] == 'e' ? header : "outils.h") +
                  replace_all(read("right.c"), "255", "TOP"));
    }
    EXPECT_THAT(marks("in"), ElementsAre("a=20", "b=20", "c=20"));
    EXPECT_THAT(flagged(), IsEmpty());
}

TEST_F(Downloads, CanvasStudentsWhoAreNotAssignedAreLeftAlone) {
    lay_out({"in/unsample_4501_9001_tp.c"});
    const std::string book =
        "Student,ID,Section,TP13 (77)\r\nPoints Possible,,,10.00\r\n\"Un, Sample\",4501,A,N/A\r\n"
        "\"Deux, Sample\",4502,A,N/A\r\n";
    write("book.csv", book);
    EXPECT_THAT(batch("in book.csv --overwrite").out, Not(HasSubstr("--overwrite")));
    EXPECT_EQ(read("out/worksheet.csv"), "\uFEFF" + book);
    EXPECT_THAT(read("out/grades.csv"), HasSubstr("\"Deux, Sample\",,20,not assigned"));
    EXPECT_THAT(flagged(), ElementsAre("Un, Sample"));
    EXPECT_THAT(attention(1), HasSubstr("does not assign this work"));
}

TEST_F(Downloads, ClassroomTeamsGetTheirRepository) {
    lay_out({"in/tp13-les-hiboux/tp.c", "in/tp13-hiboux/tp.c=wrong", "in/tp13-td1-12/tp.c"});
    shell("for team in in/*; do (cd $team; git init -q; git add .; git commit -qm work); done");
    write("roster.csv",
          "identifier,github_username,github_id,name,group_name\nSample A,ga,1,,Les Hiboux\n"
          "Sample B,gb,2,,Les Hiboux\nSample C,gc,3,,Hiboux\nSample D,gd,4,,TD11-2\n"
          "Sample E,ge,5,,TD1-12\nSample F,,,,\n");
    EXPECT_THAT(marks("in roster.csv"),
                ElementsAre("Sample A=20", "Sample B=20", "Sample C=0", "Sample D=absent",
                            "Sample E=20", "Sample F=absent"));
    EXPECT_THAT(students()[0]["partners"], ElementsAre("sample-b"));
    EXPECT_THAT(flagged(), IsEmpty());
}

TEST_F(Downloads, VplGivesTheLastAttemptThatWasOnTime) {
    lay_out({"in/Un Sample 51 sun/2026-12-09-10-00-00/tp.c",
             "in/Un Sample 51 sun/2026-12-11-10-00-00/tp.c=wrong",
             "in/Un Sample 51 sun/2026-12-11-10-00-00.ceg/execution.txt",
             "in/Un Sample 52 22001/2026-12-11-10-00-00/tp.c"});
    write("roster.csv", "Nom,Prénom,login\nUn,Sample,22001\nUn,Sample,sun\nDeux,Sample,\n");
    shell("cd in; zip -qr ../vpl.zip .");
    EXPECT_THAT(marks("vpl.zip"), ElementsAre("Un Sample=0", "Un Sample=20"));
    shell("rm -r out");
    marks("vpl.zip roster.csv --deadline 2026-12-10 --late-penalty 1");
    EXPECT_EQ(read("out/marks.txt"), "19\r\n20\r\nAbs\r\n");
}

TEST_F(Downloads, GradescopeNamesEachSubmissionsAuthors) {
    lay_out({"assignment_7_export/submission_1/tp.c",
             "assignment_7_export/submission_2/src/tp.c=half"});
    write("assignment_7_export/submission_metadata.yml", R"(---
submission_1:
  :submitters:
  - :name: Élève Un
    :sid: '0012345'
    :email: un@example.org
  - :name: Sample Deux
    :sid:
    :email: deux@example.org
  :created_at: 2026-03-02 09:00:00.123456000 Z
  :results:
    output: |
      submission_2: not a key
submission_2:
  :submitters:
  - :name: "\xC9lève Un"
    :sid: '67890'
  :created_at: 2026-03-01 09:00:00.000000000 -08:00
)");
    shell("zip -qr export.zip assignment_7_export");
    const std::string half =
        fmt::format("{}", check("half.c --rubric rubric.json")["score"].get<double>());
    for (const char* input : {"assignment_7_export", "export.zip"}) {
        EXPECT_THAT(marks(input), ElementsAre("Élève Un=20", "Élève Un=" + half, "Sample Deux=20"));
        EXPECT_THAT(flagged(), IsEmpty());
    }
    write("roster.csv", "name,id\nÉlève Un,67890\nÉlève Un,12345\nSample Deux,3\n");
    marks("export.zip roster.csv --deadline 2026-03-01 --late-penalty 1");
    EXPECT_EQ(read("out/marks.txt"), half + "\r\n19\r\n19\r\n");
    write("assignment_7_export/submission_metadata.yml", "a: [");
    EXPECT_THAT(batch("assignment_7_export").err,
                HasSubstr("submission_metadata.yml cannot be read"));
}

}  // namespace
}  // namespace dessin
