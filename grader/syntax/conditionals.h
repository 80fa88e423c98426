#pragma once

#include <map>
#include <optional>
#include <string>

#include "syntax/lexer.h"

namespace dessin {

/// Follows `#if` and `#define` far enough to tell code that is switched off. Where it cannot tell,
/// both branches count as live and the compiler decides.
class Conditionals {
public:
    /// Call it on each token in order. False for one in a branch that is surely switched off.
    bool admit(const Token& token);

private:
    using Truth = std::optional<bool>;
    struct Level {
        bool live;
        bool settled;  ///< An earlier branch was surely taken.
    };

    bool live() const { return levels_.empty() || levels_.back().live; }
    Truth is_defined(const std::string& name) const;
    Truth evaluate(TokenSpan condition) const;
    void enter_branch(Truth condition);

    std::vector<Level> levels_;
    std::map<std::string, std::string> macros_;
};

}  // namespace dessin
