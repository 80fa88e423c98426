#include "confine/process.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <gnu/lib-names.h>
#include <link.h>
#include <poll.h>
#include <sched.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <memory>
#include <thread>

#include "confine/install_filter.h"
#include "support/message.h"
#include "support/text.h"

namespace dessin {
namespace {

/// Shared with the child, which runs in our memory until it calls exec, as after vfork.
struct Launch {
    const Command& command;
    std::vector<char*> arguments;
    std::vector<char*> environment;
    const char* failed_step = nullptr;
    int error = 0;
};

std::vector<char*> null_ended(const std::vector<std::string>& strings) {
    std::vector<char*> pointers;
    pointers.reserve(strings.size() + 1);
    for (const std::string& text : strings) pointers.push_back(const_cast<char*>(text.c_str()));
    pointers.push_back(nullptr);
    return pointers;
}

bool place_descriptors(const std::vector<int>& wanted, int& program) {
    // Copies first, since a source may sit where another descriptor must go.
    constexpr int spare = 16;
    std::array<int, spare> copies{};
    const int count = static_cast<int>(wanted.size()) + 1;
    copies[0] = fcntl(open("/dev/null", O_RDONLY | O_CLOEXEC), F_DUPFD_CLOEXEC, spare);
    for (std::size_t i = 0; i < wanted.size(); ++i) {
        copies[i + 1] = fcntl(wanted[i], F_DUPFD_CLOEXEC, spare);
    }
    if (program >= 0) program = fcntl(program, F_DUPFD_CLOEXEC, spare);
    for (int target = 0; target < count; ++target) {
        if (dup2(copies[static_cast<std::size_t>(target)], target) < 0) return false;
    }
    if (syscall(SYS_close_range, count, ~0U, CLOSE_RANGE_CLOEXEC) != 0) {
        for (int other = count; other < 1024; ++other) fcntl(other, F_SETFD, FD_CLOEXEC);
    }
    return true;
}

bool lower_limits(const std::vector<ResourceLimit>& limits) {
    for (const auto& [resource, value] : limits) {
        rlimit limit{};
        if (getrlimit(resource, &limit) != 0) return false;
        limit.rlim_cur = std::min(value, limit.rlim_max);
        // With room between the two, running out of CPU shows as SIGXCPU rather than SIGKILL.
        limit.rlim_max = std::min(resource == RLIMIT_CPU ? value + 2 : value, limit.rlim_max);
        if (setrlimit(resource, &limit) != 0) return false;
    }
    return true;
}

bool reset_signals() {
    for (const int number : {SIGPIPE, SIGXFSZ, SIGXCPU, SIGCHLD, SIGINT, SIGTERM}) {
        signal(number, SIG_DFL);
    }
    sigset_t none;
    sigemptyset(&none);
    return sigprocmask(SIG_SETMASK, &none, nullptr) == 0;
}

/// Returns only on failure, with the name of the step.
const char* confine_and_exec(const Launch& launch) {
    const Command& command = launch.command;
    int program = command.program;
    if (setpgid(0, 0) != 0) return "setpgid";
    if (!command.outlives_us && prctl(PR_SET_PDEATHSIG, SIGKILL) != 0) return "prctl";
    if (!reset_signals()) return "sigprocmask";
    if (chdir(command.folder.c_str()) != 0) return "chdir";
    if (command.landlock >= 0 && (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0 ||
                                  syscall(SYS_landlock_restrict_self, command.landlock, 0) != 0)) {
        return "landlock_restrict_self";
    }
    if (!place_descriptors(command.descriptors, program)) return "dup2";
    if (!lower_limits(command.limits)) return "setrlimit";
    if (!install_filter(command.filter)) return "seccomp";
    if (program >= 0) {
        fexecve(program, launch.arguments.data(), launch.environment.data());
    } else {
        execve(launch.arguments[0], launch.arguments.data(), launch.environment.data());
    }
    return "exec";
}

int start_child(void* shared) {
    auto& launch = *static_cast<Launch*>(shared);
    launch.failed_step = confine_and_exec(launch);
    launch.error = errno;
    _exit(127);
}

}  // namespace

Process::Process(const Command& command) {
    Launch launch{command, null_ended(command.arguments), null_ended(command.environment)};
    alignas(16) std::array<char, 32768> stack;
    pid_ =
        clone(start_child, stack.data() + stack.size(), CLONE_VM | CLONE_VFORK | SIGCHLD, &launch);
    if (pid_ < 0) throw_system_error("clone");
    if (launch.failed_step == nullptr) return;
    waitpid(pid_, nullptr, 0);
    errno = launch.error;
    throw_system_error(launch.failed_step + (" " + command.arguments[0]));
}

Process::~Process() {
    if (pid_ < 0) return;
    send(SIGKILL);
    waitpid(pid_, nullptr, 0);
}

void Process::send(int signal) const {
    if (pid_ > 0) kill(-pid_, signal);
}

std::optional<Ending> Process::wait(std::chrono::milliseconds limit) {
    using namespace std::chrono_literals;
    const Descriptor handle(static_cast<int>(syscall(SYS_pidfd_open, pid_, 0)));
    if (handle && !wait_readable(handle.get(), limit)) return std::nullopt;
    int status = 0;
    rusage usage{};
    // Kernels without pidfd are polled.
    for (;; limit -= 1ms) {
        const pid_t ended = wait4(pid_, &status, handle ? 0 : WNOHANG, &usage);
        if (ended == pid_) break;
        if (ended < 0 && errno != EINTR) throw_system_error("wait4");
        if (limit <= 0ms) return std::nullopt;
        std::this_thread::sleep_for(1ms);
    }
    pid_ = -1;
    return Ending{WIFEXITED(status) ? WEXITSTATUS(status) : -1,
                  WIFSIGNALED(status) ? WTERMSIG(status) : 0, usage.ru_maxrss};
}

std::vector<std::string> own_environment() {
    std::vector<std::string> all;
    for (char** variable = environ; *variable != nullptr; ++variable) all.emplace_back(*variable);
    return all;
}

std::string dynamic_loader() {
    static void* const loaded = dlopen(LD_SO, RTLD_LAZY | RTLD_NOLOAD);
    const link_map* loader = nullptr;
    if (loaded == nullptr || dlinfo(loaded, RTLD_DI_LINKMAP, &loader) != 0)
        throw GraderError("error.internal", {{"what", LD_SO " is not loaded"}});
    return loader->l_name;
}

bool wait_readable(int descriptor, std::chrono::milliseconds limit) {
    pollfd request{descriptor, POLLIN, 0};
    int ready = 0;
    do {
        ready = poll(&request, 1, static_cast<int>(limit.count()));
    } while (ready < 0 && errno == EINTR);
    return ready > 0;
}

std::vector<fs::path> find_programs(const std::string& name) {
    std::vector<fs::path> found;
    const auto consider = [&](const fs::path& path) {
        if (is_file(path) && access(path.c_str(), X_OK) == 0) {
            found.push_back(fs::absolute(path));
        }
    };
    if (contains(name, "/")) {
        consider(name);
        return found;
    }
    const std::string path = std::getenv("PATH") != nullptr ? environment("PATH") : "/usr/bin:/bin";
    // A relative entry could name a program inside the submission.
    for (const std::string_view folder : split(path, ':')) {
        if (folder.starts_with('/')) consider(fs::path(folder) / name);
    }
    return found;
}

}  // namespace dessin
