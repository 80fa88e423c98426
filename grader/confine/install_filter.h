#pragma once

#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>

#include <string_view>

namespace dessin {

/// Installs a filter of syscall_filter.h for good. Safe between fork and exec.
inline bool install_filter(std::string_view bytes) {
    if (bytes.empty()) return true;
    const sock_fprog program{static_cast<unsigned short>(bytes.size() / sizeof(sock_filter)),
                             reinterpret_cast<sock_filter*>(const_cast<char*>(bytes.data()))};
    return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
           prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program) == 0;
}

}  // namespace dessin
