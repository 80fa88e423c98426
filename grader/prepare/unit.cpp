#include "prepare/unit.h"

#include <numeric>

#include "intake/absent_files.h"
#include "prepare/candidates.h"
#include "prepare/merging.h"
#include "support/text.h"

namespace dessin {
namespace {

/// Pasted characters matter only in code: in pasted prose they are set aside with the rest.
void report_pasted(const Expansion& expansion, const std::vector<SubmittedFile>& files,
                   Unit& unit) {
    std::set<std::pair<std::size_t, int>> prose;
    for (const TopLevelItem& item : expansion.items) {
        if (item.kind == ItemKind::Text) prose.emplace(item.file, item.first_line());
    }
    Names told;
    for (const auto& [file, character] : expansion.pasted) {
        if (prose.contains({file, character.line}) || !told.insert(character.name).second) continue;
        const char* key = character.name.starts_with("U+") ? "pasted_space" : "pasted_character";
        unit.mended = true;
        unit.remarks.push_back(
            {{key, {{"character", character.name}}}, files[file].path, character.line});
    }
}

void keep_used_files(Expansion expansion, const std::vector<SubmittedFile>& files, Unit& unit) {
    std::map<std::size_t, std::size_t> new_index{{expansion.root, 0}};
    unit.files.push_back(files[expansion.root]);
    for (const std::size_t file : expansion.files) {
        if (new_index.emplace(file, unit.files.size()).second) unit.files.push_back(files[file]);
    }
    unit.items = std::move(expansion.items);
    for (TopLevelItem& item : unit.items) item.file = new_index.at(item.file);
}

/// What may join the file that a program starts from.
enum class Company { Any, NoRival, OnlyWhatItNeeds };

Unit unit_from(std::size_t start, std::vector<Candidate> candidates,
               const std::vector<SubmittedFile>& files, const WantedNames& wanted, Company company,
               const std::set<std::string>& partners = {}) {
    Candidate program = std::move(candidates[start]);
    candidates.erase(candidates.begin() + static_cast<std::ptrdiff_t>(start));
    if (company != Company::Any)
        std::erase_if(candidates, [&](const Candidate& other) {
            return are_other_versions(program, other, files);
        });
    Unit unit{{}, {}, {}, {files[program.expansion.root].path}};
    const std::size_t item_count = program.expansion.items.size();
    drop_surplus_definitions(program.expansion);
    unit.mended = program.expansion.items.size() != item_count;
    for (bool grew = true; std::exchange(grew, false);) {
        for (Candidate& other : candidates) {
            const bool is_a_partner = partners.contains(files[other.expansion.root].path) &&
                                      !program.expansion.files.contains(other.expansion.root);
            if (!is_a_partner && !completes(other, program, company == Company::OnlyWhatItNeeds))
                continue;
            unit.roots.push_back(files[other.expansion.root].path);
            absorb(other, program);
            grew = true;
        }
    }
    for (const auto& [name, others] : wanted)
        adopt_other_name(program.expansion.items, name, others);
    unit.remarks = std::move(program.expansion.misnamed);
    unit.near_misses = std::move(program.expansion.near_misses);
    unit.mended = unit.mended || !unit.near_misses.empty();
    report_pasted(program.expansion, files, unit);
    keep_used_files(std::move(program.expansion), files, unit);
    return unit;
}

/// The best candidate, then each that is another version of some candidate, without duplicates.
std::vector<std::size_t> version_starts(const std::vector<Candidate>& candidates,
                                        const std::vector<SubmittedFile>& files) {
    std::vector<std::size_t> order(candidates.size());
    std::iota(order.begin(), order.end(), 0);
    // However many drafts there are, the file that the student was asked to fill in is graded.
    std::stable_partition(order.begin(), order.end(), [&](std::size_t i) {
        return lower_case(fs::path(files[candidates[i].expansion.root].path).stem().string()) ==
               "squelette";
    });
    std::vector<std::size_t> starts{0};
    for (const std::size_t i : order) {
        // One more than the limit is kept, so that the report can say that some were not graded.
        if (starts.size() > most_versions_graded) break;
        const auto is_copy = [&](std::size_t other) {
            const auto content = [&](std::size_t file) -> const std::string& {
                return files[file].content;
            };
            return std::ranges::equal(candidates[i].expansion.files,
                                      candidates[other].expansion.files, {}, content, content);
        };
        const auto is_other_version = [&](const Candidate& other) {
            return are_other_versions(candidates[i], other, files);
        };
        if (std::ranges::none_of(starts, is_copy) &&
            std::ranges::any_of(candidates, is_other_version))
            starts.push_back(i);
    }
    return starts;
}

/// An untouched handout beside files that could not be read must get no mark, rather than 0.
void require_the_work(const Submission& submission, const std::vector<Candidate>& candidates,
                      const WantedNames& wanted) {
    const bool only_main_wanted = wanted.size() == wanted.count("main");
    if (!submission.chosen.empty() ||
        (!candidates.empty() &&
         (only_main_wanted ? candidates[0].has_main : !candidates[0].answers.empty())))
        return;
    const auto reason = std::ranges::find_if(submission.skipped, may_hide_work);
    if (reason != submission.skipped.end()) throw InputError(*reason);
}

}  // namespace

std::vector<Unit> assemble_units(const Submission& submission, const WantedNames& wanted) {
    std::vector<SubmittedFile> files = submission.sources;
    std::vector<Candidate> candidates = rank_candidates(files, wanted);
    if (!submission.lookalikes.empty() &&
        (candidates.empty() || candidates[0].answers.empty() || !submission.chosen.empty())) {
        files.insert(files.end(), submission.lookalikes.begin(), submission.lookalikes.end());
        candidates = rank_candidates(files, wanted);
    }
    require_the_work(submission, candidates, wanted);
    std::vector<Unit> units;
    for (std::size_t i = 0; i < candidates.size(); ++i) {
        if (files[candidates[i].expansion.root].path == submission.chosen)
            units.push_back(unit_from(i, candidates, files, wanted, Company::OnlyWhatItNeeds,
                                      submission.partners));
    }
    for (const std::size_t start :
         units.empty() ? version_starts(candidates, files) : std::vector<std::size_t>()) {
        const bool fullest = start == 0 && submission.uploads.empty();
        units.push_back(
            unit_from(start, candidates, files, wanted, fullest ? Company::Any : Company::NoRival));
    }
    for (Unit& unit : units) {
        for (const Message& reason : submission.skipped) unit.remarks.push_back({reason});
    }
    return units;
}

std::set<std::string> answered_functions(std::span<const SubmittedFile> files,
                                         const WantedNames& wanted) {
    Names answers;
    for (const SubmittedFile& file : files)
        answers.merge(study(expand_includes({file}, 0, {}), wanted).answers);
    return answers;
}

}  // namespace dessin
