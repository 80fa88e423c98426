#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "intake/attachments.h"
#include "support/files.h"
#include "support/message.h"

namespace dessin {

constexpr std::size_t source_size_limit = mebibyte;
constexpr std::size_t source_total_limit = 4 * mebibyte;
constexpr std::size_t picture_total_limit = 32 * mebibyte;
constexpr std::size_t archive_size_limit = 64 * mebibyte;
constexpr std::size_t unpacked_limit = 256 * mebibyte;
constexpr std::size_t entry_count_limit = 20000;
constexpr int archive_depth_limit = 3;

struct SubmittedFile {
    std::string path;  ///< Relative, with `/`.
    std::string content;
};

/// What one student handed in, in memory, in order of path.
struct Submission {
    std::vector<SubmittedFile> sources;     ///< C files and headers, as UTF-8.
    std::vector<SubmittedFile> lookalikes;  ///< C under another ending; used if no source will do.
    std::vector<SubmittedFile> pictures;
    std::vector<Attachment> attachments;  ///< Only if the builder had a place to keep them.
    std::set<std::string> folders;
    std::string chosen;                ///< The file to start from, if an instructor has named one.
    std::vector<std::string> uploads;  ///< Files or archives uploaded one by one, the newest first.
    bool keeps_best_upload = false;    ///< And not the newest.
    std::string kit_version;           ///< Of the kit that came with it, if one did.
    std::set<std::string> partners;    ///< Files that go with the chosen one, needed or not.
    std::vector<Message> skipped;      ///< Why a file that could have mattered was left out.
};

/// Marks a folder as the output of `batch`, so that it is never taken for a student's.
constexpr const char* results_marker = ".dessin-results";

/// In Gradescope's export, the file that says whose each folder is.
constexpr const char* export_index_file = "submission_metadata.yml";

/// In a kit's `.dessin/`, the version of the grader that made it.
constexpr const char* kit_version_file = "version";
/// The version assumed for a kit or a class that records none.
constexpr const char* first_version = "1.0.0";

bool is_c_file(std::string_view path);
bool is_header(std::string_view path);
bool is_archive(std::string_view path);
/// Hidden files and what archivers and editors leave behind.
bool is_litter(std::string_view path);
/// A kit's hidden folder, and the files in it that tell its version.
bool tells_of_a_kit(std::string_view path);
/// For a file that git needs in order to read commits, the length of its repository's path; else 0.
std::size_t repository_prefix(std::string_view path);
/// Whether a SubmissionBuilder would read the file.
bool may_matter(std::string_view path);
std::size_t size_limit_for(std::string_view path);

/// Gathers the files of any container under one set of rules and limits.
class SubmissionBuilder {
public:
    /// Gives at most `limit` bytes of a file.
    using Read = std::function<std::string(std::size_t limit)>;
    /// Adds the content of an archive to the builder. The student's checker has none.
    using Unpack = void (*)(const std::string& path, std::string_view bytes, SubmissionBuilder&);

    /// Stores an attachment, and gives the name of its copy.
    using Keep = std::function<std::string(const std::string& path, std::string_view bytes)>;

    /// Without `keep`, attachments are not read.
    explicit SubmissionBuilder(Unpack unpack, Keep keep = {})
        : unpack_(unpack), keep_(std::move(keep)) {}

    void add_file(const std::string& path, const Read& read);
    /// For a file that the user named: it may have any ending.
    void add_named_file(const std::string& path, const Read& read);
    void add_folder(const std::string& path);
    void add_link(const std::string& path);
    /// For a path that climbs out of its container.
    void add_unsafe(const std::string& path);
    void skip(Message reason);

    /// From now on repositories are noted, and those that come packed are copied below `shelf`.
    void collect_repositories(fs::path shelf) { shelf_ = std::move(shelf); }
    bool collects_repositories() const { return !shelf_.empty(); }
    void add_repository(const std::string& path, const fs::path& git_folder);
    /// Where each lies on disk, by its path in the submission.
    const std::map<std::string, fs::path>& repositories() const { return repositories_; }

    /// Counts bytes that an archive unpacks to, kept or not. Throws past the limit.
    void charge_unpacked(std::size_t bytes);

    const std::vector<Attachment>& attachments() const { return submission_.attachments; }

    /// Throws an InputError if there is nothing to grade.
    Submission finish(const std::string& origin) &&;

private:
    void count_entry();
    void note_kit(const std::string& path, const Read& read);
    void shelve(const std::string& path, std::size_t prefix, const Read& read);
    void add_text(const std::string& path, const Read& read, bool surely_source);
    void add_picture(const std::string& path, const Read& read);
    void add_attachment(const std::string& path, const Read& read);
    void add_archive(const std::string& path, const Read& read);

    Unpack unpack_;
    Keep keep_;
    Submission submission_;
    fs::path shelf_;
    std::map<std::string, fs::path> repositories_;
    std::size_t entries_ = 0;
    std::size_t source_bytes_ = 0;
    std::size_t picture_bytes_ = 0;
    std::size_t attachment_bytes_ = 0;
    std::size_t unpacked_bytes_ = 0;
    int archive_depth_ = 0;
};

}  // namespace dessin
