#pragma once

#include "cohort/marking/results.h"

namespace dessin {

/// A student's cache. It is removed first and written last, so a folder that has it is whole.
struct Record {
    Outcome outcome;
    std::string digest;                    ///< Of the submission that the report is about.
    std::map<std::string, double> scores;  ///< By digest, of each version that was tried.
};

/// Nothing if there is none, or if it or a file that it names is damaged or gone.
std::optional<Record> read_record(const fs::path& folder);
void write_record(const Record& record, const fs::path& folder);

/// Empties a student's folder for `next`. An earlier report on other sources, or with another mark,
/// is kept.
void clear_student_folder(const Outcome& next, const fs::path& folder);

/// Of the graded files' contents, in order.
std::string sources_digest(const std::vector<std::string>& contents);

/// A report that only says why there is no mark.
std::string refusal_template(const Message& reason, const Wording& say);
Json refusal_json(const Message& reason, const std::string& sheet, double max_score,
                  const Wording& say);

}  // namespace dessin
