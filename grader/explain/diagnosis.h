#pragma once

#include "judge/attempt.h"

namespace dessin {

struct NamedMistake {
    const Mistake* mistake;
    const Trial* example;  ///< The smallest failing case that shows it.
};

struct Diagnosis {
    std::vector<NamedMistake> mistakes;
    const Trial* unexplained =
        nullptr;            ///< The smallest wrong output, unless the models give them all.
    bool is_exact = false;  ///< The models give its output in every case, right or wrong.
    std::set<std::size_t> half_credit;  ///< Families whose failures one slip explains.
};

/// Names a mistake only where its model, alone or with another, reproduces every wrong output.
Diagnosis diagnose(const Attempt& attempt, const Mistakes& known);

/// The lower, the better a failing case shows what is wrong.
std::size_t example_cost(const Trial& trial);

}  // namespace dessin
