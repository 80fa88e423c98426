#include "sheet_format/solution_set.h"

#include <list>

#include "compile/library.h"
#include "prepare/fit.h"
#include "sheet_format/obstacles.h"
#include "sheet_format/typed_prototype.h"
#include "sheets/squelette_types.h"

namespace dessin {
namespace {

constexpr std::size_t most_solutions = 8;
/// Several times the error of a `float`, and far less than a constant's last digit.
constexpr double leaning_part = 1e-6;

std::set<std::string> words_in(const Entry& list) {
    std::set<std::string> words;
    for (const Entry& item : list.items()) words.insert(item.word());
    return words;
}

std::list<Solution>& all_solutions() {
    static auto& all = *new std::list<Solution>;
    return all;
}

}  // namespace

Solution& lasting_solution(Unit unit, std::vector<Signature> sheet,
                           const std::set<std::string>& solved, Ground ground) {
    return all_solutions().emplace_back(std::move(unit), std::move(sheet), solved, ground);
}

SolutionSet::SolutionSet(const Entry& root, const SheetFolder& folder, Ground ground,
                         Materials& materials)
    : root_(root), folder_(folder), ground_(ground), materials_(materials) {
    materials.files = read_given_files(root["files"], folder, bool(root["compiled"]));
    for (const auto& [path, text] : materials.files) materials.content += text;
    if (root["compiled"]) {
        declarations_ = split_items(lex(folder.read(declarations_file).value_or("")).tokens, {},
                                    squelette_type_names());
    } else {
        read_sources();
    }
    types_.emplace(units_.empty() ? declarations_ : units_[0].items);
}

void SolutionSet::add_partner(const Entry& file, Submission& submission) const {
    if (!is_c_file(file.word("_-."))) file.reject("word", "_-.");
    try {
        for (SubmittedFile& source : folder_.read_solution(file.text()).sources) {
            if (std::ranges::count(submission.sources, source.path, &SubmittedFile::path) == 0)
                submission.sources.push_back(std::move(source));
        }
    } catch (const InputError&) {
        file.reject("no_file", file.text());
    }
    submission.partners.insert(file.text());
}

void SolutionSet::read_sources() {
    if (root_["solutions"].items().size() > most_solutions)
        root_["solutions"].reject("too_many", std::to_string(most_solutions));
    WantedNames wanted;
    for (const Entry& exercise : root_["exercise"].items()) {
        const Tokens head =
            exercise["prototype"] ? lex(exercise["prototype"].text()).tokens : Tokens();
        const auto open = std::find(head.begin(), head.end(), "(");
        if (open != head.begin()) wanted[open[-1].text];
    }
    for (const Entry& entry : root_["solutions"].items()) {
        Submission submission;
        try {
            submission = folder_.read_solution(entry.text());
        } catch (const InputError&) {
            entry.reject("no_file", entry.text());
        }
        submission.chosen = fs::path(entry.text()).filename();
        for (const Entry& file :
             units_.empty() ? root_["student_files"].items() : std::vector<Entry>())
            add_partner(file, submission);
        supply_files(materials_.files, submission);
        const Unit& unit = units_.emplace_back(assemble_units(submission, wanted).at(0));
        if (root_["check_solution"].flag(true)) refuse_graphics(unit.items, entry.text());
        for (const SubmittedFile& file : unit.files) {
            materials_.content += std::to_string(file.content.size()) + ":" + file.content;
            if (units_.size() == 1) materials_.sources.emplace_back(file.path, file.content);
        }
    }
}

void SolutionSet::load_libraries(const std::vector<Signature>& sheet) {
    packing_.declarations = folder_.read(declarations_file).value_or("");
    for (const Entry& entry : root_["compiled"].items()) {
        const std::size_t index = packing_.solutions.size();
        const std::string name = library_name(index, ground_.size, false);
        std::array libraries{folder_.read(name).value_or(""),
                             folder_.read(library_name(index, ground_.size, true)).value_or("")};
        if (libraries[0].empty()) entry.reject("no_file", name);
        materials_.content += libraries[0];
        if (is_for_other_processor(libraries[0])) std::swap(libraries[0], libraries[1]);
        if (libraries[0].empty())
            throw InputError("error.solution.other_processor",
                             {{"name", std::string(other_processor)}});
        packing_.solutions.push_back(
            &all_solutions().emplace_back(name, std::move(libraries), words_in(entry["defined"]),
                                          words_in(entry["sized"]), ground_));
        packing_.leaning += entry["leans"].flag() ? 1U : 0U;
        if (root_["compiled_without_drivers"].flag() &&
            std::ranges::any_of(sheet, &Signature::is_typed))
            packing_.solutions.back()->supply_drivers(sheet, packing_.declarations);
    }
}

void SolutionSet::load(const std::vector<Signature>& sheet,
                       const std::map<std::string, Exercise>& exercises,
                       const std::map<std::string, Entry>& entries) {
    if (root_["compiled"]) return load_libraries(sheet);
    std::set<std::string> solved;
    for (const auto& [name, exercise] : exercises) solved.insert(name);
    for (const Unit& unit : units_) {
        const SymbolTable symbols(unit.items);
        for (const auto& [name, exercise] : exercises) {
            const TopLevelItem* definition = symbols.function(name);
            if (definition == nullptr) continue;
            const Entry prototype = entries.at(name)["prototype"];
            if (!fit_of(*definition, exercise.function.signature, symbols).callable())
                prototype.reject("other_prototype",
                                 root_["solutions"].items()[packing_.solutions.size()].text());
            if (const auto obstacle =
                    obstacle_in(symbols, name, !exercise.function.signature.driver.text.empty());
                obstacle && root_["check_solution"].flag(true))
                prototype.reject(*obstacle);
        }
        packing_.solutions.push_back(&lasting_solution(unit, sheet, solved, ground_));
    }
    if (units_.empty()) return;
    packing_.declarations = declarations_for(sheet, *types_);
    if (std::ranges::none_of(exercises, [](const auto& one) { return one.second.open_ties; }))
        return;
    for (const double part : {-leaning_part, leaning_part}) {
        Unit leaning = units_[0];
        lean_constants(leaning.items, part);
        packing_.solutions.push_back(&lasting_solution(std::move(leaning), sheet, solved, ground_));
        ++packing_.leaning;
    }
}

std::vector<Solution*> SolutionSet::of(const Exercise& exercise) const {
    const std::vector<Solution*>& all = packing_.solutions;
    const auto defines = [&](const Solution* one) {
        return one->defined.contains(exercise.function.name());
    };
    std::vector<Solution*> own;
    if (!all.empty() && defines(all[0]))
        std::ranges::copy_if(
            std::span(all).first(all.size() - (exercise.open_ties ? 0 : packing_.leaning)),
            std::back_inserter(own), defines);
    return own;
}

Packing SolutionSet::packing() const {
    Packing packing = packing_;
    packing.files = materials_.files;
    return packing;
}

}  // namespace dessin
