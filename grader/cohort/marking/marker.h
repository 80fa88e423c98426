#pragma once

#include "cohort/marking/results.h"
#include "cohort/marking/versions.h"
#include "compile/compiler.h"
#include "mark/rubric.h"

namespace dessin {

struct MarkingPlan {
    Rubric rubric;
    Compiler compiler;
    Wording say;
    FetchPlan fetch;
    fs::path out;
    const ClassResults* earlier = nullptr;  ///< The last run.
};

/// In rising order of concern.
enum class Progress { Unchanged, Done, Unreachable, GraderFault };

/// The class's plan, with the student's own ref and deadlines. Either pointer may be null.
FetchPlan plan_for(const Student& student, const Decision* decision, const ClassResults* earlier,
                   FetchPlan plan);

/// Grades one student at a time into their folder, unless it already holds that very work's report.
/// It may be used from several threads.
class Marker {
public:
    explicit Marker(MarkingPlan plan);

    /// Whatever goes wrong with a submission ends up in its result. `decision` may be null.
    std::pair<StudentResult, Progress> mark(const Student& student, const Decision* decision) const;

    /// Covers the grader, the rubric with its seed, and the language.
    const std::string& rules_digest() const { return rules_digest_; }

private:
    MarkingPlan plan_;
    std::string rules_digest_;
};

}  // namespace dessin
