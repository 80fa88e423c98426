#include "intake/containers/archive.h"

#include "intake/absent_files.h"
#include "intake/containers/archive_ends.h"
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
    start(ends_of_bytes(bytes),
          [&] { return archive_read_open_memory(archive_.get(), bytes.data(), bytes.size()); });
}

ArchiveReader::ArchiveReader(const fs::path& file) : name_(file.filename()) {
    start(ends_of_file(file),
          [&] { return archive_read_open_filename(archive_.get(), file.c_str(), block_size); });
}

void ArchiveReader::start(const ArchiveEnds& ends, const std::function<int()>& open) {
    const auto opens_as = [&](std::initializer_list<int (*)(archive*)> formats) {
        archive_.reset(archive_read_new(), archive_read_free);
        for (const auto support : formats) support(archive_.get());
        for (const auto support :
             {archive_read_support_filter_gzip, archive_read_support_filter_bzip2,
              archive_read_support_filter_xz, archive_read_support_filter_zstd})
            support(archive_.get());
        return open() == ARCHIVE_OK;
    };
    cut_ = ends.is_cut();
    // Not "all": for some other formats libarchive starts outside programs or reads the disk.
    if (!ends.starts_as_zip() &&
        opens_as({archive_read_support_format_tar, archive_read_support_format_7zip,
                  archive_read_support_format_rar, archive_read_support_format_rar5}))
        return;
    // Try zip last. A truncated zip is read as a stream, because the directory found at its end may
    // belong to a zip stored inside it.
    if (!opens_as(
            {cut_ ? archive_read_support_format_zip_streamable : archive_read_support_format_zip}))
        reject();
}

/// A tar closes with blocks of zeros, which the search for another header has just read.
bool ArchiveReader::tar_lacks_its_end() const {
    return (archive_format(archive_.get()) & ARCHIVE_FORMAT_BASE_MASK) == ARCHIVE_FORMAT_TAR &&
           archive_filter_bytes(archive_.get(), 0) == archive_read_header_position(archive_.get());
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
    // To skip a stored member of unknown size, libarchive would stop inside it if it is a zip.
    if (cut_ && in_stored_member_) {
        std::string block(block_size, '\0');
        while (archive_read_data(archive_.get(), block.data(), block.size()) > 0) continue;
    }
    archive_entry* entry = nullptr;
    const int status = archive_read_next_header(archive_.get(), &entry);
    if (status != ARCHIVE_OK && status != ARCHIVE_WARN) {
        if (cut_ || (status == ARCHIVE_EOF && tar_lacks_its_end()))
            throw InputError("error.archive_corrupt.cut", {{"path", name_}});
        if (status != ARCHIVE_EOF) reject();
        return std::nullopt;
    }
    const bool in_zip =
        (archive_format(archive_.get()) & ARCHIVE_FORMAT_BASE_MASK) == ARCHIVE_FORMAT_ZIP;
    in_stored_member_ = in_zip && contains(archive_format_name(archive_.get()), "uncompressed");
    return describe(entry, in_zip);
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
    try {
        if (kind == EntryKind::File) builder.add_file(path, read);
    } catch (const InputError& error) {
        // What lies beside a damaged file can still be graded.
        if (!is_damage(error.message())) throw;
        const bool may_be_work = is_c_file(path) || is_header(path) || is_archive(path);
        builder.skip(may_be_work ? error.message()
                                 : Message{"error.file_damaged", {{"path", path}}});
    }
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
        if (!is_damage(error.message())) throw;
        builder.skip(error.message());
    }
}

}  // namespace dessin
