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
    std::time_t time = 0;  ///< The committer's, which is only a claim.
};

struct History {
    CommitFacts graded;
    std::vector<CommitFacts> later;  ///< On the first-parent line, newest first.
    bool backdated = false;  ///< A parent of the graded commit claims to be past the deadline.
    bool pinned = false;
};

/// The folder that holds the objects of the repository at `path`, bare or not; empty if it is none.
fs::path find_git_folder(const fs::path& path);

/// Adds the tree of the chosen commit. No work tree is read and no hook is run.
History read_repository(const fs::path& git_folder, const CommitChoice& choice,
                        SubmissionBuilder& builder);

/// The commits from `ref`, or HEAD, back along first parents.
std::vector<CommitFacts> first_parent_line(const fs::path& git_folder, const std::string& ref);

/// By name, the last commit of each branch that HEAD has not merged.
std::map<std::string, CommitFacts> unmerged_branches(const fs::path& git_folder);

/// A collision-resistant digest, in hexadecimal.
std::string content_digest(std::string_view bytes);

}  // namespace dessin
