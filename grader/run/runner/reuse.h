// A process costs more than most jobs do. So a child that can put itself back as it was once the
// library was loaded waits for another job, and no job sees a trace of an earlier one.

#pragma once

#include <span>
#include <string>
#include <vector>

namespace dessin::runner {

/// Copies the variables of a library that has just been loaded. One that calls a function with a
/// state of its own, such as `rand`, rules out reuse.
void remember_library(void* library);

void rule_out_reuse();
bool may_be_reused();

/// Of the libraries that were remembered.
std::span<const std::span<char>> library_variables();
/// A copy of those variables.
class SavedVariables {
public:
    void save();
    bool is_saved() const { return !copies_.empty(); }
    /// Does nothing before the first `save`.
    void restore() const;

private:
    std::vector<std::string> copies_;
};

/// Whether these, with the student's stack and heap, are all that the code's future depends on.
bool has_no_hidden_state();
void note_hidden_state();

/// False if the child has been changed in a way that cannot be undone.
bool restore_child();

}  // namespace dessin::runner
