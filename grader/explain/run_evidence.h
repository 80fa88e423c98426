#pragma once

#include "explain/record/recorder.h"
#include "explain/record/sightings.h"

namespace dessin {

/// Gives findings what the record of their failing call shows: a line, its values, and a replay.
class RunEvidence {
public:
    RunEvidence(const GradingContext& grading, const RepairCandidates& candidates,
                const Attempt& attempt, Runner& runner)
        : grading_(grading), attempt_(attempt), recorder_(candidates, attempt, runner) {}

    /// From now on a call goes on after an access outside an array, unless that is what is shown.
    void go_on_with(const Edit& rule) { going_on_ = {&rule}; }

    /// Where the call does what the what-if edit spares it. If the student's own code does not get
    /// that far, the line comes from a run with `others` on, and no value is quoted.
    std::optional<Finding> locate(const Edit& what_if, const Case& call, const EditSet& others);
    /// Says more of a call that does not return, if the record can.
    void explain_fault(Finding& fault);
    /// A value that does not fit, or a read of what has none, in a call that goes wrong.
    std::optional<Finding> suspect_in(const Case& call);
    /// Whether the first unset value that the call reads is a plain variable, and not added to.
    bool tests_an_unset_variable(const Case& call);

    /// That the call changes its image, and then changes it back.
    std::optional<Finding> undoing_in(const Case& call);

    /// Gives a finding that has no line the one where its call goes wrong, or a guess.
    void place(Finding& finding);
    /// Adds the replay, and the values on the finding's line. `fix` is the edits that mend that
    /// line, if any are known.
    void attach_replay(Finding& finding, EditSet fix);

private:
    const CallRecord& record_of(const Case& call) { return recorder_.record(call, going_on_); }
    const Expectation& expectation_of(const Case& call) const;
    Finding with_replay(Sighting sighting, const CallRecord& record, const Case& call) const;

    const GradingContext& grading_;
    const Attempt& attempt_;
    Recorder recorder_;
    EditSet going_on_;
};

}  // namespace dessin
