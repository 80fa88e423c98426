#pragma once

#include <chrono>

#include "build/compiler.h"
#include "cohort/results.h"
#include "cohort/student.h"
#include "judge/rubric.h"

namespace dessin {

struct MarkingPlan {
    Rubric rubric;
    Compiler compiler;
    Wording say;
    CommitChoice commit;
    std::chrono::seconds fetch_limit;
    fs::path out;
};

/// In rising order of concern.
enum class Progress { Unchanged, Done, Unreachable, GraderFault };

/// Grades one student at a time into their folder, unless it already holds that very work's report.
/// It may be used from several threads.
class Marker {
public:
    explicit Marker(MarkingPlan plan);

    /// Whatever goes wrong with a submission ends up in its result.
    std::pair<StudentResult, Progress> mark(const Student& student) const;
    /// Covers the grader, the rubric with its seed, and the language.
    const std::string& rules_digest() const { return rules_digest_; }

private:
    Submission fetch(const Student& student, StudentResult& result) const;
    Progress grade_into(const Submission& submission, const fs::path& folder,
                        Outcome& outcome) const;
    Outcome refuse(const Message& reason, const fs::path& folder) const;

    MarkingPlan plan_;
    std::string rules_digest_;
};

}  // namespace dessin
