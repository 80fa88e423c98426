#pragma once

#include "cohort/enrolment/decisions.h"

// Whether a class's files agree with its decisions. A writer says that they do not before it
// begins, so whatever stops it, nothing stale passes for current.
namespace dessin {

constexpr const char* out_of_date_file = "OUT-OF-DATE.txt";

/// Whether their file, or that of the folder if they have none, now says something else.
bool have_changed(const Decisions& decisions, const fs::path& folder);

void mark_out_of_date(const fs::path& folder);
/// The same, for a run that changes the students' folders before the class's files.
void mark_grading(const fs::path& folder);
/// Once all is written from these decisions. If their file has changed since, the mark stays.
void mark_up_to_date(const fs::path& folder, const Decisions& decisions);

bool is_out_of_date(const fs::path& folder);
/// Whether such a run is under way or was stopped. Only another can mend that.
bool is_grading_unfinished(const fs::path& folder);
/// Whether the files in this folder were all written from these decisions.
bool follows(const fs::path& folder, const Decisions& decisions);

}  // namespace dessin
