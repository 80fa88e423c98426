// A process costs more than most jobs do. So a child that can put itself back as it was once the
// library was loaded waits for another job, and no job sees a trace of an earlier one.

#pragma once

namespace dessin::runner {

/// Copies the variables of a library that has just been loaded. One that calls a function with a
/// state of its own, such as `rand`, rules out reuse.
void remember_library(void* library);

void rule_out_reuse();

/// False if the child has been changed in a way that cannot be undone.
bool restore_child();

}  // namespace dessin::runner
