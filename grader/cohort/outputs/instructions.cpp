#include "cohort/outputs/instructions.h"

#include "cohort/marking/final_mark.h"
#include "cohort/marking/mistake_groups.h"
#include "cohort/outputs/results_folder.h"

namespace dessin {

std::optional<Worksheet> kept_worksheet(const fs::path& folder, const ClassResults& results) {
    const auto read = [&](const fs::path& file) {
        return Worksheet(read_table(read_file(file), file), file,
                         fs::exists(folder / kept_assignment_file)
                             ? read_file(folder / kept_assignment_file)
                             : "");
    };
    if (fs::exists(folder / kept_worksheet_file)) return read(folder / kept_worksheet_file);
    // Older classes kept no copy of the download. The filled worksheet has the same rows, so use
    // it.
    try {
        return results.has_rows() ? std::optional(read(folder / worksheet_file)) : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

std::optional<FilledWorksheet> settle_marks(ClassResults& results, const Instructions& given,
                                            const ClassResults* earlier, const fs::path& folder,
                                            Ledger& ledger) {
    settle_final_marks(results, given.decided, earlier, folder);
    results.decision_warnings.clear();
    if (results.is_part()) return std::nullopt;
    for (const auto& warnings :
         {given.decisions.warnings, unused_decisions(results, given.decided)}) {
        for (const Message& warning : warnings)
            results.decision_warnings.push_back(Wording::choose(results.lang)(warning));
    }
    if (!given.worksheet) return std::nullopt;
    return fill_worksheet(*given.worksheet, results.overwrites, results, ledger);
}

}  // namespace dessin
