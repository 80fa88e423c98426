#pragma once

#include "intake/containers/git.h"
#include "intake/containers/git_handles.h"

namespace dessin {

using GitCommit = GitHandle<git_commit>;

CommitFacts facts_of(const GitCommit& commit);

/// `tip` and all its ancestors.
std::vector<CommitFacts> ancestry_of(const GitCommit& tip);

/// What `tip` has added to `commit`, newest first. Nothing if it does not descend from it.
std::vector<CommitFacts> commits_since(const GitCommit& commit, const GitCommit& tip);

/// The last commit dated up to `deadline` on each line of parents from `tip`, newest first. Git
/// does not record which side of a merge was the branch, so any of them may have been its state
/// then. Throws an InputError if there is none.
std::vector<History> states_at(std::time_t deadline, const GitCommit& tip);

}  // namespace dessin
