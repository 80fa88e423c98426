#pragma once

#include "compile/diagnostics.h"
#include "syntax/symbol_table.h"

// Each function sets aside the items that its evidence blames, and says whether there were any.
namespace dessin {

/// Pasted text and unbalanced braces: their errors spill over sound code, so they go first.
bool set_aside_malformed(std::vector<TopLevelItem>& items, const std::vector<Signature>& sheet,
                         const std::vector<Diagnostic>& diagnostics);

bool set_aside_for_errors(std::vector<TopLevelItem>& items, const std::vector<Signature>& sheet,
                          const std::vector<Diagnostic>& diagnostics);

bool set_aside_for_unresolved(std::vector<TopLevelItem>& items, const std::vector<Signature>& sheet,
                              const std::vector<std::string>& unresolved);

void set_aside(TopLevelItem& item, const std::vector<TopLevelItem>& items,
               const std::vector<Signature>& sheet, Message error, int line);

/// As clang does with `char *argv`, of which gcc only warns.
bool refuses_parameters_of_main(const std::vector<Diagnostic>& diagnostics);

}  // namespace dessin
