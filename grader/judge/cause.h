#pragma once

#include "judge/report.h"
#include "syntax/splice.h"

namespace dessin {

/// Which of the rubric's shares a cause leaves.
enum class Penalty { NearMiss, Slip, Mistake, Method };

/// A place in the code, a kind of mistake, and the functions that it makes wrong.
struct Cause {
    Finding finding;
    Penalty penalty = Penalty::Mistake;
    Splices splices = {};  ///< What mends it.
    std::vector<Mend> mends = {};
    int rank = 0;                             ///< The lower, the likelier a mistake.
    std::string holder = {};                  ///< The function or the macro that it is in.
    std::vector<std::string> functions = {};  ///< The first that counts bears the charge.
    /// What the first of them earns with this mistake alone, and why, if that was seen.
    std::optional<std::pair<double, Message>> earned = {};
};
using Causes = std::vector<Cause>;

}  // namespace dessin
