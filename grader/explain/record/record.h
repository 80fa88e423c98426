#pragma once

#include <functional>

#include "explain/edits/sites.h"
#include "judge/replay.h"
#include "run/messages.h"

namespace dessin {

/// What one call did, statement by statement. The runner's events may be anything: those that name
/// no site are dropped.
class CallRecord {
public:
    struct Step {
        int statement;  ///< Its slot.
        int depth;
        int line;
        std::vector<Event> events = {};
    };

    struct Moment {
        std::size_t step;
        Event event;
    };

    CallRecord(const CodeSites& sites, Probed probed);

    const std::vector<Step>& steps() const { return steps_; }
    /// Those before the cut. Later ones do not follow one another.
    std::size_t whole_steps() const { return std::min(whole_steps_, steps_.size()); }
    bool is_cut() const { return whole_steps_ != SIZE_MAX; }
    /// Nothing if the call did not return.
    const std::optional<Effect>& effect() const { return effect_; }
    FaultKind fault() const { return fault_; }

    const CodeSite& site(int slot) const { return sites_->of(slot); }
    const CodeSite& statement_at(std::size_t step) const { return site(steps_[step].statement); }

    using Test = std::function<bool(const Event&)>;
    std::optional<Moment> first(EventKind kind, const Test& test = {}) const;
    /// Among the steps before `end`.
    std::optional<Moment> last(EventKind kind, const Test& test, std::size_t end = SIZE_MAX) const;

    /// The names, cells and calls of a step, with the first value of each. With `within`, only
    /// those that are a part of it.
    Replay::NamedValues values_read(std::size_t step, const CodeSite* within = nullptr) const;
    /// The lines that last changed the variables that a step reads, and then those that they read.
    std::set<int> origins_of(std::size_t step) const;
    /// The first step that does, or leads to, something else than in another run of the same call.
    std::optional<std::size_t> parting_from(const CallRecord& other) const;

private:
    void add(const Event& event);
    void note_unset_reads(const Event& event);

    const CodeSites* sites_;
    std::optional<Effect> effect_;
    FaultKind fault_;
    std::vector<Step> steps_;
    std::size_t whole_steps_ = SIZE_MAX;
    std::set<std::pair<int, int>> unset_;  ///< Variables, by depth and slot.
};

std::string value_text(double value);
/// `x` = 3, `y` = 4
std::string values_text(const Replay::NamedValues& values);

}  // namespace dessin
