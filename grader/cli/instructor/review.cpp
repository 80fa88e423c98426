#include <sys/resource.h>

#include "catalogue/catalogue.h"
#include "cli/instructor/batch.h"
#include "cli/instructor/class_setup.h"
#include "cli/instructor/commands.h"
#include "cli/student/activity.h"
#include "cohort/marking/class_json.h"
#include "cohort/marking/final_mark.h"
#include "cohort/outputs/class_changes.h"
#include "cohort/outputs/class_files.h"
#include "cohort/outputs/class_page.h"
#include "cohort/outputs/freshness.h"
#include "cohort/review/server.h"
#include "report/terminal.h"
#include "support/text.h"

namespace dessin {
namespace {

struct ReviewOptions {
    std::string folder;
    std::string decisions;
    unsigned port = 0;
    bool keeps_marks = false;
    bool anyway = false;
};

int review(const ReviewOptions& options, const CommandLine& line) {
    std::optional<Activity> activity(line.say);
    ReviewHandler handler(options.folder, options.decisions,
                          line.names_a_language() ? line.say.code() : "");
    activity.reset();
    serve(handler, static_cast<int>(options.port), [&](const std::string& address) {
        write_output("-", class_summary(handler.results(), line.say) + "\n" +
                              line.say("class.review_at") + "\n\n  " + address + "\n\n" +
                              line.say("class.review_stop") + "\n");
    });
}

/// Writes the class's files again from its decisions, and grades again if they ask for other work.
int follow(const ReviewOptions& options, const CommandLine& line) {
    // The review answers on the same cores meanwhile.
    setpriority(PRIO_PROCESS, 0, 19);
    const fs::path folder = options.folder;
    std::optional<ResultsFolder> out(std::in_place, folder);
    ClassResults results = out->earlier ? *out->earlier : load_class(folder);
    Instructions given{kept_worksheet(folder, results),
                       load_decisions(decisions_of_class(folder, options.decisions), results.scheme,
                                      results.late.zone),
                       {},
                       options.keeps_marks,
                       false};
    if (!options.anyway && follows(folder, given.decisions)) return exit_success;
    mark_out_of_date(folder);
    given.decided = given.decisions.among(results.labels());
    if (is_grading_unfinished(folder) || first_to_grade_again(results, given.decided)) {
        out.reset();
        BatchOptions again;
        again.out = folder;
        if (!options.decisions.empty())
            again.run.options["--decisions"] = again.decisions = options.decisions;
        return run_batch(again, line);
    }
    if (results.lab.title.empty())
        results.lab = lab_of(find_sheet(results.sheet), Wording::choose(results.lang));
    const ClassResults earlier = results;
    write_class_files(results, given, *out, line.say);
    for (const std::string& change : changes_between(earlier, results, line.say))
        write_output("-", disarm_log_commands(change) + "\n");
    return exit_success;
}

}  // namespace

void add_review_commands(CommandLine& line) {
    const auto options = std::make_shared<ReviewOptions>();
    const Option folder{"DIR", &options->folder, "class", "", true};
    const Option decisions{"--decisions", &options->decisions, "decisions", "FILE"};
    line.add({"review",
              {folder, decisions, {"--port", &options->port, "port", "N", false, {0, 65535}}},
              [=, &line](const Typed&) { return review(*options, line); },
              false,
              true});
    line.add({.name = "follow",
              .options = {folder,
                          decisions,
                          {"--keep", &options->keeps_marks},
                          {"--anyway", &options->anyway}},
              .action = [=, &line](const Typed&) { return follow(*options, line); },
              .hidden = true});
}

}  // namespace dessin
