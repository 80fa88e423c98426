#pragma once

#include <set>
#include <string>
#include <vector>

namespace dessin {

/// What is written around each token of a function.
struct WrappedText {
    explicit WrappedText(std::size_t tokens) : before(tokens), after(tokens) {}

    /// Outer ranges must be wrapped before those inside them.
    void wrap(std::size_t first, std::size_t end, const std::string& open,
              const std::string& close) {
        before[first] += open;
        after[end - 1].insert(0, close);
    }

    std::vector<std::string> before;
    std::vector<std::string> after;
    std::set<std::size_t> dropped;  ///< Tokens that are not written.
};

}  // namespace dessin
