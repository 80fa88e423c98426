#include <unistd.h>

#include <fstream>
#include <future>

#include "cli/student/activity.h"
#include "cli/student/commands.h"
#include "cli/student/watch.h"
#include "intake/folder.h"
#include "pipeline/grade.h"
#include "report/ci_formats.h"
#include "report/json.h"
#include "report/platforms.h"
#include "report/progress.h"
#include "report/report_folder.h"
#include "report/terminal.h"
#include "run/runner_client.h"
#include "sheet_format/sheet_folder.h"
#include "support/parallel.h"
#include "support/text.h"

namespace dessin {
namespace {

struct CheckOptions {
    std::string path;
    RubricOptions rubric;
    std::vector<std::string> only;
    std::string compiler;
    std::string json;
    std::string out;
    std::string junit;
    std::string gradescope;
    std::string vpl;
    bool github = false;
    bool verbose = false;
    bool watches = false;
    std::optional<double> fail_under;

    auto reports_on_standard_output() const {
        return std::ranges::count(std::array{json, junit, gradescope, vpl}, "-") + (github ? 1 : 0);
    }
};

fs::path root_of(const fs::path& path) {
    std::error_code ignored;
    return fs::is_directory(path, ignored) ? path : fs::absolute(path, ignored).parent_path();
}

/// Only the sheet is taken from a kit: a submission must not choose its own points.
Rubric rubric_for(const CheckOptions& options, const Wording& say) {
    Rubric rubric = options.rubric.load();
    if (!options.rubric.sheet.empty() || !options.rubric.file.empty()) return rubric;
    const fs::path kit = root_of(options.path);
    try {
        rubric = default_rubric(*RubricOptions().load(kit).sheet);
    } catch (const InputError&) {
        if (is_there(kit / ".dessin" / sheet_file)) throw;
    }
    if (rubric.sheet->has_a_folder()) tell(say("ui.sheet_of_kit", {{"name", rubric.sheet->name}}));
    rubric.seed = options.rubric.seed.value_or(rubric.seed);
    return rubric;
}

Range vpl_grade_range(const Report& report) {
    const auto bound = [](const char* variable, double otherwise) {
        const std::string text = environment(variable);
        return text.empty() ? otherwise : std::strtod(text.c_str(), nullptr);
    };
    return {bound("VPL_GRADEMIN", 0), bound("VPL_GRADEMAX", report.max_score)};
}

void write_for_github(const Report& report, const Wording& say, const fs::path& root) {
    write_output("-", write_github_annotations(report, say, root));
    const std::string summary = environment("GITHUB_STEP_SUMMARY");
    if (summary.empty()) return;
    if (!(std::ofstream(summary, std::ios::app) << write_github_summary(report, say) << std::flush))
        throw_system_error(summary);
}

void write_reports(const CheckOptions& options, Report& report, const Wording& say,
                   double seconds) {
    const fs::path root = fs::proximate(root_of(options.path));
    if (!options.json.empty() || !options.out.empty()) {
        Json json = report_json(report, say);
        report.is_live = true;
        json["timing"] = {{"seconds", std::round(seconds * 1000) / 1000}};
        const std::string text = json_text(json);
        if (!options.out.empty()) write_report_folder(report, say, text, options.out);
        if (!options.json.empty()) write_output(options.json, text);
    }
    if (!options.junit.empty())
        write_output(options.junit, write_junit(report, say, root, options.out));
    if (!options.gradescope.empty())
        write_output(options.gradescope, write_gradescope(report, say, seconds));
    if (!options.vpl.empty())
        write_output(options.vpl, write_vpl(report, say, vpl_grade_range(report)));
    if (options.reports_on_standard_output() > 0 && !options.github) return;
    const TerminalStyle style{
        .colour = isatty(STDOUT_FILENO) != 0 && environment("NO_COLOR").empty() &&
                  environment("TERM") != "dumb",
        .every_failure = !options.watches && (options.verbose || !options.only.empty()),
        .under_make = !environment("MAKELEVEL").empty(),
        .page =
            options.out.empty() ? "" : (fs::absolute(options.out) / page_file).lexically_normal(),
        .one_screen = options.watches};
    const std::string text = write_terminal(report, say, style);
    options.watches ? show_screen(text, say) : write_output("-", text);
    if (options.github) write_for_github(report, say, root);
}

Report grade_path(const CheckOptions& options, const Wording& say, CheckExtras extras) {
    // The other cores have nothing to do until the compilers start.
    const auto launch =
        has_tight_limits() ? std::launch::deferred : std::launch::async | std::launch::deferred;
    auto compiler = std::async(launch, [&] { return find_compiler(options.compiler); });
    const auto wording = std::async(launch, [] { catalogue(); });
    Rubric rubric = rubric_for(options, say);
    if (!options.only.empty()) rubric.restrict_to(options.only);
    const Submission submission = read_path(options.path, extras.unpack);
    if (const std::string missing = missing_confinement(); !missing.empty())
        tell(say("ui.unconfined", {{"missing", missing}}));
    Report report = grade(submission, rubric, compiler.get(),
                          has_tight_limits() ? 1 : std::min(available_cores(), 4U));
    // A memory error may be the sheet's fault, if it declares an array too short. So check the
    // sheet before blaming the student.
    const auto has_memory_error = [](const FunctionReport& one) {
        return one.function->solved &&
               std::ranges::count(one.findings, kinds::memory_error, &Finding::kind) > 0;
    };
    if (extras.require_usable != nullptr && std::ranges::any_of(report.functions, has_memory_error))
        extras.require_usable(rubric);
    return report;
}

/// Adds the progress since the last report in --out, and a link to the kit's statement.
void link_last_report_and_statement(const CheckOptions& options, const Wording& say,
                                    Report& report) {
    const fs::path folder = options.out;
    std::error_code ignored;
    if (is_file(folder / json_file))
        report.progress = progress_since(read_file(folder / json_file, 16 * mebibyte), report);
    const fs::path statement =
        root_of(options.path) / (say.is_french() ? "ENONCE.html" : "STATEMENT.html");
    if (is_there(statement))
        report.statement = fs::proximate(statement, fs::absolute(folder), ignored);
}

int check(const CheckOptions& options, const Wording& say, CheckExtras extras) {
    if (options.reports_on_standard_output() > 1) throw InputError("error.one_standard_output");
    const auto start = std::chrono::steady_clock::now();
    std::optional<Report> report;
    try {
        report = grade_path(options, say, extras);
    } catch (const Error& error) {
        if (!options.gradescope.empty())
            write_output(options.gradescope, write_gradescope_refusal(error, say));
        if (!options.vpl.empty()) write_output(options.vpl, write_vpl_refusal(error, say));
        if (!options.out.empty()) withdraw_page(error.message(), say, options.out);
        throw;
    }
    if (!options.out.empty()) link_last_report_and_statement(options, say, *report);
    write_reports(options, *report, say,
                  std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    const bool full =
        report->max_score > 0 ? report->score >= report->max_score : report->has_full_marks();
    return (options.fail_under ? report->score >= *options.fail_under : full) ? exit_success
                                                                              : exit_shortfall;
}

Options options_of_check(CheckOptions& options) {
    return options.rubric.among({{"PATH", &options.path, "path", "", true},
                                 {"--only", &options.only, "only", "NAME"},
                                 {"-v,--verbose", &options.verbose, "verbose"},
                                 {"--out", &options.out, "check_out", "DIR"},
                                 {"--json", &options.json, "json", "FILE|-"},
                                 {"--fail-under", &options.fail_under, "fail_under", "POINTS"}},
                                {{"--cc", &options.compiler, "cc", "PROGRAM"},
                                 {"--github", &options.github, "github"},
                                 {"--junit", &options.junit, "junit", "FILE|-"},
                                 {"--gradescope", &options.gradescope, "gradescope", "FILE|-"},
                                 {"--vpl", &options.vpl, "vpl", "FILE|-"}});
}

}  // namespace

void add_check_command(CommandLine& line, CheckExtras extras) {
    const auto options = std::make_shared<CheckOptions>();
    Options all = options_of_check(*options);
    line.add(
        {"check", all, [=, &line](const Typed&) { return check(*options, line.say, extras); }});
    std::erase_if(all, [](const Option& one) {
        return !is_listed(one.name, "PATH --only --out --sheet --rubric --seed --cc");
    });
    line.add({"watch", all,
              [=, &line](const Typed&) -> int {
                  options->watches = true;
                  watch_sources(options->path, extras.unpack, line.say, [&] {
                      const Activity activity(line.say);
                      check(*options, line.say, extras);
                  });
              },
              false, true});
}

}  // namespace dessin
