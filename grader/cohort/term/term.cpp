#include "cohort/term/term.h"

#include <cmath>

#include "cohort/term/term_roll.h"
#include "support/text.h"

namespace dessin {
namespace {

/// There is none while a lab's mark is unknown, since it would be a partial one.
void work_out_mean(const Term& term, TermStudent& student) {
    double sum = 0;
    double weights = 0;
    std::vector<std::string> missing;
    std::vector<std::string> unknown;
    for (std::size_t i = 0; i < term.labs.size(); ++i) {
        const TermLab& lab = term.labs[i];
        const StudentResult* result = student.labs[i];
        if (result == nullptr) missing.push_back(lab.name);
        if (result == nullptr || result->final_mark.excused) continue;
        const FinalMark& mark = result->final_mark;
        const bool is_absent = !mark.score && !mark.waiting && (result->absent || mark.absent);
        if (!mark.score && !is_absent) unknown.push_back(lab.name);
        if (is_absent && term.absences == AbsenceRule::Skip) continue;
        sum += mark.score.value_or(0) / lab.results.scheme.max_score * lab.weight;
        weights += lab.weight;
    }
    if (!missing.empty())
        student.notices.push_back({"term.missing", {{"names", join(missing, ", ")}}});
    if (!unknown.empty())
        student.notices.push_back({"term.unknown", {{"names", join(unknown, ", ")}}});
    if (unknown.empty() && weights > 0)
        student.mean = std::round(sum / weights * term.scale * 100 + 1e-6) / 100;
}

/// By label, the functions and the parts in which they made each mistake in one lab.
std::map<std::string, std::vector<std::string>> mistakes_in(const StudentResult& result,
                                                            const Wording& say) {
    std::map<std::string, std::vector<std::string>> found;
    for (const FunctionResult& function : result.outcome.functions) {
        // These only say that the result is wrong, which is no mistake that could be taught again.
        if (function.score < function.max_score && !function.codes.empty() &&
            !is_one_of(function.codes[0], {"mismatch", "no_effect", "faulty_helper"}))
            found[say("label." + function.codes[0])].push_back(function.name);
    }
    for (const PartMark& part : result.final_mark.parts) {
        for (const std::string& remark : part.costly_remarks) found[remark].push_back(part.name);
    }
    return found;
}

void find_recurring_mistakes(const Term& term, TermStudent& student, const Wording& say) {
    std::map<std::string, std::vector<std::string>> places;
    for (std::size_t i = 0; i < term.labs.size(); ++i) {
        if (student.labs[i] == nullptr) continue;
        for (const auto& [label, names] : mistakes_in(*student.labs[i], say))
            places[label].push_back(
                say("term.place", {{"lab", term.labs[i].name}, {"names", join(names, ", ")}}));
    }
    for (auto& [label, where] : places) {
        if (where.size() > 1) student.mistakes.push_back({label, std::move(where)});
    }
    std::ranges::stable_sort(student.mistakes, std::greater(),
                             [](const RecurringMistake& one) { return one.places.size(); });
}

}  // namespace

Term make_term(const std::vector<TermLab>& labs, AbsenceRule absences, const Wording& say) {
    constexpr double usual_scale = 20;
    Term term{labs, absences, labs[0].results.scheme.max_score, term_roll(labs)};
    if (std::ranges::any_of(
            labs, [&](const TermLab& lab) { return lab.results.scheme.max_score != term.scale; }))
        term.scale = usual_scale;
    for (TermStudent& student : term.students) {
        work_out_mean(term, student);
        find_recurring_mistakes(term, student, say);
    }
    return term;
}

}  // namespace dessin
