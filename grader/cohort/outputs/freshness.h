#pragma once

#include "cohort/enrolment/decisions.h"

// Whether a class's files agree with its decisions. A run creates a marker file before it writes
// and removes it at the end, so that an interrupted run leaves the files marked out of date.
namespace dessin {

constexpr const char* out_of_date_file = "OUT-OF-DATE.txt";

/// Whether the decisions file has changed since it was read, or has appeared in `folder`.
bool have_changed(const Decisions& decisions, const fs::path& folder);

void mark_out_of_date(const fs::path& folder);
/// The same, for a run that changes the students' folders before the class's files.
void mark_grading(const fs::path& folder);
/// Removes the markers once all is written. If the decisions changed meanwhile, the folder stays
/// out of date.
void mark_up_to_date(const fs::path& folder, const Decisions& decisions);

bool is_out_of_date(const fs::path& folder);
/// Whether grading is under way or was interrupted. Only a new `batch` clears that.
bool is_grading_unfinished(const fs::path& folder);
/// Whether the files in this folder were all written from these decisions.
bool follows(const fs::path& folder, const Decisions& decisions);

}  // namespace dessin
