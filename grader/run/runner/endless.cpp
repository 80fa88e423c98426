#include "run/runner/endless.h"

#include <stdio_ext.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstring>

#include "reference/surface.h"
#include "run/runner/memory.h"
#include "run/runner/reuse.h"

namespace dessin::runner {
namespace {

/// The top of the stack, with the registers, is compared at each step; the rest, only if it
/// matches.
std::array<char, 512> marked_top;

void add_to_digest(std::uint64_t& digest, std::span<const char> bytes) {
    for (std::size_t at = 0; at < bytes.size(); at += sizeof digest) {
        std::uint64_t word = 0;
        std::memcpy(&word, &bytes[at], std::min(sizeof word, bytes.size() - at));
        digest = (digest ^ word) * 0x9E3779B97F4A7C15U;
        digest ^= digest >> 29U;
    }
    digest += bytes.size();
}

}  // namespace

CycleWatch::Sighting CycleWatch::sight(std::int64_t step, const char* stack) {
    Sighting seen{step, 0, 0};
    for (const std::span<char> part : memory_in_use(stack)) add_to_digest(seen.digest, part);
    for (const std::span<char> part : library_variables()) add_to_digest(seen.digest, part);
    const reference::Surface& canvas = reference::surface;
    add_to_digest(seen.digest,
                  {reinterpret_cast<const char*>(canvas.levels),
                   sizeof(int[3]) * static_cast<std::size_t>(canvas.width * canvas.height)});
    for (std::FILE* stream : {stdout, stderr})
        seen.printed +=
            lseek(fileno(stream), 0, SEEK_CUR) + static_cast<std::int64_t>(__fpending(stream));
    return seen;
}

std::optional<Cycle> CycleWatch::look(std::int64_t step, const char* stack) {
    const std::size_t size = std::min(marked_top.size(), memory_in_use(stack)[0].size());
    bool goes_on = step < window_start_ + window_start_ / 64 && has_no_hidden_state();
    if (marked_stack_ == nullptr) {
        marked_stack_ = stack;
        std::memcpy(marked_top.data(), stack, size);
    } else if (goes_on && stack == marked_stack_ &&
               std::memcmp(marked_top.data(), stack, size) == 0) {
        const Sighting now = sight(step, stack);
        if (sighting_ && sighting_->digest == now.digest)
            return Cycle{step - sighting_->step, now.printed - sighting_->printed};
        goes_on = !sighting_;
        sighting_ = now;
    }
    if (!goes_on) {
        window_start_ *= 4;
        marked_stack_ = nullptr;
        sighting_.reset();
    }
    next_step_ = goes_on ? step + 1 : window_start_;
    return std::nullopt;
}

}  // namespace dessin::runner
