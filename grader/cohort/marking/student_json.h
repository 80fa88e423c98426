#pragma once

#include "cohort/marking/results.h"

// One entry of class.json's `students`.
namespace dessin {

/// Only the identity: all that is kept of a student who has left the class.
Json identity_json(const Identity& student);
Identity read_identity(const Json& json);

/// `by_hand` and `line_comments`, if they have any. Their report has them too.
Json hand_marking_json(const StudentResult& student);

Json student_json(const StudentResult& student, const Wording& say);
/// Reads what any release wrote. Throws a std::exception if it is damaged.
StudentResult read_student(const Json& json);

}  // namespace dessin
