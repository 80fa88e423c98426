#pragma once

#include "cohort/marking/attic.h"
#include "cohort/marking/results.h"

namespace dessin {

constexpr const char* class_page_file = "index.html";
constexpr const char* worksheet_file = "worksheet.csv";
constexpr const char* feedback_file = "feedback.zip";
/// What a run read, for `merge` and to be kept when it changes.
constexpr const char* kept_worksheet_file = ".worksheet.csv";
constexpr const char* kept_assignment_file = ".assignment";
constexpr const char* kept_decisions_file = ".decisions";

/// The files that a run may replace.
inline constexpr std::array class_files{"class.json",    class_page_file, "grades.csv",
                                        "grades.en.csv", "grades.fr.csv", worksheet_file,
                                        feedback_file};

/// Throws an InputError if results written to `out` could change any of these paths.
void require_apart(const fs::path& out, const std::vector<fs::path>& inputs);

/// The folder of `--out`, held for one run.
class ResultsFolder {
public:
    /// Throws an InputError if another run holds it.
    explicit ResultsFolder(const fs::path& folder);

    const fs::path path;
    Attic attic;
    std::optional<ClassResults> earlier;

private:
    Descriptor lock_;
};

}  // namespace dessin
