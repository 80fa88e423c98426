#pragma once

#include "explain/edits/probe_cases.h"
#include "explain/edits/repair_candidates.h"

namespace dessin {

std::vector<Switch> switches_of(const EditSet& edits);

/// Tries sets of edits on a set of candidates. Its work is bounded by counts, so every machine
/// finds the same.
class Prober {
public:
    Prober(const RepairCandidates& bench, Runner& runner, const Attempt& attempt)
        : bench_(bench), runner_(runner), attempt_(attempt) {}

    const Attempt& attempt() const { return attempt_; }
    const Function& function() const { return *attempt_.book().function; }
    bool has_steps_left() const;
    /// For the second stage of the search.
    void renew_steps();

    /// The cases on which candidates are tried first. One that refutes a full run joins them.
    const std::vector<ProbeCase>& probe_cases() const { return probe_cases_; }
    /// Gives how far the student's own code is from right on the first.
    std::size_t add_probe_cases(std::vector<ProbeCase> added);

    /// What each candidate does on the first case, then on the second, and so on.
    std::vector<Probed> probe(const std::vector<EditSet>& candidates,
                              std::span<const ProbeCase> cases);

    /// Every case, with these edits on.
    Attempt run(const EditSet& edits);

    /// The first that passes every case that counts; empty if none does.
    EditSet first_that_passes(const std::vector<EditSet>& all);

private:
    void keep_passing(std::vector<EditSet>& candidates, std::span<const ProbeCase> cases);
    bool passes(const EditSet& edits, const Casebook& book, bool only_random);
    bool passes_everything(const EditSet& edits);

    const RepairCandidates& bench_;
    Runner& runner_;
    const Attempt& attempt_;
    std::vector<ProbeCase> probe_cases_;
    std::int64_t steps_ = 0;
    int full_runs_ = 0;
};

}  // namespace dessin
