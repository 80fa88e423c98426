#pragma once

namespace dessin {

/// Call it once, before any thread starts. `is_tight` if the platform limits our address space.
void prepare_heap(bool is_tight);

}  // namespace dessin
