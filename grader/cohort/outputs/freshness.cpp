#include "cohort/outputs/freshness.h"

#include <fcntl.h>

#include "cohort/marking/class_json.h"
#include "cohort/reading/spreadsheet.h"

namespace dessin {
namespace {

/// Creates a marker file, without a temporary copy. On a full disk its text may be lost, but its
/// presence is what counts.
void leave_note(const fs::path& file, const std::string& text) {
    const Descriptor note(open(file.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666));
    if (!note)
        throw GraderError("error.unwritable",
                          {{"path", file}, {"reason", std::generic_category().message(errno)}});
    write_descriptor(note, text);
}

}  // namespace

bool have_changed(const Decisions& decisions, const fs::path& folder) {
    try {
        const fs::path file =
            decisions.path.empty() ? find_decisions(folder) : fs::path(decisions.path);
        return (file.empty() ? "" : read_table_file(file)) != decisions.bytes;
    } catch (const InputError&) {
        return true;
    }
}

void mark_out_of_date(const fs::path& folder) {
    leave_note(folder / out_of_date_file, Wording(Language::English)("class.out_of_date") + "\n\n" +
                                              Wording(Language::French)("class.out_of_date") +
                                              "\n");
}

void mark_grading(const fs::path& folder) {
    mark_out_of_date(folder);
    leave_note(folder / grading_file, "");
}

void mark_up_to_date(const fs::path& folder, const Decisions& decisions) {
    fs::remove(folder / grading_file);
    // Remove the marker first, then compare. A decision saved in between is thus never missed:
    // either we see it, or its writer creates the marker again.
    fs::remove(folder / out_of_date_file);
    if (have_changed(decisions, folder)) mark_out_of_date(folder);
}

bool is_out_of_date(const fs::path& folder) {
    return is_there(folder / out_of_date_file) || is_grading_unfinished(folder);
}

bool is_grading_unfinished(const fs::path& folder) {
    return is_there(folder / grading_file);
}

bool follows(const fs::path& folder, const Decisions& decisions) {
    const fs::path kept = folder / kept_decisions_file;
    return !is_out_of_date(folder) && (fs::exists(kept) ? read_file(kept) : "") == decisions.bytes;
}

}  // namespace dessin
