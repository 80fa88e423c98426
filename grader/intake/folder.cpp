#include "intake/folder.h"

#include "intake/absent_files.h"
#include "support/text.h"

namespace dessin {
namespace {

SubmissionBuilder::Read reader_of(const fs::path& path) {
    return [path](std::size_t limit) { return read_file(path, limit); };
}

void add_subtree(const fs::path& folder, const std::string& prefix, SubmissionBuilder& builder) {
    std::error_code error;
    std::vector<fs::directory_entry> entries;
    for (const auto& entry : fs::directory_iterator(folder, error)) entries.push_back(entry);
    if (error) {
        throw InputError("error.unreadable", {{"path", folder}, {"reason", error.message()}});
    }
    std::ranges::sort(entries);
    for (const auto& entry : entries) {
        const std::string path = prefix + entry.path().filename().string();
        const bool is_folder = !entry.is_symlink() && entry.is_directory();
        if (is_folder && path.ends_with(".git") && fs::exists(entry.path() / "HEAD", error)) {
            builder.add_repository(path, entry.path());
            continue;
        }
        if ((is_litter(path) && !tells_of_a_kit(path) && !lists_submodules(path)) ||
            (is_folder && fs::exists(entry.path() / results_marker, error)))
            continue;
        if (entry.is_symlink()) {
            builder.add_link(path);
        } else if (is_folder) {
            builder.add_folder(path);
            add_subtree(entry.path(), path + "/", builder);
        } else if (entry.is_regular_file()) {
            builder.add_file(path, reader_of(entry.path()));
        }
    }
}

void add_included_files(const fs::path& root, const fs::path& file, std::set<fs::path>& seen,
                        SubmissionBuilder& builder) {
    const std::string text = decode_text(read_file(root / file, source_size_limit)).value_or("");
    for (const std::string_view line : split(text, '\n')) {
        const auto parts = split(trim(line), '"');
        if (parts.size() < 3 || !parts[0].starts_with('#') || !contains(parts[0], "include"))
            continue;
        const fs::path included = (file.parent_path() / parts[1]).lexically_normal();
        std::error_code error;
        const bool stays_inside = included.is_relative() && *included.begin() != ".." &&
                                  fs::canonical(root / included, error) == root / included;
        if (!stays_inside || !fs::is_regular_file(root / included)) continue;
        if (!(is_c_file(parts[1]) || is_header(parts[1])) || !seen.insert(included).second)
            continue;
        builder.add_file(included, reader_of(root / included));
        add_included_files(root, included, seen, builder);
    }
}

}  // namespace

void add_tree(const fs::path& root, const std::string& as, SubmissionBuilder& builder) {
    add_subtree(root, as.empty() ? "" : as + "/", builder);
}

Submission read_path(const fs::path& path, SubmissionBuilder::Unpack unpack) {
    if (!is_there(path)) throw InputError("error.no_such_path", {{"path", path}});
    SubmissionBuilder builder(unpack);
    if (fs::is_directory(path)) {
        add_tree(path, "", builder);
    } else {
        builder.add_named_file(path.filename(), reader_of(path));
        std::set<fs::path> seen{path.filename()};
        add_included_files(fs::canonical(fs::absolute(path).parent_path()), path.filename(), seen,
                           builder);
    }
    return std::move(builder).finish(path);
}

}  // namespace dessin
