#include "author_commands/experiments.h"

#include "author_commands/made_sizes.h"
#include "author_commands/text_choice.h"
#include "author_commands/uses.h"
#include "sheet_format/obstacles.h"
#include "sheets/reference_call.h"
#include "support/text.h"

namespace dessin {
namespace {

class Experimenter {
public:
    Experimenter(DraftExercise& exercise, const Draft& draft, const Submission& solution,
                 const SymbolTable& symbols)
        : exercise_(exercise),
          name_(exercise.signature.name),
          draft_(draft),
          solution_(solution),
          symbols_(symbols) {}

    std::optional<Message> run() {
        const Experiment experiment = [&](std::size_t most, const std::string& only) {
            return observe(most, only);
        };
        if (!choose_texts(exercise_, symbols_, experiment))
            return Message{"draft.no_input", {{"name", name_}}};
        settle_size();
        lessen_flaws();
        if (const auto unknown = settle_made_sizes())
            return Message{"draft.made_sizes", {{"name", name_}, {"parameter", *unknown}}};
        settle_size();
        if (exercise_.plan.screen) settle_clipping();
        if (exercise_.plan.is_needed()) {
            choose_bmp_headers(exercise_, experiment);
            choose_refusals(exercise_, experiment);
            try_other_maxima();
            try_other_sizes();
        }
        const Observed seen = observe(SIZE_MAX);
        if (seen.part_flawed() > 0.5)
            return seen.flaws.empty() ? Message{"error.solution.no_case", {{"name", name_}}}
                                      : flaw_in(seen.flaws[0]);
        ask_about_corners(seen);
        return std::nullopt;
    }

private:
    static Message flaw_in(const std::pair<std::string, Message>& flaw) {
        Message message = flaw.second;
        message.arguments.emplace_back("family_name", flaw.first);
        return message;
    }

    /// A parameter that the solution turns out to change becomes an output.
    Observed observe(std::size_t most, const std::string& only = "") {
        for (;;) {
            function_ = &load_exercise(name_, draft_, solution_, symbols_);
            Observed seen = try_solution(*function_, most, only);
            bool is_mended = false;
            for (const auto& [family, flaw] : seen.flaws) {
                Guess* guess = flaw.key == "error.solution.changes"
                                   ? exercise_.guess_for(argument_of(flaw, "parameter"))
                                   : nullptr;
                if (guess != nullptr)
                    is_mended |= std::exchange(guess->role, Role::Changed) != Role::Changed;
            }
            if (!is_mended) return seen;
        }
    }

    /// Long calls get more time, and large ones fewer cases.
    void settle_size() {
        if (!exercise_.plan.is_needed()) return;
        const auto is_long = [](const auto& flaw) {
            return flaw.second.key == "error.solution.endless";
        };
        Observed seen = observe(1, "random");
        while (std::ranges::any_of(seen.flaws, is_long) && exercise_.effort < 16) {
            exercise_.effort *= 16;
            seen = observe(1, "random");
        }
        for (const Observed::Sound& one : seen.sound)
            exercise_.allow_for(one.effect.results.size() + one.effect.changes.size());
        if (exercise_.most_cases != 1 || !exercise_.skipped.empty()) return;
        CaseMaker maker(grading_size, 0);
        for (const Family& one : function_->families(maker)) {
            if (!one.cases.empty() &&
                is_listed(one.name, "greys each_value notable_values small_values"))
                exercise_.skipped.push_back(one.name);
        }
    }

    std::vector<Guess> other_guesses(std::size_t index) const {
        const Guess& guess = exercise_.guesses[index];
        std::vector<Guess> others;
        if (!guess.length.empty() && !guess.is_sure) {
            std::vector<std::string> lengths;
            std::vector<std::string> counts;
            for (const Parameter& one : exercise_.signature.parameters) {
                if (one.type == Type::Int) counts.push_back(one.name);
                if (one.is_image() && &one < &exercise_.signature.parameters[index])
                    lengths.insert(lengths.end(), {one.name + ".height", one.name + ".width"});
            }
            lengths.insert(lengths.end(), counts.begin(), counts.end());
            for (const std::string& count : counts) {
                for (const std::string& other : counts) lengths.push_back(count + " * " + other);
                lengths.insert(
                    lengths.end(),
                    {"2 * " + count + " + 1", "(2 * " + count + " + 1) * (2 * " + count + " + 1)"});
            }
            lengths.insert(lengths.end(), {"3", "9", "25", "256"});
            for (const std::string& length : lengths) others.emplace_back(guess).length = length;
        } else if (!guess.length.empty() && !is_number(guess.length)) {
            others.emplace_back(guess).length = guess.length + " * " + guess.length;
        } else if (!exercise_.signature.parameters[index].is_buffer() && guess.range &&
                   guess.states.empty() && guess.role != Role::Level) {
            if (guess.range->low < 1 && guess.range->high > 1)
                others.emplace_back(guess).range = Range{1, guess.range->high};
            if (guess.range->high > 4) others.emplace_back(guess).range = Range{0, 3};
            if (guess.range->high > 4) others.emplace_back(guess).range = Range{1, 3};
            if (exercise_.signature.has_image() &&
                exercise_.signature.parameters[index].type == Type::Int)
                others.insert(others.end(),
                              {{Role::Column, {}, "", false}, {Role::Row, {}, "", false}});
        }
        return others;
    }

    /// Many faults are more likely those of a guess than of the solution.
    void lessen_flaws() {
        constexpr double few = 0.2;
        constexpr std::size_t sample = 30;
        double least = observe(sample, "random").part_flawed();
        for (std::size_t i = 0; i < exercise_.guesses.size() && least > 0 && !exercise_.plan.screen;
             ++i) {
            for (const Guess& other : other_guesses(i)) {
                const Guess before = std::exchange(exercise_.guesses[i], other);
                exercise_.guesses[i].is_sure = false;
                const double part = least > (other.length.empty() ? few : 0)
                                        ? observe(sample, "random").part_flawed()
                                        : 1;
                part < least - 0.1 || (part == 0 && least > 0)
                    ? void(least = part)
                    : void(exercise_.guesses[i] = before);
            }
        }
    }

    /// Gives the output whose sizes follow no formula, if there is one.
    std::optional<std::string> settle_made_sizes() {
        std::vector<PlannedParameter*> made{&exercise_.plan.result};
        for (PlannedParameter& one : exercise_.plan.parameters) {
            if (one.passing == Passing::Allocated) made.push_back(&one);
        }
        std::erase_if(made, [](const PlannedParameter* one) {
            return one->form.frame || one->form.holding == Holding::Value ||
                   (one->form.cell == "char" && one->form.pointers == 1);
        });
        const Observed seen = made.empty() ? Observed() : observe(10);
        for (PlannedParameter* output : made) {
            const auto sizes = fit_made_sizes(*output, function_->signature, seen);
            if (!sizes) return output->name;
            output->made = *sizes;
        }
        return std::nullopt;
    }

    /// A solution that leaves its array on one side is not asked what happens on the others.
    void settle_clipping() {
        exercise_.clips = std::ranges::none_of(observe(4).flaws, [](const auto& flaw) {
            return flaw.first.starts_with("clipped") || flaw.first == "outside";
        });
    }

    bool stands(const std::string& family) {
        const Observed seen = observe(SIZE_MAX, family);
        return seen.flaws.empty() && !seen.sound.empty() &&
               std::ranges::all_of(seen.sound, [](const Observed::Sound& one) {
                   const auto picture = std::ranges::find_if(
                       one.call.arguments,
                       [](const Value& value) { return std::holds_alternative<Block>(value); });
                   const auto keeps_the_maximum = [&](const Yield& yield) {
                       return yield.format.empty() ||
                              yield.maximum == std::get<Block>(*picture).maximum();
                   };
                   return has_succeeded(one.effect) &&
                          std::ranges::all_of(one.effect.yields, keeps_the_maximum);
               });
    }

    /// Only where the solution looks at an image's maximum, and never takes it for 255.
    void try_other_maxima() {
        const Tokens words = reached_words(name_, symbols_);
        const auto mentions = [&](const std::string& word) {
            return std::ranges::count(words, word, &Token::text) > 0;
        };
        if (mentions("255") || mentions("256") || mentions("0xff") || mentions("0xFF")) return;
        std::set<std::string> maxima;
        for (const PlannedParameter& one : exercise_.plan.parameters)
            maxima.insert(one.form.frame ? one.form.frame->maximum : "");
        maxima.insert(exercise_.plan.result.form.frame ? exercise_.plan.result.form.frame->maximum
                                                       : "");
        if (std::ranges::none_of(maxima, mentions) && name_ != "main") return;
        const std::vector<Guess> before = exercise_.guesses;
        for (std::size_t i = 0; i < before.size(); ++i) {
            const Form& form = *exercise_.signature.parameters[i].form;
            if (!form.has_own_size || (form.frame && form.frame->maximum.empty()) ||
                form.leaves[0].scalar.is_real() || !before[i].states.empty())
                continue;
            exercise_.guesses[i].maxima = {15, 100, 1};
            if (form.frame && form.leaves[0].scalar.highest() >= 65535)
                exercise_.guesses[i].maxima.push_back(1000);
        }
        if (!stands("other_maxima")) exercise_.guesses = before;
    }

    /// Only where the solution looks at the sizes of both images.
    void try_other_sizes() {
        const std::string code = replace_all(spell(symbols_.function(name_)->body()), " ", "");
        std::vector<std::size_t> measured;
        for (std::size_t i = 0; i < exercise_.guesses.size(); ++i) {
            const Parameter& input = exercise_.signature.parameters[i];
            const auto& frame = input.form->frame;
            if (frame && (contains(code, input.name + "->" + frame->width) ||
                          contains(code, input.name + "." + frame->width)))
                measured.push_back(i);
        }
        if (measured.size() > 1) exercise_.guesses[measured[1]].has_other_size = true;
        if (std::ranges::none_of(exercise_.guesses, &Guess::has_other_size) ||
            stands("different_sizes"))
            return;
        for (Guess& guess : exercise_.guesses) guess.has_other_size = false;
    }

    /// A solution that does nothing when its corners are the wrong way round may not mean to.
    void ask_about_corners(const Observed& seen) {
        const std::vector<Parameter>& inputs = function_->signature.parameters;
        for (const Role role : {Role::X, Role::Y, Role::Column, Role::Row}) {
            std::vector<std::size_t> pair;
            for (std::size_t i = 0; i < inputs.size(); ++i) {
                const Guess* guess = exercise_.guess_for(inputs[i].name);
                if (guess != nullptr && guess->role == role && inputs[i].type == Type::Int)
                    pair.push_back(i);
            }
            std::array<int, 2> calls{};
            std::array<int, 2> idle{};
            for (const auto& [call, effect] :
                 pair.size() == 2 ? seen.sound : std::vector<Observed::Sound>()) {
                const std::size_t is_reversed =
                    call.integer(pair[0]) > call.integer(pair[1]) ? 1 : 0;
                ++calls.at(is_reversed);
                idle.at(is_reversed) +=
                    effect.changes.empty() &&
                            effect.results ==
                                no_effect(function_->signature, call, 0, effect).results
                        ? 1
                        : 0;
            }
            const std::string code = replace_all(spell(symbols_.function(name_)->body()), " ", "");
            if (calls[1] == 0 || idle[1] < calls[1] || idle[0] == calls[0]) continue;
            const std::string& a = inputs[pair[0]].name;
            const std::string& b = inputs[pair[1]].name;
            if (!contains(code, a + ">" + b) && !contains(code, b + "<" + a))
                exercise_.unsettled.push_back(a + " <= " + b);
        }
    }

    DraftExercise& exercise_;
    std::string name_;
    const Draft& draft_;
    const Submission& solution_;
    const SymbolTable& symbols_;
    const Function* function_ = nullptr;  ///< As it was last loaded.
};

}  // namespace

Observed try_solution(const Function& function, std::size_t most, const std::string& only) {
    Families families = draw_families(function, grading_size, default_seed);
    std::erase_if(families, [&](const Family& one) {
        return one.open || (!only.empty() && one.name != only);
    });
    for (Family& one : families)
        one.cases.erase(
            one.cases.begin() + static_cast<std::ptrdiff_t>(std::min(one.cases.size(), most)),
            one.cases.end());
    function.solved->prepare(families, false);
    Observed seen;
    for (const Family& one : families) {
        for (const Case& call : one.cases) {
            auto flaw = function.solved->flaw(call);
            if (!flaw) seen.sound.push_back({call, function.solved->effect(call)});
            if (flaw && flaw->key != "error.solution.refuses")
                seen.flaws.emplace_back(one.name, std::move(*flaw));
        }
    }
    return seen;
}

std::vector<Message> flaws_left_out(const Function& function) {
    const Observed seen = try_solution(function, SIZE_MAX);
    std::vector<Message> notes;
    std::set<std::string> told;
    for (const auto& [family, flaw] : seen.flaws) {
        if (!told.insert(flaw.key).second) continue;
        const auto count = std::ranges::count(seen.flaws, flaw.key,
                                              [](const auto& one) { return one.second.key; });
        notes.push_back({"flaw." + flaw.key.substr(flaw.key.rfind('.') + 1), flaw.arguments});
        notes.back().arguments.emplace_back("count", count);
    }
    const auto leaves_some = [](const Observed::Sound& one) { return !one.effect.unset.empty(); };
    if (std::ranges::any_of(seen.sound, leaves_some))
        notes.push_back({"flaw.blanks", {{"name", function.name()}}});
    return notes;
}

std::optional<Message> experiment_on(DraftExercise& exercise, const Draft& draft,
                                     const Submission& solution, const SymbolTable& symbols) {
    return Experimenter(exercise, draft, solution, symbols).run();
}

}  // namespace dessin
