#pragma once

#include <map>

#include "intake/containers/archive.h"

namespace dessin {

constexpr std::size_t class_unpacked_limit = 8192 * mebibyte;

/// A file or a folder of a class, whether it lies on disk or in the class's archive.
struct Node {
    std::string name;  ///< UTF-8.
    bool is_folder = false;
    fs::path on_disk = {};
    std::function<std::vector<Node>()> children = {};  ///< Of a folder, by name, without litter.
    /// Adds a file under this path, or all that a folder holds under this prefix.
    std::function<void(const std::string& path, SubmissionBuilder&)> add = {};
    SubmissionBuilder::Read read = {};  ///< Of an ordinary file.
    std::time_t modified = 0;
};

Node disk_node(const fs::path& path);

struct SpooledArchive {
    Node root;
    std::optional<Message> damage;  ///< Why its end could not be read.
};

/// Copies what may matter into one nameless scratch file, to be read in any order by any thread.
SpooledArchive spool_archive(const Node& file, std::size_t most_bytes = class_unpacked_limit);

}  // namespace dessin
