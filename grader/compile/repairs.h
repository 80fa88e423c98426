#pragma once

#include "prepare/near_miss.h"
#include "sheets/signature.h"
#include "syntax/splice.h"
#include "syntax/symbol_table.h"

// A beginner's first edits, gone wrong: the size, a prototype made into a function, a call.
// Such an error spills over sound lines, so it is found in the text, not from a compiler's message.
namespace dessin {

/// Items that follow each other in one file, as plain tokens: an error may have split them badly.
struct OwnedTokens {
    Tokens tokens;
    std::vector<const TopLevelItem*> owners;  ///< One for each token.
};

struct TextRepair {
    NearMiss near_miss;  ///< Without its file.
    Splices splices;     ///< In the passage's tokens. The first is on the line at fault.
    bool is_certain;     ///< Otherwise the text may be valid, which only the compiler can tell.
};

/// They do not overlap.
std::vector<TextRepair> find_repairs(const OwnedTokens& passage, const SymbolTable& symbols,
                                     const std::vector<Signature>& sheet);

}  // namespace dessin
