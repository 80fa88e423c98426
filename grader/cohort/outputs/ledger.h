#pragma once

#include <map>
#include <set>

#include "support/files.h"

namespace dessin {

constexpr const char* ledger_file = ".written.json";

/// What earlier runs wrote, so that it can be told from what a person typed.
struct Ledger {
    std::map<std::string, std::string> files;  ///< Each one's digest.
    /// By row of the worksheet: each (comment, grade) pair that we ever wrote in it.
    std::map<std::string, std::set<std::pair<std::string, double>>> cells;

    std::string writer = {};  ///< A digest of the program that wrote them.

    /// Whether this very program wrote them, and all are still there.
    bool is_current(const fs::path& folder) const;
    /// Whether the file is just as a run left it.
    bool wrote(const fs::path& folder, const std::string& name) const;
};

std::string own_digest();

/// Empty if the folder has none.
Ledger read_ledger(const fs::path& folder);
std::string ledger_text(const Ledger& ledger);

}  // namespace dessin
