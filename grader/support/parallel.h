#pragma once

#include <cstddef>
#include <functional>

namespace dessin {

/// The cores that this process may use.
unsigned available_cores();

/// Calls `task(index, worker)` for each index below `count`, in order of starting, on `workers`
/// threads, the caller's among them. The first exception stops the rest and is thrown again.
void parallel_for(std::size_t count, unsigned workers,
                  const std::function<void(std::size_t, unsigned)>& task);

}  // namespace dessin
