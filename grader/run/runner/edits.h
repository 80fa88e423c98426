#pragma once

#include <span>
#include <vector>

#include "run/switches.h"

namespace dessin::runner {

void set_switches(std::span<const Switch> switches);

/// From now on, each pixel that the reference draws is noted.
void start_tracing();
/// Adds a stroke off the canvas, whose line is that of the last statement reached.
void end_trace();
std::vector<Stroke>& strokes();

}  // namespace dessin::runner
