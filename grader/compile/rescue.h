#pragma once

#include "compile/diagnostics.h"
#include "syntax/survey.h"

// Each function sets aside the chunks that its evidence blames, and says whether there were any.
namespace dessin {

/// Pasted text and unbalanced braces: their errors spill over sound code, so they go first.
bool set_aside_malformed(std::vector<Chunk>& chunks, const std::vector<Signature>& sheet,
                         const std::vector<Diagnostic>& diagnostics);

bool set_aside_for_errors(std::vector<Chunk>& chunks, const std::vector<Signature>& sheet,
                          const std::vector<Diagnostic>& diagnostics);

bool set_aside_for_unresolved(std::vector<Chunk>& chunks, const std::vector<Signature>& sheet,
                              const std::vector<std::string>& symbols);

void set_aside(Chunk& chunk, const std::vector<Chunk>& chunks, const std::vector<Signature>& sheet,
               Message error, int line);

/// As clang does with `char *argv`, of which gcc only warns.
bool refuses_parameters_of_main(const std::vector<Diagnostic>& diagnostics);

}  // namespace dessin
