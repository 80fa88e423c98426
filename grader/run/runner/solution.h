// An instructor's solution, compiled as Variant::Solution. It is loaded only in a job that needs
// it.

#pragma once

#include <span>
#include <string>

namespace dessin::runner {

/// The library's path, then the functions whose reference it holds.
extern std::span<char*> solution_arguments;

/// Loads it, with our reference behind the functions that it leaves to us.
void* solution_library();

/// The solution's function of that name, or else our reference.
void* stand_in_for(const std::string& name);

/// For a solution that reads or writes `canvas` itself.
void show_canvas_to_solution();

bool is_in_solution(const void* code);

/// Has the solution use the student's globals in place of its own, where drivers name them.
void share_globals_with_solution(void* student_library);

}  // namespace dessin::runner
