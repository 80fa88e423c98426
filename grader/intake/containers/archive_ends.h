// libarchive takes the last zip directory that it finds for the archive's own, though it may be a
// member's, and does not notice a cut between two members. The first and last bytes tell both.

#pragma once

#include <string>

#include "support/files.h"

namespace dessin {

struct ArchiveEnds {
    std::string head;
    std::string tail;
    std::size_t size = 0;  ///< Of the whole archive.

    bool starts_as_zip() const;
    /// Whether it starts as a zip or a rar, and lacks the record that closes one.
    bool is_cut() const;
};

ArchiveEnds ends_of_bytes(std::string_view bytes);
/// Throws an InputError if the file cannot be read.
ArchiveEnds ends_of_file(const fs::path& file);

}  // namespace dessin
