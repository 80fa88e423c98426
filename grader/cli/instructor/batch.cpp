// The commands that grade a class.

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "author_commands/trial.h"
#include "catalogue/catalogue.h"
#include "cli/instructor/class_screen.h"
#include "cli/instructor/class_setup.h"
#include "cli/instructor/commands.h"
#include "cohort/marking/marker.h"
#include "cohort/marking/merge.h"
#include "cohort/marking/ruling.h"
#include "cohort/outputs/class_files.h"
#include "support/parallel.h"
#include "support/text.h"

namespace dessin {
namespace {

struct BatchOptions {
    std::vector<std::string> inputs;
    std::string out;
    RubricOptions rubric;
    std::string worksheet;
    std::string assignment;
    std::string decisions;
    std::string deadline;
    std::string grace;
    std::string penalty;
    std::string ref;
    std::string shard;
    std::string compiler;
    unsigned jobs = 0;
    unsigned fetch_seconds = 60;
    bool unconfined = false;
    bool overwrite = false;
    bool dry_run = false;
};

/// An unset shell variable must not pass for "no deadline".
void require_values(const CLI::App& command) {
    for (const char* name : {"--deadline", "--grace", "--late-penalty", "--decisions", "--out"}) {
        const CLI::Option* option = command.get_option_no_throw(name);
        if (option != nullptr && option->count() > 0 && trim(option->results()[0]).empty())
            throw InputError("error.empty_option", {{"name", name}});
    }
}

LateRules late_rules(const BatchOptions& options, const Wording& say) {
    const auto grace = options.grace.empty() ? 0 : read_duration(options.grace);
    const auto penalty = options.penalty.empty() ? 0 : read_decimal(options.penalty);
    if (!grace) throw InputError("error.grace", {{"text", options.grace}});
    if (!penalty || *penalty < 0) throw InputError("error.penalty", {{"text", options.penalty}});
    LateRules rules{std::nullopt, "", *grace, *penalty};
    if (options.deadline.empty()) return rules;
    const Deadline deadline = parse_deadline(options.deadline);
    rules.deadline = deadline.time;
    rules.zone = deadline.zone;
    write_output("-", say("class.deadline", {{"time", utc_text(deadline.time)}}) + "\n");
    return rules;
}

/// --decisions, else the file in --out, else `fallback` if it exists.
Decisions load_decisions(const BatchOptions& options, const ClassResults& results,
                         const fs::path& fallback, const Wording& say) {
    std::error_code ignored;
    const fs::path usual = options.out.empty() ? "" : fs::path(options.out) / decisions_file;
    std::string file = options.decisions;
    if (!file.empty() && fs::exists(usual, ignored) && !fs::equivalent(usual, file, ignored))
        tell(say("class.other_decisions", {{"path", usual}}));
    for (const fs::path& other : {usual, fallback}) {
        if (file.empty() && fs::exists(other, ignored)) file = other;
    }
    return file.empty() ? Decisions() : Decisions(file, results.scheme, results.late.zone);
}

std::vector<fs::path> all_inputs(const BatchOptions& options, const Students& students) {
    std::vector<fs::path> paths(options.inputs.begin(), options.inputs.end());
    paths.insert(paths.end(), {options.worksheet, options.decisions, options.rubric.file});
    for (const Student& student : students) {
        for (const Work& work : student.works) {
            for (const Work::Part& part : work.parts) paths.push_back(part.node.on_disk);
        }
    }
    return paths;
}

std::vector<Progress> mark_all(const Marker& marker, const Enrolment& enrolment, unsigned jobs,
                               ClassResults& results) {
    const Students& students = enrolment.students;
    results.students.resize(students.size());
    std::vector<Progress> progress(students.size());
    ProgressBar bar(students.size());
    parallel_for(
        students.size(), jobs > 0 ? jobs : available_cores(), [&](std::size_t i, unsigned) {
            const auto decision = enrolment.decided.find(students[i].id);
            std::tie(results.students[i], progress[i]) = marker.mark(
                students[i], decision == enrolment.decided.end() ? nullptr : &decision->second);
            bar.advance();
        });
    return progress;
}

int batch(const BatchOptions& options, const Wording& say) {
    if (options.out.empty() && !options.dry_run) throw CLI::RequiredError("--out");
    const Rubric rubric = options.rubric.load();
    const LateRules late = late_rules(options, say);
    ClassResults results{rubric.sheet->name,        say.code(), scheme_of(rubric), late, {},
                         parse_shard(options.shard)};
    results.lab = lab_of(*rubric.sheet, say);
    if (!options.out.empty()) require_apart(options.out, all_inputs(options, {}));
    const Decisions decisions = load_decisions(options, results, "", say);
    Enrolment enrolment =
        enrol({options.inputs, options.worksheet, options.assignment, late.zone, rubric.names},
              decisions);
    if (!options.out.empty()) require_apart(options.out, all_inputs(options, enrolment.students));
    if (late.penalty > 0 && !late.deadline && !enrolment.worksheet)
        enrolment.warnings.push_back({"class.penalty_unused"});
    const FetchPlan fetch{options.ref, late, std::chrono::seconds(options.fetch_seconds),
                          rubric.names};
    if (options.dry_run) {
        write_output("-", dry_run_screen(enrolment, fetch, say));
        return exit_success;
    }
    if (const std::string missing = missing_confinement(); !missing.empty()) {
        if (!options.unconfined) throw GraderError("error.unconfined", {{"missing", missing}});
        tell(say("ui.unconfined", {{"missing", missing}}));
    }
    require_usable(rubric);
    const Marker marker({rubric, find_compiler(options.compiler), say, fetch, options.out});
    ResultsFolder out(options.out);
    if (results.shard)
        keep_share(*results.shard,
                   fmt::format("{} {} {} {} {}", marker.rules_digest(), late.deadline.value_or(0),
                               late.grace, late.penalty, options.ref),
                   enrolment.students);
    for (const Message& warning : enrolment.warnings) results.warnings.push_back(say(warning));
    const std::vector<Progress> progress = mark_all(marker, enrolment, options.jobs, results);
    if (const auto unchanged = std::ranges::count(progress, Progress::Unchanged); unchanged > 0)
        write_output("-", say("class.unchanged", {{"count", unchanged}}) + "\n");
    const auto undated = std::ranges::count_if(results.students, [](const StudentResult& one) {
        return one.outcome.score && !one.history && one.row_id.empty();
    });
    if (late.deadline && undated > 0)
        write_output("-", say("class.undated", {{"count", undated}}) + "\n");
    const auto told = write_class_files(
        results, {enrolment.worksheet, options.overwrite, decisions, enrolment.decided}, out, say);
    write_output("-", class_screen(results, told, say));
    if (std::ranges::count(progress, Progress::GraderFault) > 0) return exit_not_graded;
    return std::ranges::count(progress, Progress::Unreachable) > 0 ? exit_shortfall : exit_success;
}

int merge(const BatchOptions& options, const Wording& say) {
    Shards shards = read_shards(options.inputs);
    ClassResults& results = shards.whole;
    if (results.lab.title.empty()) results.lab = lab_of(find_sheet(results.sheet), say);
    const fs::path first = options.inputs.front();
    std::vector<fs::path> inputs{options.decisions};
    for (const fs::path folder : options.inputs) inputs.push_back(folder / results_marker);
    require_apart(options.out, inputs);
    Instructions given{std::nullopt,
                       options.overwrite,
                       load_decisions(options, results, first / kept_decisions_file, say),
                       {}};
    if (const fs::path kept = first / kept_worksheet_file; fs::exists(kept))
        given.worksheet.emplace(read_table(read_file(kept), kept), kept,
                                fs::exists(first / kept_assignment_file)
                                    ? read_file(first / kept_assignment_file)
                                    : "");
    given.decided = given.decisions.among({results.students.begin(), results.students.end()});
    require_graded_as_decided(results, given.decided,
                              given.decisions.path.empty() ? decisions_file : given.decisions.path);
    ResultsFolder out(options.out);
    copy_students(shards, out.path);
    const auto told = write_class_files(results, given, out, say);
    write_output("-", class_screen(results, told, say));
    return exit_success;
}

/// Adds the command with the options that both have.
CLI::App& add_class_command(CommandLine& line, const std::string& name,
                            int (*action)(const BatchOptions&, const Wording&),
                            const std::shared_ptr<BatchOptions>& options) {
    CLI::App& command = line.add_command(name, [=, &line] { return action(*options, line.say); });
    command.parse_complete_callback([&command] { require_values(command); });
    command.add_option("--out", options->out, line.help("out"))->type_name("DIR");
    command.add_option("--decisions", options->decisions, line.help("decisions"))
        ->type_name("FILE");
    command.add_flag("--overwrite", options->overwrite, line.help("overwrite"));
    return command;
}

}  // namespace

void add_batch_command(CommandLine& line) {
    const auto options = std::make_shared<BatchOptions>();
    CLI::App& command = add_class_command(line, "batch", batch, options);
    command.add_option("INPUT", options->inputs, line.help("inputs"))->required()->type_name("");
    command.add_flag("--dry-run", options->dry_run, line.help("dry_run"));
    options->rubric.add_to(command, line);
    command.add_option("--worksheet", options->worksheet, line.help("worksheet"))
        ->type_name("FILE");
    command.add_option("--assignment", options->assignment, line.help("assignment"))
        ->type_name("NAME");
    command.add_option("--deadline", options->deadline, line.help("deadline"))->type_name("TIME");
    command.add_option("--grace", options->grace, line.help("grace"))->type_name("DURATION");
    command.add_option("--late-penalty", options->penalty, line.help("late_penalty"))
        ->type_name("POINTS");
    command.add_option("--ref", options->ref, line.help("ref"))->type_name("NAME");
    command.add_option("--fetch-timeout", options->fetch_seconds, line.help("fetch_timeout"))
        ->type_name("SECONDS")
        ->check(CLI::Range(1, 86400).description(""));
    command.add_option("-j,--jobs", options->jobs, line.help("jobs"))
        ->type_name("N")
        ->check(CLI::Range(1, 1024).description(""));
    command.add_option("--shard", options->shard, line.help("shard"))->type_name("I/N");
    command.add_option("--cc", options->compiler, line.help("cc"))->type_name("PROGRAM");
    command.add_flag("--allow-unconfined", options->unconfined, line.help("unconfined"));
}

void add_merge_command(CommandLine& line) {
    const auto options = std::make_shared<BatchOptions>();
    CLI::App& command = add_class_command(line, "merge", merge, options);
    command.get_option("--out")->required();
    command.add_option("DIR", options->inputs, line.help("shards"))->required()->type_name("");
}

}  // namespace dessin
