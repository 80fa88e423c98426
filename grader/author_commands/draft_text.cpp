#include <fmt/format.h>
#include <fmt/ranges.h>

#include "author_commands/draft.h"
#include "report/terminal.h"
#include "sheet_format/sheet_folder.h"
#include "support/text.h"

namespace dessin {
namespace {

std::string comment(const Wording& say, const std::string& topic) {
    return "# " + join(wrap_words(say("draft.about_" + topic), 98), "\n# ") + "\n";
}

std::string in_quotes(const std::string& text) {
    const std::string escaped =
        replace_all(replace_all(printable(text), "\\", "\\\\"), "\"", "\\\"");
    return '"' + replace_all(escaped, "\n", "\\n") + '"';
}

std::string list_of(std::vector<std::string> words) {
    std::ranges::transform(words, words.begin(), in_quotes);
    return "[" + join(words, ", ") + "]";
}

std::string table_of(const char* key, const DraftExercise& exercise,
                     const std::function<std::string(const Guess&)>& value) {
    std::vector<std::string> pairs;
    for (std::size_t i = 0; i < exercise.guesses.size(); ++i) {
        if (const std::string text = value(exercise.guesses[i]); !text.empty())
            pairs.push_back(exercise.signature.parameters[i].name + " = " + text);
    }
    return pairs.empty() ? "" : fmt::format("{} = {{ {} }}\n", key, join(pairs, ", "));
}

const char* role_name(const Guess& guess) {
    return role_names.at(static_cast<std::size_t>(guess.role));
}

std::string range_text(const Guess& guess) {
    return guess.range ? fmt::format("[{}, {}]", guess.range->low, guess.range->high) : "";
}

/// The solution's name, unless that says what it is.
std::string squelette_name(const Draft& draft) {
    const std::string own = draft.solution.ends_with(".c")
                                ? draft.solution
                                : draft.solution.substr(0, draft.solution.find('.')) + ".c";
    const std::string name = lower_case(own);
    const bool is_plain = std::ranges::all_of(name, [](char c) {
        return (c >= 'a' && c <= 'z') || is_digit(c) || contains("_-.", {&c, 1});
    });
    return is_plain && name.size() <= 40 && name[0] >= '0' && !contains(name, "corr") &&
                   !contains(name, "sol")
               ? own
               : "squelette.c";
}

bool is_given(const DraftExercise& exercise, const Draft& draft) {
    return draft.plane != Plane::None && exercise.signature.name == "put_pixel";
}

/// The comment on a key, the first time that it is written.
using About = std::function<std::string(const char*)>;

std::string driver_path(const DraftExercise& exercise) {
    return "drivers/" + exercise.signature.name + ".c";
}

std::string numbers_text(const std::vector<double>& numbers) {
    return numbers.empty() ? "" : fmt::format("[{}]", fmt::join(numbers, ", "));
}

std::string driver_keys(const DraftExercise& exercise, const About& about) {
    const DriverPlan& plan = exercise.plan;
    if (!plan.is_needed()) return "";
    std::string text = about("driver") + "driver = " + in_quotes(driver_path(exercise)) + "\n";
    if (!plan.other_inputs.empty())
        text += about("inputs") + "inputs = " + in_quotes(join(plan.other_inputs, ", ")) + "\n";
    for (const PlannedText& one : plan.texts) {
        text += about("texts") + "texts." + one.name + " = " + list_of(one.templates) + "\n";
        if (!one.refused.empty())
            text += about("refused") + "refused." + one.name + " = " + list_of(one.refused) + "\n";
    }
    if (const auto& screen = plan.screen)
        text +=
            about("screen") +
            fmt::format(
                "screen = {{ width = {}, height = {}, channels = {}, blank = {}, highest = {} }}\n",
                screen->size.width, screen->size.height, screen->channels, screen->blank,
                screen->highest);
    if (exercise.effort > 1)
        text += about("effort") + fmt::format("effort = {}\n", exercise.effort);
    return text;
}

/// Which calls are made, besides what the roles say.
std::string variation_keys(const DraftExercise& exercise, const About& about) {
    std::string text;
    const auto add = [&](const char* key, const std::string& line) {
        text += line.empty() ? "" : about(key) + line;
    };
    const auto add_list = [&](const char* key, const std::vector<std::string>& words) {
        add(key, words.empty() ? "" : key + (" = " + list_of(words)) + "\n");
    };
    add("states",
        table_of("states", exercise, [](const Guess& one) { return numbers_text(one.states); }));
    add("maxima",
        table_of("maxima", exercise, [](const Guess& one) { return numbers_text(one.maxima); }));
    std::vector<std::string> others;
    for (std::size_t i = 0; i < exercise.guesses.size(); ++i) {
        if (exercise.guesses[i].has_other_size)
            others.push_back(exercise.signature.parameters[i].name);
    }
    add_list("other_size", others);
    add_list("requires", exercise.preconditions);
    add_list("unsettled", exercise.unsettled);
    add("clips", exercise.clips ? "" : "clips = false\n");
    add("most_cases",
        exercise.most_cases == 0 ? "" : fmt::format("most_cases = {}\n", exercise.most_cases));
    return text;
}

std::string exercise_text(const DraftExercise& exercise, double points, const About& about) {
    std::string text = fmt::format(
        "\n[[exercise]]\nprototype = {}\npoints = {}\n{}# task.en = \"\"\n# task.fr = \"\"\n",
        in_quotes(exercise.signature.text), points, about("task"));
    if (exercise.rule.empty()) {
        text += driver_keys(exercise, about);
        text += about("roles") +
                table_of("roles", exercise,
                         [](const Guess& one) { return in_quotes(role_name(one)); }) +
                table_of("ranges", exercise, range_text) +
                table_of("lengths", exercise, [](const Guess& one) {
                    return one.length.empty() ? "" : in_quotes(one.length);
                });
        const std::string sizes = table_of("sizes", exercise, [&](const Guess& one) {
            const auto& form =
                exercise.signature
                    .parameters[static_cast<std::size_t>(&one - exercise.guesses.data())]
                    .form;
            const bool is_a_picture = form && form->has_own_size && !form->frame;
            return one.sizes.empty() && !is_a_picture ? "" : list_of(one.sizes);
        });
        if (!sizes.empty()) text += about("sizes") + sizes;
        text += table_of("channels", exercise, [](const Guess& one) {
            return one.channels > 1 ? std::to_string(one.channels) : "";
        });
        text += variation_keys(exercise, about);
        if (!exercise.values.empty())
            text +=
                about("values") + fmt::format("values = [{}]\n", fmt::join(exercise.values, ", "));
    }
    text += about("rule") +
            "rule = " + in_quotes(exercise.rule.empty() ? "solution" : exercise.rule) + "\n";
    if (exercise.rule.empty())
        text += about("tolerance") + "tolerance = " + (exercise.rounds ? "1" : "0") + "\n";
    if (exercise.rule.empty() && exercise.open_ties)
        text += about("open_ties") + "open_ties = true\n";
    if (exercise.ink) text += fmt::format("ink = [{}]\n", fmt::join(*exercise.ink, ", "));
    for (auto [family, calls] : exercise.calls) {
        std::ranges::transform(calls, calls.begin(), in_quotes);
        text +=
            about(family.c_str()) + "calls." + family + " = [\n  " + join(calls, ",\n  ") + "\n]\n";
    }
    return exercise.skipped.empty() ? text : text + "skip = " + list_of(exercise.skipped) + "\n";
}

}  // namespace

std::string write_draft(const Draft& draft, const Wording& say) {
    std::string text =
        fmt::format("{}format = \"{}\"\nname = \"{}\"\ntitle.en = \"{}\"\ntitle.fr = \"{}\"\n",
                    comment(say, "file"), sheet_format, draft.name, draft.name, draft.name) +
        comment(say, "solutions") + "solutions = " + list_of({draft.solution}) + "\n";
    if (draft.plane == Plane::None) {
        text += comment(say, "squelette") + "squelette = " + in_quotes(squelette_name(draft)) +
                "\n" + comment(say, "files") + "files = " + list_of(draft.files) + "\n";
        if (!draft.student_files.empty())
            text += comment(say, "student_files") +
                    "student_files = " + list_of(draft.student_files) + "\n";
    } else {
        text += comment(say, "given") + "given = " + list_of(draft.given) + "\n" +
                (draft.plane == Plane::Downward
                     ? "y_axis = \"down\"\n"
                     : comment(say, "extends") +
                           "# extends = \"dessin\"\n# drop = [\"draw_spokes\"]\n");
    }
    if (std::ranges::any_of(draft.exercises, &Signature::has_image, &DraftExercise::signature))
        text += comment(say, "pictures") + "pictures = []\n";
    std::set<std::string> told;
    const auto about = [&](const char* topic) {
        return told.insert(topic).second ? comment(say, topic) : "";
    };
    // Twenty points in quarters, the spare ones to the last exercises.
    const std::size_t count =
        draft.exercises.size() -
        (!draft.exercises.empty() && is_given(draft.exercises[0], draft) ? 1 : 0);
    for (std::size_t i = 0; const DraftExercise& exercise : draft.exercises) {
        const std::size_t quarters = is_given(exercise, draft) ? 0 : (80 + i++) / count;
        text += exercise_text(exercise, static_cast<double>(quarters) / 4, about);
    }
    for (const LeftOut& one : draft.left_out) {
        std::string keys = exercise_text(one.exercise, 1, [](const char*) { return ""; });
        if (!one.driver.empty() && !one.exercise.plan.is_needed())
            keys += "driver = " + in_quotes(driver_path(one.exercise)) + "\n";
        text += "\n# " + join(wrap_words(one_line(say(one.reason), 1000), 98), "\n# ") +
                replace_all(keys.substr(0, keys.size() - 1), "\n", "\n# ") + "\n";
    }
    return text + "\n" + comment(say, "more") + R"(# requires = ["x0 <= x1"]
# calls.my_family = ["2, 1, 9, 4, red"]
# open = ["single_point"]
# integers_only = true
# steps = [{ families = ["ordinary"], share = 0.4 }]
# hints.any = { en = "", fr = "" }
)";
}

std::map<std::string, std::string> write_drivers(const Draft& draft, const Wording& say) {
    std::map<std::string, std::string> files;
    const auto add = [&](const DraftExercise& exercise, const std::string& text) {
        files[driver_path(exercise)] =
            "/* " + say("draft.about_a_driver", {{"name", exercise.signature.name}}) + " */\n" +
            text;
    };
    for (const DraftExercise& one : draft.exercises) {
        if (one.plan.is_needed()) add(one, write_driver(one.plan, one.signature, one.guesses));
    }
    for (const LeftOut& one : draft.left_out) {
        if (!one.driver.empty()) add(one.exercise, one.driver);
    }
    return files;
}

std::string describe_draft(const Draft& draft, const Wording& say) {
    std::string text;
    for (const DraftExercise& exercise : draft.exercises) {
        if (is_given(exercise, draft)) continue;
        text += exercise.signature.text + "\n";
        std::vector<std::pair<std::string, std::vector<std::string>>> groups;
        for (std::size_t i = 0; i < exercise.guesses.size() && exercise.rule.empty(); ++i) {
            const Guess& guess = exercise.guesses[i];
            const std::string role =
                role_name(guess) +
                (!guess.states.empty()
                     ? " {" + fmt::format("{}", fmt::join(guess.states, ", ")) + "}"
                 : guess.range ? " " + range_text(guess)
                               : "") +
                (guess.length.empty() ? "" : " × " + guess.length) +
                (guess.sizes.empty() ? "" : ", " + join(guess.sizes, " × ")) +
                (guess.channels > 1 ? " × " + std::to_string(guess.channels) : "") +
                (guess.is_sure ? "" : " " + say("draft.unsure"));
            auto group = std::ranges::find(groups, role, [](const auto& one) { return one.first; });
            if (group == groups.end()) group = groups.insert(group, {role, {}});
            group->second.push_back(exercise.signature.parameters[i].name);
        }
        for (const auto& [role, names] : groups)
            text += fmt::format("  {:<18} {}\n", join(names, ", "), role);
        for (const PlannedText& one : exercise.plan.texts)
            text += fmt::format("  {:<18} {}\n", one.name, one_line(list_of(one.templates), 200));
        text += "  " +
                say(!exercise.rule.empty() ? "draft.rule"
                    : exercise.rounds      ? "draft.within_one"
                                           : "draft.exact",
                    {{"rule", exercise.rule}}) +
                "\n";
    }
    std::vector<std::string> given = draft.given;
    given.insert(given.begin(), "put_pixel");
    given.insert(given.end(), {"print_canvas", "main"});
    if (draft.plane == Plane::None) given = draft.files;
    if (!given.empty() && !draft.exercises.empty())
        text += say("draft.given", {{"names", join(given, ", ")}}) + "\n";
    for (const Message& note : draft.notes) text += say(note) + "\n";
    for (const LeftOut& one : draft.left_out) {
        const bool is_a_question = one.reason.key == "draft.ask_main";
        text += (is_a_question ? "? " : "! ") + say(one.reason) + "\n";
        if (!is_a_question)
            text +=
                "  " +
                say(one.driver.empty() ? "draft.left_out" : "draft.left_out.driver",
                    {{"name", one.exercise.signature.name}, {"path", driver_path(one.exercise)}}) +
                "\n";
    }
    for (const DraftExercise& one : draft.exercises) {
        for (const std::string& question :
             one.rule.empty() ? one.unsettled : std::vector<std::string>())
            text += "? " +
                    say("draft.question", {{"name", one.signature.name}, {"condition", question}}) +
                    "\n";
    }
    return text;
}

}  // namespace dessin
