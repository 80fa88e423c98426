#pragma once

#include <map>
#include <string>
#include <vector>

#include "intake/submission.h"
#include "source/chunks.h"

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
    std::vector<Chunk> chunks;
    std::vector<Remark> remarks;

    const std::string& path_of(const Chunk& chunk) const { return files[chunk.file].path; }
};

/// The functions that a sheet asks for, each with the other names accepted for it.
using WantedNames = std::map<std::string, std::vector<std::string>>;

/// Starts from the file that defines most of the wanted functions, and adds any other file that
/// defines something the program lacks.
Unit assemble_unit(const Submission& submission, const WantedNames& wanted);

}  // namespace dessin
