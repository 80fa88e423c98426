#include "intake/containers/archive.h"

#include "intake/containers/libarchive.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::size_t block_size = 65536;

ArchiveEntry describe(archive_entry* entry, bool in_zip) {
    const char* raw = archive_entry_pathname(entry);
    std::string name = raw != nullptr ? raw : "?";
    // Windows writes zip names in its console's code page, without saying so.
    if (!is_utf8(name)) name = to_utf8(name, in_zip ? "CP850" : "WINDOWS-1252");
    std::ranges::replace(name, '\\', '/');
    std::vector<std::string> parts;
    for (const std::string_view part : split(name, '/')) {
        if (!part.empty() && part != ".") parts.emplace_back(part);
    }
    ArchiveEntry described{join(parts, "/"), EntryKind::Link,
                           in_zip ? 0 : static_cast<std::size_t>(archive_entry_size(entry)),
                           archive_entry_mtime(entry)};
    if (archive_entry_filetype(entry) == AE_IFDIR) described.kind = EntryKind::Folder;
    if (archive_entry_filetype(entry) == AE_IFREG && archive_entry_hardlink(entry) == nullptr)
        described.kind = EntryKind::File;
    const bool absolute = name.starts_with('/') && !parts.empty();
    if (absolute || std::ranges::count(parts, "..") > 0 || parts.size() > 64 || name.size() > 4096)
        described.kind = EntryKind::Unsafe;
    return described;
}

}  // namespace

ArchiveReader::ArchiveReader(std::string name, std::string_view bytes) : name_(std::move(name)) {
    prepare();
    if (archive_read_open_memory(archive_.get(), bytes.data(), bytes.size()) != ARCHIVE_OK)
        reject();
}

ArchiveReader::ArchiveReader(const fs::path& file) : name_(file.filename()) {
    prepare();
    if (archive_read_open_filename(archive_.get(), file.c_str(), block_size) != ARCHIVE_OK)
        reject();
}

void ArchiveReader::prepare() {
    archive_.reset(archive_read_new(), archive_read_free);
    // Not "all": for some other formats libarchive starts outside programs or reads the disk.
    for (const auto support : {archive_read_support_format_zip, archive_read_support_format_tar,
                               archive_read_support_format_7zip, archive_read_support_format_rar,
                               archive_read_support_format_rar5, archive_read_support_filter_gzip,
                               archive_read_support_filter_bzip2, archive_read_support_filter_xz,
                               archive_read_support_filter_zstd}) {
        support(archive_.get());
    }
}

void ArchiveReader::reject() const {
    const char* reason = archive_error_string(archive_.get());
    if (reason != nullptr && contains(reason, "deflation-64"))
        throw InputError("error.archive_corrupt.deflate64", {{"path", name_}});
    throw InputError(
        "error.archive_corrupt",
        {{"path", name_}, {"reason", std::string(trim(reason != nullptr ? reason : "?"))}});
}

std::optional<ArchiveEntry> ArchiveReader::next() {
    archive_entry* entry = nullptr;
    const int status = archive_read_next_header(archive_.get(), &entry);
    if (status == ARCHIVE_EOF) return std::nullopt;
    if (status != ARCHIVE_OK && status != ARCHIVE_WARN) reject();
    return describe(
        entry, (archive_format(archive_.get()) & ARCHIVE_FORMAT_BASE_MASK) == ARCHIVE_FORMAT_ZIP);
}

std::string ArchiveReader::read(std::size_t limit) {
    std::string bytes;
    while (bytes.size() < limit) {
        const std::size_t done = bytes.size();
        bytes.resize(std::min(limit, done + block_size));
        const la_ssize_t count =
            archive_read_data(archive_.get(), bytes.data() + done, bytes.size() - done);
        if (count < 0) reject();
        bytes.resize(done + static_cast<std::size_t>(count));
        if (count == 0) break;
    }
    return bytes;
}

void add_entry(const std::string& path, EntryKind kind, const SubmissionBuilder::Read& read,
               SubmissionBuilder& builder) {
    if (kind == EntryKind::File) builder.add_file(path, read);
    if (kind == EntryKind::Folder) builder.add_folder(path);
    if (kind == EntryKind::Link) builder.add_link(path);
    if (kind == EntryKind::Unsafe) builder.add_unsafe(path);
}

void unpack_archive(const std::string& path, std::string_view bytes, SubmissionBuilder& builder) {
    try {
        ArchiveReader reader(path, bytes);
        const auto read = [&](std::size_t limit) {
            std::string content = reader.read(limit);
            builder.charge_unpacked(content.size());
            return content;
        };
        while (const auto entry = reader.next()) {
            builder.charge_unpacked(entry->cost_of_skipping);
            add_entry(path + "/" + entry->path, entry->kind, read, builder);
        }
    } catch (const InputError& error) {
        // What lies beside a damaged archive can still be graded.
        if (!error.message().key.starts_with("error.archive_corrupt")) throw;
        builder.skip(error.message());
    }
}

}  // namespace dessin
