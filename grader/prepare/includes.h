#pragma once

#include <set>
#include <string>
#include <vector>

#include "intake/submission.h"
#include "syntax/chunks.h"

namespace dessin {

/// One of the submission's own headers, named as the system's are.
struct BracketedInclude {
    std::size_t file;
    int line;
    std::string name;
};

/// A file with the submission's own headers put in place of each `#include`, once each.
struct Expansion {
    std::size_t root = 0;
    std::set<std::size_t> files;
    std::vector<Chunk> chunks;  ///< Their `file` is an index in the submission's list.
    std::vector<std::pair<std::size_t, PastedCharacter>> pasted;
    std::vector<BracketedInclude> bracketed;
};

Expansion expand_includes(const std::vector<SubmittedFile>& files, std::size_t root,
                          const std::set<std::string>& known_functions);

/// The first header in double quotes that is neither the submission's nor the system's, or "".
std::string missing_header(const std::vector<Chunk>& chunks);

}  // namespace dessin
