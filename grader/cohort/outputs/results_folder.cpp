#include "cohort/outputs/results_folder.h"

#include <fcntl.h>
#include <sys/file.h>

#include "cohort/enrolment/added_copies.h"
#include "cohort/marking/class_json.h"
#include "cohort/outputs/decision_history.h"
#include "cohort/outputs/folder_migration.h"
#include "cohort/outputs/ledger.h"
#include "cohort/outputs/remembered_run.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::array class_folders{"students", "similar-pairs", backup_folder};

}  // namespace

void require_apart(const fs::path& out, const std::vector<fs::path>& inputs) {
    const fs::path folder = fs::weakly_canonical(fs::absolute(out) / ".");
    const Ledger ledger = read_ledger(folder);
    for (const fs::path& input : inputs) {
        std::error_code absent;
        const fs::path whole = fs::canonical(input, absent);
        if (absent) continue;
        const fs::path inside = whole.lexically_relative(folder);
        const std::string first = inside.empty() ? "" : inside.begin()->string();
        const auto is_first = [&](const char* name) { return first == name; };
        const bool in_folder = std::ranges::any_of(class_folders, [&](const char* name) {
            const fs::path real = fs::canonical(folder / name, absent);
            return !absent && (whole.string() + "/").starts_with(real.string() + "/");
        });
        if (first == "." || in_folder ||
            (std::ranges::any_of(class_files, is_first) && !ledger.wrote(folder, first)))
            throw InputError("error.out_holds_input", {{"path", out}, {"input", input}});
    }
}

ResultsFolder::ResultsFolder(const fs::path& folder, const std::function<void()>& before_waiting)
    : path(folder), backups(folder) {
    std::error_code error;
    fs::create_directories(path, error);
    const bool ours = fs::exists(path / results_marker, error);
    for (const char* name : {"students", "similar-pairs"}) {
        if (!ours && !fs::exists(path / class_file, error)) backups.keep(name);
    }
    lock_ = Descriptor(open((path / results_marker).c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
    if (!lock_)
        throw GraderError("error.unwritable",
                          {{"path", path}, {"reason", std::generic_category().message(errno)}});
    if (flock(lock_.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        if (before_waiting) before_waiting();
        flock(lock_.get(), LOCK_EX);
    }
    // A damaged class.json counts as no class. It is backed up before being replaced.
    earlier = class_in(path);
    if (earlier) migrate_ledger(path, *earlier);
}

void ResultsFolder::set_aside(const std::string& decisions) {
    std::vector<std::string> names{class_files.begin(), class_files.end()};
    names.insert(names.end(),
                 {"students", "similar-pairs", ledger_file, remembered_run_file, undo_file,
                  history_file, kept_worksheet_file, kept_assignment_file, kept_decisions_file});
    if (!decisions.empty()) names.insert(names.begin(), {decisions, added_folder});
    for (const std::string& name : names) backups.keep(name);
    for (const std::string& name : names) fs::remove(path / name);
    earlier.reset();
}

bool are_other_labs(const ClassResults& a, const ClassResults& b) {
    const bool share_one = std::ranges::any_of(a.scheme.items, [&](const Scheme::Item& item) {
        const bool tells =
            item.function != "main" || a.scheme.items.size() == 1 || b.scheme.items.size() == 1;
        return tells &&
               std::ranges::count(b.scheme.items, item.function, &Scheme::Item::function) > 0;
    });
    return (!share_one && !a.scheme.items.empty() && !b.scheme.items.empty()) ||
           (a.sheet != b.sheet && a.lab.functions != b.lab.functions);
}

fs::path decisions_set_aside(const fs::path& folder, const ClassResults& lab) {
    std::vector<fs::path> shelves{folder / backup_folder};
    while (fs::is_directory(shelves[0] / std::to_string(shelves.size())))
        shelves.insert(shelves.begin() + 1, shelves[0] / std::to_string(shelves.size()));
    for (const fs::path& shelf : shelves) {
        const auto kept = fs::exists(shelf / ledger_file) ? class_in(shelf) : std::nullopt;
        if (kept && !are_other_labs(*kept, lab)) return find_decisions(shelf);
    }
    return {};
}

}  // namespace dessin
