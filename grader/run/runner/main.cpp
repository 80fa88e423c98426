// The runner: gives each job that the grader sends to a child. See run/protocol.h.

#include <ftw.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <new>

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

class Child {
public:
    Child() {
        sigemptyset(&news_);
        sigaddset(&news_, SIGCHLD);
        sigprocmask(SIG_BLOCK, &news_, nullptr);
        void* shared = mmap(nullptr, sizeof *waiting_, PROT_READ | PROT_WRITE,
                            MAP_SHARED | MAP_ANONYMOUS, -1, 0);
        if (shared == MAP_FAILED) report_setup_failure();
        waiting_ = new (shared) std::atomic<bool>;
    }

    protocol::Outcome run(protocol::Start start) {
        if (start != protocol::Start::Resume) end();
        *waiting_ = false;
        if (pid_ > 0) {
            kill(pid_, SIGCONT);
            return supervise();
        }
        pid_ = fork();
        // It may stop its own process group, and so must be alone there.
        if (pid_ == 0 && prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && setpgid(0, 0) == 0)
            run_job(*waiting_);
        if (pid_ <= 0) report_setup_failure();
        return supervise();
    }

    void end() {
        if (pid_ > 0 && kill(pid_, SIGKILL) == 0) waitpid(pid_, nullptr, 0);
        pid_ = 0;
    }

private:
    protocol::Outcome supervise() {
        protocol::Outcome outcome{};
        for (int status = 0;;) {
            const timespec pause{0, 50'000'000};
            if (waitpid(pid_, &status, WNOHANG | WUNTRACED) == 0) {
                if (sigtimedwait(&news_, nullptr, &pause) < 0 && folder_is_overfull()) {
                    outcome.filled_folder = 1;
                    kill(pid_, SIGKILL);
                }
            } else if (!WIFSTOPPED(status)) {
                outcome.signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
                pid_ = 0;
                return outcome;
            } else if (*waiting_ && outcome.filled_folder == 0) {
                return outcome;
            } else {
                // A scheduler that suspends us must not cut a job short.
                kill(pid_, SIGCONT);
            }
        }
    }

    sigset_t news_{};
    std::atomic<bool>* waiting_ = nullptr;
    pid_t pid_ = 0;
};

int serve() {
    Child child;
    for (protocol::Start start{}; read(protocol::control_fd, &start, 1) == 1;) {
        const protocol::Outcome outcome = child.run(start);
        if (write(protocol::control_fd, &outcome, sizeof outcome) < 0) break;
    }
    child.end();
    return 0;
}

}  // namespace
}  // namespace dessin::runner

int main(int argc, char** argv) {
    dessin::runner::solution_arguments = {argv + 1, argv + argc};
    return dessin::runner::serve();
}
