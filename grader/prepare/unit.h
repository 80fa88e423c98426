#pragma once

#include <map>
#include <string>
#include <vector>

#include "intake/submission.h"
#include "prepare/near_miss.h"
#include "syntax/top_level_items.h"

namespace dessin {

/// Something to tell the student that costs nothing. Its code is its message's key.
struct Remark {
    Message message;
    std::string file = {};
    int line = 0;
};

/// A submission's files as one program: includes resolved, in the order the compiler will see.
struct Unit {
    std::vector<SubmittedFile> files;  ///< The first is the one that the program starts from.
    std::vector<TopLevelItem> items;
    std::vector<Remark> remarks;
    std::vector<std::string> roots = {};  ///< The files that would be given to the compiler.
    bool mended = false;  ///< Something was dropped or retyped that a compiler may reject.

    /// By function: how it differs from what the sheet asks, though it is graded.
    std::map<std::string, Message> adopted = {};
    std::vector<NearMiss> near_misses = {};

    const std::string& path_of(const TopLevelItem& item) const { return files[item.file].path; }
};

/// The functions that a sheet asks for, each with the other names accepted for it.
using WantedNames = std::map<std::string, std::vector<std::string>>;

/// The programs to grade. The first starts from the file that defines most of the wanted functions,
/// and adds any file that defines something it lacks. Then comes one for each file that answers the
/// same exercises in another way.
std::vector<Unit> assemble_units(const Submission& submission, const WantedNames& wanted);

/// The wanted functions that these files write, `main` aside.
std::set<std::string> answered_functions(std::span<const SubmittedFile> files,
                                         const WantedNames& wanted);

}  // namespace dessin
