#pragma once

#include <ctime>
#include <optional>

#include "intake/submission.h"

namespace dessin {

struct CommitChoice {
    std::string ref;                      ///< A branch, a tag or a commit; HEAD if empty.
    std::optional<std::time_t> deadline;  ///< Does not apply to a pinned commit.
};

struct CommitFacts {
    std::string id;
    std::time_t time = 0;  ///< The committer's date, which a student can forge.
    bool operator==(const CommitFacts&) const = default;
};

struct History {
    CommitFacts graded;
    std::vector<CommitFacts> later;  ///< On any line of parents: the tip, then the newest first.
    bool backdated = false;  ///< A parent of the graded commit claims to be past the deadline.
    bool pinned = false;
    bool operator==(const History&) const = default;
};

/// The folder that holds the objects of the repository at `path`, bare or not; empty if it is none.
fs::path find_git_folder(const fs::path& path);

/// The most commits tried for one deadline. Each is graded in full, hence the limit.
constexpr std::size_t most_states = 30;

/// The commit chosen. With a deadline, a later merge gives one for each of its sides, newest first.
std::vector<History> choose_commits(const fs::path& git_folder, const CommitChoice& choice);

/// Adds the files at a path whose content is not in the commit. False if it has none.
using StandIn = std::function<bool(const std::string& path)>;

/// Adds the tree of a commit, asking `stand_in` for submodules and files in Git LFS. No work tree
/// is read and no hook is run.
void add_commit(const fs::path& git_folder, const std::string& id, const StandIn& stand_in,
                SubmissionBuilder& builder);

/// `ref`, or HEAD, and all its ancestors.
std::vector<CommitFacts> all_commits(const fs::path& git_folder, const std::string& ref);

/// Why libgit2 cannot read a sound repository, if it is in SHA-256 or reftable format.
std::optional<Message> unsupported_format(const fs::path& git_folder);

/// By name, the last commit of each branch that HEAD has not merged.
std::map<std::string, CommitFacts> unmerged_branches(const fs::path& git_folder);

/// A collision-resistant digest, in hexadecimal.
std::string content_digest(std::string_view bytes);

}  // namespace dessin
