#pragma once

#include <string_view>

namespace dessin {

// As `uname -m` names them.
#ifdef __aarch64__
constexpr std::string_view own_processor = "aarch64";
constexpr std::string_view other_processor = "x86_64";
#elif defined(__x86_64__)
constexpr std::string_view own_processor = "x86_64";
constexpr std::string_view other_processor = "aarch64";
#else
#error "The grader runs on x86-64 and on arm64."
#endif

/// Those that a kit runs on.
enum class Processors { Own, Both };

}  // namespace dessin
