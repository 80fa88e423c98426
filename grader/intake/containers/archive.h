#pragma once

#include <memory>
#include <optional>

#include "intake/submission.h"

struct archive;

namespace dessin {

struct ArchiveEnds;

enum class EntryKind { File, Folder, Link, Unsafe };

struct ArchiveEntry {
    std::string path;  ///< UTF-8, with `/` and no empty part.
    EntryKind kind;
    std::size_t cost_of_skipping;  ///< Bytes that must be unpacked even if it is not read.
    std::time_t modified = 0;
};

/// Walks a zip, tar, 7z or rar archive. Throws an InputError where it is damaged, and after the
/// last entry of one that is cut short. After a damaged file, the next may still be read.
class ArchiveReader {
public:
    /// `bytes` must outlive the reader.
    ArchiveReader(std::string name, std::string_view bytes);
    explicit ArchiveReader(const fs::path& file);

    std::optional<ArchiveEntry> next();
    /// The first `limit` bytes of the current entry.
    std::string read(std::size_t limit);

private:
    void start(const ArchiveEnds& ends, const std::function<int()>& open);
    bool tar_lacks_its_end() const;
    [[noreturn]] void reject() const;

    std::string name_;
    std::shared_ptr<archive> archive_;
    bool cut_ = false;
    bool in_stored_member_ = false;
};

/// `read` is used for a file only.
void add_entry(const std::string& path, EntryKind kind, const SubmissionBuilder::Read& read,
               SubmissionBuilder& builder);

/// A SubmissionBuilder::Unpack. Nothing is written to disk, so no path can do harm.
void unpack_archive(const std::string& path, std::string_view bytes, SubmissionBuilder& builder);

}  // namespace dessin
