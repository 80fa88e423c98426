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

constexpr const char* other_checker_file = ".dessin/checker-other";

/// The checker with its notices, the rubric and an instructor's sheet.
std::vector<HandedFile> checker_files(const Rubric& rubric,
                                      Processors processors = Processors::Own);

/// The same, and what starts it on any machine: the only files of a kit that are ours to replace.
/// Throws an InputError that says what this machine lacks for both processors.
std::vector<HandedFile> kit_files(const Rubric& rubric, Processors processors, const Wording& say);

enum class MakefilePlace { Kit, Checkout };
/// student_template/Makefile is the default sheet's, for the checkout.
std::string write_makefile(const Sheet& sheet, const Wording& say, MakefilePlace place);

/// The rest. `say` gives the language of the README, the squelette's comments and the CI reports.
std::vector<HandedFile> student_files(const Rubric& rubric, const Wording& say,
                                      std::optional<double> fail_under);

/// Writes the files that are not there yet, and gives the paths of the others.
std::vector<std::string> add_missing_files(const std::vector<HandedFile>& files,
                                           const fs::path& folder);

}  // namespace dessin
