// The commands for an instructor's own sheet.

#include <fmt/format.h>

#include "author_commands/companions.h"
#include "author_commands/coverage.h"
#include "author_commands/draft.h"
#include "author_commands/experiments.h"
#include "author_commands/trial.h"
#include "catalogue/catalogue.h"
#include "cli/instructor/commands.h"
#include "cli/student/activity.h"
#include "cohort/reading/names.h"
#include "handout/statement.h"
#include "intake/folder.h"
#include "judge/casebook.h"
#include "report/ci_formats.h"
#include "report/phrases.h"
#include "report/terminal.h"
#include "sheet_format/sheet_folder.h"
#include "support/text.h"

namespace dessin {
namespace {

struct SheetOptions {
    std::string folder;
    std::vector<std::string> solutions;
    std::string only;
    unsigned mutants = 300;
};

std::string name_for(const fs::path& folder) {
    const fs::path whole = fs::absolute(folder).lexically_normal();
    const std::string name =
        slug_of((whole.has_filename() ? whole : whole.parent_path()).filename().string())
            .substr(0, 30);
    return name.empty() || std::ranges::count(all_sheets(), name, &Sheet::name) > 0 ? "my-" + name
                                                                                    : name;
}

/// An error in the draft names the solution file, since the sheet.toml that it would point to is
/// never written.
Draft draft_or_refuse(const SheetOptions& options, const Submission& solution, const Wording& say) {
    try {
        std::set<std::string> only;
        for (const std::string_view name : split(options.only, ',')) {
            if (!trim(name).empty()) only.emplace(trim(name));
        }
        return draft_sheet(solution,
                           {name_for(options.folder), only, options.mutants,
                            [&](const Message& step) { tell(say(step)); }, show_progress});
    } catch (const InputError& error) {
        const std::string told = say(error.message());
        if (!told.starts_with(std::string(sheet_file) + ":")) throw;
        throw InputError("error.draft.refused", {{"path", options.solutions[0]},
                                                 {"reason", told.substr(told.find(' ') + 1)}});
    }
}

std::vector<SolutionBranch> tell_of_branches(const Sheet& sheet, const Wording& say) {
    const Coverage coverage(sheet);
    std::vector<SolutionBranch> left = coverage.unreached(sheet);
    std::string text = left.empty()
                           ? (coverage.unread().empty() ? "✓ " + say("trial.reached") + "\n" : "")
                           : "! " + say("trial.unreached") + "\n";
    for (const SolutionBranch& one : left) {
        constexpr std::array keys{"trial.never_run", "trial.never_false", "trial.never_true",
                                  "trial.never_taken"};
        text += "  " + place_text(one.file, one.line) + ": " +
                say(keys.at(static_cast<std::size_t>(one.kind)),
                    {{"name", one.function}, {"test", one_line(one.text, 120)}}) +
                "\n";
    }
    if (!coverage.unread().empty())
        text += "! " + say("trial.unread", {{"names", join(coverage.unread(), ", ")}}) + "\n";
    write_output("-", disarm_log_commands(text));
    for (const std::string& name : coverage.unread()) left.push_back({name, "", 0});
    return left;
}

/// The first file, with the others as its partners. They must lie in its folder.
Submission read_solution(const std::vector<std::string>& paths) {
    Submission solution;
    for (const std::string& path : paths) {
        if (std::error_code ignored; fs::is_directory(path, ignored))
            throw InputError("error.draft.nothing", {{"path", path}});
        if (fs::absolute(path).lexically_normal().parent_path() !=
            fs::absolute(paths[0]).lexically_normal().parent_path())
            throw InputError("error.draft.apart", {{"path", path}, {"other", paths[0]}});
        Submission own = read_path(path, nullptr);
        // The file that was named is the solution, whatever its ending.
        std::ranges::move(std::exchange(own.lookalikes, {}), std::back_inserter(own.sources));
        const std::string name = fs::path(path).filename();
        if (solution.chosen.empty()) solution.chosen = name;
        if (name != solution.chosen) solution.partners.insert(name);
        merge_sources(std::move(own), solution);
    }
    return solution;
}

int new_sheet(const SheetOptions& options, const Wording& say) {
    const fs::path folder = options.folder;
    if (is_there(folder / sheet_file))
        throw InputError("error.draft.exists", {{"path", folder / sheet_file}});
    Submission solution = read_solution(options.solutions);
    const fs::path from = fs::path(options.solutions[0]).parent_path();
    const std::vector<std::string> unused = add_companions(from.empty() ? "." : from, solution);
    for (const SubmittedFile& file : solution.sources) {
        if (is_there(folder / file.path) &&
            read_file(folder / file.path) != read_file(from / file.path))
            throw InputError("error.draft.exists", {{"path", folder / file.path}});
    }
    Draft draft = draft_or_refuse(options, solution, say);
    for (const std::string& path : unused)
        draft.notes.push_back({"draft.unused_file", {{"path", path}}});
    const std::map<std::string, std::string> drivers = write_drivers(draft, say);
    if (draft.exercises.empty() && drivers.empty()) {
        write_output("-", disarm_log_commands(describe_draft(draft, say)));
        throw InputError("error.draft.nothing", {{"path", solution.chosen}});
    }
    for (const auto& [path, text] : drivers) {
        if (is_there(folder / path))
            throw InputError("error.draft.exists", {{"path", folder / path}});
    }
    for (const SubmittedFile& file : solution.sources) {
        if (!is_there(folder / file.path))
            write_file(folder / file.path, read_file(from / file.path));
    }
    for (const auto& [path, text] : drivers) write_file(folder / path, text);
    write_file(folder / sheet_file, write_draft(draft, say));
    write_output("-", disarm_log_commands(describe_draft(draft, say)));
    if (!draft.exercises.empty()) tell_of_branches(load_draft(draft, solution), say);
    write_output(
        "-",
        "\n" + say("draft.written", {{"path", folder / sheet_file}, {"folder", folder}}) + "\n");
    if (draft.exercises.empty()) tell(say("draft.no_exercise"));
    return draft.exercises.empty() ? exit_shortfall : exit_success;
}

void tell_of_cases(const Rubric& rubric, const Wording& say) {
    for (const Function& function : rubric.sheet->functions) {
        if (!function.solved) continue;
        std::vector<std::string> families;
        std::size_t count = 0;
        for (const Family& one : casebook_for(function, grading_size, rubric.seed).families) {
            families.push_back(one.name);
            count += one.cases.size();
        }
        write_output("-", join(wrap_words(say("trial.cases", {{"name", function.name()},
                                                              {"count", count},
                                                              {"names", join(families, ", ")}}),
                                          78),
                               "\n  ") +
                              "\n");
        for (const Message& flaw : flaws_left_out(function))
            write_output("-", disarm_log_commands("! " + say(flaw) + "\n"));
    }
}

void tell_of_mutants(const MutantTally& tally, const std::vector<SolutionBranch>& unreached,
                     const Wording& say) {
    constexpr std::array kinds{"trial.real", "trial.unseen", "trial.alike"};
    std::array<std::vector<const Survivor*>, kinds.size()> groups;
    for (const Survivor& one : tally.survivors) {
        const bool is_unseen = std::ranges::any_of(unreached, [&](const SolutionBranch& branch) {
            return branch.function == one.mutant.function;
        });
        groups.at(!one.telling_call.empty() ? 0 : is_unseen ? 1 : 2).push_back(&one);
    }
    std::string text =
        (groups[0].empty() && groups[1].empty() ? "✓ " : "! ") +
        say("trial.mutants",
            {{"caught", tally.caught}, {"tried", tally.tried}, {"made", tally.made}}) +
        "\n";
    for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
        if (groups.at(kind).empty()) continue;
        text +=
            join(wrap_words(say(kinds.at(kind), {{"count", groups.at(kind).size()}}), 78), "\n") +
            "\n";
        for (const Survivor* one : groups.at(kind)) {
            text += fmt::format("  {}: {}\n", place_text(one->file, one->mutant.line),
                                one_line(one->mutant.change, 120));
            if (kind == 0) text += "    " + one_line(one->telling_call, 1000) + "\n";
        }
    }
    write_output("-", disarm_log_commands(text));
}

int test_sheet(const SheetOptions& options, const Wording& say) {
    const Sheet& sheet = find_sheet(options.folder);
    if (!sheet.has_a_folder()) throw InputError("error.not_a_sheet", {{"path", options.folder}});
    const Rubric rubric = default_rubric(sheet);
    tell_of_cases(rubric, say);
    const bool has_solution = !sheet.materials.sources.empty() &&
                              std::ranges::any_of(sheet.functions, [](const Function& one) {
                                  return one.solved.has_value();
                              });
    if (const Report report = has_solution ? grade_solution(rubric) : Report();
        !report.has_full_marks()) {
        write_output("-", write_terminal(report, say, {.every_failure = true, .page = ""}));
    }
    require_usable(rubric);
    if (has_solution) write_output("-", "✓ " + say("trial.solution") + "\n");
    const Report empty = grade_squelette(rubric);
    write_output(
        "-", (empty.score == 0 ? "✓ " : "! ") +
                 say("trial.squelette", {{"score", empty.score}, {"max", empty.max_score}}) + "\n");
    for (const Remark& remark : empty.remarks)
        write_output("-", "! " + remark_text(remark, say) + "\n");
    require_statements(rubric);
    std::vector<std::string> untold;
    for (const Function& function : sheet.functions) {
        if (function.task.key == "task_unwritten") untold.push_back(function.name());
    }
    if (!untold.empty())
        write_output("-", "! " + say("trial.untold", {{"names", join(untold, ", ")}}) + "\n");
    if (!has_solution) return exit_success;
    const std::vector<SolutionBranch> unreached = tell_of_branches(sheet, say);
    if (options.mutants > 0)
        tell_of_mutants(try_mutants(rubric, options.mutants, MutantGoal::Tally, show_progress),
                        unreached, say);
    return exit_success;
}

/// A faulty sheet gives exit code 1, like a failed test, and not 2, which means "could not run".
int verdict_on_sheet(const SheetOptions& options, const Wording& say) {
    try {
        return test_sheet(options, say);
    } catch (const Error& error) {
        const std::string& key = error.message().key;
        if (!key.starts_with("error.sheet.") && !key.starts_with("error.solution.")) throw;
        tell("✗ " + say(error.message()));
        return exit_shortfall;
    }
}

}  // namespace

void add_sheet_commands(CommandLine& line) {
    const auto options = std::make_shared<SheetOptions>();
    const Option folder{"DIR", &options->folder, "sheet_folder", "", true};
    const Option mutants{"--mutants", &options->mutants, "mutants", "N", false, {0, 100000}};
    line.add({"sheet new",
              {folder,
               {"--from", &options->solutions, "from", "FILE", true},
               {"--only", &options->only, "exercises", "NAMES"},
               mutants},
              [=, &line](const Typed&) { return new_sheet(*options, line.say); }});
    line.add({"sheet test", {folder, mutants}, [=, &line](const Typed&) {
                  return verdict_on_sheet(*options, line.say);
              }});
}

}  // namespace dessin
