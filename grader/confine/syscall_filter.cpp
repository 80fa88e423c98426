#include "confine/syscall_filter.h"

#include <fcntl.h>
#include <seccomp.h>
#include <sys/prctl.h>

#include <cerrno>
#include <initializer_list>
#include <memory>
#include <mutex>

#include "support/files.h"

namespace dessin {
namespace {

class FilterBuilder {
public:
    explicit FilterBuilder(std::uint32_t otherwise)
        : context_(seccomp_init(otherwise), seccomp_release) {
        if (!context_) throw_system_error("seccomp_init");
    }

    void add(std::uint32_t action, std::initializer_list<const char*> calls,
             std::initializer_list<scmp_arg_cmp> conditions = {}) {
        for (const char* call : calls) {
            const int number = seccomp_syscall_resolve_name(call);
            if (number < 0) continue;  // Not a call of this architecture.
            errno = -seccomp_rule_add_array(context_.get(), action, number,
                                            static_cast<unsigned>(conditions.size()),
                                            conditions.begin());
            if (errno != 0) throw_system_error("seccomp_rule_add");
        }
    }

    std::string bytes() const {
        if (!seccomp_available()) return {};
        const Descriptor file = memory_file();
        errno = -seccomp_export_bpf(context_.get(), file.get());
        if (errno != 0) throw_system_error("seccomp_export_bpf");
        return read_descriptor(file);
    }

private:
    std::unique_ptr<void, void (*)(void*)> context_;
};

// libseccomp keeps what it learns of the kernel in unguarded globals.
std::mutex libseccomp_mutex;

std::string build_student_filter() {
    const std::lock_guard lock(libseccomp_mutex);
    FilterBuilder filter(SCMP_ACT_ERRNO(EPERM));
    filter.add(SCMP_ACT_ALLOW, {"exit", "exit_group", "rt_sigreturn"});
    filter.add(SCMP_ACT_ALLOW, {"brk", "mmap", "munmap", "mremap", "mprotect"});
    filter.add(SCMP_ACT_ALLOW, {"read", "readv", "pread64", "write", "writev", "lseek", "close",
                                "fstat", "newfstatat", "ftruncate", "dup", "dup2", "dup3"});
    filter.add(SCMP_ACT_ALLOW, {"mkdir", "mkdirat", "unlink", "unlinkat", "rename", "renameat"});
    filter.add(SCMP_ACT_ALLOW,
               {"clock_gettime", "gettimeofday", "time", "getrandom", "getpid", "gettid"});
    // Before its version 3, Landlock lets a file opened for reading be truncated.
    for (const auto& [call, flags] : {std::pair{"open", 1U}, std::pair{"openat", 2U}}) {
        filter.add(SCMP_ACT_ALLOW, {call}, {{flags, SCMP_CMP_MASKED_EQ, O_TRUNC, 0}});
        filter.add(SCMP_ACT_ALLOW, {call}, {{flags, SCMP_CMP_MASKED_EQ, O_ACCMODE, O_WRONLY}});
        filter.add(SCMP_ACT_ALLOW, {call}, {{flags, SCMP_CMP_MASKED_EQ, O_ACCMODE, O_RDWR}});
    }
    filter.add(SCMP_ACT_ALLOW, {"fcntl"}, {{1, SCMP_CMP_EQ, F_GETFL, 0}});
    // The C library wakes waiters after each one-time set-up, and aborts if it may not.
    constexpr scmp_datum_t futex_wake_private = 129;
    filter.add(SCMP_ACT_ALLOW, {"futex"}, {{1, SCMP_CMP_EQ, futex_wake_private, 0}});
    return filter.bytes();
}

std::string build_compiler_filter() {
    const std::lock_guard lock(libseccomp_mutex);
    FilterBuilder filter(SCMP_ACT_ALLOW);
    filter.add(SCMP_ACT_ERRNO(EPERM),
               {"socket", "io_uring_setup", "ptrace", "process_vm_readv", "process_vm_writev",
                "kill", "tkill", "tgkill", "rt_sigqueueinfo", "rt_tgsigqueueinfo",
                "pidfd_send_signal", "setsid", "setpgid", "truncate", "mount", "unshare"});
    return filter.bytes();
}

}  // namespace

bool seccomp_available() {
    // Where filters exist, the null program is the only thing wrong with this call.
    constexpr int mode_filter = 2;
    static const bool available =
        prctl(PR_SET_SECCOMP, mode_filter, nullptr) != 0 && errno == EFAULT;
    return available;
}

const std::string& student_filter() {
    static const std::string filter = build_student_filter();
    return filter;
}

const std::string& compiler_filter() {
    static const std::string filter = build_compiler_filter();
    return filter;
}

}  // namespace dessin
