// The runner: forks a child for each job that the grader sends. See run/protocol.h.

#include <ftw.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>

#include "run/protocol.h"
#include "run/runner/job.h"
#include "run/runner/solution.h"

namespace dessin::runner {
namespace {

/// RLIMIT_FSIZE bounds each file; this bounds their sum and their number.
bool folder_is_overfull() {
    static std::size_t total;
    total = 0;
    const auto add = [](const char*, const struct stat* status, int kind, FTW* place) {
        constexpr std::size_t cost_of_an_entry = std::size_t{64} * 1024;
        total += cost_of_an_entry + static_cast<std::size_t>(kind == FTW_F ? status->st_size : 0);
        return total > protocol::folder_limit || kind == FTW_DNR || place->level > 16 ? 1 : 0;
    };
    return nftw(".", add, 20, FTW_PHYS) == 1;
}

protocol::Outcome supervise(pid_t child, const sigset_t& child_ended) {
    protocol::Outcome outcome{};
    int status = 0;
    while (waitpid(child, &status, WNOHANG) == 0) {
        const timespec pause{0, 50'000'000};
        if (sigtimedwait(&child_ended, nullptr, &pause) < 0 && folder_is_overfull()) {
            outcome.filled_folder = 1;
            kill(child, SIGKILL);
        }
    }
    outcome.signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    return outcome;
}

int serve() {
    sigset_t child_ended;
    sigemptyset(&child_ended);
    sigaddset(&child_ended, SIGCHLD);
    sigprocmask(SIG_BLOCK, &child_ended, nullptr);
    for (char start = 0; read(protocol::control_fd, &start, 1) == 1;) {
        const pid_t child = fork();
        if (child == 0 && prctl(PR_SET_PDEATHSIG, SIGKILL) == 0) run_job();
        if (child <= 0) report_setup_failure();
        const protocol::Outcome outcome = supervise(child, child_ended);
        if (write(protocol::control_fd, &outcome, sizeof outcome) < 0) return 1;
    }
    return 0;
}

}  // namespace
}  // namespace dessin::runner

int main(int argc, char** argv) {
    dessin::runner::solution_arguments = {argv + 1, argv + argc};
    return dessin::runner::serve();
}
