// Code that comes back to a state that it has already been in will never end, and need not be
// waited for. The state is its registers, its stack, its variables, its heap and the canvas.

#pragma once

#include <cstdint>
#include <optional>

namespace dessin::runner {

struct Cycle {
    std::int64_t steps;
    std::int64_t bytes_printed;
};

/// Looks at a small part of a call's steps, so a long cycle is found late or never.
class CycleWatch {
public:
    /// The step at which it wants `look` to be called.
    std::int64_t next_step() const { return next_step_; }

    /// From `stack` upwards lie the registers that the student's code has kept, then its frames.
    std::optional<Cycle> look(std::int64_t step, const char* stack);

private:
    struct Sighting {
        std::int64_t step;
        std::uint64_t digest;
        std::int64_t printed;
    };
    static Sighting sight(std::int64_t step, const char* stack);

    std::int64_t window_start_ = 1 << 14;
    std::int64_t next_step_ = window_start_;
    const char* marked_stack_ = nullptr;
    std::optional<Sighting> sighting_;
};

}  // namespace dessin::runner
