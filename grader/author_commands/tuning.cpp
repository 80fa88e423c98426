#include "author_commands/tuning.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>

#include "author_commands/coverage.h"
#include "author_commands/trial.h"
#include "author_commands/uses.h"
#include "support/text.h"

namespace dessin {
namespace {

/// A branch counts for more while fewer than this many cases take it.
constexpr std::size_t enough_cases = 8;

std::size_t balance_of(const Reach& reach) {
    return std::accumulate(
        reach.cases.begin(), reach.cases.end(), std::size_t{0},
        [](std::size_t sum, std::size_t count) { return sum + std::min(count, enough_cases); });
}

/// The mildest first.
std::vector<Range> other_ranges(const DraftExercise& exercise, std::size_t index) {
    const Guess& guess = exercise.guesses[index];
    const Parameter& parameter = exercise.signature.parameters[index];
    if (guess.role == Role::Column || guess.role == Role::Row)
        return parameter.is_buffer() ? std::vector<Range>() : std::vector<Range>{{-2, 100}};
    if (!guess.range || !guess.states.empty() || guess.range->high > 1e6 ||
        is_coordinate(guess.role) || (guess.range->high == 255 && guess.is_sure))
        return {};
    const auto [low, high] = *guess.range;
    const bool is_a_length = std::ranges::any_of(exercise.guesses, [&](const Guess& other) {
        return std::ranges::count(lex(other.length).tokens, parameter.name, &Token::text) > 0;
    });
    std::vector<Range> ranges;
    if (!guess.is_sure && (parameter.type == Type::Real || parameter.type == Type::Reals) &&
        high > 2)
        ranges = {{-2, 2}, {0, 1}};
    if (!is_a_length && low > 0) ranges.push_back({0, high});
    if (is_a_length || low == high || parameter.is_image()) return ranges;
    ranges.push_back({low, 3 * high});
    const bool may_be_negative = guess.role != Role::Radius &&
                                 (guess.role != Role::Count || !exercise.signature.has_image());
    if (may_be_negative)
        ranges.insert(ranges.end(),
                      {{std::min(low, -high), high}, {std::min(low, -high), 3 * high}});
    if (exercise.signature.has_image() && guess.role == Role::Value && !guess.is_sure)
        ranges.push_back({-255, 255});
    for (const double value : exercise.values) {
        const double far = 2 * std::abs(value);
        if (far > high)
            ranges.insert(ranges.end(), {{low, far}, {may_be_negative ? -far : low, far}});
    }
    return ranges;
}

class RangeSearch {
public:
    RangeSearch(Draft& draft, const Submission& solution, const SymbolTable& symbols)
        : draft_(draft),
          solution_(solution),
          symbols_(symbols),
          coverage_(load_draft(draft, solution)) {}

    void run(DraftExercise& exercise) {
        best_ = measure(exercise);
        try_two_states(exercise);
        const auto is_settled = [&] {
            return std::ranges::all_of(
                best_.cases, [](std::size_t count) { return count == 0 || count >= enough_cases; });
        };
        std::vector<std::size_t> alike;
        for (std::size_t i = 0; i < exercise.guesses.size(); ++i) {
            const Guess& guess = exercise.guesses[i];
            if (guess.role == Role::Column || guess.role == Role::Row ||
                (!guess.is_sure && exercise.signature.parameters[i].type == Type::Real))
                alike.push_back(i);
        }
        // The coordinates of a point only make a difference together.
        if (alike.size() > 1) vary(exercise, alike, !is_settled());
        for (std::size_t i = 0; i < exercise.guesses.size(); ++i)
            vary(exercise, {i}, !exercise.guesses[i].is_sure && !is_settled());
        for (const auto& [name, calls] : best_.passed)
            passed[name].insert(calls.begin(), calls.end());
    }

    std::map<std::string, std::set<std::vector<double>>> passed;

private:
    Reach measure(const DraftExercise& exercise) const {
        return coverage_.of(load_exercise(exercise.signature.name, draft_, solution_, symbols_));
    }

    /// Cells that are only ever compared with 1 hold 0 or 1. So may those that reach more thus.
    void try_two_states(DraftExercise& exercise) {
        const std::string code =
            replace_all(spell(reached_words(exercise.signature.name, symbols_)), " ", "");
        const auto has = [&](const char* text) { return contains(code, text); };
        const bool tests_for_one = (has("]==1)") || has("]==1&") || has("]!=1)") || has("]==1;")) &&
                                   !has("]<") && !has("]>");
        for (const double high : {1.0, 255.0}) {
            const std::vector<Guess> before = exercise.guesses;
            bool has_cells = false;
            for (std::size_t i = 0; i < before.size(); ++i) {
                const Parameter& input = exercise.signature.parameters[i];
                if (!input.is_image() || !input.form->has_plain_cells() ||
                    input.form->leaves[0].scalar.is_real() || before[i].role == Role::Output ||
                    !before[i].states.empty() || before[i].channels > 1)
                    continue;
                has_cells = true;
                exercise.guesses[i].states = {0, high};
                exercise.guesses[i].maxima.clear();
            }
            const Reach reach = has_cells && exercise.effort == 1 ? measure(exercise) : Reach();
            if (reach.faults <= best_.faults &&
                reach.branches() + (tests_for_one && high == 1 ? 1 : 0) > best_.branches()) {
                best_ = reach;
                return;
            }
            exercise.guesses = before;
        }
    }

    /// A range that a name gave yields only to one that reaches more; a guess, also to a better
    /// balance.
    void vary(DraftExercise& exercise, const std::vector<std::size_t>& indices, bool for_balance) {
        for (const Range& range : other_ranges(exercise, indices[0])) {
            const std::vector<Guess> before = exercise.guesses;
            for (const std::size_t i : indices) {
                exercise.guesses[i].range = range;
                exercise.guesses[i].is_sure = false;
            }
            const Reach reach = measure(exercise);
            if (reach.faults <= best_.faults &&
                (reach.branches() > best_.branches() ||
                 (for_balance && reach.branches() == best_.branches() &&
                  balance_of(reach) >= balance_of(best_) + 3))) {
                best_ = reach;
            } else {
                exercise.guesses = before;
            }
        }
    }

    Draft& draft_;
    const Submission& solution_;
    const SymbolTable& symbols_;
    Coverage coverage_;
    Reach best_;
};

/// Of those that its own ranges leave out, the least, the greatest, and a few between.
void add_callers_calls(DraftExercise& exercise, const std::set<std::vector<double>>& passed) {
    constexpr std::size_t most = 8;
    std::vector<std::string> calls;
    for (const std::vector<double>& numbers : passed) {
        bool is_new = false;
        for (std::size_t i = 0; i < numbers.size(); ++i)
            is_new = is_new ||
                     (exercise.guesses[i].range && !exercise.guesses[i].range->holds(numbers[i]));
        if (is_new && std::ranges::all_of(numbers, [](double one) { return std::abs(one) <= 2e9; }))
            calls.push_back(fmt::format("{}", fmt::join(numbers, ", ")));
    }
    const std::size_t count = std::min(calls.size(), most);
    for (std::size_t i = 0; i < count; ++i)
        exercise.calls["from_callers"].push_back(
            calls[i * (calls.size() - 1) / std::max<std::size_t>(count - 1, 1)]);
}

}  // namespace

void reach_branches(Draft& draft, const Submission& solution, const SymbolTable& symbols) {
    RangeSearch search(draft, solution, symbols);
    for (DraftExercise& exercise : draft.exercises) {
        if (exercise.rule.empty() && exercise.signature.name != "put_pixel") search.run(exercise);
    }
    for (DraftExercise& exercise : draft.exercises) {
        if (exercise.rule.empty() && exercise.preconditions.empty() && exercise.clips)
            add_callers_calls(exercise, search.passed[exercise.signature.name]);
    }
}

void kill_mutants(Draft& draft, const Submission& solution, std::size_t most,
                  const OnProgress& advance) {
    constexpr std::size_t longest_call = 1000;
    Rubric rubric = default_rubric(load_draft(draft, solution));
    std::vector<std::string> writable;
    for (const DraftExercise& exercise : draft.exercises) {
        // A sheet's `calls` can hold neither a text nor a large image.
        if (exercise.plan.texts.empty() && exercise.most_cases == 0 &&
            rubric.points.contains(exercise.signature.name))
            writable.push_back(exercise.signature.name);
    }
    if (writable.empty()) return;
    rubric.restrict_to(writable);
    for (const Survivor& one :
         try_mutants(rubric, most, MutantGoal::TellingCalls, advance).survivors) {
        for (DraftExercise& exercise : draft.exercises) {
            if (!one.telling_call.starts_with(exercise.signature.name + "(") ||
                one.telling_call.size() > longest_call)
                continue;
            std::vector<std::string>& calls = exercise.calls["telling"];
            if (std::ranges::count(calls, one.telling_call) == 0) calls.push_back(one.telling_call);
        }
    }
}

}  // namespace dessin
