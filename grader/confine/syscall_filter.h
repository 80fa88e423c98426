#pragma once

#include <string>

namespace dessin {

bool seccomp_available();

// Filters are BPF programs as bytes, ready to install, and empty where the kernel has no seccomp.

/// Allows computing and plain file access. Nothing allowed can block, so CPU time bounds the run.
std::string_view student_filter();

/// A compiler makes too many kinds of call for an allow list. This filter only denies sockets,
/// signals, tracing and the like.
std::string_view compiler_filter();

}  // namespace dessin
