#pragma once

#include "explain/edits/prober.h"
#include "explain/edits/search.h"

namespace dessin {

/// For a function with several mistakes: takes the likely edit that helps most, then the next. If
/// that never makes every case pass, keeps only the first steps that prove themselves.
Repair beam_search(const EditSet& edits, Prober& prober);

}  // namespace dessin
