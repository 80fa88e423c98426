#include "cli/instructor/batch.h"

#include <fmt/format.h>

#include "author_commands/trial.h"
#include "cli/instructor/class_screen.h"
#include "cli/instructor/class_setup.h"
#include "cli/instructor/commands.h"
#include "cli/instructor/kept_options.h"
#include "cli/instructor/mismatches.h"
#include "cli/student/activity.h"
#include "cohort/marking/class_json.h"
#include "cohort/marking/marker.h"
#include "cohort/outputs/class_files.h"
#include "cohort/outputs/freshness.h"
#include "support/parallel.h"
#include "support/text.h"

namespace dessin {
namespace {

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
    std::mutex mutex;
    std::size_t done = 0;
    parallel_for(
        students.size(), jobs > 0 ? jobs : available_cores(), [&](std::size_t i, unsigned) {
            const auto decision = enrolment.decided.find(students[i].id);
            std::tie(results.students[i], progress[i]) = marker.mark(
                students[i], decision == enrolment.decided.end() ? nullptr : &decision->second);
            const std::lock_guard lock(mutex);
            show_progress(++done, students.size());
        });
    return progress;
}

/// The command to store for the next run. A worksheet given among the inputs is stored as
/// --worksheet, so that a later --worksheet replaces it instead of adding a second one.
RememberedRun run_to_remember(const BatchOptions& options, const Enrolment& enrolment,
                              const Wording& say) {
    RememberedRun run = options.run;
    run.options["--lang"] = say.code();
    if (enrolment.worksheet && run.inputs.size() > 1 &&
        std::erase(run.inputs, enrolment.worksheet_path) > 0)
        run.options["--worksheet"] = enrolment.worksheet_path;
    if (options.decisions.empty()) run.options.erase("--decisions");
    return run;
}

/// A rerun keeps --overwrite only while the worksheet is unchanged: a newer download may hold
/// grades that the instructor typed since.
bool should_overwrite_worksheet(const BatchOptions& options, const Enrolment& enrolment,
                                const std::optional<ClassResults>& earlier) {
    if (options.overwrite || !options.is_recalled || !earlier || !earlier->overwrites ||
        !enrolment.worksheet)
        return options.overwrite;
    const auto kept = kept_worksheet(options.out, *earlier);
    return kept && kept->table == enrolment.worksheet->table;
}

int tell_progress(const std::vector<Progress>& progress, const ClassResults& results,
                  const Wording& say) {
    if (const auto unchanged = std::ranges::count(progress, Progress::Unchanged); unchanged > 0)
        write_output("-", say("class.unchanged", {{"count", unchanged}}) + "\n");
    const auto undated = std::ranges::count_if(results.students, [](const StudentResult& one) {
        return one.outcome.score && !one.history && one.row_id.empty() && !one.timing.handed_in;
    });
    if (results.late.deadline && undated > 0)
        write_output("-", say("class.undated", {{"count", undated}}) + "\n");
    if (std::ranges::count(progress, Progress::GraderFault) > 0) return exit_not_graded;
    return std::ranges::count(progress, Progress::Unreachable) > 0 ? exit_shortfall : exit_success;
}

/// The last run of this lab, from which students keep their ids. A shard holds only some students,
/// so it uses the whole class in the folder of its --decisions file.
std::optional<ClassResults> class_with_known_students(const BatchOptions& options,
                                                      const ClassResults& results) {
    const fs::path folder =
        results.is_part() ? fs::path(options.decisions).parent_path() : fs::path(options.out);
    auto last = folder.empty() ? std::nullopt : class_in(folder);
    return last && !last->is_part() && !are_other_labs(*last, results) ? last : std::nullopt;
}

void require_confinement(const BatchOptions& options, const Wording& say) {
    const std::string missing = missing_confinement();
    if (missing.empty()) return;
    if (!options.unconfined) throw GraderError("error.unconfined", {{"missing", missing}});
    tell(say("ui.unconfined", {{"missing", missing}}));
}

/// Gives the exit code, or nothing if the decisions changed meanwhile.
std::optional<int> grade_class(BatchOptions& options, const Rubric& rubric, const LateRules& late,
                               const Wording& say) {
    ClassResults results{rubric.sheet->name,        say.code(), scheme_of(rubric), late, {},
                         parse_shard(options.shard)};
    results.lab = lab_of(*rubric.sheet, say);
    if (!options.out.empty()) require_apart(options.out, all_inputs(options, {}));
    // Lock an existing results folder now. A new one is created only after the inputs have been
    // checked, so that a mistyped command leaves nothing behind.
    std::optional<ResultsFolder> out;
    if (!options.dry_run && is_there(fs::path(options.out) / results_marker))
        lock_results_folder(out, options.out, say);
    const auto earlier = options.out.empty() ? std::nullopt : class_in(options.out);
    const bool is_next_lab = earlier && are_other_labs(*earlier, results);
    if (is_next_lab && options.recalls_decisions) options.decisions.clear();
    const Decisions decisions =
        load_decisions(is_next_lab ? fs::path(options.decisions) : decisions_asked(options, say),
                       results.scheme, late.zone);
    const auto last = class_with_known_students(options, results);
    Enrolment enrolment = enrol({options.inputs, options.worksheet, options.assignment, late.zone,
                                 rubric.names, last ? last->everyone() : Register()},
                                decisions);
    if (!options.out.empty()) require_apart(options.out, all_inputs(options, enrolment.students));
    warn_of_versions(options.rubric, is_next_lab ? std::nullopt : earlier, enrolment.warnings);
    if (late.penalty > 0 && !late.deadline && !enrolment.worksheet)
        enrolment.warnings.push_back({"class.penalty_unused"});
    const FetchPlan fetch{options.ref,  late, std::chrono::seconds(options.fetch_seconds),
                          rubric.names, {},   rubric.version_rule};
    if (options.dry_run) {
        std::ranges::copy(decisions.warnings, std::back_inserter(enrolment.warnings));
        write_output("-", dry_run_screen(enrolment, fetch, rubric, last ? &*last : nullptr, say));
        return exit_success;
    }
    require_confinement(options, say);
    require_usable(rubric);
    const Marker marker({rubric, find_compiler(options.compiler), say, fetch, options.out,
                         last ? &*last : nullptr});
    lock_results_folder(out, options.out, say);
    mark_grading(out->path);
    if (is_next_lab) set_last_lab_aside(options, results, *out, say);
    results.overwrites = should_overwrite_worksheet(options, enrolment, out->earlier);
    std::tie(results.former, results.past) = std::tie(enrolment.former, enrolment.past);
    remember_run(run_to_remember(options, enrolment, say), out->path);
    if (results.shard)
        keep_students_of_shard(
            *results.shard,
            fmt::format("{} {} {} {} {} {}", marker.rules_digest(), write_rubric(rubric),
                        late.deadline.value_or(0), late.grace, late.penalty, options.ref),
            enrolment.students);
    for (const Message& warning : enrolment.warnings) results.warnings.push_back(say(warning));
    const std::vector<Progress> progress = mark_all(marker, enrolment, options.jobs, results);
    const int exit_code = tell_progress(progress, results, say);
    if (!results.is_part()) warn_of_students_work(options.out, results, say);
    const auto told =
        write_class_files(results, {enrolment.worksheet, decisions, enrolment.decided}, *out, say);
    write_output("-",
                 class_screen(results, told, say, options.is_brief && last ? &*last : nullptr));
    if (is_out_of_date(out->path)) return std::nullopt;
    return std::max(exit_code, enrolment.is_cut ? exit_shortfall : exit_success);
}

int batch(BatchOptions options, const Wording& say) {
    constexpr int most_rounds = 5;
    const Rubric rubric = options.rubric.load();
    require_free_part_names(rubric, options.rubric.file);
    const LateRules late = late_rules(options, say);
    for (int round = 1; round <= most_rounds; ++round) {
        if (const auto exit_code = grade_class(options, rubric, late, say)) return *exit_code;
        write_output("-", say("class.decided_meanwhile") + "\n");
    }
    throw InputError("error.class.out_of_date", {{"path", options.out}});
}

}  // namespace

fs::path decisions_asked(const BatchOptions& options, const Wording& say) {
    if (options.decisions.empty()) return options.out.empty() ? "" : find_decisions(options.out);
    std::error_code ignored;
    const fs::path usual = options.out.empty() ? "" : fs::path(options.out) / decisions_file;
    if (is_there(usual) && !fs::equivalent(usual, options.decisions, ignored))
        tell(say("class.other_decisions", {{"path", usual}}));
    return options.decisions;
}

void lock_results_folder(std::optional<ResultsFolder>& out, const fs::path& folder,
                         const Wording& say) {
    if (!out) out.emplace(folder, [&] { tell(say("class.waiting", {{"path", folder}})); });
}

void set_last_lab_aside(const BatchOptions& options, ClassResults& results, ResultsFolder& out,
                        const Wording& say) {
    const fs::path decisions = find_decisions(out.path);
    const bool stays = !options.decisions.empty() && !decisions.empty() &&
                       fs::equivalent(options.decisions, decisions);
    const std::string sheet = out.earlier ? out.earlier->sheet : "";
    out.set_aside(stays ? "" : decisions.filename());
    const Message said{decisions.empty() || stays ? "class.set_aside" : "class.set_aside_decisions",
                       {{"sheet", sheet}, {"path", out.backups.path()}}};
    results.warnings.push_back(say(said));
    if (const fs::path kept = decisions_set_aside(out.path, results); !kept.empty())
        results.warnings.push_back(say("class.decisions_set_aside", {{"path", kept}}));
}

int run_batch(BatchOptions options, const CommandLine& line) {
    if (options.out.empty() && options.inputs.empty()) throw usage_error("INPUT is required");
    if (options.out.empty() && !options.dry_run) throw usage_error("--out is required");
    const bool has_inputs = !options.inputs.empty();
    const auto kept = has_inputs ? keep_options(options) : OptionValues();
    if (!has_inputs) options = recall_options(options);
    const Wording say = options.run.options.contains("--lang")
                            ? Wording::choose(options.run.options.at("--lang"))
                            : line.say;
    if (!has_inputs)
        write_output("-", say("class.again", {{"path", options.run.folder},
                                              {"command", command_text(options.run)}}) +
                              "\n");
    if (!kept.empty())
        write_output("-", say("class.kept_options", {{"options", options_text(kept)}}) + "\n");
    return batch(std::move(options), say);
}

void add_batch_command(CommandLine& line) {
    const auto options = std::make_shared<BatchOptions>();
    line.add({"batch", options_of_batch(*options), [=, &line](const Typed& typed) {
                  options->run = run_typed(typed, *options);
                  return run_batch(*options, line);
              }});
}

}  // namespace dessin
