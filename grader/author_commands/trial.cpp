#include "author_commands/trial.h"

#include "author_commands/mutant_sieve.h"
#include "handout/squelette.h"
#include "judge/casebook.h"
#include "judge/compare.h"
#include "pipeline/grade.h"
#include "sheets/reference_call.h"
#include "support/parallel.h"
#include "syntax/symbol_table.h"

namespace dessin {
namespace {

const Compiler& usual_compiler() {
    static const Compiler compiler = find_compiler();
    return compiler;
}

Submission solution_of(const Sheet& sheet) {
    Submission submission;
    for (const auto& [path, content] : sheet.materials.sources)
        submission.sources.push_back({path, content});
    submission.chosen = submission.sources.at(0).path;
    for (const OwnSquelette& one : sheet.materials.squelettes) submission.partners.insert(one.name);
    return submission;
}

std::vector<std::string> solved_names(const Rubric& rubric) {
    std::vector<std::string> names;
    for (const Function& function : rubric.sheet->functions) {
        if (function.solved && rubric.points.contains(function.name()))
            names.push_back(function.name());
    }
    return names;
}

/// Whether a function that returns 0 and does nothing else would pass every case.
bool asks_for_nothing(const Casebook& book) {
    if (std::ranges::any_of(book.function->signature.parameters, &Parameter::is_freed))
        return false;
    for (std::size_t i = 0; i < book.families.size(); ++i) {
        for (std::size_t j = 0; j < book.families[i].cases.size() && !book.families[i].open; ++j) {
            const Case& call = book.families[i].cases[j];
            if (!compare(book.expectations[i][j], call,
                         no_effect(book.function->signature, call, 0,
                                   call_reference(*book.function, call)))
                     .none())
                return false;
        }
    }
    return true;
}

const Sheet& with_more_cases(const Sheet& sheet) {
    // Cases are kept by their function's address.
    Sheet& wide = *new Sheet(sheet);
    wide.materials.twin = nullptr;
    for (Function& function : wide.functions) {
        if (!function.solved || function.signature.driver.effort > 1) continue;
        function.families = [usual = function.families](CaseMaker& maker) {
            Families more{{"random"}};
            for (int round = 0; round < 20; ++round) {
                for (Family& one : usual(maker)) {
                    if ((one.name == "random" || one.name == "notable_values") && !one.open)
                        std::ranges::move(one.cases, std::back_inserter(more[0].cases));
                }
            }
            return more[0].cases.empty() ? usual(maker) : more;
        };
    }
    return wide;
}

class MutantTrial {
public:
    explicit MutantTrial(const Rubric& rubric)
        : rubric_(rubric),
          wide_(default_rubric(with_more_cases(*rubric.sheet))),
          solution_(solution_of(*rubric.sheet)),
          unit_(solution_unit(*rubric.sheet)),
          symbols_(unit_.items) {}

    MutantTally run(std::size_t most, MutantGoal goal, const OnProgress& advance) {
        std::vector<Survivor> mutants = all_mutants();
        MutantTally tally{mutants.size()};
        Random(rubric_.seed).sample(mutants, most);
        std::ranges::stable_sort(
            mutants, {}, [](const Survivor& one) { return std::tie(one.file, one.mutant.line); });
        const std::vector<SievedMutant> sieved = sieve(mutants);
        std::mutex mutex;
        std::size_t done = 0;
        parallel_for(mutants.size(), available_cores(), [&](std::size_t i, unsigned) {
            const bool is_wanted =
                goal == MutantGoal::Tally || sieved[i].verdict == SievedAs::Unknown;
            const SievedAs verdict =
                is_wanted ? grade_mutant(mutants[i], sieved[i].verdict) : sieved[i].verdict;
            const std::lock_guard lock(mutex);
            advance(++done, mutants.size());
            if (verdict == SievedAs::Uncompiled) return;
            ++tally.tried;
            verdict == SievedAs::Caught ? void(++tally.caught)
                                        : tally.survivors.push_back(mutants[i]);
        });
        std::ranges::sort(tally.survivors, {}, [](const Survivor& one) {
            return std::tie(one.file, one.mutant.line, one.mutant.change);
        });
        return tally;
    }

private:
    /// In libraries that are quick to compile, and at least one for each core.
    std::vector<SievedMutant> sieve(const std::vector<Survivor>& mutants) const {
        constexpr std::size_t most_bytes = 60'000;
        std::vector<SievedMutant> all;
        std::size_t bytes = 0;
        for (const Survivor& one : mutants) {
            all.push_back({&one.mutant, users_of(one.mutant.function)});
            bytes += one.mutant.body.size();
        }
        const std::size_t count =
            std::min(all.size(), std::max<std::size_t>(available_cores(), 1 + bytes / most_bytes));
        parallel_for(count, available_cores(), [&](std::size_t i, unsigned) {
            const std::size_t first = i * all.size() / count;
            sieve_mutants(unit_, rubric_, *wide_.sheet, usual_compiler(),
                          std::span(all).subspan(first, (i + 1) * all.size() / count - first));
        });
        return all;
    }

    /// Grading sees more than the sieve does, such as a read of an unset variable.
    SievedAs grade_mutant(Survivor& one, SievedAs sieved) const {
        if (sieved == SievedAs::Uncompiled || sieved == SievedAs::Caught) return sieved;
        if (const auto failure = first_loser(one, rubric_))
            return failure->status == Status::CompileError ||
                           failure->findings.at(0).kind == kinds::compile_error
                       ? SievedAs::Uncompiled
                       : SievedAs::Caught;
        const auto later = sieved == SievedAs::Alike ? std::nullopt : first_loser(one, wide_);
        // One that is only slower runs out of time over so many cases.
        if (later && later->findings.at(0).kind != kinds::timeout)
            one.telling_call = later->findings[0].sheet_call;
        return SievedAs::Alike;
    }

    /// The exercises that this function is, or that it helps.
    std::vector<std::string> users_of(const std::string& function) const {
        const std::set<std::string> others = names_of(rubric_.sheet->signatures());
        std::vector<std::string> names = solved_names(rubric_);
        std::erase_if(names, [&](const std::string& name) {
            return name != function &&
                   (others.contains(function) || !symbols_.reach(name, others).contains(function));
        });
        return names;
    }

    std::vector<Survivor> all_mutants() const {
        std::set<std::string> spared;
        for (const TopLevelItem& item : unit_.items) {
            if (item.is_function() && users_of(item.name).empty()) spared.insert(item.name);
        }
        std::vector<Survivor> all;
        for (const SubmittedFile& file : solution_.sources) {
            if (std::ranges::count(rubric_.sheet->materials.files, file.path,
                                   &std::pair<std::string, std::string>::first) > 0)
                continue;
            for (Mutant& mutant : mutants_of(file.content, spared))
                all.push_back({file.path, std::move(mutant), ""});
        }
        return all;
    }

    std::optional<FunctionReport> first_loser(const Survivor& one, Rubric rubric) const {
        Submission submission = solution_;
        std::ranges::find(submission.sources, one.file, &SubmittedFile::path)->content =
            one.mutant.source;
        rubric.restrict_to(users_of(one.mutant.function));
        for (FunctionReport& function :
             grade(submission, rubric, usual_compiler(), 1, Depth::PassOrFail).functions) {
            if (function.status == Status::Missing) function.findings.emplace_back();
            if (function.loses_points()) return function;
        }
        return std::nullopt;
    }

    const Rubric& rubric_;
    Rubric wide_;
    Submission solution_;
    Unit unit_;
    SymbolTable symbols_;
};

}  // namespace

Unit solution_unit(const Sheet& sheet) {
    WantedNames wanted;
    for (const Function& function : sheet.functions) wanted[function.name()];
    return assemble_units(solution_of(sheet), wanted).at(0);
}

Report grade_solution(const Rubric& rubric) {
    Rubric own = rubric;
    own.restrict_to(solved_names(rubric));
    return grade(solution_of(*rubric.sheet), own, usual_compiler(), available_cores());
}

Report grade_squelette(const Rubric& rubric) {
    Submission submission;
    const Wording say(Language::English);
    submission.sources.push_back({rubric.sheet->squelette_name(), write_squelette(rubric, say)});
    const std::vector<OwnSquelette>& own = rubric.sheet->materials.squelettes;
    for (std::size_t i = 1; i < own.size(); ++i)
        submission.sources.push_back({own[i].name, write_squelette(rubric, say, i)});
    return grade(submission, rubric, usual_compiler(), available_cores());
}

void require_usable(const Rubric& rubric) {
    const std::vector<std::string> names = solved_names(rubric);
    for (const std::string& name : names) {
        if (asks_for_nothing(casebook_for(*rubric.sheet->find(name), grading_size, rubric.seed)))
            throw GraderError("error.solution.idle", {{"name", name}});
    }
    if (names.empty() || rubric.sheet->materials.sources.empty()) return;
    for (const FunctionReport& function : grade_solution(rubric).functions) {
        if (!function.loses_points()) continue;
        const bool placed = !function.findings.empty();
        const auto failing = std::ranges::find_if(
            function.families, [](const FamilyResult& one) { return one.credit < 1; });
        throw GraderError("error.solution.fails",
                          {{"name", function.function->name()},
                           {"path", placed ? function.findings[0].file : function.file},
                           {"line", placed ? function.findings[0].line : function.line},
                           {"family_name", failing != function.families.end() ? failing->name : ""},
                           {"kind", placed ? code_of(function.findings[0].kind) : ""},
                           {"call", placed ? one_line(function.findings[0].call) : ""}});
    }
}

MutantTally try_mutants(const Rubric& rubric, std::size_t most, MutantGoal goal,
                        const OnProgress& advance) {
    return solved_names(rubric).empty() ? MutantTally()
                                        : MutantTrial(rubric).run(most, goal, advance);
}

}  // namespace dessin
