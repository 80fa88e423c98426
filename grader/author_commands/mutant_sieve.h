#pragma once

#include "author_commands/mutants.h"
#include "mark/rubric.h"

namespace dessin {

enum class SievedAs {
    Unknown,  ///< Only grading it in full can tell.
    Uncompiled,
    Caught,  ///< It fails one of the sheet's cases.
    Alike,   ///< It passes those, and the larger set too.
};

struct SievedMutant {
    const Mutant* mutant;
    std::vector<std::string> exercises;  ///< Those whose results it may change.
    SievedAs verdict = SievedAs::Unknown;
};

/// Settles most of these mutants of `solution` for the price of one compile. Each becomes a copy of
/// its function, to which the original hands its calls when a switch says so. `wide` is the same
/// sheet with more cases.
void sieve_mutants(const Unit& solution, const Rubric& rubric, const Sheet& wide,
                   const Compiler& compiler, std::span<SievedMutant> mutants);

}  // namespace dessin
