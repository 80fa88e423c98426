#include <climits>

#include "explain/evidence.h"
#include "explain/rewrites.h"
#include "judge/revision.h"
#include "pipeline/causes.h"

namespace dessin {
namespace {

/// Each costs a build, and a run of the functions that it touches.
constexpr int most_trials = 14;
/// Up to this rank, a rewrite undoes a well-known trap of C.
constexpr int rank_of_a_trap = 1;

struct Suspicion {
    /// In the order in which they are tried.
    enum class Ground { Trap, Search, WholeHelper, Guess };

    Cause cause;
    std::string finder;  ///< The function whose search proved it; none for a rewrite.

    Ground ground() const {
        if (!finder.empty()) return Ground::Search;
        if (cause.rank <= rank_of_a_trap) return Ground::Trap;
        return cause.finding.in_function ? Ground::WholeHelper : Ground::Guess;
    }
};

/// What mending a suspicion does to the functions that use it.
struct MendTried {
    Suspicion suspicion;
    std::unique_ptr<Revision> revision;
    Functions users = {};
    std::vector<std::string> helped = {};
    std::size_t mended = 0;
    std::size_t still_failing = 0;
    bool helps_much = false;
    bool harms = false;
};

class CauseFinder {
public:
    CauseFinder(const GradingContext& grading, const WorkerPool& pool, Assessments& assessments)
        : grading_(&grading), pool_(pool), assessments_(assessments) {}

    Causes run() {
        while (auto best = best_outcome()) accept(*best);
        return std::move(causes_);
    }

private:
    Assessment& named(const std::string& name) const {
        return *find_assessment(assessments_, name);
    }

    const Assessment* failing_main() const {
        const Assessment* main = find_assessment(assessments_, "main");
        return main != nullptr && main->report.function->is_whole_program() &&
                       main->report.status == Status::Fail
                   ? main
                   : nullptr;
    }

    /// An edit in the function itself concerns others only if an earlier one fails and calls it.
    bool concerns_others(const Cause& remedy, const Assessment& finder) const {
        return std::ranges::any_of(
            users_of(*grading_, assessments_, remedy.holder), [&](const std::string& name) {
                const Assessment& other = named(name);
                if (&other == &finder || other.report.function->is_whole_program()) return false;
                if (remedy.holder == finder.name())
                    return &other < &finder && other.failed_cases > 0;
                return other.report.status != Status::Inherited;
            });
    }

    /// By helper or macro, the highest rank of rewrite that is worth a try.
    std::map<std::string, int> helpers_to_rewrite() const {
        const std::set<std::string> suspects = leads_from(*grading_, assessments_).suspects;
        std::map<std::string, int> ranks;
        for (const Assessment& one : assessments_) {
            if (one.failed_cases == 0) continue;
            int own_rank = 0;
            for (const Cause& remedy : one.remedies) own_rank += remedy.rank;
            for (const std::string& name : grading_->symbols.reach(one.name(), exercises_)) {
                if (!one.is_repaired || suspects.contains(name)) {
                    ranks[name] = INT_MAX;
                } else if (own_rank > rank_of_a_trap) {
                    ranks.emplace(name, rank_of_a_trap);
                }
            }
        }
        return ranks;
    }

    std::vector<Suspicion> suspicions() const {
        std::vector<Suspicion> all;
        if (std::ranges::count(assessments_, 0U, &Assessment::failed_cases) ==
            std::ssize(assessments_))
            return all;
        for (const Assessment& one : assessments_) {
            for (const Cause& remedy : one.remedies) {
                if (one.failed_cases > 0 && !remedy.splices.empty() && concerns_others(remedy, one))
                    all.push_back({remedy, one.name()});
            }
        }
        for (const auto& [name, most_rank] : helpers_to_rewrite()) {
            const TopLevelItem* helper = grading_->symbols.definition(name);
            if (helper == nullptr || exercises_.contains(name) ||
                grading_->program.resizing.names.contains(name))
                continue;
            for (Cause& cause : rewrites_of(*grading_, *helper)) {
                if (cause.rank <= most_rank) all.push_back({std::move(cause), ""});
            }
        }
        std::ranges::stable_sort(all, {}, &Suspicion::ground);
        return all;
    }

    MendTried try_out(Suspicion suspicion) {
        auto revision = revise(*grading_, suspicion.cause.splices, failing_main() != nullptr);
        MendTried outcome{std::move(suspicion), std::move(revision)};
        if (!outcome.revision) return outcome;
        const std::vector<std::string> names =
            users_of(*grading_, assessments_, outcome.suspicion.cause.holder);
        for (const Assessment& one : assessments_) {
            if (std::ranges::count(names, one.name()) > 0 &&
                !one.report.function->is_whole_program())
                outcome.users.push_back(one.report.function);
        }
        for (const Assessment& after : pool_.assess(outcome.revision->grading(), outcome.users,
                                                    Depth::PassOrFail, assessments_)) {
            const Assessment& before = named(after.name());
            const bool passes = after.report.has_full_marks() && !after.report.unverified;
            outcome.harms =
                outcome.harms || (before.report.has_full_marks() && !after.report.has_full_marks());
            if (before.failed_cases > 0) ++(passes ? outcome.mended : outcome.still_failing);
            if (after.failed_cases >= before.failed_cases || (!passes && after.failed_cases == 0))
                continue;
            outcome.helped.push_back(after.name());
            outcome.helps_much =
                outcome.helps_much || 4 * after.failed_cases <= 3 * before.failed_cases;
        }
        return outcome;
    }

    bool is_proven(const MendTried& outcome) const {
        const auto& [cause, finder] = outcome.suspicion;
        if (outcome.harms || outcome.helped.empty()) return false;
        if (!finder.empty())
            return outcome.helped.size() > 1 ||
                   (exercises_.contains(cause.holder) && cause.holder != finder);
        return outcome.mended > 0 ||
               (outcome.helps_much && outcome.suspicion.ground() != Suspicion::Ground::Guess);
    }

    /// An edit that spoils another function, or that helps none of the others that fail, may have
    /// passed by accident: the search is made again without that helper.
    void search_without_helper(const MendTried& outcome) {
        const auto& [cause, finder] = outcome.suspicion;
        if (finder.empty() || finder == cause.holder ||
            (!outcome.harms && outcome.still_failing == 0))
            return;
        Assessment& first = named(finder);
        Assessment second = std::move(pool_
                                          .assess(*grading_, {first.report.function},
                                                  Depth::Explained, assessments_, {cause.holder})
                                          .front());
        if (outcome.harms || (second.is_repaired && second.remedies.size() == 1 &&
                              second.remedies[0].rank <= cause.rank))
            first = std::move(second);
    }

    /// An edit that mends several functions beats one that mends one.
    std::optional<MendTried> best_outcome() {
        std::optional<MendTried> best;
        for (Suspicion& suspicion : suspicions()) {
            if (std::ranges::count(refuted_, suspicion.cause.splices) > 0 ||
                (best && best->suspicion.cause.splices == suspicion.cause.splices))
                continue;
            if (best && best->suspicion.cause.holder != suspicion.cause.holder) continue;
            if (trials_++ >= most_trials) break;
            MendTried outcome = try_out(std::move(suspicion));
            if (!is_proven(outcome)) {
                refuted_.push_back(outcome.suspicion.cause.splices);
                if (!best) search_without_helper(outcome);
            } else if (!best || outcome.mended > best->mended) {
                best = std::move(outcome);
            }
            if (best && best->still_failing == 0) break;
        }
        return best;
    }

    /// Gives the cause an example from the function that bears it, where that one has no other
    /// mistake.
    static void settle_example(Cause& cause, const std::string& finder, Assessment& before,
                               const Assessment& after) {
        const bool is_own = before.name() == finder;
        if (!is_own && after.report.has_full_marks() && before.failed_cases > 0) {
            Finding& seen = before.report.findings.front();
            std::erase_if(seen.details, [](const Message& one) { return !is_about_the_call(one); });
            std::erase_if(cause.finding.details, is_about_the_call);
            const std::vector<Message> proof = std::exchange(cause.finding.details, {});
            cause.finding.replay.reset();
            take_example(cause.finding, seen);
            std::ranges::copy(proof, std::back_inserter(cause.finding.details));
        }
        if (is_own && before.is_repaired && before.remedies.size() == 1)
            cause.earned = {before.share, before.report.reason};
    }

    void accept(MendTried& outcome) {
        Cause& cause = outcome.suspicion.cause;
        cause.functions = outcome.helped;
        // That exercise passed its own cases, but fails on the arguments that it got here.
        if (exercises_.contains(cause.holder) && named(cause.holder).failed_cases == 0)
            cause.functions.insert(cause.functions.begin(), cause.holder);
        if (outcome.suspicion.finder.empty())
            cause.finding.details.push_back(
                {outcome.still_failing == 0 ? "detail.helper_mended" : "detail.helper_helps",
                 {{"name", cause.holder}}});
        grading_ = &revisions_.emplace_back(std::move(outcome.revision))->grading();
        std::erase_if(outcome.users,
                      [&](const Function* one) { return named(one->name()).failed_cases == 0; });
        if (const Assessment* main = failing_main();
            main != nullptr && grading_->symbols.reach("main").contains(cause.holder))
            outcome.users.push_back(main->report.function);
        for (Assessment& after :
             pool_.assess(*grading_, outcome.users, Depth::Explained, assessments_)) {
            Assessment& before = named(after.name());
            if (after.name() == "main" && after.report.has_full_marks() &&
                grading_->sheet.find("main") != nullptr)
                cause.functions.emplace_back("main");
            if (after.name() == cause.functions.front()) {
                settle_example(cause, outcome.suspicion.finder, before, after);
                after.report.families = before.report.families;
            }
            // The student's own file did not draw it.
            after.picture.reset();
            before = std::move(after);
        }
        causes_.push_back(std::move(cause));
    }

    const GradingContext* grading_;
    const WorkerPool& pool_;
    Assessments& assessments_;
    const std::set<std::string> exercises_ = grading_->sheet_names();
    std::vector<std::unique_ptr<Revision>> revisions_;
    std::vector<Splices> refuted_;
    Causes causes_;
    int trials_ = 0;
};

}  // namespace

Causes find_shared_causes(const GradingContext& grading, const WorkerPool& pool,
                          Assessments& assessments) {
    return CauseFinder(grading, pool, assessments).run();
}

}  // namespace dessin
