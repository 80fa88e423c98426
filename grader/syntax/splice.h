#pragma once

#include "syntax/chunks.h"

namespace dessin {

/// A change to the text: the tokens of a chunk from `first` to `end` give way to `text`.
struct Splice {
    std::size_t chunk = 0;
    std::size_t first = 0;
    std::size_t end = 0;
    std::string text;

    bool operator==(const Splice&) const = default;
};
using Splices = std::vector<Splice>;

/// They must not overlap. Tokens that stay keep their lines.
void apply_splices(std::vector<Chunk>& chunks, Splices splices);
void apply_splice(Chunk& chunk, const Splice& splice);

}  // namespace dessin
