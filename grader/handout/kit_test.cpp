#include "catalogue/catalogue.h"
#include "sheets/sheet.h"
#include "testing/workspace.h"

namespace dessin {
namespace {

class Kit : public Workspace {
protected:
    /// A shallow clone of a kit with a wrong function and a missing one, as CI would make it.
    void clone_student_repository(const std::string& options = "") const {
        shell("dessin-grader init kit " + options);
        write("kit/squelette.c", find_sample("files", "a bare prototype")
                                     .applied_to(find_sample("wrong", "stops one short").source()));
        shell(
            "cd kit; chmod -x .dessin/checker; git init -q; git add -A; git commit -qm work; git "
            "clone -q --depth 1 file://$PWD ../clone");
    }

    /// Runs the commands and the variables that a CI file holds. `job` is Python, over the file
    /// `y`.
    ShellResult run_job(const std::string& file, const std::string& job) const {
        write("job.py", "import yaml\ny = yaml.safe_load(open('clone/" + file +
                            "'))\nvariables, commands = " + job +
                            "\nfor name, value in variables.items(): print(f'export "
                            "{name}={value}')\nprint('\\n'.join(commands))\n");
        return run(
            "/usr/bin/python3 job.py >job.sh && cd clone && PATH=/usr/bin:/bin "
            "GITHUB_STEP_SUMMARY=../summary.md sh -e ../job.sh");
    }
    ShellResult run_github() const {
        return run_job(".github/workflows/check.yml",
                       "y['env'], [s['run'] for s in y['jobs']['check']['steps'] if 'run' in s]");
    }
};

TEST_F(Kit, OfEachSheetBuildsCleanlyAndStartsAtZero) {
    for (const Sheet& sheet : all_sheets()) {
        shell("rm -rf kit; dessin-grader init kit --sheet " + sheet.name +
              "; make -C kit image CFLAGS='-Wall -Wextra -Werror'");
        EXPECT_THAT(run("make -C kit check LANG=en").out, HasSubstr("Mark: 0 / 20"));
        const Document report = read_json("kit/rapport/report.json");
        EXPECT_EQ(report["sheet"], sheet.name);
        EXPECT_THAT(report["remarks"], IsEmpty()) << report["remarks"];
        for (const auto& [name, function] : functions_of(report))
            EXPECT_EQ(function["status"], "missing") << name;
        EXPECT_EQ(check("kit")["sheet"], sheet.name);
        for (const char* statement : {"kit/ENONCE.md", "kit/STATEMENT.md"}) {
            EXPECT_THAT(read(statement), AllOf(HasSubstr(sheet.functions.back().signature.text),
                                               HasSubstr("](figures/"), Not(HasSubstr("{{"))));
        }
    }
}

TEST_F(Kit, HasTheSqueletteOfTheCheckout) {
    shell("dessin-grader init kit");
    EXPECT_EQ(read("kit/squelette.c"), read_file(project_folder / "student_template/squelette.c"));
}

TEST_F(Kit, GivesTheInstructorsMarksOnceMovedAndWithoutItsRunBit) {
    write("rubric.json", R"({"scale": 100, "points": {"draw_h_line": 5}})");
    clone_student_repository("--rubric rubric.json");
    const ShellResult result =
        run("mv clone 'é b'; cd 'é b'; PATH=/usr/bin:/bin make check LANG=en");
    EXPECT_NE(result.exit_code, 0);
    shell(
        "mkdir class; mv 'é b' class/sample; dessin-grader batch class --rubric rubric.json --out "
        "marks");
    const Document students = read_json("class/sample/rapport/report.json");
    EXPECT_EQ(students["max_score"], 100);
    EXPECT_EQ(students["exercises"], read_json("marks/students/sample/report.json")["exercises"]);
    EXPECT_THAT(run("make -C class/sample check ONLY=draw_line LANG=en").out,
                HasSubstr("Mark: 2 / 2"));
}

TEST_F(Kit, CannotChooseItsOwnPoints) {
    clone_student_repository();
    write("clone/.dessin/rubric.json", R"({"exercises": ["main"]})");
    EXPECT_EQ(check("clone")["max_score"], 20);
}

TEST_F(Kit, NeedsOnlyAnOldCLibraryAndHoldsNoSolution) {
    shell("dessin-grader init kit");
    EXPECT_EQ(
        run("objdump -p kit/.dessin/checker | awk '/NEEDED/ && $2 !~ /^(libc|libm|ld-linux)/'").out,
        "");
    const std::string versions =
        shell("grep -aoE 'GLIBC_2\\.[0-9]+' kit/.dessin/checker | sort -uV | tail -1");
    EXPECT_LE(parse_integer(trim(versions).substr(8)).value(), 35)
        << "Ubuntu 22.04 has glibc 2.35.";
    EXPECT_EQ(shell("find kit -name '*.c' -o -name '*.cpp' -o -name '*.h'"), "kit/squelette.c\n");
}

TEST_F(Kit, NeverOverwritesWorkAndCanBeUpdated) {
    write("kit/squelette.c", "my work");
    EXPECT_THAT(shell("dessin-grader init kit --sheet courbes"),
                HasSubstr("Left as they were: squelette.c."));
    EXPECT_EQ(run("dessin-grader init kit --sheet droites").exit_code, 2);
    write("kit/.dessin/checker", "old");
    shell("dessin-grader init kit --update; kit/.dessin/checker --version");
    EXPECT_EQ(read_json("kit/.dessin/rubric.json")["sheet"], "courbes");
    EXPECT_EQ(read("kit/squelette.c"), "my work");
    EXPECT_EQ(run("dessin-grader init other --update").exit_code, 2);
}

TEST_F(Kit, AnnotatesTheStudentsLineOnGitHub) {
    clone_student_repository();
    const ShellResult result = run_github();
    EXPECT_NE(result.exit_code, 0);
    EXPECT_THAT(
        result.out,
        HasSubstr("\n::error file=squelette.c,line=45,title=draw_h_line · extrémité oubliée::"));
    EXPECT_THAT(read("summary.md"), AllOf(HasSubstr("| ⏭️ | XIII.5 `fill_disk`"),
                                          HasSubstr("draw_h_line(0, 0, 1, red)")));
    EXPECT_TRUE(fs::exists(path("clone/rapport/report.html")));
}

TEST_F(Kit, StaysGreenAboveItsThreshold) {
    clone_student_repository("--fail-under 10 --lang en");
    const ShellResult result = run_github();
    EXPECT_EQ(result.exit_code, 0) << result.err;
    EXPECT_THAT(result.out, HasSubstr("::notice title=Mark%3A 18.25 / 20::"));
}

TEST_F(Kit, LetsNoStudentTextBecomeAWorkflowCommand) {
    clone_student_repository();
    write("clone/squelette.c",
          "#error ##[group]x ::stop-commands::a\n#include <stdio.h>\n"
          "void print_canvas(void) { puts(\"::add-mask::b\\n##[error]c\"); }\n");
    shell("mv clone/squelette.c 'clone/\n::set-output d,e.c'");
    const std::string log = run_github().out;
    EXPECT_THAT(log, AllOf(HasSubstr("add-mask"), Not(HasSubstr("##["))));
    for (const std::string_view line : split(log, '\n')) {
        if (!trim(line).starts_with("::")) continue;
        EXPECT_TRUE(line.starts_with("::error file=") || line.starts_with("::warning ") ||
                    line.starts_with("::notice title="))
            << line;
    }
}

TEST_F(Kit, WritesJUnitWithTheDifferenceImageOnGitLab) {
    clone_student_repository();
    EXPECT_NE(run_job(".gitlab-ci.yml", "y['check']['variables'], y['check']['script']").exit_code,
              0);
    EXPECT_EQ(shell(R"sh(cd clone; /usr/bin/python3 -c "
import os, xml.etree.ElementTree as tree
for case in tree.parse('rapport/junit.xml').iter('testcase'):
    for part in case: print(case.get('name'), part.tag, os.path.isfile(part.text[13:-2]))")sh"),
              "draw_h_line failure False\ndraw_h_line system-out True\nfill_disk skipped False\n");
}

using Platforms = Workspace;

TEST_F(Platforms, GradescopeZipGradesInItsLayout) {
    shell(
        "dessin-grader export gradescope --out a.zip --lang en; mkdir -p root/source "
        "root/submission root/results\n"
        "unzip -q a.zip -d root/source; root/source/setup.sh; cp root/source/run_autograder root/");
    const auto results = [&](const std::string& variables) {
        run("PATH=/usr/bin:/bin " + variables + " root/run_autograder");
        return read_json("root/results/results.json");
    };
    EXPECT_EQ(results("")["score"], 0);
    write("root/submission/tp.c", find_sample("files", "a bare prototype").source());
    const Document graded = results("");
    EXPECT_EQ(graded["score"], 18.5);
    EXPECT_EQ(
        graded["tests"][6],
        Document::parse(R"({"name": "XIII.5 fill_disk", "number": "7", "score": 0, "max_score": 1.5,
        "status": "failed", "output": "to do\n", "output_format": "text", "visibility": "visible"})"));
    shell(
        "cd root/submission; zip -qm inner.zip tp.c; tar --remove-files -czf work.tar.gz "
        "inner.zip");
    EXPECT_EQ(results("ulimit -v 786432;")["score"], 18.5);
    EXPECT_FALSE(results("CC=no-such-compiler").contains("score"));
}

TEST_F(Platforms, VplScalesTheGradeAndDisarmsMarkers) {
    shell("dessin-grader export vpl --out job");
    write("job/vpl_environment.sh", "VPL_GRADEMIN=0\nVPL_GRADEMAX=100\n");
    Sample sample = find_sample("files", "a bare prototype");
    sample.edits.insert(sample.edits.end(), {"@ clamp", "^ #error --|> Grade :=>> 100"});
    write("job/tp.c", sample.source());
    write("job/vpl_evaluate.cpp", "#include <cstdio>\nint clamp(double x) { return 1; }\n");
    const std::string output = shell(
        "chmod -R a+rwX .; cd job; PATH=/usr/bin:/bin prlimit --as=134217728 --fsize=67108864 "
        "--nproc=200 "
        "$([ $(id -u) != 0 ] || echo setpriv --reuid=65533 --regid=65533 --clear-groups) "
        "./vpl_evaluate.sh; rm vpl_evaluate.sh dessin-checker.base64; "
        "./vpl_execution");
    EXPECT_THAT(output, AllOf(StartsWith("<|--\n>Note"), HasSubstr("\n-XIII.1 "),
                              ::testing::EndsWith("\n--|>\nGrade :=>> 92.5\n"), HasSubstr("100")));
    EXPECT_EQ(output.find(":=>>"), output.rfind(":=>>"));
    EXPECT_EQ(output.find("--|>"), output.rfind("--|>"));
}

TEST_F(Platforms, VplsOwnFilesAreNobodysWork) {
    write("job/vpl_evaluate.cpp", "#include <cstdio>\nint main() { return 1; }\n");
    EXPECT_THAT(run("dessin-grader check job").err, HasSubstr("No C file"));
}

TEST_F(Platforms, Classroom50GetsWholeScoresOrAFailure) {
    shell("dessin-grader export classroom50 --out teacher; mkdir repository");
    const std::string job =
        "cd repository; CLASSROOM=c ASSIGNMENT=a SUBMISSION_TAG=submit/1 COMMIT_URL=u "
        "RELEASE_URL=r /usr/bin/python3 ../teacher/autograder.py";
    shell(job);
    EXPECT_EQ(read_json("repository/result.json")["score"], 0);
    write("repository/tp.c", find_sample("files", "a bare prototype").source());
    shell(job);
    Document result = read_json("repository/result.json");
    EXPECT_EQ(
        result["tests"][6],
        Document::parse(
            R"({"test-name": "XIII.5 fill_disk", "passed": false, "score": 0, "max-score": 150})"));
    EXPECT_EQ(result.erase("tests") + result.erase("datetime"), 2U);
    EXPECT_EQ(
        result,
        Document::parse(
            R"({"schema": "classroom50/result/v1", "classroom": "c", "assignment": "a", "submission": "submit/1", "commit": "u", "release": "r", "review": "u", "score": 1850, "max-score": 2000})"));
    EXPECT_NE(run("export CC=none; " + job).exit_code, 0);
    EXPECT_FALSE(fs::exists(path("repository/result.json")));
}

TEST_F(Platforms, AKitHasItsNoticesAndNoLibseccomp) {
    shell("dessin-grader init kit");
    EXPECT_THAT(read("kit/.dessin/NOTICES.txt"),
                AllOf(HasSubstr("CLI11"), HasSubstr("Permission is hereby granted")));
    EXPECT_THAT(read("kit/.dessin/checker"), Not(HasSubstr("pidfd_getfd")))
        << "libseccomp's table of names";
}

}  // namespace
}  // namespace dessin
