#pragma once

#include "explain/diagnosis.h"
#include "explain/edits/search.h"

namespace dessin {

/// How a function's failures are accounted for.
struct Account {
    std::vector<Gravity> mistakes;      ///< Empty unless they account for every failure.
    std::set<std::size_t> half_credit;  ///< Families whose failures one slip explains.
    bool is_stub = false;
    bool by_edit = false;  ///< No model tells what it draws instead.
};

/// What the models alone account for.
Account account_of(const Examination& exam, const Attempt& attempt, const Diagnosis& diagnosis);

/// Takes the repair's account if it is the kinder. The same slip made twice is one slip.
void weigh_repair(Account& account, const Repair& repair, bool faulted);

}  // namespace dessin
