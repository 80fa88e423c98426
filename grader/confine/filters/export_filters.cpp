// Usage: export-filters PROCESSOR STUDENT COMPILER   Writes the two seccomp filters as BPF
// programs. It runs at build time, so that no program that is handed out links libseccomp.

#include <fcntl.h>
#include <seccomp.h>

#include <csignal>
#include <cstdio>
#include <initializer_list>
#include <memory>
#include <stdexcept>
#include <string_view>

namespace dessin {
namespace {

class FilterBuilder {
public:
    FilterBuilder(std::uint32_t processor, std::uint32_t otherwise)
        : processor_(processor), context_(seccomp_init(otherwise), seccomp_release) {
        if (processor != seccomp_arch_native())
            sound_ = seccomp_arch_add(context_.get(), processor) == 0 &&
                     seccomp_arch_remove(context_.get(), SCMP_ARCH_NATIVE) == 0;
    }

    void add(std::uint32_t action, std::initializer_list<const char*> calls,
             std::initializer_list<scmp_arg_cmp> conditions = {}) {
        for (const char* call : calls) {
            if (seccomp_syscall_resolve_name_arch(processor_, call) < 0) continue;
            // The library takes this machine's numbers, and translates them.
            const int number = seccomp_syscall_resolve_name(call);
            sound_ = sound_ && seccomp_rule_add_array(context_.get(), action, number,
                                                      static_cast<unsigned>(conditions.size()),
                                                      conditions.begin()) == 0;
        }
    }

    bool save(const char* path) const {
        return sound_ && seccomp_export_bpf(context_.get(),
                                            open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666)) == 0;
    }

private:
    std::uint32_t processor_;
    std::unique_ptr<void, void (*)(void*)> context_;
    bool sound_ = true;
};

bool save_student_filter(std::uint32_t processor, const char* path) {
    FilterBuilder filter(processor, SCMP_ACT_ERRNO(EPERM));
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
    // Lets it stop itself while it waits for the next job. It is alone in its process group, so the
    // signal reaches nothing else.
    filter.add(SCMP_ACT_ALLOW, {"kill"}, {{0, SCMP_CMP_EQ, 0, 0}, {1, SCMP_CMP_EQ, SIGSTOP, 0}});
    // The C library wakes waiters after each one-time set-up, and aborts if it may not.
    constexpr scmp_datum_t futex_wake_private = 129;
    filter.add(SCMP_ACT_ALLOW, {"futex"}, {{1, SCMP_CMP_EQ, futex_wake_private, 0}});
    return filter.save(path);
}

bool save_compiler_filter(std::uint32_t processor, const char* path) {
    FilterBuilder filter(processor, SCMP_ACT_ALLOW);
    filter.add(SCMP_ACT_ERRNO(EPERM),
               {"socket", "io_uring_setup", "ptrace", "process_vm_readv", "process_vm_writev",
                "kill", "tkill", "tgkill", "rt_sigqueueinfo", "rt_tgsigqueueinfo",
                "pidfd_send_signal", "setsid", "setpgid", "truncate", "mount", "unshare"});
    return filter.save(path);
}

}  // namespace

}  // namespace dessin

int main(int argc, char** argv) {
    // What the building machine's kernel can do must not shape the filters.
    constexpr unsigned plain_filters = 3;
    seccomp_api_set(plain_filters);
    const std::uint32_t processor = argc == 4 ? seccomp_arch_resolve_name(argv[1]) : 0;
    return processor != 0 && dessin::save_student_filter(processor, argv[2]) &&
                   dessin::save_compiler_filter(processor, argv[3])
               ? 0
               : 1;
}
