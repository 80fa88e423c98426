#include "author_commands/draft.h"

#include "author_commands/experiments.h"
#include "author_commands/listing.h"
#include "author_commands/planning.h"
#include "author_commands/rounding.h"
#include "author_commands/trial.h"
#include "author_commands/tuning.h"
#include "catalogue/catalogue.h"
#include "judge/compare.h"
#include "prepare/includes.h"
#include "sheet_format/borrowed_rule.h"
#include "sheet_format/exercise.h"
#include "sheet_format/obstacles.h"
#include "sheet_format/sheet_folder.h"
#include "sheet_format/typed_prototype.h"
#include "support/text.h"

namespace dessin {
namespace {

bool meets_rule_of(const Function& function, const Function& model) {
    if (!has_types_of(function.signature, model)) return false;
    try {
        for (const Family& one : make_families(model, grading_size, default_seed)) {
            if (one.open) continue;
            function.solved->prepare({one}, false);
            for (const Case& call : one.cases) {
                const Effect effect = function.solved->effect(call);
                const Expectation expected = model.rule(call);
                if (effect.results.size() < expected.results.size() ||
                    !compare(expected, call, effect).none())
                    return false;
            }
        }
        return true;
    } catch (const GraderError&) {
        return false;
    }
}

/// The colour of all that it draws in a first call, if it has none among its parameters.
std::optional<Rgb> only_ink_of(const Function& function) {
    const auto& parameters = function.signature.parameters;
    if (parameters.size() < 3 ||
        std::ranges::count(parameters, Type::Int, &Parameter::type) < std::ssize(parameters))
        return std::nullopt;
    try {
        const Effect effect = function.solved->effect(
            CaseMaker(grading_size, 0).call(std::vector<Value>(parameters.size(), 5)));
        return effect.changes.empty() ? std::nullopt : std::optional(effect.changes[0].colour());
    } catch (const GraderError&) {
        return std::nullopt;
    }
}

/// A built-in rule accepts every right answer, where the solution is only one of them.
void find_built_in_rule(DraftExercise& exercise, const Function& function) {
    const std::optional<Rgb> ink = only_ink_of(function);
    for (const bool same_name : {true, false}) {
        for (const Sheet& other : built_in_sheets()) {
            for (const Function& model : other.functions) {
                if ((model.name() == function.name()) != same_name ||
                    (ink && !model.any_ink_will_do) ||
                    !meets_rule_of(function, ink ? in_one_ink(model, *ink) : model))
                    continue;
                exercise.rule = model.name();
                exercise.ink = ink;
                return;
            }
        }
    }
}

/// Ours stands for the teacher's if it does the same, with y up or down. Any other is given as it
/// is.
void keep_put_pixel(Draft& draft, const Submission& solution, const SymbolTable& symbols) {
    const TopLevelItem* own = symbols.function("put_pixel");
    if (own == nullptr || draft.plane == Plane::None) return;
    Draft with_own = draft;
    with_own.exercises.insert(with_own.exercises.begin(), draft_exercise(*own, symbols, true));
    with_own.exercises[0].guesses[0] = {Role::X};
    with_own.exercises[0].guesses[1] = {Role::Y};
    try {
        const Function& function = load_draft(with_own, solution).given.front();
        const auto puts_it_at = [&](Point p, int row) {
            const Effect effect =
                function.solved->effect(CaseMaker(grading_size, 0).call({p.x, p.y, Rgb{1, 2, 3}}));
            return effect.changes.size() == 1 && effect.changes[0].point() == Point{p.x, row} &&
                   effect.changes[0].colour() == Rgb{1, 2, 3};
        };
        if (!function.depends_on_size()) return draft.notes.push_back({"draft.pixel_replaced"});
        if (puts_it_at({3, 5}, 5) && puts_it_at({40, 30}, 30)) return;
        if (puts_it_at({3, 5}, grading_size.height - 6) &&
            puts_it_at({40, 30}, grading_size.height - 31)) {
            draft.plane = Plane::Downward;
            draft.notes.push_back({"draft.y_down"});
        } else {
            draft = with_own;
            draft.notes.push_back({"draft.own_pixel"});
        }
    } catch (const Error&) {
        draft.notes.push_back({"draft.pixel_replaced"});
    }
}

class Drafter {
public:
    Drafter(const Submission& solution, const DraftOptions& options)
        : solution_(solution),
          options_(options),
          unit_(assemble_units(solution, {}).at(0)),
          symbols_(unit_.items),
          draft_{options.name, solution.chosen} {}

    Draft run() {
        list_exercises(unit_, solution_.partners, options_.only, draft_);
        if (draft_.exercises.empty()) {
            // Its types were then unknown, and so refused.
            if (const std::string header = missing_header(unit_.items); !header.empty())
                throw InputError("error.draft.header",
                                 {{"path", solution_.chosen}, {"name", header}});
            return draft_;
        }
        keep_put_pixel(draft_, solution_, symbols_);
        until_sound([&] { load_draft(draft_, solution_).materials.library(); });
        try_each();
        options_.tell_progress({"draft.progress.branches"});
        until_sound([&] { reach_branches(draft_, solution_, symbols_); });
        options_.tell_progress({"draft.progress.grading"});
        until_sound([&] { require_usable(default_rubric(load_draft(draft_, solution_))); });
        decide_on_main();
        if (!has_exercises()) {
            draft_.exercises.clear();
            return draft_;
        }
        look_over(load_draft(draft_, solution_));
        if (options_.mutants > 0) {
            options_.tell_progress({"draft.progress.mutants"});
            kill_mutants(draft_, solution_, options_.mutants, options_.advance);
        }
        return draft_;
    }

private:
    bool is_given(const DraftExercise& exercise) const {
        return draft_.plane != Plane::None && exercise.signature.name == "put_pixel";
    }

    bool has_exercises() const {
        return !std::ranges::all_of(draft_.exercises,
                                    [&](const DraftExercise& one) { return is_given(one); });
    }

    DraftExercise* named(const std::string& name) {
        const auto found = std::ranges::find(
            draft_.exercises, name, [](const DraftExercise& one) { return one.signature.name; });
        return found == draft_.exercises.end() ? nullptr : &*found;
    }

    void leave_out(DraftExercise& exercise, Message reason) {
        const std::string driver =
            exercise.plan.is_needed()
                ? write_driver(exercise.plan, exercise.signature, exercise.guesses)
                : "";
        draft_.left_out.push_back({exercise, std::move(reason), driver});
        draft_.exercises.erase(draft_.exercises.begin() + (&exercise - draft_.exercises.data()));
    }

    /// False if only the author can mend it.
    bool mend(DraftExercise& exercise, const Message& problem) {
        const std::string name = exercise.signature.name;
        const std::string family = argument_of(problem, "family_name");
        const bool has_own_lab = draft_.plane == Plane::None;
        if (problem.key == "error.solution.changes") {
            Guess* guess = exercise.guess_for(argument_of(problem, "parameter"));
            return guess != nullptr && exercise.rule.empty() &&
                   std::exchange(guess->role, Role::Changed) != Role::Changed;
        }
        // Within one, 0 would do for a yes.
        if (problem.key == "error.solution.idle")
            return std::exchange(exercise.rounds, false) ||
                   (has_own_lab && prints_something(symbols_, name) &&
                    !std::exchange(exercise.plan.reports_printed, true));
        // Students' code may be several times slower than the solution.
        if (argument_of(problem, "kind") == "timeout" && exercise.plan.is_needed() &&
            exercise.effort < 64) {
            exercise.effort = std::min(exercise.effort * 16, 64);
            return true;
        }
        if (!is_listed(family,
                       "single_point straight zero_radius flat zero_spokes one_pixel one_row "
                       "one_column limits "
                       "refused other_maxima different_sizes") ||
            std::ranges::count(exercise.skipped, family) > 0)
            return false;
        exercise.skipped.push_back(family);
        draft_.notes.push_back(
            {"draft.skipped",
             {{"name", name}, {"family", family}, {"call", argument_of(problem, "call")}}});
        return true;
    }

    /// Each failure mends one exercise or leaves it out, so that it never spoils the others.
    void until_sound(const std::function<void()>& step) {
        while (has_exercises()) {
            try {
                return step();
            } catch (const GraderError& error) {
                const Message& problem = error.message();
                DraftExercise* exercise = named(argument_of(problem, "name"));
                if (!problem.key.starts_with("error.solution.") ||
                    problem.key == "error.solution.compile" || exercise == nullptr)
                    throw;
                if (!mend(*exercise, problem)) leave_out(*exercise, problem);
            }
        }
    }

    void try_each() {
        std::vector<std::string> names;
        for (const DraftExercise& one : draft_.exercises) {
            if (!is_given(one)) names.push_back(one.signature.name);
        }
        for (std::size_t done = 0; const std::string& name : names) {
            options_.tell_progress({"draft.progress.function",
                                    {{"name", name}, {"number", ++done}, {"count", names.size()}}});
            until_sound([&] {
                DraftExercise* exercise = named(name);
                if (exercise == nullptr) return;
                if (draft_.plane != Plane::None)
                    find_built_in_rule(*exercise, load_exercise(name, draft_, solution_, symbols_));
                if (const auto reason = exercise->rule.empty()
                                            ? experiment_on(*exercise, draft_, solution_, symbols_)
                                            : std::nullopt)
                    leave_out(*exercise, *reason);
            });
        }
    }

    /// Beside other exercises, `main` may be one more, or what students are given.
    void decide_on_main() {
        DraftExercise* main = named("main");
        if (main == nullptr || draft_.exercises.size() == 1 || options_.only.contains("main"))
            return;
        leave_out(*main, {"draft.ask_main"});
    }

    void look_over(const Sheet& sheet) {
        for (DraftExercise& exercise : draft_.exercises) {
            const Function* function = sheet.find(exercise.signature.name);
            if (function == nullptr) continue;
            // What it changes was not known when its text was read.
            if (exercise.rule.empty() && !exercise.rounds && !exercise.open_ties &&
                exercise.signature.result == Type::Int && exercise.signature.has_image())
                exercise.rounds =
                    leaves_rounding_open(exercise.signature, exercise.guesses, symbols_);
            exercise.rounds = exercise.rounds && !only_moves_levels(*function);
            std::ranges::move(flaws_left_out(*function), std::back_inserter(draft_.notes));
        }
    }

    const Submission& solution_;
    const DraftOptions& options_;
    Unit unit_;
    SymbolTable symbols_;
    Draft draft_;
};

}  // namespace

std::string argument_of(const Message& message, std::string_view name) {
    const auto found = std::ranges::find(message.arguments, name, &Message::Argument::name);
    return found == message.arguments.end() ? "" : found->value;
}

const Sheet& load_draft(const Draft& draft, const Submission& solution) {
    const Wording say(Language::English);
    std::map<std::string, std::string> files = write_drivers(draft, say);
    files.emplace(sheet_file, write_draft(draft, say));
    for (const SubmittedFile& file : solution.sources) files.emplace(file.path, file.content);
    const auto read = [&](const std::string& name) {
        return files.contains(name) ? std::optional(files.at(name)) : std::nullopt;
    };
    // Cases are kept by their function's address.
    return *new Sheet(read_sheet_folder(
        {sheet_file, read, [&](const std::string&) { return solution; }}, built_in_sheets()));
}

const Function& load_exercise(const std::string& name, const Draft& draft,
                              const Submission& solution, const SymbolTable& symbols) {
    std::set<std::string> needed = symbols.reach(name);
    needed.insert({name, "put_pixel"});
    Draft part{draft.name,  draft.solution, draft.given,        {}, {}, {},
               draft.plane, draft.files,    draft.student_files};
    std::ranges::copy_if(
        draft.exercises, std::back_inserter(part.exercises),
        [&](const DraftExercise& one) { return needed.contains(one.signature.name); });
    return *load_draft(part, solution).find(name);
}

Draft draft_sheet(const Submission& solution, const DraftOptions& options) {
    return Drafter(solution, options).run();
}

}  // namespace dessin
