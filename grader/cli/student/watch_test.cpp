#include "testing/workspace.h"

namespace dessin {
namespace {

using Watch = Workspace;

TEST_F(Watch, ChecksEachSaveOnOneScreenAndSaysWhatChanged) {
    const std::string log = shell(R"sh(
dessin-grader init kit --lang en --sheet "$PROJECT/fixtures/photo" >/dev/null; cd kit
setsid make -s watch >../log 2>&1 & trap 'kill -TERM -$!' EXIT
screens() { for i in $(seq 600); do [ "$(grep -c Ctrl-C ../log)" = "$1" ] && return; sleep 0.1; done; false; }
screens 1; cp "$PROJECT/fixtures/photo/class/sample-3.c" photo.c
screens 2; cp rapport/stamp.js ../stamp; mv photo.c ../away; mv photo.h ..
screens 3; cp "$PROJECT/fixtures/photo/class/sample-2.c" photo.c
screens 4; cat ../log)sh");
    EXPECT_THAT(
        log, AllOf(HasSubstr("Mark: 0 / 20"), HasSubstr("1 more to mend"),
                   HasSubstr("Better since the last check: lighten (2.4 → 4), soften (3.6 → 6)."),
                   HasSubstr("Worse since the last check: brightness (3 → 2.25)")));
    for (int lines = 0; const std::string_view line : split(log, '\n')) {
        lines = contains(line, "Ctrl-C") ? -1 : lines + 1;
        EXPECT_LE(lines, 23);
    }
    EXPECT_NE(read("stamp"), read("kit/rapport/stamp.js"));
    EXPECT_THAT(read("kit/rapport/report.html"), HasSubstr("../STATEMENT.html#f-mirror"));
}

}  // namespace
}  // namespace dessin
