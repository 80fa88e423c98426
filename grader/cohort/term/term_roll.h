#pragma once

#include "cohort/term/term.h"

namespace dessin {

/// Everyone in any of the labs, once: by an address, a login or the school's number, and else by a
/// name that nobody shares. Where that leaves a doubt they stay apart, and each gets a notice.
std::vector<TermStudent> term_roll(const std::vector<TermLab>& labs);

}  // namespace dessin
