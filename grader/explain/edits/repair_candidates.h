#pragma once

#include "explain/edits/edit.h"
#include "explain/edits/sites.h"
#include "judge/grading_context.h"

namespace dessin {

/// What the other verdicts on the file say of where to look, by name of function.
struct Leads {
    std::set<std::string> suspects =
        {};  ///< Several functions that fail use them, and none that passes.
    std::set<std::string> cleared = {};  ///< One that passes uses them.
    std::set<std::string> frozen = {};   ///< Not to be edited.
};

/// A failing function and the student's own helpers of it, compiled with their candidate edits. The
/// earlier exercises are the reference's, unless it fails only with the student's own.
struct RepairCandidates {
    const TopLevelItem& definition;
    const Leads& leads;
    std::uint64_t seed;
    Setting setting = {};
    Edits edits = {};
    CodeSites sites = {};
    bool lacks_a_function = false;  ///< One of them could not be read, or has too many edits.

    /// False if the function could not be read or built that way.
    bool is_ready() const { return !setting.library.empty(); }
};

struct FailedRun {
    const Attempt* attempt;
    std::vector<std::string> kept;  ///< Earlier exercises that must stay the student's.
};

/// One for each failed attempt.
std::vector<RepairCandidates> make_repair_candidates(const GradingContext& grading,
                                                     const std::vector<FailedRun>& failed,
                                                     const Leads& leads);

}  // namespace dessin
