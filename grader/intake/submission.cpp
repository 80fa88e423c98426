#include "intake/submission.h"

#include "image/ppm.h"
#include "intake/absent_files.h"
#include "support/text.h"

namespace dessin {
namespace {

bool has_ending(std::string_view path, std::initializer_list<std::string_view> endings) {
    const std::string lower = lower_case(path);
    return std::ranges::any_of(endings, [&](auto ending) { return lower.ends_with(ending); });
}

bool may_hold_c(std::string_view path) {
    return has_ending(path, {".txt", ".cpp", ".cc", ".cxx", ".c++", ".inc"}) ||
           !fs::path(path).has_extension();
}

bool looks_like_c(std::string_view text) {
    return contains(text, "{") && contains(text, ";") &&
           (contains(text, "put_pixel") || contains(text, "canvas") || contains(text, "#include"));
}

}  // namespace

bool is_c_file(std::string_view path) {
    return has_ending(path, {".c", ".c.txt"});
}

bool is_header(std::string_view path) {
    return has_ending(path, {".h", ".h.txt", ".inc"});
}

bool is_archive(std::string_view path) {
    return has_ending(path, {".zip", ".tar", ".tgz", ".tar.gz", ".tar.bz2", ".tbz2", ".tar.xz",
                             ".txz", ".tar.zst", ".7z", ".rar"});
}

bool is_litter(std::string_view path) {
    return std::ranges::any_of(split(path, '/'), [](std::string_view part) {
        return (part.starts_with('.') && part != "." && part != "..") || part.starts_with("vpl_") ||
               is_one_of(part,
                         {"__MACOSX", "CMakeFiles", "node_modules", "Thumbs.db", "desktop.ini"});
    });
}

bool tells_of_a_kit(std::string_view path) {
    return has_ending("/" + std::string(path),
                      {"/.dessin", "/.dessin/version", "/.dessin/rubric.json"});
}

std::size_t repository_prefix(std::string_view path) {
    const std::size_t at = path.rfind(".git/");
    if (at == std::string_view::npos || contains(path, "..") || contains(path, "__MACOSX"))
        return 0;
    const std::string_view rest = path.substr(at + 5);
    const bool needed = is_one_of(rest, {"HEAD", "packed-refs", "shallow"}) ||
                        rest.starts_with("refs/") ||
                        (rest.starts_with("objects/") && !rest.starts_with("objects/info"));
    return needed ? at + 4 : 0;
}

bool may_matter(std::string_view path) {
    return !is_litter(path) && (is_c_file(path) || is_header(path) || is_archive(path) ||
                                has_ending(path, {".ppm"}) || may_hold_c(path));
}

std::size_t size_limit_for(std::string_view path) {
    if (path.ends_with(export_index_file)) return unpacked_limit;
    if (is_archive(path) || repository_prefix(path) > 0) return archive_size_limit;
    if (attachment_kind(path) != AttachmentKind::None) return attachment_size_limit;
    return has_ending(path, {".ppm"}) ? picture_total_limit : source_size_limit;
}

void SubmissionBuilder::count_entry() {
    if (++entries_ > entry_count_limit) {
        throw InputError("error.too_many_files", {{"limit", entry_count_limit}});
    }
}

void SubmissionBuilder::charge_unpacked(std::size_t bytes) {
    unpacked_bytes_ += std::min(bytes, unpacked_limit + 1);
    if (unpacked_bytes_ > unpacked_limit) {
        throw InputError("error.archive_bomb", {{"limit", unpacked_limit / mebibyte}});
    }
}

void SubmissionBuilder::add_file(const std::string& path, const Read& read) {
    count_entry();
    if (const std::size_t prefix = repository_prefix(path); prefix > 0) {
        if (collects_repositories()) shelve(path, prefix, read);
        return;
    }
    if (tells_of_a_kit(path)) note_kit(path, read);
    if (lists_submodules(path)) {
        for (const std::string& one : submodules_in(path, read(source_size_limit)))
            skip(absent_submodule(one));
    }
    if (keep_ && attachment_kind(path) != AttachmentKind::None) return add_attachment(path, read);
    if (!may_matter(path)) return;
    if (is_archive(path)) {
        add_archive(path, read);
    } else if (has_ending(path, {".ppm"})) {
        add_picture(path, read);
    } else {
        add_text(path, read, is_c_file(path) || is_header(path));
    }
}

void SubmissionBuilder::note_kit(const std::string& path, const Read& read) {
    std::string& version = submission_.kit_version;
    if (path.ends_with(kit_version_file)) version = one_line(trim(read(20)));
    if (version.empty()) version = first_version;
}

void SubmissionBuilder::add_repository(const std::string& path, const fs::path& git_folder) {
    if (collects_repositories()) repositories_.emplace(path, git_folder);
}

void SubmissionBuilder::shelve(const std::string& path, std::size_t prefix, const Read& read) {
    const fs::path& folder =
        repositories_.emplace(path.substr(0, prefix), shelf_ / std::to_string(repositories_.size()))
            .first->second;
    const auto parts = split(path, '/');
    if (std::ranges::any_of(parts, [](std::string_view part) { return part.size() > 200; })) return;
    // An archive may leave out the empty folder.
    fs::create_directories(folder / "refs");
    write_file(folder / path.substr(prefix + 1), read(archive_size_limit));
}

void SubmissionBuilder::add_named_file(const std::string& path, const Read& read) {
    if (is_archive(path) || read(4) == "PK\x03\x04") {
        add_archive(path, read);
        return;
    }
    add_text(path, read, is_c_file(path) || is_header(path) || !decode_text(read(4096)));
}

void SubmissionBuilder::add_folder(const std::string& path) {
    count_entry();
    if (!is_litter(path)) submission_.folders.insert(path);
}

void SubmissionBuilder::add_link(const std::string& path) {
    count_entry();
    if (!is_litter(path)) skip({"error.link", {{"path", path}}});
}

void SubmissionBuilder::add_unsafe(const std::string& path) {
    count_entry();
    skip({"error.unsafe_path", {{"path", path}}});
}

void SubmissionBuilder::skip(Message reason) {
    if (submission_.skipped.size() < 20) submission_.skipped.push_back(std::move(reason));
}

void SubmissionBuilder::add_text(const std::string& path, const Read& read, bool surely_source) {
    const std::string bytes = read(source_size_limit + 1);
    if (surely_source && is_lfs_pointer(bytes)) {
        skip({"error.git.lfs", {{"path", path}}});
        return;
    }
    const bool too_large = bytes.size() > source_size_limit;
    auto text = decode_text(too_large ? std::string_view(bytes).substr(0, 4096) : bytes);
    if (!surely_source && (!text || !looks_like_c(*text))) return;
    if (!text || too_large) {
        skip({text ? "error.source_too_large" : "error.binary", {{"path", path}}});
        return;
    }
    source_bytes_ += bytes.size();
    if (source_bytes_ > source_total_limit) {
        throw InputError("error.sources_too_large", {{"limit", source_total_limit / mebibyte}});
    }
    auto& files = surely_source ? submission_.sources : submission_.lookalikes;
    files.push_back({path, std::move(*text)});
}

void SubmissionBuilder::add_picture(const std::string& path, const Read& read) {
    const std::size_t room = picture_total_limit - picture_bytes_;
    // Once half the room for pictures is used, skip the rest silently: one is enough for the mark.
    if (room < picture_total_limit / 2) return;
    std::string bytes = read(room + 1);
    if (bytes.size() > room) {
        skip({"error.picture_too_large", {{"path", path}, {"limit", room / mebibyte}}});
    } else if (is_lfs_pointer(bytes)) {
        skip({"error.git.lfs.picture", {{"path", path}}});
    } else if (auto printed = undo_text_encoding(std::move(bytes)); !printed) {
        skip({"error.picture_saved_as_text", {{"path", path}}});
    } else if (!contains(std::string_view(*printed).substr(0, 64), own_ppm_comment)) {
        picture_bytes_ += printed->size();
        submission_.pictures.push_back({path, std::move(*printed)});
    }
}

void SubmissionBuilder::add_attachment(const std::string& path, const Read& read) {
    std::vector<Attachment>& all = submission_.attachments;
    const bool has_room =
        all.size() < attachment_count_limit && attachment_bytes_ < attachment_total_limit;
    all.push_back({path});
    if (!has_room) {
        if (may_matter(path)) add_text(path, read, false);
        return;
    }
    std::string bytes;
    try {
        bytes = read(attachment_size_limit + 1);
    } catch (const InputError&) {
        // A photograph that cannot be read must not change the mark of the code.
        if (may_matter(path)) throw;
        return;
    }
    attachment_bytes_ += bytes.size();
    if (bytes.size() <= attachment_size_limit && !is_lfs_pointer(bytes))
        all.back().file = keep_(path, bytes);
    // An archive's entry can be read only once.
    if (may_matter(path))
        add_text(
            path, [&](std::size_t limit) { return bytes.substr(0, limit); }, false);
}

void SubmissionBuilder::add_archive(const std::string& path, const Read& read) {
    if (unpack_ == nullptr) return;
    if (archive_depth_ == archive_depth_limit) {
        skip({"error.archive_too_deep", {{"path", path}, {"limit", archive_depth_limit}}});
        return;
    }
    const std::string bytes = read(archive_size_limit + 1);
    if (bytes.size() > archive_size_limit) {
        skip({"error.archive_too_large",
              {{"path", path}, {"limit", archive_size_limit / mebibyte}}});
        return;
    }
    if (is_lfs_pointer(bytes)) {
        skip({"error.git.lfs", {{"path", path}}});
        return;
    }
    ++archive_depth_;
    unpack_(path, bytes, *this);
    --archive_depth_;
}

Submission SubmissionBuilder::finish(const std::string& origin) && {
    forget_present_submodules(submission_);
    if (submission_.sources.empty() && submission_.lookalikes.empty()) {
        if (!submission_.skipped.empty()) throw InputError(submission_.skipped[0]);
        throw InputError("error.no_c_file",
                         {{"path", origin == "." ? fs::current_path().string() : origin}});
    }
    for (auto* files : {&submission_.sources, &submission_.lookalikes, &submission_.pictures}) {
        std::ranges::stable_sort(*files, {}, &SubmittedFile::path);
    }
    return std::move(submission_);
}

}  // namespace dessin
