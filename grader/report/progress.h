#pragma once

#include "judge/report.h"
#include "report/wording.h"

namespace dessin {

/// Against an earlier report's JSON. None if that is no report, or one of another sheet or seed.
std::vector<ScoreChange> progress_since(std::string_view earlier, const Report& report);

/// What got better, or else what got worse; empty if nothing did.
std::string progress_text(const Report& report, bool better, const Wording& say);

}  // namespace dessin
