#pragma once

#include "explain/edits/prober.h"
#include "explain/record/record.h"

namespace dessin {

/// Records calls of a failing function, each once.
class Recorder {
public:
    Recorder(const RepairCandidates& candidates, const Attempt& attempt, Runner& runner)
        : candidates_(candidates), attempt_(attempt), runner_(runner) {}

    /// It has no steps if the function could not be built with its hooks.
    const CallRecord& record(const Case& call, const EditSet& edits = {});

    /// The first statement that every failing call of a sample reaches, and no passing one does.
    /// May be null.
    const CodeSite* reached_only_by_failures();

private:
    std::vector<Probed> trace(const std::vector<Probe>& probes, protocol::Tracing tracing);

    const RepairCandidates& candidates_;
    const Attempt& attempt_;
    Runner& runner_;
    std::map<std::pair<const Case*, EditSet>, CallRecord> records_;
};

}  // namespace dessin
