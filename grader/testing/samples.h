#pragma once

#include <set>
#include <vector>

#include "support/files.h"

// The sample answers and tables of fixtures/, whose README gives their format.
namespace dessin {

inline const fs::path project_folder = DESSIN_PROJECT_FOLDER;
inline const fs::path grader_program = DESSIN_GRADER_PROGRAM;

struct Sample {
    std::string sheet;
    std::string title;
    std::string function;
    std::set<std::string> expected;
    std::vector<std::string> edits;

    /// The expectations that start with `kind`, without it. With "", the finding codes.
    std::set<std::string> expected_of(std::string_view kind) const;
    /// Throws if an edit does not apply.
    std::string applied_to(std::string source) const;
    std::string source() const;
};

std::string sample_answer(const std::string& sheet, int number = 1);
std::vector<std::string> sample_answers(const std::string& sheet);
/// `table` is a file's name without `.txt`.
std::vector<Sample> load_samples(const std::string& sheet, const std::string& table);
Sample find_sample(const std::string& table, const std::string& title);

/// Where a top-level function starts and ends in a file laid out like the sample answers.
std::pair<std::size_t, std::size_t> function_bounds(std::string_view source,
                                                    const std::string& name);

}  // namespace dessin
