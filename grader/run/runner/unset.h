#pragma once

#include <cstring>

#include "run/runner/faults.h"
#include "run/runner/shadow.h"

// Memory that student code has not set holds bytes that the job chooses. See judge/unset_values.h.
namespace dessin::runner {

inline protocol::UnsetFill unset_fill;

void* fill_unset(void* start, std::size_t size, std::int64_t site);

/// A value that only looks unset costs another run, and nothing else.
template <std::size_t Size>
void note_load(const char* address) {
    static constexpr auto unset = [] {
        std::array<char, Size> bytes{};
        bytes.fill(static_cast<char>(protocol::UnsetFill::usual_byte));
        return bytes;
    }();
    if (address_of(address) - stack_start < heap_end - stack_start &&
        std::memcmp(address, unset.data(), Size) == 0)
        reply->read_unset = 1;
}

}  // namespace dessin::runner
