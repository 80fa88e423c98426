#include "author_commands/coverage.h"

#include "author_commands/trial.h"
#include "sheet_format/solution_set.h"
#include "support/text.h"

namespace dessin {
namespace {

void note_line(std::string_view line, Reach& reach) {
    const auto words = split(line, ' ');
    if (words.size() < 2) return;
    if (words[0] == "@branch")
        ++reach.cases.at(static_cast<std::size_t>(parse_integer(words[1]).value_or(0)));
    if (words[0] != "@call") return;
    std::vector<double> numbers;
    for (const std::string_view word : std::span(words).subspan(2))
        numbers.push_back(std::strtod(std::string(word).c_str(), nullptr));
    reach.passed[std::string(words[1])].insert(numbers);
}

}  // namespace

Coverage::Coverage(const Sheet& sheet) {
    const Unit plain = solution_unit(sheet);
    const SymbolTable symbols(plain.items);
    const std::vector<std::string> names = sheet.solved_names();
    const std::set<std::string> solved(names.begin(), names.end());
    const std::set<std::string> of_sheet = names_of(sheet.signatures());
    std::set<std::string> followed;
    for (const Function& function : sheet.functions) {
        if (function.solved) followed.merge(symbols.reach(function.name(), of_sheet));
    }
    Unit unit = plain;
    for (TopLevelItem& item : unit.items) {
        const bool is_given = std::ranges::count(sheet.materials.files, unit.path_of(item),
                                                 &NamedTexts::value_type::first) > 0;
        const bool is_exercise = solved.contains(item.name) && sheet.find(item.name) != nullptr;
        if (item.is_function() && !is_given &&
            (is_exercise || (followed.contains(item.name) && !of_sheet.contains(item.name))) &&
            !add_probes(item, plain.path_of(item), symbols, sheet.find(item.name), branches_))
            unread_.push_back(item.name);
    }
    const std::vector<TopLevelItem> probes = probe_functions(branches_.size());
    unit.items.insert(unit.items.begin(), probes.begin(), probes.end());
    solution_ = &lasting_solution(
        std::move(unit), sheet.signatures(), solved,
        {sheet.size, sheet.own_squelette() != nullptr ? Plane::None : sheet.functions.back().plane,
         true});
}

Reach Coverage::of(const Function& function) const {
    CaseMaker maker(grading_size, stable_hash(function.name()) ^ default_seed);
    Families families = function.families(maker);
    std::erase_if(families, [](const Family& one) { return one.open || one.cases.empty(); });
    Reach reach{std::vector<std::size_t>(branches_.size())};
    const Function telling{
        .exercise = "", .signature = function.signature, .prints = true, .plane = function.plane};
    const std::vector<Probed> all =
        solution_->try_calls(telling, families, {.library = "", .size = {}, .afresh = true}, false);
    for (std::size_t at = 0; const Family& one : families) {
        bool has_a_fault = false;
        for (const Probed& probed :
             std::span(all).subspan(std::exchange(at, at + one.cases.size()), one.cases.size())) {
            has_a_fault |= !probed.effect && probed.fault != FaultKind::Refused;
            if (!probed.effect) continue;
            for (const std::string_view line : split(probed.effect->printed, '\n'))
                note_line(line, reach);
        }
        reach.faults += has_a_fault ? 1U : 0U;
    }
    return reach;
}

std::vector<SolutionBranch> Coverage::unreached(const Sheet& sheet) const {
    std::vector<bool> reached(branches_.size());
    for (const Function& function : sheet.functions) {
        const Reach reach = function.solved ? of(function) : Reach();
        // A student's exercise is not charged for what only its callers show.
        for (std::size_t i = 0; i < reach.cases.size(); ++i) {
            if (reach.cases[i] > 0 && (branches_[i].function == function.name() ||
                                       sheet.find(branches_[i].function) == nullptr))
                reached[i] = true;
        }
    }
    std::vector<SolutionBranch> left;
    std::set<std::string> never_run;
    for (std::size_t i = 0; i < branches_.size(); ++i) {
        if (reached[i] || branches_[i].kind == SolutionBranch::Kind::Strictly ||
            never_run.contains(branches_[i].function))
            continue;
        if (branches_[i].kind == SolutionBranch::Kind::Start)
            never_run.insert(branches_[i].function);
        left.push_back(branches_[i]);
    }
    return left;
}

}  // namespace dessin
