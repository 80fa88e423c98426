#include "confine/syscall_filter.h"

#include <sys/prctl.h>

#include <cerrno>

#include "support/resources.h"

namespace dessin {

bool seccomp_available() {
    // Probe with a null filter: a kernel that supports filters fails with EFAULT, and others with
    // another error.
    constexpr int mode_filter = 2;
    static const bool available =
        prctl(PR_SET_SECCOMP, mode_filter, nullptr) != 0 && errno == EFAULT;
    return available;
}

std::string_view student_filter() {
    return seccomp_available() ? resource("student.bpf") : "";
}

std::string_view compiler_filter() {
    return seccomp_available() ? resource("compiler.bpf") : "";
}

}  // namespace dessin
