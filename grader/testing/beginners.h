#pragma once

#include <set>

#include "judge/report.h"
#include "support/files.h"

namespace dessin {

/// A wrong function in a right file, and what a teacher would say of it.
struct WrongFunction {
    std::string title;
    std::string function;
    double share = 0;
    std::string source;
    std::set<int> faulty_lines;
};

/// From a table laid out like fixtures/dessin/beginners.txt.
std::vector<WrongFunction> load_wrong_functions(const fs::path& table);

/// The report on that function alone.
FunctionReport grade_wrong_function(const WrongFunction& wrong);

}  // namespace dessin
