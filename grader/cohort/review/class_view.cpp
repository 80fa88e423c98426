#include "cohort/review/class_view.h"

#include "cohort/marking/class_json.h"
#include "cohort/outputs/freshness.h"
#include "cohort/outputs/remembered_run.h"
#include "cohort/outputs/results_folder.h"
#include "cohort/reading/spreadsheet.h"

namespace dessin {
namespace {

fs::file_time_type written_at(const fs::path& file) {
    std::error_code absent;
    return fs::last_write_time(file, absent);
}

}  // namespace

ClassView::ClassView(fs::path folder, fs::path decisions)
    : folder_(std::move(folder)),
      named_decisions_(std::move(decisions)),
      version_(version_on_disk()) {
    read();
}

std::string ClassView::version_on_disk() const {
    std::string version =
        std::to_string(written_at(folder_ / class_file).time_since_epoch().count());
    try {
        const fs::path file = decisions_of_class(folder_, named_decisions_);
        return file.empty() ? version : version + file.string() + read_table_file(file);
    } catch (const Error& error) {
        return version + error.what();
    }
}

bool ClassView::refresh() {
    const std::string version = version_on_disk();
    if (std::exchange(version_, version) == version) return false;
    try {
        read();
        fault_.reset();
    } catch (const Error& error) {
        fault_ = error.message();
    }
    return true;
}

void ClassView::read() {
    if (const auto time = written_at(folder_ / class_file); time != stored_at_) {
        stored_ = load_class(folder_);
        labels_ = stored_.labels();
        stored_at_ = time;
    }
    Instructions given{kept_worksheet(folder_, stored_),
                       load_decisions(decisions_of_class(folder_, named_decisions_), stored_.scheme,
                                      stored_.late.zone),
                       {}};
    given.decided = given.decisions.among(labels_);
    ClassResults results = stored_;
    Ledger ledger = read_ledger(folder_);
    settle_marks(results, given, &stored_, folder_, ledger);
    results_ = std::move(results);
    given_ = std::move(given);
}

fs::path ClassView::decisions_path() const {
    // Writing to a link would replace the link.
    return fs::weakly_canonical(given_.decisions.path.empty() ? folder_ / decisions_file
                                                              : fs::path(given_.decisions.path));
}

void ClassView::require_its_decisions() const {
    if (given_.decisions.path.empty() && is_there(folder_ / kept_decisions_file) &&
        !recall_run(folder_))
        throw InputError("error.review.decisions_elsewhere",
                         {{"path", folder_}, {"kept", folder_ / kept_decisions_file}});
}

bool ClassView::is_written() const {
    return follows(folder_, given_.decisions);
}

}  // namespace dessin
