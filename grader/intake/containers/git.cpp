#include "intake/containers/git.h"

#include "intake/absent_files.h"
#include "intake/containers/archive.h"
#include "intake/containers/git_history.h"
#include "support/text.h"

namespace dessin {
namespace {

[[noreturn]] void reject_repository() {
    throw InputError("error.git.unreadable", {{"reason", last_git_error()}});
}

/// Links and alternates would let a repository pass off another student's objects as its own.
void require_own_objects(const fs::path& git_folder) {
    std::error_code error;
    bool borrows = fs::exists(git_folder / "objects/info/alternates", error) ||
                   fs::exists(git_folder / "commondir", error);
    for (fs::recursive_directory_iterator entry(git_folder, error), end; !error && entry != end;
         entry.increment(error)) {
        if (entry->path() == git_folder / "hooks") {
            entry.disable_recursion_pending();
        } else if (entry->is_symlink() || entry->is_fifo()) {
            borrows = true;
        }
    }
    if (error) throw InputError("error.git.unreadable", {{"reason", error.message()}});
    if (borrows) throw InputError("error.git.borrowed");
}

bool holds_a_sha256_id(const fs::path& file) {
    constexpr std::size_t digits = 64;
    if (!is_file(file)) return false;
    const std::string text = read_file(file, 4096);
    return std::ranges::any_of(split(text, '\n'), [](std::string_view line) {
        return std::min(line.find_first_not_of("0123456789abcdef"), line.size()) == digits;
    });
}

class RepositoryReader {
public:
    explicit RepositoryReader(const fs::path& git_folder) {
        start_libgit2();
        require_own_objects(git_folder);
        if (const auto reason = unsupported_format(git_folder)) throw InputError(*reason);
        repository_ = git_make(git_repository_free, git_repository_open_bare, git_folder.c_str());
        if (!repository_) reject_repository();
    }

    std::vector<History> choose(const CommitChoice& choice) const {
        const GitCommit tip = find_ref(choice.ref);
        const bool pinned =
            choice.ref.size() >= 7 && facts_of(tip).id.starts_with(lower_case(choice.ref));
        std::vector<History> chosen{{facts_of(tip), {}, false, pinned}};
        if (choice.deadline && !pinned) chosen = states_at(*choice.deadline, tip);
        if (!choice.ref.empty() && chosen[0].later.empty()) {
            if (const GitCommit newest = lookup("HEAD"))
                chosen[0].later = commits_since(tip, newest);
        }
        return chosen;
    }

    void add(const std::string& id, const StandIn& stand_in, SubmissionBuilder& builder) const {
        add_git_tree(*git_commit_tree_id(find_ref(id).get()), "", stand_in, builder);
    }

    std::vector<CommitFacts> ancestry(const std::string& ref) const {
        return ancestry_of(find_ref(ref));
    }

    std::map<std::string, CommitFacts> unmerged() const {
        constexpr std::size_t most_branches = 50;
        const GitCommit tip = head();
        const auto names = git_make(git_branch_iterator_free, git_branch_iterator_new,
                                    repository_.get(), GIT_BRANCH_ALL);
        std::map<std::string, CommitFacts> branches;
        git_branch_t kind{};
        for (git_reference* next = nullptr; names && branches.size() < most_branches &&
                                            git_branch_next(&next, &kind, names.get()) == 0;) {
            const GitHandle<git_reference> branch(next, git_reference_free);
            const GitCommit last = lookup(git_reference_name(next));
            if (!last || facts_of(last).id == facts_of(tip).id ||
                git_graph_descendant_of(repository_.get(), git_commit_id(tip.get()),
                                        git_commit_id(last.get())) == 1)
                continue;
            branches.emplace(replace_all(git_reference_shorthand(next), "origin/", ""),
                             facts_of(last));
        }
        return branches;
    }

private:
    GitCommit lookup(const std::string& revision) const {
        const auto object = git_make(git_object_free, git_revparse_single, repository_.get(),
                                     (revision + "^{commit}").c_str());
        if (!object) return {nullptr, git_commit_free};
        return git_make(git_commit_free, git_commit_lookup, repository_.get(),
                        git_object_id(object.get()));
    }

    GitCommit find_ref(const std::string& ref) const {
        if (ref.empty()) return head();
        // A pinned commit comes first: a student could name a branch after it.
        git_oid id{};
        if (ref.size() >= 7 && ref.size() <= GIT_OID_HEXSZ &&
            git_oid_fromstrn(&id, ref.data(), ref.size()) == 0) {
            if (GitCommit commit = git_make(git_commit_free, git_commit_lookup_prefix,
                                            repository_.get(), &id, ref.size()))
                return commit;
            if (ref.size() == GIT_OID_HEXSZ)
                throw InputError("error.git.no_such_ref", {{"ref", ref}});
        }
        for (const char* prefix : {"refs/heads/", "refs/tags/", "refs/remotes/origin/", ""}) {
            if (GitCommit commit = lookup(prefix + ref)) return commit;
        }
        throw InputError("error.git.no_such_ref", {{"ref", ref}});
    }

    /// A server's HEAD often names `master` when only `main` was pushed.
    GitCommit head() const {
        for (const char* name : {"HEAD", "refs/heads/main", "refs/heads/master",
                                 "refs/remotes/origin/main", "refs/remotes/origin/master"}) {
            if (GitCommit commit = lookup(name)) return commit;
        }
        if (git_repository_head_unborn(repository_.get()) != 1) reject_repository();
        throw InputError("error.git.empty");
    }

    std::string read_blob(const git_oid& id, std::size_t limit, SubmissionBuilder& builder) const {
        const auto objects = git_make(git_odb_free, git_repository_odb, repository_.get());
        std::size_t size = 0;
        git_object_t type{};
        if (!objects || git_odb_read_header(&size, &type, objects.get(), &id) != 0)
            reject_repository();
        builder.charge_unpacked(std::min(size, limit));
        // libgit2 unpacks a blob whole; that it is over the limit is all the builder needs to see.
        if (size >= limit) {
            std::string filler(limit, ' ');
            return filler;
        }
        const auto blob = git_make(git_blob_free, git_blob_lookup, repository_.get(), &id);
        if (!blob) reject_repository();
        return {static_cast<const char*>(git_blob_rawcontent(blob.get())), size};
    }

    void add_git_tree(const git_oid& id, const std::string& prefix, const StandIn& stand_in,
                      SubmissionBuilder& builder) const {
        const auto tree = git_make(git_tree_free, git_tree_lookup, repository_.get(), &id);
        if (!tree) reject_repository();
        for (std::size_t i = 0; i < git_tree_entrycount(tree.get()); ++i) {
            const git_tree_entry* entry = git_tree_entry_byindex(tree.get(), i);
            const std::string path = prefix + git_tree_entry_name(entry);
            const git_filemode_t mode = git_tree_entry_filemode(entry);
            const auto read = [&](std::size_t limit) {
                return read_blob(*git_tree_entry_id(entry), limit, builder);
            };
            // The tree itself tells which submodules there are.
            if (lists_submodules(path)) continue;
            if (mode == GIT_FILEMODE_COMMIT) {
                builder.add_folder(path);
                if (!is_litter(path) && !stand_in(path)) builder.skip(absent_submodule(path));
                continue;
            }
            EntryKind kind = mode == GIT_FILEMODE_TREE ? EntryKind::Folder : EntryKind::Link;
            if (mode == GIT_FILEMODE_BLOB || mode == GIT_FILEMODE_BLOB_EXECUTABLE)
                kind = EntryKind::File;
            if (std::ranges::count(path, '/') > 64) kind = EntryKind::Unsafe;
            if (kind == EntryKind::File && may_matter(path) &&
                is_lfs_pointer(read(lfs_pointer_size_limit)) && stand_in(path))
                continue;
            add_entry(path, kind, read, builder);
            if (kind == EntryKind::Folder && (!is_litter(path) || tells_of_a_kit(path)))
                add_git_tree(*git_tree_entry_id(entry), path + "/", stand_in, builder);
        }
    }

    GitHandle<git_repository> repository_{nullptr, git_repository_free};
};

}  // namespace

fs::path find_git_folder(const fs::path& path) {
    std::error_code ignored;
    if (path.empty()) return {};
    for (const fs::path& folder : {path / ".git", path}) {
        if (fs::is_directory(fs::symlink_status(folder, ignored)) && is_there(folder / "HEAD") &&
            is_there(folder / "objects")) {
            return folder;
        }
    }
    return {};
}

std::vector<History> choose_commits(const fs::path& git_folder, const CommitChoice& choice) {
    return RepositoryReader(git_folder).choose(choice);
}

void add_commit(const fs::path& git_folder, const std::string& id, const StandIn& stand_in,
                SubmissionBuilder& builder) {
    RepositoryReader(git_folder).add(id, stand_in, builder);
}

std::vector<CommitFacts> all_commits(const fs::path& git_folder, const std::string& ref) {
    return RepositoryReader(git_folder).ancestry(ref);
}

// The format is detected from the refs, since git's config file is never extracted from an archive.
std::optional<Message> unsupported_format(const fs::path& git_folder) {
    const fs::path head = git_folder / "HEAD";
    if (is_file(head) && read_file(head, 100).starts_with("ref: refs/heads/.invalid"))
        return Message{"error.git.reftable"};
    bool sha256 = holds_a_sha256_id(head) || holds_a_sha256_id(git_folder / "packed-refs");
    std::error_code error;
    for (fs::recursive_directory_iterator entry(git_folder / "refs", error), end;
         !sha256 && !error && entry != end; entry.increment(error))
        sha256 = holds_a_sha256_id(entry->path());
    return sha256 ? std::optional(Message{"error.git.sha256"}) : std::nullopt;
}

std::map<std::string, CommitFacts> unmerged_branches(const fs::path& git_folder) {
    return RepositoryReader(git_folder).unmerged();
}

std::string content_digest(std::string_view bytes) {
    start_libgit2();
    git_oid id{};
    if (git_odb_hash(&id, bytes.data(), bytes.size(), GIT_OBJECT_BLOB) != 0) reject_repository();
    return git_oid_tostr_s(&id);
}

}  // namespace dessin
