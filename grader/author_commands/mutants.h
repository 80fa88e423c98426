#pragma once

#include <set>
#include <string>
#include <vector>

namespace dessin {

struct Mutant {
    std::string source;
    std::string function;
    int line;
    std::string change;
    std::string body;  ///< Of its function, with the braces.
    std::string original_body;
};

/// One change each, in any function but those `spared`: an operator, a constant by one, two
/// neighbouring arguments swapped, or a statement deleted. Some will not compile.
std::vector<Mutant> mutants_of(const std::string& source, const std::set<std::string>& spared);

}  // namespace dessin
