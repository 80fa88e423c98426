#include "author_commands/mutant_sieve.h"

#include <fmt/format.h>

#include "compile/diagnostics.h"
#include "compile/target.h"
#include "explain/edits/probe_cases.h"
#include "pipeline/runner_pool.h"
#include "sheets/squelette_types.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr int slot_of_mutants = what_if_count + 1;

/// The solution's text with every mutant in it. Version 0 is the original.
class MutantLibrary {
public:
    MutantLibrary(const Unit& solution, const Sheet& sheet, std::span<SievedMutant> mutants)
        : items_(solution.items),
          symbols_(solution.items),
          signatures_(sheet.signatures()),
          mutants_(mutants) {
        if (has_canvas(signatures_)) size = resize_canvas(items_, sheet.size).size;
    }

    /// A copy of each function as it is, which must pass for its mutants' failures to count.
    int control() const { return static_cast<int>(mutants_.size()) + 1; }

    /// Empty if it does not build, even without the mutants that the compiler blames.
    fs::path build(const Compiler& compiler, const fs::path& folder) {
        constexpr int most_rounds = 6;
        Target target(Variant::Functions, "mutants", compiler, folder);
        Glue glue;
        for (int round = 0; round < most_rounds; ++round) {
            const std::vector<TopLevelItem> items = all_items();
            target.start(write_c(items, signatures_, Variant::Functions, glue));
            target.finish();
            if (target.sound()) return target.library();
            std::set<std::size_t> blamed;
            for (const Diagnostic& one : parse_diagnostics(target.result().output)) {
                if (one.is_error)
                    blamed.insert(one.mark && by_item_.contains(one.mark->item)
                                      ? by_item_.at(one.mark->item)
                                      : SIZE_MAX);
            }
            if (blamed.empty() || blamed.contains(SIZE_MAX)) {
                if (!std::exchange(glue.may_skip_headers, false)) break;
                continue;
            }
            for (const std::size_t index : blamed) mutants_[index].verdict = SievedAs::Uncompiled;
        }
        return {};
    }

    std::set<std::size_t> written;  ///< The mutants that are in it.
    Size size = grading_size;

private:
    static TopLevelItem item_like(const TopLevelItem& function, const std::string& text) {
        std::vector<TopLevelItem> items = split_items(lex(text).tokens, {}, squelette_type_names());
        items.at(0).file = function.file;
        return items[0];
    }

    static std::string head_of_version(const TopLevelItem& function, int version) {
        Tokens head(function.head().begin(), function.head().end());
        head[function.name_at].text = fmt::format("dessin_{}_{}", function.name, version);
        std::string text;
        for (const Token& token : head) text += token.text + " ";
        return text;
    }

    void add_versions(const TopLevelItem& function, const std::string& arguments,
                      std::vector<TopLevelItem>& all) {
        std::map<int, std::string> bodies;
        for (std::size_t i = 0; i < mutants_.size(); ++i) {
            if (mutants_[i].mutant->function == function.name &&
                mutants_[i].verdict == SievedAs::Unknown)
                bodies[static_cast<int>(i) + 1] = mutants_[i].mutant->body;
        }
        bodies[control()] = std::ranges::find(mutants_, function.name, [](const SievedMutant& one) {
                                return one.mutant->function;
                            })->mutant->original_body;
        std::string cases;
        for (const auto& [version, body] : bodies) {
            all.push_back(item_like(function, head_of_version(function, version) + ";"));
            cases += fmt::format("case {1}: return dessin_{0}_{1}({2}); ", function.name, version,
                                 arguments);
        }
        all.push_back(function);
        all.back().tokens[function.body_at + 1].text.insert(
            0, fmt::format("int dessin_site(int, void **); switch (dessin_site({}, 0)) {{ {} }} ",
                           slot_of_mutants, cases));
        for (const auto& [version, body] : bodies) {
            const auto index = static_cast<std::size_t>(version - 1);
            if (version != control()) by_item_[all.size()] = *written.insert(index).first;
            all.push_back(item_like(function, head_of_version(function, version) + body));
        }
    }

    std::vector<TopLevelItem> all_items() {
        written.clear();
        by_item_.clear();
        std::set<std::string> mutated;
        for (const SievedMutant& one : mutants_) mutated.insert(one.mutant->function);
        std::vector<TopLevelItem> all;
        for (const TopLevelItem& item : items_) {
            const auto syntax = item.is_function() && item.name != "main" &&
                                        mutated.contains(item.name) && item.body().size() > 2
                                    ? parse_function(item, symbols_, predeclared_by(signatures_))
                                    : std::nullopt;
            if (!syntax) {
                all.push_back(item);
                continue;
            }
            std::vector<std::string> names;
            for (const Variable& one : std::span(syntax->variables).first(syntax->parameter_count))
                names.push_back(one.name);
            add_versions(item, join(names, ", "), all);
        }
        return all;
    }

    std::vector<TopLevelItem> items_;
    SymbolTable symbols_;
    std::vector<Signature> signatures_;
    std::span<SievedMutant> mutants_;
    std::map<std::size_t, std::size_t> by_item_;  ///< The mutant that each copy is.
};

/// Those that count, in an order in which the first few differ.
std::vector<ProbeCase> shuffled_cases(const Casebook& book) {
    std::vector<ProbeCase> cases;
    for (std::size_t i = 0; i < book.families.size(); ++i) {
        for (std::size_t j = 0; j < book.families[i].cases.size() && !book.families[i].open; ++j)
            cases.push_back({&book.families[i].cases[j], &book.expectations[i][j]});
    }
    Random(default_seed).sample(cases, cases.size());
    return cases;
}

/// Runs versions on one exercise's cases, more at a time as fewer are left.
class VersionRunner {
public:
    enum class Result { Passes, Fails, Unclear };

    VersionRunner(Runner& runner, Setting setting, int control)
        : runner_(runner), setting_(std::move(setting)), control_(control) {}

    /// Changes the results of those that pass so far.
    void run(const Casebook& book, std::map<int, Result>& results) {
        const std::vector<ProbeCase> all = shuffled_cases(book);
        std::span<const ProbeCase> rest = all;
        for (std::size_t count = 2; !rest.empty(); count = std::min<std::size_t>(4 * count, 128)) {
            std::vector<int> left;
            for (const auto& [version, result] : results) {
                if (result == Result::Passes) left.push_back(version);
            }
            if (left.empty()) return;
            const auto some = rest.first(std::min(count, rest.size()));
            run_some(*book.function, some, left, results);
            rest = rest.subspan(some.size());
        }
    }

private:
    static Probe probe_of(const ProbeCase& one, int version, std::int64_t steps) {
        return {
            one.call, {{.slot = slot_of_mutants, .value = static_cast<double>(version)}}, steps};
    }

    void run_some(const Function& function, std::span<const ProbeCase> cases,
                  const std::vector<int>& versions, std::map<int, Result>& results) {
        constexpr std::int64_t generous = 1'000'000;
        std::vector<Probe> probes;
        for (const ProbeCase& one : cases) probes.push_back(probe_of(one, control_, generous));
        const std::vector<Probed> right = runner_.probe(setting_, function, probes);
        probes.clear();
        for (std::size_t i = 0; i < cases.size(); ++i) {
            for (const int version : versions) {
                if (cases[i].error_of(right[i]) > 0) results[version] = Result::Unclear;
                probes.push_back(probe_of(cases[i], version, 10'000 + 100 * right[i].steps));
            }
        }
        if (results[versions[0]] == Result::Unclear) return;
        const std::vector<Probed> all = runner_.probe(setting_, function, probes);
        for (std::size_t i = 0; i < all.size(); ++i) {
            Result& result = results[versions[i % versions.size()]];
            if (result == Result::Fails || cases[i / versions.size()].error_of(all[i]) == 0)
                continue;
            // A probe has less time and room than a call has when it is graded.
            constexpr std::array limits{FaultKind::None, FaultKind::TooMuchTime,
                                        FaultKind::TooMuchOutput, FaultKind::TooMuchResult};
            result = !all[i].effect && std::ranges::count(limits, all[i].fault) > 0
                         ? Result::Unclear
                         : Result::Fails;
        }
    }

    Runner& runner_;
    Setting setting_;
    int control_;
};

}  // namespace

void sieve_mutants(const Unit& solution, const Rubric& rubric, const Sheet& wide,
                   const Compiler& compiler, std::span<SievedMutant> mutants) {
    using Result = VersionRunner::Result;
    RunnerPool runners(rubric, {}, 1);
    MutantLibrary library(solution, *rubric.sheet, mutants);
    Setting setting{library.build(compiler, runners.libraries()), library.size};
    if (setting.library.empty()) return;
    setting.afresh = true;
    for (const Function& given : rubric.sheet->given) setting.replaced.push_back(given.name());
    runners.start(setting.size);
    VersionRunner runner(*runners.ready().runners[0], setting, library.control());
    std::map<int, Result> results;
    for (const std::size_t index : library.written)
        results[static_cast<int>(index) + 1] = Result::Passes;
    for (const Sheet* sheet : {rubric.sheet, &wide}) {
        for (const Function& function : sheet->functions) {
            std::map<int, Result> its;
            for (const auto& [version, result] : results) {
                if (result == Result::Passes &&
                    std::ranges::count(mutants[static_cast<std::size_t>(version - 1)].exercises,
                                       function.name()) > 0)
                    its[version] = function.signature.driver.effort > 1 ? Result::Unclear : result;
            }
            if (!its.empty() && function.signature.driver.effort == 1)
                runner.run(casebook_for(function, setting.size, rubric.seed), its);
            for (const auto& [version, result] : its) results[version] = result;
        }
        const bool is_wide = sheet == &wide;
        for (const auto& [version, result] : results) {
            if (result == (is_wide ? Result::Passes : Result::Fails))
                mutants[static_cast<std::size_t>(version - 1)].verdict =
                    is_wide ? SievedAs::Alike : SievedAs::Caught;
        }
    }
}

}  // namespace dessin
