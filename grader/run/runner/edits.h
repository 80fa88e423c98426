#pragma once

#include <span>
#include <vector>

#include "run/switches.h"

namespace dessin::runner {

void set_switches(std::span<const Switch> switches);

/// From now on, each pixel that the reference draws is noted.
void start_tracing();
std::vector<Stroke>& strokes();

}  // namespace dessin::runner
