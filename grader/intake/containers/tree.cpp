#include "intake/containers/tree.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "intake/absent_files.h"
#include "intake/folder.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::size_t class_entry_limit = 500000;

struct Spooled {
    EntryKind kind = EntryKind::Folder;
    off_t offset = 0;
    std::size_t size = 0;
    std::time_t modified = 0;
    std::optional<Message> problem = {};
    std::map<std::string, Spooled> children = {};
};

class Spool {
public:
    explicit Spool(std::size_t most_bytes) : most_bytes_(most_bytes) {
        const ScratchFolder scratch;
        file_ = Descriptor(
            open((scratch.path() / "spool").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600));
        if (!file_) throw_system_error("open");
    }

    void take(const ArchiveEntry& entry, ArchiveReader& reader) {
        unpacked_ += std::min(entry.cost_of_skipping, class_unpacked_limit);
        if (++entries_ > class_entry_limit)
            throw InputError("error.too_many_files", {{"limit", class_entry_limit}});
        if (unpacked_ > most_bytes_)
            throw InputError("error.archive_bomb", {{"limit", most_bytes_ / mebibyte}});
        const bool of_git = entry.kind == EntryKind::File && repository_prefix(entry.path) > 0;
        const bool is_hidden_but_read =
            of_git || tells_of_a_kit(entry.path) || lists_submodules(entry.path);
        if (entry.path.empty() || (is_litter(entry.path) && !is_hidden_but_read)) return;
        Spooled& spooled = place(entry);
        spooled.modified = entry.modified;
        const bool is_read =
            is_hidden_but_read || may_matter(entry.path) || entry.path.ends_with(export_index_file);
        if (entry.kind != EntryKind::File ||
            (!is_read && attachment_kind(entry.path) == AttachmentKind::None))
            return;
        // Git's objects and attachments each have their own limits, so that they never crowd out
        // code.
        const std::string top =
            entry.path.substr(0, entry.path.find('/', entry.path.find('/') + 1));
        std::size_t& taken = taken_by_top_[top + (of_git ? "//git" : is_read ? "" : "//attached")];
        try {
            if (taken > unpacked_limit || (!is_read && attached_ > most_bytes_))
                throw InputError("error.archive_bomb", {{"limit", unpacked_limit / mebibyte}});
            const std::string bytes = reader.read(size_limit_for(entry.path) + 1);
            spooled.offset = lseek(file_.get(), 0, SEEK_CUR);
            spooled.size = bytes.size();
            taken += bytes.size();
            (is_read ? unpacked_ : attached_) += bytes.size();
            if (!write_descriptor(file_, bytes)) throw_system_error("write");
        } catch (const InputError& error) {
            spooled.problem = error.message();
        }
    }

    std::string read(const Spooled& spooled, std::size_t limit) const {
        if (spooled.problem) throw InputError(*spooled.problem);
        std::string bytes(std::min(limit, spooled.size), '\0');
        if (pread(file_.get(), bytes.data(), bytes.size(), spooled.offset) != std::ssize(bytes))
            throw_system_error("read");
        return bytes;
    }

    void add(const Spooled& spooled, const std::string& path, SubmissionBuilder& builder) const {
        if (path.ends_with(".git") && spooled.children.contains("HEAD") &&
            !builder.collects_repositories())
            return;
        if (!path.empty())
            add_entry(
                path, spooled.kind, [&](std::size_t limit) { return read(spooled, limit); },
                builder);
        for (const auto& [name, child] : spooled.children)
            add(child, fs::path(path) / name, builder);
    }

    Spooled root;

private:
    /// Finds or creates the entry's node. An unsafe path is not split past its first `..` or second
    /// folder, so it is reported under the student whose folder it starts in.
    Spooled& place(const ArchiveEntry& entry) {
        Spooled* spooled = &root;
        std::string_view rest = entry.path;
        for (int depth = 0; !rest.empty(); ++depth) {
            const bool stays_whole =
                entry.kind == EntryKind::Unsafe && (rest.starts_with("..") || depth == 2);
            const std::string_view part = stays_whole ? rest : rest.substr(0, rest.find('/'));
            spooled = &spooled->children[std::string(part)];
            rest.remove_prefix(std::min(rest.size(), part.size() + 1));
        }
        spooled->kind = entry.kind;
        return *spooled;
    }

    std::size_t most_bytes_;
    Descriptor file_;
    std::size_t entries_ = 0;
    std::size_t unpacked_ = 0;
    std::size_t attached_ = 0;
    std::map<std::string, std::size_t> taken_by_top_;
};

Node spooled_node(const std::shared_ptr<const Spool>& spool, const std::string& name,
                  const Spooled& spooled) {
    return {name,
            spooled.kind == EntryKind::Folder,
            {},
            [spool, &spooled] {
                std::vector<Node> nodes;
                for (const auto& [its_name, child] : spooled.children) {
                    if (!is_litter(its_name)) nodes.push_back(spooled_node(spool, its_name, child));
                }
                return nodes;
            },
            [spool, &spooled](const std::string& path, SubmissionBuilder& builder) {
                spool->add(spooled, path, builder);
            },
            [spool, &spooled](std::size_t limit) { return spool->read(spooled, limit); },
            spooled.modified};
}

std::string name_on_disk(const fs::path& path) {
    const fs::path whole = fs::absolute(path).lexically_normal();
    const std::string name = (whole.has_filename() ? whole : whole.parent_path()).filename();
    return is_utf8(name) ? name : to_utf8(name, "WINDOWS-1252");
}

}  // namespace

Node disk_node(const fs::path& path) {
    std::error_code ignored;
    const fs::file_status status = fs::symlink_status(path, ignored);
    const auto children = [path] {
        std::set<fs::path> paths;
        std::error_code unreadable;  // Told when the folder is read as a submission.
        for (const auto& entry : fs::directory_iterator(path, unreadable)) {
            if (!is_litter(entry.path().filename().string())) paths.insert(entry.path());
        }
        std::vector<Node> nodes;
        std::ranges::transform(paths, std::back_inserter(nodes), disk_node);
        return nodes;
    };
    const auto read = [path](std::size_t limit) { return read_file(path, limit); };
    const auto add = [path, status, read](const std::string& as, SubmissionBuilder& builder) {
        if (fs::is_directory(status)) {
            add_tree(path, as, builder);
        } else {
            add_entry(as, fs::is_symlink(status) ? EntryKind::Link : EntryKind::File, read,
                      builder);
        }
    };
    struct stat facts {};
    lstat(path.c_str(), &facts);
    return {name_on_disk(path),
            fs::is_directory(status),
            path,
            children,
            add,
            fs::is_regular_file(status) ? SubmissionBuilder::Read(read) : nullptr,
            facts.st_mtime};
}

SpooledArchive spool_archive(const Node& file, std::size_t most_bytes) {
    const auto spool = std::make_shared<Spool>(most_bytes);
    std::optional<Message> damage;
    try {
        const std::string bytes = file.on_disk.empty() ? file.read(archive_size_limit) : "";
        ArchiveReader reader =
            file.on_disk.empty() ? ArchiveReader(file.name, bytes) : ArchiveReader(file.on_disk);
        while (const auto entry = reader.next()) spool->take(*entry, reader);
    } catch (const InputError& error) {
        damage = error.message();
    }
    return {spooled_node(spool, file.name, spool->root), damage};
}

}  // namespace dessin
