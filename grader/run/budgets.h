#pragma once

#include "run/messages.h"
#include "support/files.h"

// How long student code may run, and how much it may print.
namespace dessin {

constexpr std::size_t program_output_limit = 128 * mebibyte;
/// For a large image. It leaves room in the folder.
constexpr std::size_t large_output_limit = protocol::folder_limit - 16 * mebibyte;

constexpr protocol::Budget function_budget{12'000'000, 400'000'000, 400,
                                           protocol::most_milliseconds_of_calls, mebibyte};
/// Once a function has looped, waiting as long again in each family would only cost time.
constexpr protocol::Budget budget_after_timeout{1'000'000, 40'000'000, 80, 2000, mebibyte / 8};
/// Its steps are counted only in the copy that is watched for an endless loop.
constexpr std::int64_t watched_steps = 20'000'000;
constexpr protocol::Budget program_budget{watched_steps, watched_steps, 3000, 3000,
                                          program_output_limit};
/// With the reference doing the drawing, `main` needs less.
constexpr protocol::Budget helped_program_budget{watched_steps, watched_steps, 1500, 1500,
                                                 program_output_limit};

/// A larger canvas takes longer to fill, to print and to search.
inline protocol::Budget for_canvas(protocol::Budget budget, const Setting& setting) {
    const auto area = static_cast<std::int64_t>(setting.size.area());
    if (setting.access != protocol::CanvasAccess::Located &&
        setting.access != protocol::CanvasAccess::Cells && !setting.after_main)
        return budget;
    budget.steps_a_call += 200 * area;
    budget.steps_in_all += 4000 * area;
    budget.milliseconds_a_call += static_cast<int>(area / 500);
    budget.milliseconds_in_all += static_cast<int>(area / 100);
    budget.bytes_of_output += static_cast<std::size_t>(16 * area);
    return budget;
}

/// For an exercise that says that its calls are long.
inline protocol::Budget with_effort(protocol::Budget budget, int effort) {
    budget.steps_a_call *= effort;
    budget.steps_in_all *= effort;
    budget.milliseconds_a_call =
        std::min(budget.milliseconds_a_call * effort, protocol::most_milliseconds_of_calls);
    budget.milliseconds_in_all *= std::min(effort, 4);
    budget.bytes_of_output *= static_cast<std::size_t>(effort);
    return budget;
}

}  // namespace dessin
