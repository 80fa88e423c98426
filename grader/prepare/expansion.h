#pragma once

#include "prepare/unit.h"

namespace dessin {

// Macros can make whole functions, heads or braces, which no reading of the text alone would find.
// The compiler's preprocessor opens them; constants and system headers are kept from it.

/// Whether a macro of the student's shapes the top level of the program.
bool hides_structure(const std::vector<TopLevelItem>& items);

class MacroOpening {
public:
    explicit MacroOpening(const Unit& unit);

    /// For `cc -E`.
    const std::string& text() const { return text_; }

    /// The items of its output. With `valid`, it is known to be C and nothing is guessed.
    std::vector<TopLevelItem> items_of(std::string_view output, bool valid) const;

private:
    std::string text_;
    std::vector<Token> withheld_;
    std::size_t file_count_;
};

}  // namespace dessin
