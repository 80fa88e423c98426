#pragma once

#include "explain/diagnosis.h"
#include "judge/cause.h"

namespace dessin {

// How a function goes wrong, as a text that is equal for the same mistake, however it is written.

/// The models that give all its failures, or else what it did in each failing case.
std::string failure_fingerprint(const Attempt& attempt, const Diagnosis& diagnosis,
                                const std::vector<Finding>& findings);
/// For a function that could not be run on the cases.
std::string failure_fingerprint(const std::vector<Finding>& findings);
/// For a mistake in a helper or in the text.
std::string failure_fingerprint(const Cause& cause);

/// `FUNCTION:WAY`, short and without spaces; empty if the function loses nothing to a mistake.
std::string mistake_id(const FunctionReport& function);

}  // namespace dessin
