#pragma once

#include "cohort/marking/results.h"

// One entry of class.json's `students`.
namespace dessin {

/// For one who is no longer in the class.
Json identity_json(const Identity& student);
Identity read_identity(const Json& json);

Json student_json(const StudentResult& student, const Wording& say);
/// Reads what any release wrote. Throws a std::exception if it is damaged.
StudentResult read_student(const Json& json);

}  // namespace dessin
