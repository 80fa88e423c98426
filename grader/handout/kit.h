#pragma once

#include "mark/rubric.h"
#include "report/wording.h"
#include "support/files.h"

namespace dessin {

struct HandedFile {
    std::string path;
    std::string content;
    bool executable = false;
};

/// The checker with its notices, the rubric and an instructor's sheet: the only files of a kit that
/// are ours to replace.
std::vector<HandedFile> checker_files(const Rubric& rubric);

/// The rest. `say` gives the language of the squelette's comments and of the CI reports.
std::vector<HandedFile> student_files(const Rubric& rubric, const Wording& say,
                                      std::optional<double> fail_under);

/// Writes the files that are not there yet, and gives the paths of the others.
std::vector<std::string> add_missing_files(const std::vector<HandedFile>& files,
                                           const fs::path& folder);

}  // namespace dessin
