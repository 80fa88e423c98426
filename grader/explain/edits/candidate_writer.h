#pragma once

#include <set>

#include "explain/edits/edit.h"
#include "explain/edits/sites.h"

namespace dessin {

/// Writes function bodies in which any of their candidate edits can be switched on: see
/// run/switches.h.
class CandidateWriter {
public:
    /// `refused` are the numbers, in `edits`, of the versions that did not compile last time.
    /// Without `hooks`, reads and writes are not watched: see access_hooks.h.
    CandidateWriter(std::set<std::size_t> refused, bool hooks)
        : refused_(std::move(refused)), hooks_(hooks) {}

    /// What goes between the function's braces. Empty if there would be too much to compile; none
    /// of its edits is then kept.
    std::string body_of(const EditContext& context);

    Edits edits;
    CodeSites sites;

private:
    class Writer;

    std::set<std::size_t> refused_;
    bool hooks_;
};

/// The compiler reports an error in the version of edit N at line N + 1 of this file.
constexpr const char* edit_mark = "dessin-edit";

}  // namespace dessin
