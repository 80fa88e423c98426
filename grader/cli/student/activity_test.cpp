#include "testing/workspace.h"

namespace dessin {
namespace {

using Waiting = Workspace;

TEST_F(Waiting, ShowsInATerminalUntilThereIsSomethingToRead) {
    // The rubric is a pipe, which is fed only once the wait has been shown.
    write("terminal.py", R"(import os, pty
os.mkfifo("rubric.json")
pid, terminal = pty.fork()
if pid == 0:
    os.execvp("dessin-grader", "dessin-grader init kit --rubric rubric.json".split())
seen = b""
while b"Still working" not in seen:
    seen += os.read(terminal, 999)
with open("rubric.json", "w") as rubric:
    rubric.write("{}")
while b"\n" not in seen:
    seen += os.read(terminal, 999)
os.waitpid(pid, 0)
print(seen.decode().split("\r\033[K")[-1])
)");
    EXPECT_THAT(shell("/usr/bin/python3 terminal.py"),
                AllOf(HasSubstr("kit"), Not(HasSubstr("Still working"))));
}

}  // namespace
}  // namespace dessin
