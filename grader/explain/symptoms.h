#pragma once

#include "judge/attempt.h"

namespace dessin {

struct Symptom {
    MistakeKind kind;
    Message message;
};

/// Every result is right, and yet memory is lost or shared.
std::optional<Symptom> find_memory_symptom(const Attempt& attempt);

/// What all the wrong outputs have in common: the calls that give them, or the way they are wrong.
/// It describes and blames nothing, so it is true whatever the cause.
std::optional<Symptom> find_symptom(const Attempt& attempt);

}  // namespace dessin
