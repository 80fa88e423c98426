#pragma once

#include "cohort/enrolment/student.h"
#include "cohort/reading/lms_names.h"

namespace dessin {

/// By their places in the list of students.
using People = std::vector<std::size_t>;

struct Match {
    People owners = {};
    People candidates = {};  ///< Others whose it may be.
    std::optional<Message> doubt = {};
    bool by_part = false;  ///< Of a name only.
};

/// Whose each work is, by its name and its id alone.
std::vector<Match> find_owners(const std::vector<Work>& works, Platform sheet,
                               const Students& students);

}  // namespace dessin
