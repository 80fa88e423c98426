#pragma once

#include "cohort/marking/backup_folder.h"
#include "cohort/marking/class_json.h"

namespace dessin {

constexpr const char* class_page_file = "index.html";
constexpr const char* worksheet_file = "worksheet.csv";
constexpr const char* feedback_file = "feedback.zip";
constexpr const char* reports_file = "reports.zip";
constexpr const char* mark_column_file = "marks.txt";
/// Copies of the worksheet and the assignment's name that a run read, for `merge` and `review`.
constexpr const char* kept_worksheet_file = ".worksheet.csv";
constexpr const char* kept_assignment_file = ".assignment";

/// The files that a run may replace.
inline constexpr std::array class_files{"class.json",    class_page_file, "grades.csv",
                                        "grades.en.csv", "grades.fr.csv", worksheet_file,
                                        feedback_file,   reports_file,    mark_column_file};

/// Throws an InputError if results written to `out` could change any of these paths.
void require_apart(const fs::path& out, const std::vector<fs::path>& inputs);

/// Whether these are results of different labs, so that decisions on one must not apply to the
/// other.
bool are_other_labs(const ClassResults& a, const ClassResults& b);

/// The decisions on this lab that were set aside in `folder`, if any were.
fs::path decisions_set_aside(const fs::path& folder, const ClassResults& lab);

/// The folder of `--out`, held for one run.
class ResultsFolder {
public:
    /// If another run holds it, calls `before_waiting` and waits.
    explicit ResultsFolder(const fs::path& folder,
                           const std::function<void()>& before_waiting = {});

    /// Moves the whole of the earlier class to the backup folder, with that file of decisions if
    /// one is named.
    void set_aside(const std::string& decisions);

    const fs::path path;
    BackupFolder backups;
    std::optional<ClassResults> earlier;

private:
    Descriptor lock_;
};

}  // namespace dessin
