#pragma once

#include "explain/edits/probe_cases.h"
#include "explain/edits/repair_candidates.h"

namespace dessin {

std::vector<Switch> switches_of(const EditSet& edits);

/// Tries sets of edits on a failing function. Its work is bounded by counts, so every machine
/// finds the same.
class Prober {
public:
    Prober(const RepairCandidates& candidates, const Attempt& attempt)
        : candidates_(candidates), attempt_(attempt) {}
    virtual ~Prober() = default;

    const RepairCandidates& candidates() const { return candidates_; }

    const Attempt& attempt() const { return attempt_; }
    const Function& function() const { return *attempt_.book().function; }
    EditSet what_ifs() const;
    /// The edit for WhatIf::GoOn; null unless the attempt leaves an array.
    const Edit* going_on() const;
    bool has_steps_left() const;
    /// For the second stage of the search.
    void renew_steps();

    /// The cases on which candidates are tried first. One that refutes a full run joins them.
    const std::vector<ProbeCase>& probe_cases() const { return probe_cases_; }
    /// Gives how far the student's own code is from right on the first.
    std::size_t add_probe_cases(std::vector<ProbeCase> added);

    /// Adds larger ones, on which a small progress shows.
    void add_spread_cases();
    /// What each candidate does on the first case, then on the second, and so on.
    std::vector<Probed> probe(const std::vector<EditSet>& candidates,
                              std::span<const ProbeCase> cases);

    /// Every case, with these edits on.
    Attempt run(const EditSet& edits);

    /// The first that passes every case that counts; empty if none does.
    EditSet first_that_passes(const std::vector<EditSet>& all);

private:
    virtual std::vector<Probed> make_calls(const std::vector<Probe>& probes) = 0;
    virtual Observation observe(const Setting& setting, const Families& families) = 0;

    void keep_passing(std::vector<EditSet>& candidates, std::span<const ProbeCase> cases);
    bool passes(const EditSet& edits, const Casebook& book, bool only_random);
    bool passes_everything(const EditSet& edits);

    const RepairCandidates& candidates_;
    const Attempt& attempt_;
    std::vector<ProbeCase> probe_cases_;
    std::int64_t steps_ = 0;
    int full_runs_ = 0;
};

/// Runs the student's code, confined.
class RunnerProber : public Prober {
public:
    RunnerProber(const RepairCandidates& candidates, const Attempt& attempt, Runner& runner)
        : Prober(candidates, attempt), runner_(runner) {}

private:
    std::vector<Probed> make_calls(const std::vector<Probe>& probes) override {
        return runner_.probe(candidates().setting, function(), probes);
    }
    Observation observe(const Setting& setting, const Families& families) override {
        return runner_.observe(setting, function(), families);
    }

    Runner& runner_;
};

}  // namespace dessin
