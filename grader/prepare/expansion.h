#pragma once

#include "prepare/unit.h"

namespace dessin {

// Macros can make whole functions, heads or braces, which no reading of the text alone would find.
// The compiler's preprocessor expands them. Constants and system headers stay unexpanded.

/// Whether one of the student's macros may produce a function, a head or a brace at the top level.
bool hides_structure(const std::vector<TopLevelItem>& items);

class MacroOpening {
public:
    explicit MacroOpening(const Unit& unit);

    /// The input for `cc -E`.
    const std::string& text() const { return text_; }

    /// Splits the output of `cc -E` into items. `valid` says that the compiler accepts the program.
    std::vector<TopLevelItem> items_of(std::string_view output, bool valid) const;

private:
    std::string text_;
    std::vector<Token> withheld_;
    std::size_t file_count_;
};

}  // namespace dessin
