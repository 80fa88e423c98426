#include <unistd.h>

#include "testing/class_workspace.h"

namespace dessin {
namespace {

class Repositories : public ClassWorkspace {
protected:
    /// Wrong on 1 March, right on 2 March at 17:30 UTC, as is a side branch at 19:00, merged next
    /// day.
    void SetUp() override {
        ClassWorkspace::SetUp();
        shell(
            "git init -q -b main class/a; cd class/a\n"
            "commit() { git add -A; GIT_COMMITTER_DATE=$1 git commit -q --allow-empty -m work; }\n"
            "cp ../../wrong.c tp.c; commit 2026-03-01T10:00:00Z; git tag -a v1 -m v1\n"
            "git checkout -qb side; cp ../../right.c tp.c; commit 2026-03-02T19:00:00Z; git "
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

TEST_F(Repositories, DeadlineFollowsTimeZones) {
    EXPECT_THAT(marks("class --deadline 2026-03-02T18:29+01:00"), ElementsAre("a=0"));
    EXPECT_EQ(students()[0]["git"]["later"].size(), 3U);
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

TEST_F(Repositories, DeadlineHoldsWhereverTheRepositoryLies) {
    shell(
        "git -C class/a checkout -q .; mkdir -p in/nested; cp -r class/a in/nested/tp13; (cd "
        "class; zip -qr ../in/zipped.zip a); zip -qr all.zip in");
    for (const std::string input : {"in", "all.zip"}) {
        EXPECT_THAT(marks(input + " --deadline 2026-03-01"), ElementsAre("nested=0", "zipped=0"));
        EXPECT_THAT(attention(1), HasSubstr("Later commits change the sources"));
        EXPECT_THAT(marks(input + " --forget deadline"), ElementsAre("nested=20", "zipped=20"));
    }
}

TEST_F(Repositories, OtherSourcesOnABranchOrUncommittedAreFlagged) {
    marks("class");
    EXPECT_THAT(attention(0), HasSubstr("not committed"));
    shell(
        "cd class/a; git checkout -q .; git checkout -qb notes; echo x >README; git add -A; git "
        "commit -qm notes; git checkout -q main");
    marks("class");
    EXPECT_THAT(flagged(), IsEmpty());
    shell(
        "cd class/a; git checkout -qb dev; cp ../../half.c tp.c; git commit -qam more; git "
        "checkout -q main");
    marks("class");
    EXPECT_THAT(attention(0), HasSubstr("The branch dev is newer"));
}

TEST_F(Repositories, ALateCommitCountsIfItIsBetterAfterItsPenalty) {
    const std::string rules = "class --deadline 2026-03-01T12:00Z ";
    EXPECT_THAT(marks(rules + "--late-penalty 3"), ElementsAre("a=14"));
    EXPECT_THAT(batch(rules + "--late-penalty 3").out, HasSubstr("not graded again: 1."));
    EXPECT_THAT(marks(rules + "--late-penalty 3 --grace 6h"), ElementsAre("a=17"));
    EXPECT_THAT(marks(rules + "--late-penalty 15 --forget grace"), ElementsAre("a=0"));
    EXPECT_EQ(students()[0]["git"]["commit"], commit("v1^{commit}"));
    write("roster.csv", "name,deadline\na,2026-03-02\n");
    EXPECT_THAT(marks(rules + "--late-penalty 15 roster.csv"), ElementsAre("a=20"));
    EXPECT_THAT(marks("class --deadline 2026-02-28 --late-penalty 1"), ElementsAre("a=18"));
}

}  // namespace
}  // namespace dessin
