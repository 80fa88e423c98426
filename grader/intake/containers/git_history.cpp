#include "intake/containers/git_history.h"

#include <deque>

namespace dessin {
namespace {

constexpr std::size_t longest_history = 100000;

/// Without those that a shallow clone lacks.
std::vector<GitCommit> parents_of(const GitCommit& commit) {
    std::vector<GitCommit> parents;
    for (unsigned i = 0; i < git_commit_parentcount(commit.get()); ++i) {
        if (GitCommit parent = git_make(git_commit_free, git_commit_parent, commit.get(), i))
            parents.push_back(std::move(parent));
    }
    return parents;
}

/// Visits `tip`, then once each parent of any commit for which `visit` is true. libgit2's own walk
/// fails in a shallow clone.
void walk_commits(const GitCommit& tip, const std::function<bool(const GitCommit&)>& visit) {
    std::set<std::string> seen;
    std::deque<GitCommit> waiting;
    const auto enter = [&](const GitCommit& commit) {
        if (!seen.insert(facts_of(commit).id).second || !visit(commit)) return;
        std::ranges::move(parents_of(commit), std::back_inserter(waiting));
    };
    enter(tip);
    for (; !waiting.empty() && seen.size() < longest_history; waiting.pop_front())
        enter(waiting.front());
}

/// The tip stays first, whatever date it claims.
void sort_behind_tip(std::vector<CommitFacts>& commits) {
    if (commits.empty()) return;
    std::ranges::stable_sort(commits.begin() + 1, commits.end(), std::greater(),
                             &CommitFacts::time);
}

}  // namespace

CommitFacts facts_of(const GitCommit& commit) {
    return {git_oid_tostr_s(git_commit_id(commit.get())), git_commit_time(commit.get())};
}

std::vector<CommitFacts> ancestry_of(const GitCommit& tip) {
    std::vector<CommitFacts> all;
    walk_commits(tip, [&](const GitCommit& commit) {
        all.push_back(facts_of(commit));
        return true;
    });
    return all;
}

std::vector<CommitFacts> commits_since(const GitCommit& commit, const GitCommit& tip) {
    std::set<std::string> known;
    for (const CommitFacts& one : ancestry_of(commit)) known.insert(one.id);
    std::vector<CommitFacts> later;
    bool descends = false;
    walk_commits(tip, [&](const GitCommit& one) {
        const CommitFacts facts = facts_of(one);
        descends = descends || facts.id == facts_of(commit).id;
        if (known.contains(facts.id)) return false;
        later.push_back(facts);
        return true;
    });
    if (!descends) return {};
    sort_behind_tip(later);
    return later;
}

std::vector<History> states_at(std::time_t deadline, const GitCommit& tip) {
    const auto is_late = [&](const GitCommit& one) {
        return git_commit_time(one.get()) > deadline;
    };
    std::vector<History> states;
    std::vector<CommitFacts> later;
    bool shallow = false;
    walk_commits(tip, [&](const GitCommit& commit) {
        const std::vector<GitCommit> parents = parents_of(commit);
        if (!is_late(commit)) {
            states.push_back({facts_of(commit), {}, std::ranges::any_of(parents, is_late)});
            return false;
        }
        later.push_back(facts_of(commit));
        shallow = shallow || parents.size() < git_commit_parentcount(commit.get());
        return true;
    });
    if (states.empty()) throw InputError(shallow ? "error.git.shallow" : "error.git.all_late");
    std::ranges::stable_sort(states, std::greater(),
                             [](const History& state) { return state.graded.time; });
    if (states.size() > most_states) states.resize(most_states);
    sort_behind_tip(later);
    for (History& state : states) state.later = later;
    return states;
}

}  // namespace dessin
