#include "cohort/marking/versions.h"

#include "cohort/marking/attempts.h"
#include "intake/containers/remote.h"
#include "intake/folder.h"
#include "support/text.h"

namespace dessin {
namespace {

template <typename Read>
auto if_readable(const Read& read) -> std::optional<decltype(read())> {
    try {
        return read();
    } catch (const InputError&) {
        return std::nullopt;
    }
}

Submission files_of(const Work& work, SubmissionBuilder& builder) {
    for (const Work::Part& part : work.parts) part.node.add(part.path, builder);
    Submission submission = SubmissionBuilder(builder).finish(work.origin);
    submission.uploads = work.uploads;
    submission.chosen = work.chosen;
    return submission;
}

class RepositoryVersions {
public:
    RepositoryVersions(fs::path git, const Work& work, const FetchPlan& plan,
                       std::vector<Message>& notices)
        : git_(std::move(git)), work_(work), plan_(plan), notices_(notices) {}

    Version commit(const std::string& ref, std::optional<std::time_t> until = {}) const {
        SubmissionBuilder builder(unpack_archive);
        const History history = read_repository(git_, {ref, until}, builder);
        return {std::move(builder).finish(work_.origin), history};
    }

    /// `files` are those that lie beside the repository.
    std::vector<Version> all(const std::optional<Submission>& files) {
        const auto tip = if_readable([&] { return commit(plan_.ref); });
        const Submission last = tip ? tip->submission : Submission();
        if (plan_.ref.empty() && files && has_more(*files, last))
            notices_.push_back({"look.uncommitted"});
        std::vector<Version> versions = dated_versions();
        if (plan_.ref.empty())
            note_branches(
                last, versions.empty() ? 0 : versions[0].history.value_or(History()).graded.time);
        if (versions.empty()) commit(plan_.ref, cutoff(0));  // For its error.
        return versions;
    }

    /// Whether `other` answers an exercise, or changes a file, in a way that `known` does not.
    bool has_more(const Submission& other, const Submission& known) const {
        return std::ranges::any_of(other.sources, [&](const SubmittedFile& file) {
            const auto same_name = [&](const SubmittedFile& one) {
                return fs::path(one.path).filename() == fs::path(file.path).filename();
            };
            return std::ranges::count(known.sources, file.content, &SubmittedFile::content) == 0 &&
                   (std::ranges::any_of(known.sources, same_name) ||
                    !answered_functions({&file, 1}, plan_.wanted).empty());
        });
    }

private:
    std::optional<std::time_t> cutoff(long days) const {
        const LateRules& late = plan_.late;
        return late.deadline ? std::optional(*late.deadline + late.grace + days * one_day)
                             : std::nullopt;
    }

    std::vector<Version> dated_versions() {
        constexpr std::size_t most_versions = 12;
        std::set<long> days{0};
        if (plan_.late.deadline && plan_.late.penalty > 0) {
            for (const CommitFacts& one : first_parent_line(git_, plan_.ref))
                days.insert(plan_.late.days_in(one.time - *plan_.late.deadline));
        }
        std::vector<Version> versions;
        for (const long day : days) {
            if (versions.size() >= most_versions && day != *days.rbegin()) continue;
            auto version = if_readable([&] { return commit(plan_.ref, cutoff(day)); });
            if (!version ||
                (!versions.empty() && !has_more(version->submission, versions.back().submission)))
                continue;
            version->days_late = day;
            versions.push_back(std::move(*version));
        }
        const History history =
            versions.empty() ? History() : versions.back().history.value_or(History());
        if (history.later.empty()) return versions;
        const auto newest = if_readable([&] { return commit(history.later.front().id); });
        if (newest && has_more(newest->submission, versions.back().submission))
            notices_.push_back({"look.later_commits", {{"count", history.later.size()}}});
        return versions;
    }

    void note_branches(const Submission& graded, std::time_t time) {
        for (const auto& [name, last] : if_readable([&] {
                                            return unmerged_branches(git_);
                                        }).value_or(std::map<std::string, CommitFacts>())) {
            if (last.time < time) continue;
            const auto other = if_readable([&, id = last.id] { return commit(id); });
            if (other && has_more(other->submission, graded))
                notices_.push_back({"look.branch", {{"name", name}}});
        }
    }

    fs::path git_;
    const Work& work_;
    const FetchPlan& plan_;
    std::vector<Message>& notices_;
};

/// Files that were handed in are graded as they are, unless only a commit can answer the question.
std::vector<Version> packed_versions(const Work& work, const FetchPlan& plan,
                                     std::vector<Message>& notices) {
    SubmissionBuilder plain(unpack_archive);
    const auto files = if_readable([&] { return files_of(work, plain); });
    if (files && (!work.chosen.empty() || (!plan.late.deadline && plan.ref.empty())))
        return {{*files}};
    const ScratchFolder shelf;
    SubmissionBuilder builder(unpack_archive);
    builder.collect_repositories(shelf.path());
    if_readable([&] { return files_of(work, builder); });
    std::optional<fs::path> fullest;
    std::size_t most = 0;
    for (const auto& [path, git] : builder.repositories()) {
        const auto head = if_readable([&, &folder = git] {
            return RepositoryVersions(folder, work, plan, notices).commit("");
        });
        const std::size_t answers =
            head ? answered_functions(head->submission.sources, plan.wanted).size() : 0;
        if (head && answers >= most) {
            fullest = git;
            most = answers;
        }
    }
    if (fullest) return RepositoryVersions(*fullest, work, plan, notices).all(files);
    if (files && !builder.repositories().empty()) notices.push_back({"look.no_commit"});
    SubmissionBuilder again(unpack_archive);
    return {{files ? *files : files_of(work, again)}};
}

}  // namespace

std::vector<Version> versions_of(const Work& work, const FetchPlan& plan,
                                 std::vector<Message>& notices) {
    if (work.failure) throw InputError(*work.failure);
    if (!work.attempts.empty()) return attempted_versions(work, plan, notices);
    if (!work.url.empty()) {
        const ScratchFolder clone;
        fetch_remote(work.url, clone.path(), plan.limit);
        return RepositoryVersions(clone.path(), work, plan, notices).all({});
    }
    const fs::path git = find_git_folder(work.parts[0].node.on_disk);
    if (git.empty() || work.parts.size() > 1 || !work.chosen.empty())
        return packed_versions(work, plan, notices);
    SubmissionBuilder builder(unpack_archive);
    const bool bare = git == work.parts[0].node.on_disk;
    return RepositoryVersions(git, work, plan, notices).all(bare ? std::nullopt : if_readable([&] {
        return files_of(work, builder);
    }));
}

}  // namespace dessin
