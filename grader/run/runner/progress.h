#pragma once

#include <cstdint>
#include <cstdio>

// Tells a program that is slow from one that loops, by whether it still reaches new pixels, or
// still writes.

namespace dessin::runner {

/// The last that the program opened for writing, until it is closed. Its buffer counts as written.
inline std::FILE* volatile file_being_written = nullptr;

/// `still_drawing` if a pixel has changed that had not since the first call; else `still_writing`
/// if its output or its files have grown since the last; else 0. It is safe in a signal handler.
std::int64_t progress_made();

}  // namespace dessin::runner
