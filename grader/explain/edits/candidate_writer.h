#pragma once

#include <set>

#include "explain/edits/edit.h"

namespace dessin {

/// Writes function bodies in which any of their candidate edits can be switched on: see
/// run/switches.h.
class CandidateWriter {
public:
    /// `refused` are the numbers, in `edits`, of the versions that did not compile last time.
    explicit CandidateWriter(std::set<std::size_t> refused) : refused_(std::move(refused)) {}

    /// What goes between the function's braces. With `traced`, its lines are told to the runner.
    /// Empty if there would be too much to compile; none of its edits is then kept.
    std::string body_of(const EditContext& context, bool traced);

    Edits edits;

private:
    class Writer;

    std::set<std::size_t> refused_;
    int slots_ = 0;
};

/// The compiler reports an error in the version of edit N at line N + 1 of this file.
constexpr const char* edit_mark = "dessin-edit";

}  // namespace dessin
