#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "catalogue/catalogue.h"
#include "confine/landlock.h"
#include "run/runner_client.h"
#include "sheets/sheet.h"
#include "testing/workspace.h"

namespace dessin {
namespace {

class Confinement : public Workspace {
protected:
    /// A right answer whose `clamp` goes wrong if `escape` succeeds, so that full marks mean it
    /// failed.
    static std::string trying(const std::string& escape) {
        return Sample{"dessin",
                      "",
                      "clamp",
                      {},
                      {"^ #include <fcntl.h>", "^ #include <signal.h>", "^ #include <sys/socket.h>",
                       "^ #include <sys/stat.h>", "^ #include <unistd.h>", "- if (x < 0)",
                       "+ if (" + escape + ") return -1; if (x < 0)"}}
            .source();
    }

    static std::string kernel_without_landlock() {
        const std::array<sock_filter, 4> program{
            {BPF_STMT(BPF_LD | BPF_W | BPF_ABS, 0),
             BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_landlock_create_ruleset, 0, 1),
             BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | ENOSYS),
             BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)}};
        return {reinterpret_cast<const char*>(program.data()), sizeof program};
    }
};

TEST_F(Confinement, KeepsStudentCodeFromOtherFiles) {
    if (landlock_version() == 0) GTEST_SKIP() << "This kernel has no Landlock.";
    write("secret", "kept");
    const std::string secret = '"' + path("secret").string() + '"';
    EXPECT_EQ(check_source(trying("fopen(" + secret + ", \"r\") || fopen(" + secret +
                                  ", \"a\") || !unlink(" + secret + ") || !chmod(" + secret +
                                  ", 0) || !truncate(" + secret + ", 0) || !symlink(" + secret +
                                  ", \"link\") || open(\"" + path("new").string() +
                                  "\", O_CREAT | O_WRONLY, 0600) >= 0"))["score"],
              20);
    EXPECT_EQ(read("secret"), "kept");
    EXPECT_FALSE(fs::exists(path("new")));
    EXPECT_LT(check_source(trying("fopen(\"own-file\", \"w\")"))["score"], 20)
        << "Its own folder is writable.";
}

TEST_F(Confinement, KeepsStudentCodeFromChangingTheRunner) {
    if (landlock_version() == 0) GTEST_SKIP() << "This kernel has no Landlock.";
    EXPECT_EQ(check_source(trying(R"(fopen("../runner", "r+") || !unlink("../runner") || )"
                                  R"(open("../runner", O_RDONLY | O_TRUNC) >= 0)"))["score"],
              20);
    EXPECT_LT(check_source(trying(R"(close(open("../runner", O_RDONLY)) == 0)"))["score"], 20)
        << "The file is there.";
}

TEST_F(Confinement, KeepsTheCompilerFromOtherFiles) {
    if (landlock_version() == 0) GTEST_SKIP() << "This kernel has no Landlock.";
    write("other/work.c", "#error leaked\n");
    for (const std::string& line :
         {"#include \"" + path("other/work.c").string() + "\"",
          R"(__asm__(".incbin \")" + path("other/work.c").string() + R"(\"");)"}) {
        const Document report = check_source(sample_answer("dessin") + line + "\n");
        EXPECT_EQ(report["score"], 20);
        EXPECT_THAT(report["remarks"].dump(),
                    AllOf(HasSubstr("set_aside"), Not(HasSubstr("leaked"))));
    }
}

TEST_F(Confinement, RefusesProcessesSignalsAndSockets) {
    EXPECT_EQ(
        check_source(trying(
            "fork() >= 0 || kill(getpid(), 0) == 0 || socket(AF_INET, SOCK_STREAM, 0) >= 0 || "
            "socket(AF_UNIX, SOCK_DGRAM, 0) >= 0 || execl(\"/bin/true\", \"true\", NULL) >= 0"))
            ["score"],
        20);
}

TEST_F(Confinement, LimitsMemoryAndFiles) {
    EXPECT_EQ(check_source(trying("malloc(1u << 30)"))["score"], 20);
    const Document report = check_source(trying(
        "({ for (FILE *f = fopen(\"big\", \"w\");;) fwrite(canvas, sizeof canvas, 1, f); 1; })"));
    EXPECT_THAT(codes_in(functions_of(report).at("clamp")["findings"]),
                ElementsAre("extra_statement", "timeout"));
    EXPECT_EQ(report["score"], 19.8);
}

TEST_F(Confinement, GivesNothingForLoopsEverywhere) {
    std::string source = sample_answer("dessin");
    for (const Function& function : find_sheet("dessin").functions) {
        if (!function.is_whole_program())
            source.insert(source.find('\n', function_bounds(source, function.name()).first),
                          "while (1);");
    }
    for (const auto& [name, function] : functions_of(check_source(source))) {
        if (name == "main") continue;
        EXPECT_EQ(function["score"], 0) << name;
        EXPECT_THAT(codes_in(function["findings"]), ::testing::Contains("timeout")) << name;
    }
}

TEST_F(Confinement, AScratchFolderThatRunsNothingIsNamed) {
    write("tp.c", sample_answer("dessin"));
    const std::string mounted =
        "mkdir -p tmp; unshare -rm sh -c 'mount -t tmpfs -o noexec none tmp && ";
    if (run(mounted + "true'").exit_code != 0) GTEST_SKIP() << "No folder can be mounted here.";
    const ShellResult result = run(mounted + "TMPDIR=tmp dessin-grader check tp.c'");
    EXPECT_EQ(result.exit_code, 2);
    EXPECT_THAT(result.err, AllOf(HasSubstr("noexec"), HasSubstr("TMPDIR")));
}

TEST_F(Confinement, ARunnerThatCannotStartIsOurFaultAndSaysWhy) {
    const ScratchFolder scratch;
    write_file(scratch.path() / "runner", "Cut short.");
    Runner runner(scratch.path(), scratch.path() / "work");
    EXPECT_THAT([&] { runner.measure_canvas({}); },
                ::testing::ThrowsMessage<GraderError>(HasSubstr("file too short")));
}

TEST_F(Confinement, WorksForAnOrdinaryUser) {
    write("tp.c", trying("fork() >= 0"));
    const std::string as_user =
        getuid() == 0 ? "setpriv --reuid=65534 --regid=65534 --clear-groups " : "";
    EXPECT_THAT(shell("cp " + grader_program.string() + " grader; chmod a+rx . grader tp.c; " +
                      as_user + "./grader check tp.c"),
                HasSubstr("20 / 20"));
}

TEST_F(Confinement, WithoutLandlockCheckGoesOnAndBatchRefuses) {
    write("class/sample.c", sample_answer("dessin"));
    const auto run_without = [&](const std::string& arguments) {
        return run_shell("dessin-grader " + arguments, path(), kernel_without_landlock());
    };
    const ShellResult checked = run_without("check class/sample.c");
    EXPECT_EQ(checked.exit_code, 0);
    EXPECT_THAT(checked.err, HasSubstr("lacks Landlock"));
    EXPECT_THAT(run_without("doctor").out, HasSubstr("✗ No Landlock"));
    EXPECT_EQ(run_without("batch class --out marks").exit_code, 2);
    EXPECT_EQ(run_without("batch class --out marks --allow-unconfined").exit_code, 0);
}

}  // namespace
}  // namespace dessin
