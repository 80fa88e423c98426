#include "cli/instructor/commands.h"
#include "cohort/marking/backup_folder.h"
#include "cohort/marking/final_mark.h"
#include "cohort/outputs/freshness.h"
#include "cohort/outputs/results_folder.h"
#include "cohort/reading/table.h"
#include "cohort/review/class_view.h"
#include "cohort/term/term_files.h"
#include "report/terminal.h"
#include "support/text.h"

namespace dessin {
namespace {

struct TermOptions {
    std::vector<std::string> folders;
    std::string out;
    std::string weights;
    std::string absent;
};

std::vector<double> read_weights(const TermOptions& options) {
    std::vector<double> weights(options.weights.empty() ? options.folders.size() : 0, 1);
    const char separator = contains(options.weights, ";") ? ';' : ',';
    for (const std::string_view word : split(options.weights, separator)) {
        if (!options.weights.empty()) weights.push_back(read_decimal(trim(word)).value_or(-1));
    }
    if (weights.size() != options.folders.size() || std::ranges::min(weights) <= 0)
        throw InputError("error.term.weights",
                         {{"text", options.weights}, {"count", options.folders.size()}});
    return weights;
}

/// What tells the folders apart: `tp1/marks` and `tp2/marks` are `tp1` and `tp2`.
std::vector<std::string> lab_names(std::vector<fs::path> folders) {
    const auto all_end_alike = [&] {
        return folders.size() > 1 && std::ranges::all_of(folders, [&](const fs::path& one) {
                   return one.has_filename() && one.filename() == folders[0].filename();
               });
    };
    while (all_end_alike()) {
        for (fs::path& folder : folders) folder = folder.parent_path();
    }
    std::vector<std::string> names;
    for (const fs::path& folder : folders) {
        const bool is_shared =
            std::ranges::count(folders, folder.filename(), &fs::path::filename) > 1;
        names.push_back(one_line(
            (is_shared ? folder.parent_path().filename() / folder.filename() : folder.filename())
                .string()));
    }
    return names;
}

/// The marks as the decisions make them now, even if the class's files have yet to follow.
ClassResults settled_class(const fs::path& folder) {
    const ClassView view(folder, "");
    if (view.results().is_part()) throw InputError("error.review.shard", {{"path", folder}});
    if (is_grading_unfinished(folder) || first_to_grade_again(view.results(), view.given().decided))
        throw InputError("error.term.ungraded", {{"path", folder}});
    view.require_its_decisions();
    return view.results();
}

int join_term(const TermOptions& options, const Wording& say) {
    const std::vector<double> weights = read_weights(options);
    std::vector<TermLab> labs;
    std::vector<fs::path> folders;
    for (const std::string& folder : options.folders) {
        labs.push_back({"", settled_class(folder), weights[labs.size()]});
        if (std::ranges::count(folders, fs::canonical(folder)) > 0)
            throw InputError("error.term.twice", {{"path", folder}});
        folders.push_back(fs::canonical(folder));
    }
    const std::vector<std::string> names = lab_names(folders);
    const fs::path out = fs::weakly_canonical(fs::absolute(options.out) / ".");
    for (std::size_t i = 0; i < labs.size(); ++i) {
        labs[i].name = names[i];
        folders[i] = folders[i].lexically_relative(out);
    }
    const Term term =
        make_term(labs, options.absent == "skip" ? AbsenceRule::Skip : AbsenceRule::Zero, say);
    std::string text;
    for (const TermStudent& student : term.students) {
        for (const Message& notice : student.notices)
            text += "! " + student.name + " · " + say(notice) + "\n";
    }
    const std::string table = write_term_table(term, say);
    // It may have been edited since.
    if (const fs::path old = out / "term.csv"; is_file(old) && read_file(old) != table) {
        BackupFolder backups(out);
        backups.keep("term.csv");
        text +=
            say("class.kept", {{"path", fs::proximate(backups.path())}, {"names", "term.csv"}}) +
            "\n";
    }
    write_file(out / "term.csv", table);
    write_file(out / "term.html", write_term_page(term, folders, say));
    write_output("-", disarm_log_commands(
                          text + term_summary(term, say) + "\n" +
                          say("term.files", {{"table", fs::path(options.out) / "term.csv"},
                                             {"page", (out / "term.html").lexically_normal()}}) +
                          "\n"));
    return exit_success;
}

}  // namespace

void add_term_command(CommandLine& line) {
    const auto options = std::make_shared<TermOptions>();
    line.add({"term",
              {{"DIR", &options->folders, "labs", "", true},
               {"--out", &options->out, "out", "DIR", true},
               {"--weights", &options->weights, "weights", "W,W,..."},
               {.name = "--absent",
                .target = &options->absent,
                .topic = "absent",
                .value = "zero|skip",
                .choices = {"zero", "skip"}}},
              [=, &line](const Typed&) { return join_term(*options, line.say); }});
}

}  // namespace dessin
