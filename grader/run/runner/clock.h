#pragma once

#include <cstddef>

// The time and the chance that student code sees are the same at every run, and so is its mark.
namespace dessin::runner {

void advance_clock(double seconds);
void fill_with_noise(void* buffer, std::size_t size);

}  // namespace dessin::runner
