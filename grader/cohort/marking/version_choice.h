#pragma once

#include "cohort/marking/versions.h"
#include "judge/report.h"

namespace dessin {

/// A version of one of the student's works, with its mark.
struct Contender {
    const Work* work;
    Version version;
    std::string digest;
    double score = 0;
    std::optional<Report> report = {};  ///< Absent if the mark came from the cache.
};

/// When a version was handed in: its own time if it has one, and else what the lists say.
Timing timing_of(const Contender& one, const Student& student);

/// The index of the version that counts, which `plan.rule` decides. Adds to `notices` what the
/// others would get.
std::size_t choose_version(const std::vector<Contender>& contenders, const Student& student,
                           const FetchPlan& plan, std::vector<Message>& notices);

}  // namespace dessin
