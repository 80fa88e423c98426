// Late and corrected copies, which version counts, and rounding.

#include "mark/class_rules.h"
#include "testing/class_workspace.h"
#include "testing/sample_class.h"

namespace dessin {
namespace {

class AddedCopies : public ClassWorkspace {
protected:
    void keep(const std::string& rule) const {
        write("rubric.json", R"({"exercises": ["clamp"], "scale": 20, "keep": ")" + rule + "\"}");
    }
    std::vector<std::string> add(const std::string& arguments) const {
        shell("dessin-grader add --out out " + arguments);
        return marks("");
    }

    const std::string lateness_ = " --deadline '2026-03-01 18:00 UTC' --late-penalty 1";
};

TEST_F(AddedCopies, GradeOneStudentAndLeaveTheRestAlone) {
    lay_out({"in/Sample A_1_assignsubmission_file/tp.c", "mail/tp13 Sample B.c"});
    write_worksheet({"1,Sample A,,,,Yes,", "2,Sample B,,No submission,,Yes,"});
    batch("in --worksheet sheet.csv" + lateness_);
    EXPECT_THAT(shell("dessin-grader add mail/*.c --out out --at '3 mars 2026 12h00'; rm -r mail"),
                AllOf(HasSubstr("added for Sample B"), HasSubstr("Sample B: absent → 18")));
    EXPECT_THAT(marks("in"), ElementsAre("Sample A=20", "Sample B=18"));
    EXPECT_THAT(read("out/worksheet.csv"), HasSubstr("No submission,18,"));
    EXPECT_THAT(shell("unzip -Z1 out/feedback.zip"), HasSubstr("Sample B_2_"));
}

TEST_F(AddedCopies, CountIfTheyAreBetterUnlessTheRubricKeepsTheLast) {
    lay_out({"in/a.c", "in/b.c=wrong"});
    batch("in");
    add("wrong.c --student a");
    EXPECT_THAT(add("right.c --student b"), ElementsAre("a=20", "b=20"));
    EXPECT_THAT(attention(0), HasSubstr("added/1 would get 0"));
    keep("last");
    EXPECT_THAT(marks(""), ElementsAre("a=0", "b=20"));
    EXPECT_THAT(add("wrong.c --student b"), ElementsAre("a=0", "b=0"));
}

TEST_F(AddedCopies, AreComparedAfterTheirPenalties) {
    lay_out({"in/a.c", "in/b.c"});
    batch("in" + lateness_);
    EXPECT_THAT(add("right.c --student a --at 2026-03-05"), ElementsAre("a=20", "b=20"));
    keep("last");
    EXPECT_THAT(marks(""), ElementsAre("a=15", "b=20"));
}

TEST_F(AddedCopies, NeverGuessWhoseTheyAreAndLeaveNothingWhenRefused) {
    lay_out({"in/Sample A.c", "in/Sample B.c"});
    write("empty/notes.bin", "?");
    batch("in");
    for (const auto& [arguments, said] :
         {std::pair{"right.c", "--student"},
          {"right.c --student 'Sampel A'", "nearest name is Sample A"},
          {"right.c --new --student 'A Sample'", "is not new"},
          {"empty --student 'Sample A'", "empty"},
          {"gone.c --student 'Sample A'", "gone.c"},
          {"right.c --student 'Sample A' --at soon", "soon"}})
        EXPECT_THAT(run(std::string("dessin-grader add --out out ") + arguments).err,
                    HasSubstr(said));
    EXPECT_THAT(run("mv in away; dessin-grader add right.c --out out --student 'Sample A'").err,
                HasSubstr("Nothing was added"));
    EXPECT_EQ(shell("find out -name 'decisions*' -o -name 'OUT-*' -o -path '*/added/*'"), "");
}

TEST_F(AddedCopies, BringANewStudentAndOutliveTheirDownload) {
    lay_out({"in/Sample A.c", "in/Sample B.c=wrong", "in/Sample D.c"});
    batch("in");
    add("right.c --student 'Sample B'");
    add("wrong.c --new --student 'Sample C'");
    const auto all = ElementsAre("Sample A=20", "Sample B=20", "Sample C=20", "Sample D=20");
    EXPECT_THAT(add("right.c --student 'Sample C'"), all);
    shell("rm 'in/Sample B.c'");
    EXPECT_THAT(marks(""), all);
    shell("rm -r out/class.json out/students");
    EXPECT_THAT(marks("in"), all);
}

TEST_F(AddedCopies, MayHoldOnlyTheAnswersAndGoToBothPartners) {
    lay_out({"in/pair/tp.c"});
    write("list.csv", "name,path\nSample A,in/pair\nSample B,in/pair\n");
    write("proof.txt", "By induction.");
    batch("list.csv");
    keep("last");
    EXPECT_THAT(add("proof.txt --student 'Sample A'"), ElementsAre("Sample A=20", "Sample B=20"));
    EXPECT_EQ(students()[1]["attachments"][0]["path"], "added/1/proof.txt");
    EXPECT_THAT(flagged(), IsEmpty());
    batch(lateness_);
    add("proof.txt --student B --at 2026-03-05");
    EXPECT_THAT(attention(0), HasSubstr("added/2 came after the deadline"));
}

TEST_F(AddedCopies, ComeThroughTheReviewAndAreUndone) {
    lay_out({"in/Sample A.c", "in/Sample B.c=wrong"});
    write("scan.pdf", sample_pdf("A proof") + std::string(3 * mebibyte, '\n'));
    batch("in" + lateness_);
    EXPECT_THAT(
        shell("/usr/bin/python3 -B \"$PROJECT/grader/testing/review.py\" added-copy out downloads"),
        HasSubstr("Late by 1 d 18 h: 2 taken off.'] True"));
    EXPECT_EQ(read("out/added/1/scan.pdf"), read("scan.pdf"));
}

TEST_F(AddedCopies, TheBestMayBeAnEarlierCommitAttemptOrDownload) {
    lay_out({"vpl/Sample Vpl 7 sv/2026-02-01-10-00-00/tp.c",
             "vpl/Sample Vpl 7 sv/2026-02-02-10-00-00/tp.c=wrong",
             "first/Sample M_1_assignsubmission_file/tp.c",
             "second/Sample M_1_assignsubmission_file/tp.c=wrong", "repo/tp.c"});
    shell(
        "touch -d 2026-01-01 first/*/tp.c; cd repo; git init -q; git add .\n"
        "commit() { git -c user.name=s -c user.email=s@example.org commit -qam s; }; commit; cp "
        "../wrong.c tp.c; commit");
    keep("last");
    EXPECT_THAT(marks("vpl first second repo"), testing::Each(testing::EndsWith("=0")));
    keep("best");
    EXPECT_THAT(marks(""), AllOf(testing::SizeIs(3), testing::Each(testing::EndsWith("=20"))));
}

TEST_F(AddedCopies, RoundsAMarkButNotOneThatWasTyped) {
    lay_out({"in/a.c", "in/b.c", "in/c.c"});
    write("rubric.json", R"({"exercises": ["clamp"], "scale": 20, "round_to": 0.5})");
    write("out/decisions.csv", "student,bonus,mark\na,-5.75,\nb,-5.76,\nc,,14.3\n");
    EXPECT_THAT(marks("in"), ElementsAre("a=14.5", "b=14", "c=14.3"));
    EXPECT_THAT(read("out/students/b/report.html"), HasSubstr("Rounded in steps of 0.5: 14."));
    // 26.3 / 27.5 makes 19.127, which is nearer to 19.25 than 19.12 is.
    write(
        "rubric.json",
        R"({"exercises": ["clamp"], "points": {"clamp": 20}, "by_hand": {"style": 7.5}, "scale": 20, "round_to": 0.25})");
    write("out/decisions.csv", "student,style\na,6.3\n");
    EXPECT_EQ(marks("in")[0], "a=19.25");
    using enum MarkRounding::Direction;
    EXPECT_EQ((MarkRounding{0.1, Up}.apply(14.3, 20)), 14.3);
    EXPECT_EQ((MarkRounding{1, Up}.apply(12.2, 12.5)), 12.5);
    EXPECT_EQ((MarkRounding{1, Down}.apply(12.5, 12.5)), 12.5);
}

}  // namespace
}  // namespace dessin
