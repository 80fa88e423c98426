#include "testing/class_workspace.h"
#include "testing/sample_class.h"

namespace dessin {
namespace {

using Batch = ClassWorkspace;

TEST_F(Batch, RegradesOnlyWhatChanged) {
    shell("mkdir class; cp right.c class/a.c; cp right.c class/b.c");
    EXPECT_THAT(batch("class").out, Not(HasSubstr("Unchanged")));
    const std::string first = read("out/class.json");
    EXPECT_THAT(batch("class").out, HasSubstr("not graded again: 2."));
    EXPECT_EQ(read("out/class.json"), first);
    shell("cp wrong.c class/b.c");
    EXPECT_THAT(batch("class").out, HasSubstr("not graded again: 1."));
    EXPECT_EQ(students()[1]["score"], 0);
    shell("echo damaged >out/students/a/record.json");
    EXPECT_THAT(batch("class").out, HasSubstr("not graded again: 1."));
    for (const char* change : {"--seed 2", "--seed 2 --cc clang"})
        EXPECT_THAT(batch(std::string("class ") + change).out, Not(HasSubstr("Unchanged")));
    write("rubric.json", R"({"exercises": ["clamp"], "scale": 10})");
    EXPECT_THAT(marks("class --seed 2 --cc clang"), ElementsAre("a=10", "b=0"));
    EXPECT_THAT(shell("cp " + grader_program.string() +
                      " newer; echo >>newer; ./newer batch class --rubric rubric.json --out out "
                      "--seed 2 --cc clang"),
                Not(HasSubstr("Unchanged")));
}

TEST_F(Batch, KeepsTheLastReportOfWorkThatCanNoLongerBeRead) {
    shell("mkdir class; cp right.c class/a.c");
    batch("class");
    shell("cp /bin/sh class/a.c");
    EXPECT_THAT(marks("class"), ElementsAre("a=not_graded"));
    EXPECT_EQ(read_json("out/students/a/previous/report.json")["score"], 20);
}

TEST_F(Batch, ResumesAfterAnInterruptionOrAKill) {
    shell("mkdir class tmp; for i in $(seq 10 39); do cp right.c class/s$i.c; done");
    for (const std::string signal : {"INT", "KILL"}) {
        run("rm -rf out; TMPDIR=$PWD/tmp dessin-grader batch class --rubric rubric.json --out out "
            "-j 1 &\n"
            "until [ -e out/students/s11/record.json ]; do sleep 0.01; done; kill -" +
            signal + " $!; wait");
        EXPECT_FALSE(fs::exists(path("out/class.json")));
        EXPECT_TRUE(signal == "KILL" || fs::is_empty(path("tmp")));
        EXPECT_THAT(batch("class").out,
                    AllOf(HasSubstr("Unchanged"), HasSubstr("Graded: 30."), HasSubstr("Mean 20 ")));
    }
}

TEST_F(Batch, ShardsMergeIntoWhatOneRunGives) {
    shell(
        "mkdir class; for i in 1 2 3 4; do cp right.c class/S${i}_${i}_assignsubmission_file_tp.c; "
        "done; cp wrong.c class/S2_*");
    write("sheet.csv",
          "Identifier,Grade,Maximum grade,Last modified (grade)\nParticipant 2,,20,-\nParticipant "
          "4,,20,-\nParticipant 5,,20,-\n");
    batch("class sheet.csv");
    shell(
        "for i in 1 2 3; do dessin-grader batch class sheet.csv --rubric rubric.json --shard $i/3 "
        "--out part$i; done");
    EXPECT_THAT(run("dessin-grader merge part1 part3 --out merged").err, HasSubstr("missing: 2/3"));
    EXPECT_THAT(run("dessin-grader merge part1 part1 part2 part3 --out merged").err,
                HasSubstr("twice"));
    EXPECT_FALSE(fs::exists(path("merged")));
    shell("dessin-grader merge part3 part1 part2 --out merged; diff -r out merged");
    shell(
        "dessin-grader batch class sheet.csv --rubric rubric.json --shard 2/3 --seed 5 --out "
        "part2");
    EXPECT_THAT(run("dessin-grader merge part1 part2 part3 --out merged").err,
                HasSubstr("another class, rubric"));
    EXPECT_EQ(batch("class --shard 0/3").exit_code, 2);
}

TEST_F(Batch, NamesStayTextAndOwnOutputIsNoStudent) {
    shell(
        "mkdir class; cp right.c 'class/=1+1.c'; cp right.c 'class/<img src=x>.c'; cp right.c "
        "'class/李.c'");
    shell(
        "for i in 1 2; do dessin-grader batch class --rubric rubric.json --out class/out --lang "
        "fr; done; mv class/out out");
    EXPECT_EQ(shell("ls out/students"), "1-1\nimg-src-x\nstudent\n");
    EXPECT_THAT(read("out/grades.csv"),
                AllOf(StartsWith("\uFEFFid;nom;note;"), HasSubstr("1-1;'=1+1;20;20;corrigé;0,5;")));
    EXPECT_THAT(read("out/grades.en.csv"), HasSubstr("1-1,'=1+1,20,20,graded,0.5,"));
    EXPECT_THAT(read("out/index.html"),
                AllOf(HasSubstr("&lt;img src=x&gt;"), Not(HasSubstr("<img src=x"))));
}

TEST_F(Batch, SaysWhenAKitOrAClassComesFromAnotherVersion) {
    write("class/a.c", "int clamp(double x) { return x; }\n");
    shell("cp class/a.c class/b.c; dessin-grader init kit");
    const std::string command =
        "dessin-grader batch class --rubric kit/.dessin/rubric.json --out out";
    EXPECT_THAT(shell(command), Not(HasSubstr("version")));
    EXPECT_EQ(check("class/a.c")["grader_version"], DESSIN_VERSION);
    shell("rm kit/.dessin/version; sed -i '/grader_version/d' out/class.json");
    shell(command);
    EXPECT_THAT(read_json("out/class.json")["warnings"].dump(),
                AllOf(HasSubstr("graded by version 1.0.0"), HasSubstr("comes from version 1.0.0")));
}

TEST_F(Batch, SaysWhenTheKitsThatStudentsHandInComeFromAnotherVersion) {
    for (const char* student : {"ada", "bob", "cleo", "dan"}) {
        write(fmt::format("class/{}/tp.c", student), "int clamp(double x) { return x; }\n");
        write(fmt::format("class/{}/.dessin/rubric.json", student), "{}");
        write(fmt::format("class/{}/.dessin/version", student), DESSIN_VERSION "\n");
    }
    EXPECT_THAT(batch("class").out, Not(HasSubstr("version")));
    shell(
        "cd class; rm ada/.dessin/version; echo 7.0.0 >bob/.dessin/version; "
        "echo 8.0.0 >cleo/.dessin/version; zip -qrm bob.zip bob; "
        "(cd cleo; git init -q; git add .; git commit -qm work; rm -r .dessin); "
        "tar -czf ../class.tar.gz ada bob.zip dan");
    EXPECT_THAT(batch("class").out, HasSubstr("a kit of version 1.0.0, 7.0.0, 8.0.0, and"));
    EXPECT_THAT(batch("class.tar.gz").out, HasSubstr("a kit of version 1.0.0, 7.0.0, and"));
    EXPECT_THAT(shell("for i in 1 2; do dessin-grader batch class --rubric rubric.json -j 1 "
                      "--shard $i/2 --out part$i; done >log; "
                      "dessin-grader merge part1 part2 --out merged"),
                HasSubstr("a kit of version 1.0.0, 7.0.0, 8.0.0, and"));
    EXPECT_THAT(read("merged/.batch.json"), Not(HasSubstr("--jobs")));
}

TEST_F(Batch, NamesTheSheetThatTheWorkAnswers) {
    write("class/a.c", sample_answer("droites"));
    write("class/b.c", sample_answer("droites"));
    write("class/c.c", "int un(int n) { return n + 1; } void deux(void) { un(1); }\n");
    EXPECT_THAT(batch("class --dry-run").out,
                HasSubstr("answers the sheet droites rather than dessin"));
    EXPECT_THAT(batch("class").out,
                HasSubstr("run: dessin-grader batch --out out --sheet droites"));
    EXPECT_THAT(attention(2), HasSubstr("other functions (deux, un)"));
    EXPECT_THAT(shell("for n in 1 2; do dessin-grader batch class --shard $n/2 --out part$n; done "
                      ">/dev/null; dessin-grader merge part1 part2 --out merged"),
                HasSubstr("run: dessin-grader batch --out merged --sheet droites"));
    write("class/c.c", sample_answer("dessin"));
    shell("dessin-grader batch class --sheet droites --out out");
    EXPECT_THAT(flagged(), ElementsAre("c"));
    EXPECT_THAT(attention(2), HasSubstr("answers the sheet dessin rather than droites"));
}

TEST_F(Batch, PageAnswersATeachersQuestions) {
    for (std::uint64_t seed = 1; seed <= 9; ++seed)
        write("class/s" + std::to_string(seed) + ".c", sample_submission(seed, Ability::Mixed));
    write("class/t.c", disguised(sample_submission(5, Ability::Mixed), 1));
    write("roster.csv", "name\nu\n");
    shell("dessin-grader batch class roster.csv --out out");
    EXPECT_EQ(students()[4]["score"], students()[9]["score"]);
    EXPECT_EQ(shell("/usr/bin/python3 -B \"$PROJECT/grader/testing/review.py\" questions out ."),
              "sorted: True\nworst first: True\nheadings in view: True\nsame mistakes: True\n"
              "pictures: 10\nlosses add up: True\nunwritten shown: True\npair: s5 ↔ t\n"
              "passages level: True\n");
}

}  // namespace
}  // namespace dessin
