#include "testing/workspace.h"

namespace dessin {
namespace {

using Waiting = Workspace;

TEST_F(Waiting, ShowsInATerminalUntilThereIsSomethingToRead) {
    write("class/ada.c", "int clamp(double x) { return x; }\n");
    // The class's folder is busy until the wait has been shown.
    write("terminal.py", R"(import fcntl, os, pty
os.mkdir("marks")
lock = open("marks/.dessin-results", "w")
fcntl.flock(lock, fcntl.LOCK_EX)
pid, terminal = pty.fork()
if pid == 0:
    os.execvp("dessin-grader", "dessin-grader batch class --out marks".split())
seen = b""
while b"Still working" not in seen:
    seen += os.read(terminal, 999)
lock.close()
while b"index.html" not in seen:
    seen += os.read(terminal, 999)
os.waitpid(pid, 0)
print(*(line.split("\r\033[K")[-1] for line in seen.decode().split("\n")))
)");
    EXPECT_THAT(shell("/usr/bin/python3 terminal.py"),
                AllOf(HasSubstr("index.html"), Not(HasSubstr("Still working"))));
}

}  // namespace
}  // namespace dessin
