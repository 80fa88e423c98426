#include <unistd.h>

#include "testing/class_workspace.h"

namespace dessin {
namespace {

class Repositories : public ClassWorkspace {
protected:
    /// Wrong on 1 March, right on 2 March at 17:30 UTC, then a side branch from before is merged.
    void SetUp() override {
        ClassWorkspace::SetUp();
        shell(
            "git init -q -b main class/a; cd class/a\n"
            "commit() { git add -A; GIT_COMMITTER_DATE=$1 git commit -q --allow-empty -m work; }\n"
            "cp ../../wrong.c tp.c; commit 2026-03-01T10:00:00Z; git tag -a v1 -m v1\n"
            "git checkout -qb side; cp ../../right.c tp.c; commit 2026-03-01T11:00:00Z; git "
            "checkout -q main\n"
            "cp ../../right.c tp.c; commit 2026-03-02T12:30:00-05:00\n"
            "GIT_COMMITTER_DATE=2026-03-03T10:00:00Z git merge -q side -m merge\n"
            "echo 'not C' >tp.c; printf '#!/bin/sh\\ntouch ../../ran\\n' "
            ">.git/hooks/post-checkout; chmod +x .git/hooks/*");
    }

    std::string commit(const std::string& revision) const {
        return std::string(trim(shell("git -C class/a rev-parse " + revision)));
    }

    /// Runs `command` while `$URL` serves class/, on loopback, to the holder of the token `s3cret`.
    ShellResult with_server(const std::string& command) const {
        return run(
            "/usr/bin/python3 \"$PROJECT/grader/testing/git_server.py\" class s3cret >port & "
            "server=$!\n"
            "until [ -s port ]; do sleep 0.05; done; export URL=http://127.0.0.1:$(cat port); rm "
            "port\n" +
            command + "\nstatus=$?; kill $server; exit $status");
    }
};

TEST_F(Repositories, HeadIsGradedWithoutTheWorkTreeOrHooks) {
    shell(
        "git clone -q --bare class/a class/b.git; git clone -q --depth 1 file://$PWD/class/a "
        "class/c; git init -q class/d");
    if (getuid() == 0) shell("chown -R 65534 class/c");
    EXPECT_THAT(marks("class"), ElementsAre("a=20", "b=20", "c=20", "d=not_graded"));
    EXPECT_EQ(students()[0]["git"]["commit"], commit("HEAD"));
    EXPECT_THAT(attention(3), HasSubstr("empty"));
    EXPECT_EQ(read("class/a/tp.c"), "not C\n");
    EXPECT_FALSE(fs::exists(path("ran")));
}

TEST_F(Repositories, DeadlineFollowsFirstParentsAndTimeZones) {
    EXPECT_THAT(marks("class --deadline 2026-03-02T18:29+01:00"), ElementsAre("a=0"));
    EXPECT_EQ(students()[0]["git"]["later"].size(), 2U);
    EXPECT_THAT(marks("class --deadline '2026-03-02 18:30 Europe/Paris'"), ElementsAre("a=20"));
    EXPECT_EQ(students()[0]["git"]["later"][0]["commit"], commit("HEAD"));
    shell("git clone -q --depth 1 file://$PWD/class/a class/b");
    EXPECT_THAT(marks("class --deadline 2026-02-01"), ElementsAre("a=not_graded", "b=not_graded"));
    EXPECT_THAT(attention(0), HasSubstr("after the deadline"));
    EXPECT_THAT(attention(1), HasSubstr("shallow"));
}

TEST_F(Repositories, BranchTagOrPinnedCommitCanBeChosen) {
    EXPECT_THAT(marks("class/a --ref v1"), ElementsAre("a=0"));
    EXPECT_THAT(marks("class/a --ref side"), ElementsAre("a=20"));
    EXPECT_THAT(marks("class/a --ref other"), ElementsAre("a=not_graded"));
    shell("git -C class/a branch " + commit("HEAD~2") + " HEAD 2>/dev/null");
    write("roster.csv", "name,repository,commit\nOne,class/a," + commit("v1^{commit}") +
                            "\nTwo,class/a," + commit("HEAD") + "\n");
    EXPECT_THAT(marks("roster.csv --deadline 2026-03-01"), ElementsAre("One=0", "Two=20"));
}

TEST_F(Repositories, NoneCanBorrowAnothersObjects) {
    shell("git clone -q --shared class/a class/b; mkdir class/c; ln -s ../a/.git class/c/.git");
    EXPECT_THAT(marks("class"), ElementsAre("a=20", "b=not_graded", "c=not_graded"));
}

TEST_F(Repositories, TokenOpensAPrivateRemoteAndReachesNoReport) {
    const std::string command =
        " dessin-grader batch $URL/a --ref side --rubric rubric.json --out out";
    EXPECT_THAT(with_server(command).out, HasSubstr("refused access"));
    EXPECT_THAT(with_server("DESSIN_GIT_TOKEN=s3cret DESSIN_GIT_HOST=example.org" + command).out,
                HasSubstr("refused access"));
    EXPECT_THAT(with_server("DESSIN_GIT_TOKEN=s3cret DESSIN_GIT_HOST=127.0.0.1" + command).out,
                HasSubstr("Mean 20 "));
    EXPECT_THAT(with_server("URL=http://me:s3cret@${URL#http://};" + command).out,
                AllOf(HasSubstr("Mean 20 "), Not(HasSubstr("s3cret"))));
    EXPECT_EQ(run("grep -r s3cret out").out, "");
}

TEST_F(Repositories, ADeadRemoteTimesOutAndTheOthersAreGraded) {
    const ShellResult result = with_server(
        "dessin-grader batch $URL/silent class/a --fetch-timeout 1 --rubric rubric.json --out out");
    EXPECT_EQ(result.exit_code, 1);
    EXPECT_THAT(result.out, AllOf(HasSubstr("/silent timed out"), HasSubstr("Graded: 1.")));
}

}  // namespace
}  // namespace dessin
