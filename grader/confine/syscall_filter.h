#pragma once

#include <string>

namespace dessin {

bool seccomp_available();

// Filters are BPF programs as bytes, ready to install, and empty where the kernel has no seccomp.

/// Allows computing and plain file access. Nothing allowed can block, so CPU time bounds the run.
const std::string& student_filter();

/// A compiler needs too much for a list of what is allowed; this one closes the ways outward.
const std::string& compiler_filter();

}  // namespace dessin
