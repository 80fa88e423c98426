#pragma once

#include <optional>

#include "syntax/survey.h"

// What a function's text shows of how it works.
namespace dessin {

struct Site {
    const Chunk* chunk;
    Token token;
};

/// The first floating-point type, number or library function in `name` or in what it uses, or the
/// first use of a `forbidden` function. The functions in `trusted` are neither looked into nor
/// counted.
std::optional<Site> find_floating_point(const Survey& survey, const std::string& name,
                                        const std::set<std::string>& forbidden,
                                        const std::set<std::string>& trusted);

/// The line on which the function assigns to the canvas itself, or 0.
int find_direct_write(const Chunk& function);

/// What was meant as the head of this function, but lacks its opening parenthesis. May be null.
const Chunk* find_broken_head(const std::vector<Chunk>& chunks, const std::string& name);

/// The written function whose name is nearest to `name`, if it is near enough to be a slip.
const Chunk* find_near_name(const std::vector<Chunk>& chunks, const std::string& name,
                            const std::set<std::string>& taken);

/// The first use of a function above its definition and any prototype.
std::optional<Site> first_early_use(const std::vector<Chunk>& chunks, const Survey& survey);

}  // namespace dessin
