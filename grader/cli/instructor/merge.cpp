#include "cohort/marking/merge.h"

#include "catalogue/catalogue.h"
#include "cli/instructor/batch.h"
#include "cli/instructor/class_screen.h"
#include "cli/instructor/class_setup.h"
#include "cli/instructor/commands.h"
#include "cli/instructor/mismatches.h"
#include "cohort/marking/class_json.h"
#include "cohort/marking/final_mark.h"
#include "cohort/outputs/class_files.h"
#include "cohort/outputs/freshness.h"

namespace dessin {
namespace {

/// Stores a shard's command without --shard, so that `batch --out` later reruns the whole class
/// with the decisions used here.
void remember_whole_run(const fs::path& shard, const Decisions& decisions, const fs::path& out) {
    auto run = recall_run(shard);
    if (!run) return;
    for (const char* option : {"--shard", "--jobs", "--decisions"}) run->options.erase(option);
    const fs::path file = fs::path(decisions.path).filename() == kept_decisions_file
                              ? decisions_of_class(shard, "")
                              : fs::path(decisions.path);
    if (std::error_code absent;
        !file.empty() && !fs::equivalent(file, out / decisions_file, absent))
        run->options["--decisions"] = fs::absolute(file);
    remember_run(std::move(*run), out);
}

int merge(const BatchOptions& options, const Wording& say) {
    Shards shards = read_shards(options.inputs);
    ClassResults& results = shards.whole;
    if (results.lab.title.empty()) results.lab = lab_of(find_sheet(results.sheet), say);
    const fs::path first = options.inputs.front();
    std::vector<fs::path> inputs{options.decisions};
    for (const fs::path folder : options.inputs) inputs.push_back(folder / results_marker);
    require_apart(options.out, inputs);
    // Lock an existing results folder now. A new one is created only after the checks below.
    std::optional<ResultsFolder> out;
    if (is_there(fs::path(options.out) / results_marker))
        lock_results_folder(out, options.out, say);
    const auto earlier = class_in(options.out);
    const bool is_next_lab = earlier && are_other_labs(*earlier, results);
    if (earlier && !is_next_lab) recognise_students(shards, earlier->everyone());
    fs::path file = is_next_lab ? fs::path(options.decisions) : decisions_asked(options, say);
    if (file.empty() && fs::exists(first / kept_decisions_file)) file = first / kept_decisions_file;
    Instructions given{kept_worksheet(first, results),
                       load_decisions(file, results.scheme, results.late.zone),
                       {}};
    given.decided = given.decisions.among(results.labels());
    if (const auto name = first_to_grade_again(results, given.decided))
        throw InputError(
            "error.shard.decision",
            {{"name", *name}, {"path", file.empty() ? fs::path(decisions_file) : file}});
    results.overwrites = options.overwrite;
    lock_results_folder(out, options.out, say);
    mark_grading(out->path);
    if (is_next_lab) set_last_lab_aside(options, results, *out, say);
    remember_whole_run(first, given.decisions, out->path);
    copy_students(shards, out->path);
    if (options.inputs.size() > 1) warn_of_students_work(options.out, results, say);
    const auto told = write_class_files(results, given, *out, say);
    write_output("-", class_screen(results, told, say));
    if (is_out_of_date(out->path))
        throw InputError("error.class.out_of_date", {{"path", out->path}});
    return exit_success;
}

}  // namespace

void add_merge_command(CommandLine& line) {
    const auto options = std::make_shared<BatchOptions>();
    Options all = options_of_class(*options);
    std::ranges::find(all, "--out", &Option::name)->required = true;
    all.push_back({"DIR", &options->inputs, "shards", "", true});
    line.add({"merge", all, [=, &line](const Typed& typed) {
                  options->run = run_typed(typed, *options);
                  return merge(*options, line.say);
              }});
}

}  // namespace dessin
