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

/// A repository's working tree.
struct Checkout {
    std::optional<Submission> files = {};
    std::string root = {};  ///< The prefix to remove to get the path in a commit.

    /// Adds the file at `path`, or those below it. False if there is none.
    bool add(const std::string& path, SubmissionBuilder& builder) const {
        if (!files) return false;
        bool found = false;
        for (const auto* kind : {&files->sources, &files->lookalikes, &files->pictures}) {
            for (const SubmittedFile& file : *kind) {
                if (!(file.path + "/").starts_with(root + path + "/")) continue;
                builder.add_file(file.path.substr(root.size()),
                                 [&](std::size_t limit) { return file.content.substr(0, limit); });
                found = true;
            }
        }
        return found;
    }
};

/// Falls back on the working tree when the commits cannot be read, and reports `reason`.
std::vector<Version> undated_version(const std::optional<Submission>& files, const Message& reason,
                                     const WantedNames& wanted, std::vector<Message>& notices) {
    // If the working tree answers nothing, the work may be in the unreadable commits: refuse rather
    // than give 0.
    if (!files || (answered_functions(files->sources, wanted).empty() &&
                   answered_functions(files->lookalikes, wanted).empty() &&
                   wanted.size() > wanted.count("main")))
        throw InputError(reason);
    notices.push_back(reason);
    notices.push_back({"look.undated_files"});
    return {{*files}};
}

class RepositoryVersions {
public:
    RepositoryVersions(fs::path git, Checkout checkout, const Work& work, const FetchPlan& plan)
        : git_(std::move(git)), checkout_(std::move(checkout)), work_(work), plan_(plan) {}

    Submission files_at(const std::string& ref) {
        SubmissionBuilder builder(unpack_archive, plan_.keep_attachment);
        const auto stand_in = [&](const std::string& path) {
            const bool found = checkout_.add(path, builder);
            if (found) undated_.insert(path);
            return found;
        };
        add_commit(git_, ref, stand_in, builder);
        return std::move(builder).finish(work_.origin);
    }

    std::vector<Version> all(std::vector<Message>& notices) {
        const auto& files = checkout_.files;
        if (const auto reason = unsupported_format(git_))
            return undated_version(files, *reason, plan_.wanted, notices);
        std::vector<Version> versions = dated_versions(notices);
        for (const std::string& path : undated_)
            notices.push_back({"look.checked_out", {{"path", path}}});
        const Submission last =
            if_readable([&] { return files_at(plan_.ref); }).value_or(Submission());
        if (plan_.ref.empty() && files && has_more(*files, last))
            notices.push_back({"look.uncommitted"});
        note_later_commits(versions, notices);
        if (plan_.ref.empty())
            note_branches(
                last, versions.empty() ? 0 : versions[0].history.value_or(History()).graded.time,
                notices);
        add_earlier_choices(versions);
        if (plan_.rule == VersionRule::Best) add_earlier_commits(versions, notices);
        // Nothing could be read. Try again without catching, so that the real error is thrown.
        if (versions.empty()) files_at(choose_commits(git_, {plan_.ref, cutoff(0)})[0].graded.id);
        return versions;
    }

private:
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

    std::optional<std::time_t> cutoff(long days) const {
        const LateRules& late = plan_.late;
        return late.deadline ? std::optional(*late.deadline + late.grace + days * one_day)
                             : std::nullopt;
    }

    bool adds_to_each(const Submission& other, const std::vector<Version>& versions) const {
        return std::ranges::all_of(
            versions, [&](const Version& known) { return has_more(other, known.submission); });
    }

    /// What could have been the state of the work when this day ended.
    std::vector<Version> states_on(long day, std::vector<Message>& notices) {
        const auto states = if_readable([&] {
                                return choose_commits(git_, {plan_.ref, cutoff(day)});
                            }).value_or(std::vector<History>());
        if (states.size() == most_states && day == 0)
            notices.push_back({"look.many_merges", {{"count", most_states}}});
        std::vector<Version> versions;
        for (const History& state : states) {
            if (auto files = if_readable([&] { return files_at(state.graded.id); }))
                versions.push_back({std::move(*files), state, day});
        }
        return versions;
    }

    std::vector<Version> dated_versions(std::vector<Message>& notices) {
        constexpr std::size_t most_late_days = 11;
        std::vector<Version> versions = states_on(0, notices);
        note_merged_sides(versions, notices);
        std::set<long> days;
        if (plan_.late.deadline && plan_.late.penalty > 0) {
            for (const CommitFacts& one : all_commits(git_, plan_.ref))
                days.insert(plan_.late.days_in(one.time - *plan_.late.deadline));
        }
        days.erase(0);
        std::size_t days_kept = 0;
        for (const long day : days) {
            if (days_kept >= most_late_days && day != *days.rbegin()) continue;
            std::vector<Version> late = states_on(day, notices);
            std::erase_if(late, [&](const Version& one) { return is_among(one, versions); });
            if (!late.empty()) ++days_kept;
            std::ranges::move(late, std::back_inserter(versions));
        }
        return versions;
    }

    void add_earlier_choices(std::vector<Version>& versions) const {
        const LateRules& late = plan_.late;
        for (const std::time_t deadline : plan_.earlier_deadlines) {
            FetchPlan then = plan_;
            then.late.deadline = deadline;
            std::vector<Message> told_then;
            for (Version& one :
                 RepositoryVersions(git_, checkout_, work_, then).dated_versions(told_then)) {
                const std::time_t time = one.history.value_or(History()).graded.time;
                one.days_late = late.days_in(time - late.deadline.value_or(time));
                one.is_earlier_choice = true;
                if (std::ranges::none_of(versions, [&](const Version& known) {
                        return known.days_late <= one.days_late && is_among(one, {&known, 1});
                    }))
                    versions.push_back(std::move(one));
            }
        }
    }

    /// Every other state of the sources that the deadline allows, the newest first.
    void add_earlier_commits(std::vector<Version>& versions, std::vector<Message>& notices) {
        if (!versions.empty() && versions[0].history.value_or(History()).pinned) return;
        const LateRules& late = plan_.late;
        std::vector<CommitFacts> commits = all_commits(git_, plan_.ref);
        std::ranges::stable_sort(commits, std::greater(), &CommitFacts::time);
        const std::size_t limit = versions.size() + most_states;
        for (auto commit = commits.begin(); commit != commits.end(); ++commit) {
            const long days = late.days_in(commit->time - late.deadline.value_or(commit->time));
            if (days > 0 && late.penalty == 0) continue;
            auto files = if_readable([&] { return files_at(commit->id); });
            if (!files) continue;
            Version version{std::move(*files), History{*commit, {commits.begin(), commit}}, days};
            if (std::ranges::any_of(versions, [&](const Version& known) {
                    return known.days_late <= days && is_among(version, {&known, 1});
                }))
                continue;
            if (versions.size() == limit)
                return notices.push_back({"look.many_commits", {{"count", limit}}});
            versions.push_back(std::move(version));
        }
    }

    /// Whether one of `versions` has the same sources.
    static bool is_among(const Version& version, std::span<const Version> versions) {
        return std::ranges::any_of(versions, [&](const Version& other) {
            const auto same = [&](auto kind) {
                return std::ranges::equal(version.submission.*kind, other.submission.*kind, {},
                                          &SubmittedFile::content, &SubmittedFile::content);
            };
            return same(&Submission::sources) && same(&Submission::lookalikes);
        });
    }

    static void note_merged_sides(std::span<const Version> on_time, std::vector<Message>& notices) {
        std::vector<std::string> ids;
        for (std::size_t i = 0; i < on_time.size(); ++i) {
            if (!is_among(on_time[i], on_time.first(i)))
                ids.push_back(on_time[i].history.value_or(History()).graded.id.substr(0, 7));
        }
        if (ids.size() > 1) notices.push_back({"look.merged_late", {{"commits", join(ids, ", ")}}});
    }

    void note_later_commits(const std::vector<Version>& versions, std::vector<Message>& notices) {
        if (versions.empty()) return;
        const auto later = versions.back().history.value_or(History()).later;
        if (later.empty()) return;
        const auto newest = if_readable([&] { return files_at(later.front().id); });
        if (newest && adds_to_each(*newest, versions))
            notices.push_back({"look.later_commits", {{"count", later.size()}}});
    }

    void note_branches(const Submission& graded, std::time_t time, std::vector<Message>& notices) {
        for (const auto& [name, last] : if_readable([&] {
                                            return unmerged_branches(git_);
                                        }).value_or(std::map<std::string, CommitFacts>())) {
            if (last.time < time) continue;
            const auto other = if_readable([&, id = last.id] { return files_at(id); });
            if (other && has_more(*other, graded))
                notices.push_back({"look.branch", {{"name", name}}});
        }
    }

    fs::path git_;
    Checkout checkout_;
    const Work& work_;
    const FetchPlan& plan_;
    std::set<std::string> undated_;  ///< Paths that were taken from the checkout.
};

/// For files or archives, which may hold a repository. The files are graded as they are, unless a
/// deadline or --ref needs its commits, or there are no usable files outside it.
std::vector<Version> packed_versions(const Work& work, const FetchPlan& plan,
                                     std::vector<Message>& notices) {
    SubmissionBuilder plain(unpack_archive, plan.keep_attachment);
    const auto files = if_readable([&] { return files_of(work, plain); });
    if (files && (!work.chosen.empty() || (!plan.late.deadline && plan.ref.empty())))
        return {{*files}};
    const ScratchFolder shelf;
    SubmissionBuilder builder(unpack_archive);
    builder.collect_repositories(shelf.path());
    if_readable([&] { return files_of(work, builder); });
    std::optional<RepositoryVersions> fullest;
    std::optional<Message> unsupported;
    std::size_t most = 0;
    for (const auto& [path, git] : builder.repositories()) {
        if (!unsupported) unsupported = unsupported_format(git);
        const Checkout checkout{files, path.substr(0, path.rfind('/') + 1)};
        const auto head = if_readable([&, &folder = git] {
            return RepositoryVersions(folder, checkout, work, plan).files_at("");
        });
        const std::size_t answers =
            head ? answered_functions(head->sources, plan.wanted).size() : 0;
        if (head && answers >= most) {
            fullest.emplace(git, checkout, work, plan);
            most = answers;
        }
    }
    if (unsupported && most == 0) return undated_version(files, *unsupported, plan.wanted, notices);
    if (fullest) return fullest->all(notices);
    if (files && !builder.repositories().empty()) notices.push_back({"look.no_commit"});
    SubmissionBuilder again(unpack_archive);
    return {{files ? *files : files_of(work, again)}};
}

}  // namespace

std::vector<Version> versions_of(const Work& work, const FetchPlan& plan,
                                 std::vector<Message>& notices) {
    if (work.failure) throw InputError(*work.failure);
    if (work.is_added) {
        SubmissionBuilder builder(unpack_archive, plan.keep_attachment);
        return {{files_of(work, builder)}};
    }
    if (!work.attempts.empty()) return attempted_versions(work, plan, notices);
    if (!work.url.empty()) {
        const ScratchFolder clone;
        fetch_remote(work.url, clone.path(), plan.limit);
        return RepositoryVersions(clone.path(), {}, work, plan).all(notices);
    }
    const fs::path git = find_git_folder(work.parts[0].node.on_disk);
    if (git.empty() || work.parts.size() > 1 || !work.chosen.empty())
        return packed_versions(work, plan, notices);
    SubmissionBuilder builder(unpack_archive, plan.keep_attachment);
    const bool bare = git == work.parts[0].node.on_disk;
    const auto files = bare ? std::nullopt : if_readable([&] { return files_of(work, builder); });
    return RepositoryVersions(git, {files}, work, plan).all(notices);
}

}  // namespace dessin
