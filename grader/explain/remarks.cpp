#include "explain/remarks.h"

#include "prepare/glue_text.h"
#include "prepare/method.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::size_t most_of_a_kind = 10;

void add_set_aside(const GradingContext& grading, std::vector<Remark>& remarks) {
    const Unit& unit = grading.program.unit;
    std::size_t count = 0;
    bool in_passage = false;
    for (const TopLevelItem& item : unit.items) {
        const bool prose = item.is_broken() &&
                           (item.kind == ItemKind::Text || (in_passage && !item.is_function()));
        const bool continues = std::exchange(in_passage, prose) && prose;
        // A broken exercise is told as its own finding.
        const bool is_exercise = grading.sheet.find(item.name) != nullptr &&
                                 grading.symbols.function(item.name) == &item;
        if ((!item.is_broken() && !item.semicolon_added) || is_exercise || continues ||
            ++count > most_of_a_kind)
            continue;
        Message message{prose ? "text_ignored" : "semicolon_added"};
        if (!prose && item.is_broken()) {
            const auto& said = item.error.arguments;
            message = {
                "set_aside",
                {{"start", one_line(spell(item.is_function() ? item.head() : item.tokens), 60)},
                 {"error", said.empty() ? "{ }" : said[0].value}}};
        }
        const int line = prose || !item.is_broken() ? item.first_line() : item.error_line;
        remarks.push_back({std::move(message), unit.path_of(item), line});
    }
}

void add_first_direct_write(const GradingContext& grading, std::vector<Remark>& remarks) {
    for (const TopLevelItem& item : grading.program.unit.items) {
        const bool given = std::ranges::find(grading.sheet.given, item.name, &Function::name) !=
                           grading.sheet.given.end();
        // An instructor's solution may do so too.
        const Function* exercise = grading.sheet.find(item.name);
        const int line =
            item.is_function() && !given && !(exercise != nullptr && exercise->depends_on_size())
                ? find_direct_write(item)
                : 0;
        if (line == 0) continue;
        remarks.push_back(
            {{"direct_write", {{"name", item.name}}}, grading.program.unit.path_of(item), line});
        return;
    }
}

/// A call that does not come back is worse than a wrong drawing, and is told as such.
const char* open_case_key(const Family& family, const std::optional<Fault>& fault) {
    if (!family.open) return "open_case.imitated";
    if (!fault || fault->kind == FaultKind::InSolution || fault->kind == FaultKind::BrokenHelper)
        return "open_case";
    if (fault->kind == FaultKind::DivisionByZero) return "open_case.division";
    if (fault->kind == FaultKind::Exited || fault->kind == FaultKind::Abort)
        return "open_case.stops";
    if (fault->is_timeout()) return "open_case.endless";
    return fault->is_memory_error() ? "open_case.memory" : "open_case.crash";
}

}  // namespace

std::vector<Remark> source_remarks(const GradingContext& grading) {
    const Unit& unit = grading.program.unit;
    std::vector<Remark> remarks = unit.remarks;
    add_set_aside(grading, remarks);
    const auto supplied = missing_squelette_names(grading.symbols);
    const bool draws = has_canvas(grading.site.sheet);
    if (draws && !supplied.empty() && grading.program.glue.supplies_squelette)
        remarks.push_back({{"squelette_supplied", {{"names", join(supplied, ", ")}}}});
    if (const auto use = first_early_use(unit.items, grading.symbols))
        remarks.push_back({{"used_before_declared", {{"name", use->token.text}}},
                           unit.path_of(*use->item),
                           use->token.line});
    if (draws) add_first_direct_write(grading, remarks);
    const auto& warnings = grading.program.warnings;
    for (const Diagnostic& warning :
         std::span(warnings).first(std::min(warnings.size(), most_of_a_kind))) {
        remarks.push_back({{"warning", {{"text", warning.text}}},
                           unit.path_of(unit.items[warning.mark->item]),
                           warning.line});
    }
    return remarks;
}

std::vector<Remark> open_case_remarks(const GradingContext& grading, const Attempt& attempt,
                                      const TopLevelItem& definition) {
    std::vector<Remark> remarks;
    const Families& families = attempt.book().families;
    for (std::size_t i = 0; i < families.size(); ++i) {
        // On a function that is wrong anyway, it would only add noise.
        if (attempt.counts(i) || attempt.passes(i) || !attempt.is_perfect()) continue;
        const char* key = open_case_key(families[i], attempt.observation().families[i].fault);
        remarks.push_back({{key,
                            {{"name", definition.name},
                             {"family", families[i].name},
                             {"given", families[i].excused_by}}},
                           grading.program.unit.path_of(definition),
                           definition.first_line()});
    }
    return remarks;
}

}  // namespace dessin
