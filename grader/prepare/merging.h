#pragma once

#include "prepare/includes.h"

// Several files are compiled as one text, so names that they define twice must be settled first.
namespace dessin {

/// Drops an empty function that is written elsewhere, and an included file's `main` when the
/// including file has its own.
void drop_surplus_definitions(Expansion& expansion);

/// Appends what `other` adds. Its private helpers are renamed if the program has their names.
void merge_expansions(Expansion& program, Expansion other);

/// If `name` is not written but one of `others` is, gives that function the sheet's name.
void adopt_other_name(std::vector<TopLevelItem>& items, const std::string& name,
                      const std::vector<std::string>& others);

}  // namespace dessin
