#pragma once

#include "support/files.h"

// The folders `added/1`, `added/2`… beside the decisions, which each hold one added copy.
namespace dessin {

/// Makes the next one, and gives its path from the folder of `decisions`.
std::string new_copy_folder(const fs::path& decisions);

/// Copies a file, or what a folder holds but for links and hidden files. Throws an InputError past
/// a submission's limits.
void copy_into(const fs::path& from, const fs::path& folder);

/// The review sends a file in pieces. `place` is `COPY/OFFSET/NAME`, where COPY is the copy's
/// number, or `new` for its first piece. Gives the copy's path. Throws an InputError on any other
/// place, or unless the piece goes at the end of the file.
std::string receive_upload(const std::string& place, std::string_view bytes,
                           const fs::path& decisions);

}  // namespace dessin
