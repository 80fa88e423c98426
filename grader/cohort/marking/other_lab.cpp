#include "cohort/marking/other_lab.h"

#include "catalogue/catalogue.h"
#include "prepare/candidates.h"
#include "support/text.h"

namespace dessin {
namespace {

Names written_functions(const Submission& submission, const Rubric& rubric) {
    Names written;
    for (const SubmittedFile& file : submission.sources) {
        Candidate candidate = study(expand_includes({file}, 0, {}), rubric.names);
        for (const auto& [name, text] : candidate.texts) written.insert(name);
        written.merge(candidate.answers);
    }
    return written;
}

bool has_function(const Sheet& sheet, const std::string& name) {
    return sheet.find(name) != nullptr || sheet.helpers.contains(name) ||
           std::ranges::count(sheet.given, name, &Function::name) > 0;
}

/// Those of the sheet's exercises that are written, and that `other` neither asks for nor gives.
std::size_t own_answers(const Sheet& sheet, const Sheet* other, const Names& written) {
    return static_cast<std::size_t>(
        std::ranges::count_if(sheet.functions, [&](const Function& function) {
            return written.contains(function.name()) &&
                   (other == nullptr || !has_function(*other, function.name()));
        }));
}

}  // namespace

std::optional<OtherLab> other_lab_in(const Submission& submission, const Rubric& rubric) {
    const Sheet& sheet = *rubric.sheet;
    const Names written = written_functions(submission, rubric);
    std::vector<std::string> foreign;
    std::ranges::copy_if(written, std::back_inserter(foreign),
                         [&](const std::string& name) { return !has_function(sheet, name); });
    if (foreign.empty()) return std::nullopt;
    const auto is_little = [&](std::size_t answers) { return answers * 4 <= rubric.points.size(); };
    const Sheet* best = nullptr;
    std::size_t most = 0;
    for (const Sheet& other : all_sheets()) {
        const std::size_t theirs = own_answers(other, &sheet, written);
        const std::size_t ours = own_answers(sheet, &other, written);
        if (theirs <= std::max(most, ours) || !is_little(ours)) continue;
        best = &other;
        most = theirs;
    }
    if (best != nullptr)
        return OtherLab{best->name,
                        {"look.other_sheet", {{"other", best->name}, {"sheet", sheet.name}}}};
    const std::size_t answers = own_answers(sheet, nullptr, written);
    if (!is_little(answers) || foreign.size() <= answers + 1) return std::nullopt;
    foreign.resize(std::min<std::size_t>(foreign.size(), 4));
    return OtherLab{
        "", {"look.other_functions", {{"names", join(foreign, ", ")}, {"sheet", sheet.name}}}};
}

}  // namespace dessin
