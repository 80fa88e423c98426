#include "testing/workspace.h"

namespace dessin {
namespace {

class BrokenLibrary : public Workspace {};

TEST_F(BrokenLibrary, GivesNoMarkToTheWorkThatNeedsIt) {
    write("class/plain.c", sample_answer("dessin"));
    shell(R"(tar czf class/packed.tar.gz -C class plain.c; mkdir lib
             touch lib/$(grep -aom1 'libarchive\.so\.[0-9]*' $(command -v dessin-grader) | head -1))");
    const std::string grader = "LD_LIBRARY_PATH=lib dessin-grader ";
    EXPECT_EQ(run(grader + "check class/plain.c").exit_code, 0);
    for (const char* command : {"check class/packed.tar.gz", "batch class --out marks"}) {
        const ShellResult result = run(grader + command);
        EXPECT_EQ(result.exit_code, 2) << command;
        EXPECT_THAT(result.err, AllOf(HasSubstr("libarchive.so"), HasSubstr("no mark"))) << command;
    }
}

}  // namespace
}  // namespace dessin
