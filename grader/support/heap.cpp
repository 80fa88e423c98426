#include "support/heap.h"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>

namespace dessin {

void prepare_heap(bool is_tight) {
    // Each thread would reserve a heap of 64 MiB, which some platforms count against their limit.
    if (is_tight) mallopt(M_ARENA_MAX, 1);
    if (is_tight) return;
    // Page faults would take a third of the grader's own time. So reserve the heap that a check
    // needs at once, never give it back, and ask for huge pages.
    constexpr int room = 24 << 20;
    mallopt(M_TOP_PAD, room);
    mallopt(M_TRIM_THRESHOLD, 2 * room);
    mallopt(M_MMAP_THRESHOLD, 4 << 20);
    char* const start = static_cast<char*>(sbrk(0));
    void* volatile block = std::malloc(std::size_t{1} << 20U);
    std::free(block);
    madvise(start, static_cast<std::size_t>(static_cast<char*>(sbrk(0)) - start), MADV_HUGEPAGE);
}

}  // namespace dessin
