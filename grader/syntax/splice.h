#pragma once

#include "syntax/top_level_items.h"

namespace dessin {

/// A change to the text: the tokens of an item from `first` to `end` are replaced by `text`.
struct Splice {
    std::size_t item = 0;
    std::size_t first = 0;
    std::size_t end = 0;
    std::string text;

    bool operator==(const Splice&) const = default;
};
using Splices = std::vector<Splice>;

/// The splices must not overlap. Other tokens keep their line numbers.
void apply_splices(std::vector<TopLevelItem>& items, Splices splices);
void apply_splice(TopLevelItem& item, const Splice& splice);

}  // namespace dessin
