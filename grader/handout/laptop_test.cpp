#include <elf.h>

#include "support/processor.h"
#include "support/resources.h"
#include "testing/workspace.h"

namespace dessin {
namespace {

/// A kit on a machine that has only the programs of the folder `machine`.
class Laptop : public Workspace {
protected:
    void SetUp() override {
        shell(
            "dessin-grader init kit; mkdir machine; for p in make chmod id mkdir cp mv cmp; do ln "
            "-s $(command -v "
            "$p) machine; done");
    }
    void install(const std::string& file, const std::string& script) const {
        write(file, "#!/bin/sh\n" + script + "\n");
        shell("chmod +x " + file);
    }
    ShellResult check_on(const std::string& machine,
                         const std::string& variables = "LANG=en") const {
        install("machine/uname", "echo " + machine);
        return run("PATH=$PWD/machine make -sC kit check " + variables);
    }

    const std::string own{own_processor};
    const std::string other{other_processor};
};

TEST_F(Laptop, WithoutLinuxOrAContainerSaysWhatToDoInTwoLines) {
    const std::string said = check_on("Darwin arm64").err;
    EXPECT_THAT(said, StartsWith("The checker needs Linux: install Docker or Podman"));
    EXPECT_THAT(std::string(split(said, '\n').at(2)), StartsWith("make"));
    EXPECT_THAT(check_on("MINGW64_NT x86_64", "LANG=fr OS=Windows_NT").err,
                HasSubstr("lancez make check dans WSL"));
    EXPECT_THAT(check_on("Linux " + other).err, HasSubstr("--both-processors"));
    install("machine/docker", "exit 1");
    EXPECT_THAT(check_on("Darwin arm64").err, HasSubstr("docker is installed but does not answer"));
    EXPECT_THAT(shell("make -C kit"), HasSubstr("-std=gnu17"));
}

TEST_F(Laptop, PicksTheCheckerOfItsProcessor) {
    write("kit/.dessin/checker-other", "#!/bin/sh\necho the other, $*\n");
    shell(R"(sed -i 's/$/\r/' kit/.dessin/platform)");
    EXPECT_THAT(check_on("Linux " + other).out, StartsWith("the other, check . --out rapport"));
    install("kit/.dessin/checker", "echo its own");
    EXPECT_EQ(check_on("Linux " + own).out, "its own\n");
}

TEST_F(Laptop, BuildsItsContainerOnceAndRunsItOffline) {
    install("machine/docker", "exit 1");
    install(
        "machine/podman",
        R"(case $1 in image) [ -f ../built ];; build) read -r a; echo "$a" >>../built;; run) echo "$*";; esac)");
    EXPECT_THAT(check_on("Darwin " + own).err,
                HasSubstr("Preparing a Linux container with podman"));
    const ShellResult again = check_on("Darwin " + own, "ONLY=clamp LANG=en");
    EXPECT_EQ(again.err, "");
    EXPECT_THAT(again.out,
                AllOf(HasSubstr("--network none"), HasSubstr(" .dessin/checker check . "),
                      HasSubstr("--only clamp")));
    EXPECT_EQ(read("built"), std::string("FROM --platform=linux/") +
                                 (own == "x86_64" ? "amd64" : "arm64") + " debian:12-slim\n");
    EXPECT_THAT(check_on("Darwin " + other).err, HasSubstr("which this machine emulates"));
    EXPECT_TRUE(fs::exists(path("kit/.devcontainer") /
                           read_json("kit/.devcontainer/devcontainer.json")["build"]["dockerfile"]
                               .get<std::string>()));
}

TEST_F(Laptop, BothProcessorsAreGivenOrRefusedWhole) {
    const ShellResult result = run("dessin-grader init both --both-processors");
    if (resources().contains("checker-other")) {
        EXPECT_EQ(read("both/.dessin/checker-other"), resource("checker-other"));
    } else {
        EXPECT_THAT(result.err, HasSubstr("make both-processors"));
        EXPECT_FALSE(fs::exists(path("both")));
    }
    EXPECT_THAT(run("dessin-grader init kit --both-processors").err, HasSubstr("Add --update"));
    write("kit/Makefile", "check:\n");
    EXPECT_THAT(shell("dessin-grader init kit --update"), HasSubstr("Its Makefile is older"));
}

TEST_F(Laptop, ASolutionForAnotherProcessorIsNoMark) {
    shell(
        "dessin-grader init photo --sheet \"$PROJECT/fixtures/photo\"; cp "
        "\"$PROJECT/fixtures/photo/corrige.c\" photo/photo.c");
    const std::string library = read("photo/.dessin/solution-1.so");
    std::string foreign = library;
    foreign[offsetof(Elf64_Ehdr, e_machine)] =
        static_cast<char>(other == "x86_64" ? EM_X86_64 : EM_AARCH64);
    write("photo/.dessin/solution-1.so", foreign);
    EXPECT_THAT(run("dessin-grader check photo").err, HasSubstr("compiled for " + other + " only"));
    write("photo/.dessin/solution-1-other.so", library);
    EXPECT_THAT(shell("dessin-grader check photo"), HasSubstr("Mark: 20 / 20"));
}

}  // namespace
}  // namespace dessin
