#pragma once

#include "intake/submission.h"

namespace dessin {

/// Adds a tree under the path `as`. Links are never followed: one could lead to another student's
/// work.
void add_tree(const fs::path& root, const std::string& as, SubmissionBuilder& builder);

/// Reads a folder, or one file with the files below its folder that it includes.
Submission read_path(const fs::path& path, SubmissionBuilder::Unpack unpack);

}  // namespace dessin
