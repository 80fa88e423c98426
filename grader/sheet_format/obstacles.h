#pragma once

#include <optional>

#include "syntax/survey.h"

namespace dessin {

/// What makes a function's results depend on more than its arguments: chance, the clock, its input.
std::optional<Message> obstacle_in(const Survey& survey, const std::string& function);

bool prints_something(const Survey& survey, const std::string& function);

/// Throws an InputError if the program includes the header of a graphics library.
void refuse_graphics(const std::vector<Chunk>& chunks, const std::string& path);

/// Whether it computes with a constant such as 0.393, which binary reals do not hold exactly.
bool has_inexact_constants(const Survey& survey, const std::string& function);

/// Makes each such constant greater by this part of itself.
void lean_constants(std::vector<Chunk>& chunks, double part);

}  // namespace dessin
