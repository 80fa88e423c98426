#include "testing/class_workspace.h"

namespace dessin {
namespace {

class Histories : public ClassWorkspace {
protected:
    /// Runs `script` in a new repository that holds the handout. `on DAY git...` dates a command at
    /// noon of that day of March, and `put DAY FILE` commits that answer.
    void history(const std::string& name, const std::string& script,
                 const std::string& options = "") const {
        shell("top=$PWD; git init -q -b main " + options + " class/" + name + "; cd class/" + name +
              R"(
on() { day=$1; shift; GIT_COMMITTER_DATE=2026-03-0${day}T12:00:00Z "$@"; }
save() { git add -A 2>/dev/null; on $1 git commit -qm work; }
put() { cp $top/$2.c squelette.c; save $1; }
notes() { echo $1 >>notes.md; save $1; }
echo 'int clamp(double x) {}' >squelette.c; save 1
)" + script);
    }

    std::vector<std::string> fresh_marks(const std::string& arguments) const {
        shell("rm -rf out");
        return marks(arguments);
    }

    /// What `batch` prints for one of the repositories, served on loopback.
    std::string batch_by_url(const std::string& name) const {
        return run(R"sh(rm -rf out
/usr/bin/python3 "$PROJECT/grader/testing/git_server.py" class token >port & server=$!
until [ -s port ]; do sleep 0.05; done
dessin-grader batch --rubric rubric.json --out out http://me:token@127.0.0.1:$(cat port)/)sh" +
                   name + "; kill $server")
            .out;
    }

    /// The class as it is, with each student zipped, and zipped whole.
    std::vector<std::string> packings() const {
        shell(
            "mkdir zips; cd class; for one in *; do zip -qr ../zips/$one.zip $one; done; cd ..\n"
            "zip -qr class.zip class");
        std::vector<std::string> all;
        for (const std::string input : {"class", "zips", "class.zip"})
            all.insert(all.end(), {input, input + " --deadline 2026-03-05"});
        return all;
    }
};

TEST_F(Histories, WorkOnTimeCountsOnEitherSideOfALateMerge) {
    const std::string fork = "git branch old; put 2 right; git checkout -q old; ";
    const std::string pull = "; on 7 git merge -q --no-ff main -m merge; git checkout -qB main";
    history("a", fork + "notes 6" + pull);
    history("b", fork + "notes 3" + pull);
    history("c", fork + "notes 6; git checkout -q main; on 7 git merge -q old -m merge");
    history("d",
            "put 2 right; git checkout -qb try; put 3 wrong; git checkout -q main\n"
            "on 7 git merge -q --no-ff try -m merge");
    for (const std::string rule : {"2", "4", "6", "4 --late-penalty 1"}) {
        EXPECT_THAT(fresh_marks("class --deadline 2026-03-0" + rule),
                    ElementsAre("a=20", "b=20", "c=20", "d=20"))
            << rule;
    }
    EXPECT_EQ(students()[0]["git"]["commit"], trim(shell("git -C class/a rev-parse HEAD^2")));
    EXPECT_EQ(students()[0]["git"]["later"].size(), 2U);
    EXPECT_THAT(attention(0),
                AllOf(HasSubstr("A merge after the deadline"), Not(HasSubstr("Later commits"))));
}

TEST_F(Histories, LateWorkBehindAMergePaysForItsOwnDay) {
    history("a",
            "git branch old; put 4 right; git checkout -q old; notes 6\n"
            "on 8 git merge -q main -m merge; git checkout -qB main");
    EXPECT_THAT(marks("class --deadline 2026-03-03 --late-penalty 2"), ElementsAre("a=18"));
    EXPECT_THAT(fresh_marks("class --deadline 2026-03-03"), ElementsAre("a=0"));
    EXPECT_THAT(attention(0), HasSubstr("Later commits"));
    EXPECT_THAT(fresh_marks("class --ref main^2"), ElementsAre("a=20"));
    EXPECT_EQ(students()[0]["git"]["later"].size(), 2U);
}

TEST_F(Histories, AMergeDatedBeforeItsSecondParentIsFlagged) {
    history("a",
            "git checkout -qb side; put 6 right; git checkout -q main\n"
            "on 2 git merge -q --no-ff side -m merge");
    EXPECT_THAT(marks("class --deadline 2026-03-03"), ElementsAre("a=20"));
    EXPECT_THAT(attention(0), HasSubstr("but its parent after it"));
}

TEST_F(Histories, ASubmoduleIsGradedOnlyIfItIsCheckedOut) {
    shell("git init -q work; cp right.c work/tp.c; cd work; git add -A; git commit -qm work");
    history("a", "git -c protocol.file.allow=always submodule -q add $top/work tp; save 2");
    shell("git clone -q class/a class/b");
    for (const std::string& input : packings()) {
        EXPECT_THAT(fresh_marks(input), ElementsAre("a=20", "b=not_graded")) << input;
        EXPECT_THAT(attention(1), HasSubstr("is a git submodule")) << input;
    }
    EXPECT_THAT(attention(0), HasSubstr("no commit date"));
    EXPECT_THAT(batch_by_url("a"), HasSubstr("is a git submodule"));
}

TEST_F(Histories, AFileInLfsIsGradedOnlyIfItIsCheckedOut) {
    write("pointer.c", "version https://git-lfs.github.com/spec/v1\noid sha256:" +
                           std::string(64, 'a') + "\nsize 63\n");
    history("a", "put 2 pointer; cp $top/right.c squelette.c");
    history("b", "put 2 pointer");
    history("c", "cp $top/pointer.c tp.zip; save 2");
    for (const std::string& input : packings()) {
        EXPECT_THAT(fresh_marks(input), ElementsAre("a=20", "b=not_graded", "c=not_graded"))
            << input;
        EXPECT_THAT(attention(1), HasSubstr("Git LFS pointer")) << input;
    }
    EXPECT_THAT(attention(0), HasSubstr("no commit date"));
}

TEST_F(Histories, OtherFormatsAreNamedAndTheirFilesGraded) {
    // Before git 2.45, only the outside of a reftable repository can be made.
    const std::string reftable =
        "put 2 right; rm -r .git/refs/heads; touch .git/refs/heads; mkdir .git/reftable\n"
        "echo 'ref: refs/heads/.invalid' >.git/HEAD\n";
    history("a", "put 2 right", "--object-format=sha256");
    history("b", "put 2 right; git gc -q; rm squelette.c", "--object-format=sha256");
    history("c", reftable);
    history("d", reftable + "rm squelette.c");
    for (const std::string& input : packings()) {
        EXPECT_THAT(fresh_marks(input), ElementsAre("a=20", "b=not_graded", "c=20", "d=not_graded"))
            << input;
        EXPECT_THAT(attention(1), HasSubstr("SHA-256")) << input;
        EXPECT_THAT(attention(3), HasSubstr("reftable")) << input;
    }
    EXPECT_THAT(attention(0), AllOf(HasSubstr("SHA-256"), HasSubstr("whatever their date")));
    EXPECT_THAT(batch_by_url("a"), HasSubstr("SHA-256"));
}

}  // namespace
}  // namespace dessin
