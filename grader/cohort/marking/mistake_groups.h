#pragma once

#include "cohort/marking/results.h"

namespace dessin {

/// The students whose function goes wrong in one way.
struct MistakeGroup {
    std::string id;
    std::string code;  ///< The commonest of their first findings.
    std::vector<const StudentResult*> members = {};
    std::vector<const StudentResult*> works = {};  ///< The members, counting partners once.
    double lost = 0;                               ///< By all of them, before any decision.

    /// So few share it that it may have been copied.
    bool is_rare() const { return works.size() == 2 || works.size() == 3; }
};

/// Those that several share first, and among them the ones that cost the class most.
std::vector<MistakeGroup> mistake_groups(const ClassResults& results);

/// The student's own decision, plus the decisions on their mistakes. Their own mark or points take
/// priority; comments are added together.
Decision with_mistakes(const StudentResult& student, Decision own, const Decided& decided,
                       const Wording& say);

/// Some mistakes' ids are a hash of their outputs, so a new seed or version changes them. To keep a
/// decision applying, unchanged work keeps the id that was decided on, and new work that fails the
/// same way gets that id too. `earlier` may be null.
void keep_decided_ids(ClassResults& results, const ClassResults* earlier, const Decided& decided);

/// A warning for each decision on a mistake that nobody has, or on someone who is not in the class.
std::vector<Message> unused_decisions(const ClassResults& results, const Decided& decided);

}  // namespace dessin
