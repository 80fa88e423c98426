// Files that a student handed in but that are not there to read: those of a git submodule, those
// kept in Git LFS, and those of a damaged archive.

#pragma once

#include "intake/submission.h"

namespace dessin {

/// Whether it is a `.gitmodules`.
bool lists_submodules(std::string_view path);
/// The paths of the submodules that the `.gitmodules` at `path` names.
std::vector<std::string> submodules_in(const std::string& path, std::string_view text);
Message absent_submodule(const std::string& path);
/// Removes the `absent_submodule` message for each submodule whose sources were found after all.
void forget_present_submodules(Submission& submission);

constexpr std::size_t lfs_pointer_size_limit = 1024;
bool is_lfs_pointer(std::string_view bytes);

bool is_damage(const Message& reason);
/// Whether what was skipped for this reason may be the student's work.
bool may_hide_work(const Message& reason);

}  // namespace dessin
