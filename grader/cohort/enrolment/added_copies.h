#pragma once

#include "cohort/enrolment/decisions.h"

// Late and corrected copies, which the decisions name.
namespace dessin {

/// Beside the decisions, the folder that has a subfolder for each copy.
constexpr const char* added_folder = "added";

/// Whether this decision gives a copy to someone who is in none of the inputs: a new name, or one
/// of `departed`.
bool brings_a_student(const std::string& id, const Decision& decision,
                      const std::vector<Identity>& departed);

/// Those students, not yet identified.
Students students_brought_by_copies(const Decided& decided, const std::vector<Identity>& departed);

/// Adds each student's copies after their other work. Throws an InputError if one is gone.
void give_added_copies(const Decided& decided, const fs::path& decisions, Students& students);

}  // namespace dessin
