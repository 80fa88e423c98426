// Checks an author's work.

#pragma once

#include "author_commands/mutants.h"
#include "judge/report.h"
#include "mark/rubric.h"
#include "support/parallel.h"

namespace dessin {

/// Throws a GraderError if an instructor's solution fails, does nothing, or would not get full
/// marks.
void require_usable(const Rubric& rubric);

Unit solution_unit(const Sheet& sheet);

/// On the functions that it stands for.
Report grade_solution(const Rubric& rubric);
Report grade_squelette(const Rubric& rubric);

struct Survivor {
    std::string file;
    Mutant mutant;
    std::string
        telling_call;  ///< One that is not among the cases, and that it gets wrong; may be empty.
};

struct MutantTally {
    std::size_t made = 0;
    std::size_t tried = 0;
    std::size_t caught = 0;
    std::vector<Survivor> survivors = {};
};

enum class MutantGoal {
    Tally,
    TellingCalls,  ///< Only the survivors that may have one are wanted.
};

/// Grades a seeded sample of at most `most` mutants of the solution. Those that keep full marks are
/// tried on twenty times the random cases.
MutantTally try_mutants(const Rubric& rubric, std::size_t most, MutantGoal goal,
                        const OnProgress& advance);

}  // namespace dessin
