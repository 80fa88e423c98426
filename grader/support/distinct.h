#pragma once

#include <algorithm>
#include <vector>

namespace dessin {

/// Leaves each value once, in order.
template <class Value>
void sort_distinct(std::vector<Value>& values) {
    std::ranges::sort(values);
    values.erase(std::unique(values.begin(), values.end()), values.end());
}

}  // namespace dessin
