#pragma once

#include <optional>

#include "syntax/symbol_table.h"

// Searches in a function's source, for rules such as "integers only" and for misnamed functions.
namespace dessin {

struct Site {
    const TopLevelItem* item;
    Token token;
};

/// The first floating-point type, number or library function in `name` or in what it uses, or the
/// first use of a `forbidden` function. The functions in `trusted` are neither looked into nor
/// counted.
std::optional<Site> find_floating_point(const SymbolTable& symbols, const std::string& name,
                                        const std::set<std::string>& forbidden,
                                        const std::set<std::string>& trusted);

/// The line on which the function assigns to the canvas itself, or 0.
int find_direct_write(const TopLevelItem& function);

/// What was meant as the head of this function, but lacks its opening parenthesis. May be null.
const TopLevelItem* find_broken_head(const std::vector<TopLevelItem>& items,
                                     const std::string& name);

/// The written function whose name is nearest to `name`, if it is near enough to be a typo.
const TopLevelItem* find_near_name(const std::vector<TopLevelItem>& items, const std::string& name,
                                   const std::set<std::string>& taken);

/// The first use of a function above its definition and any prototype.
std::optional<Site> first_early_use(const std::vector<TopLevelItem>& items,
                                    const SymbolTable& symbols);

}  // namespace dessin
