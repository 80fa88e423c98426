#pragma once

#include "judge/report.h"

namespace dessin {

/// Numbers the report's causes. The first finding of each names every function that it affects, and
/// the others only follow it.
void number_causes(Report& report);

}  // namespace dessin
