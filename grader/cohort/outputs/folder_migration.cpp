#include "cohort/outputs/folder_migration.h"

#include "cohort/outputs/instructions.h"
#include "intake/submission.h"

namespace dessin {

void migrate_ledger(const fs::path& folder, const ClassResults& results) {
    if (results.version != first_version || results.is_part() || is_there(folder / ledger_file))
        return;
    const auto worksheet = kept_worksheet(folder, results);
    if (!worksheet) return;
    Ledger ledger;
    ClassResults copy = results;  // Filling a worksheet adds flags, which are not wanted here.
    fill_worksheet(*worksheet, true, copy, ledger);
    write_file(folder / ledger_file, ledger_text(ledger));
}

}  // namespace dessin
