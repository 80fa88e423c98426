#include "cohort/marker.h"

#include <fmt/format.h>

#include "cohort/names.h"
#include "intake/containers/remote.h"
#include "judge/grade.h"
#include "report/markup.h"
#include "report/report_folder.h"
#include "support/text.h"

namespace dessin {
namespace {

/// Removed first and written last, so a folder that has it is whole.
constexpr const char* record_file = "record.json";

std::string submission_digest(const Submission& submission, const std::string& conditions) {
    std::string all;
    const auto add = [&](std::string_view text) { all += fmt::format("{}:{}", text.size(), text); };
    add(conditions);
    for (const auto* files : {&submission.sources, &submission.lookalikes, &submission.pictures}) {
        add(std::to_string(files->size()));
        for (const SubmittedFile& file : *files) add(file.path + content_digest(file.content));
    }
    for (const std::string& folder : submission.folders) add(folder);
    for (const Message& reason : submission.skipped) add(Wording(Language::English)(reason));
    return content_digest(all);
}

std::optional<Outcome> recorded_outcome(const fs::path& folder, const std::string& digest) {
    try {
        const Json record = Json::parse(read_file(folder / record_file));
        Outcome outcome = read_outcome(record);
        const auto is_there = [&](const std::string& file) { return fs::exists(folder / file); };
        const bool whole = is_there(json_file) && is_there(page_file) &&
                           std::ranges::all_of(outcome.sources, is_there);
        if (record.at("digest") == digest && whole) return outcome;
    } catch (const std::exception&) {
        // No record, or a damaged one: the work is graded again.
    }
    return std::nullopt;
}

void forget_earlier_report(const fs::path& folder) {
    std::error_code ignored;
    fs::remove(folder / record_file, ignored);
    remove_tree(folder / "source");
    clear_report_folder(folder);
}

std::vector<std::string> keep_sources(const Submission& submission, const Report& report,
                                      const fs::path& folder) {
    std::vector<std::string> copies;
    for (const auto* files : {&submission.sources, &submission.lookalikes}) {
        for (const SubmittedFile& file : *files) {
            if (std::ranges::count(report.files, file.path) == 0) continue;
            const std::string name =
                slug_of(without_ending(fs::path(file.path).filename().string()));
            copies.push_back(fmt::format("source/{}-{}.{}", copies.size() + 1, name,
                                         is_header(file.path) ? 'h' : 'c'));
            write_file(folder / copies.back(), file.content);
        }
    }
    return copies;
}

}  // namespace

Marker::Marker(MarkingPlan plan)
    : plan_(std::move(plan)),
      rules_digest_(content_digest(content_digest(read_file(own_program())) +
                                   write_rubric(plan_.rubric) + plan_.say.code())) {}

Submission Marker::fetch(const Student& student, StudentResult& result) const {
    if (student.failure) throw InputError(student.failure->key, student.failure->arguments);
    SubmissionBuilder builder(unpack_archive);
    const CommitChoice choice{student.ref.empty() ? plan_.commit.ref : student.ref,
                              plan_.commit.deadline};
    if (!student.url.empty()) {
        const ScratchFolder clone;
        fetch_remote(student.url, clone.path(), plan_.fetch_limit);
        result.history = read_repository(clone.path(), choice, builder);
    } else if (const fs::path git = find_git_folder(student.parts[0].node.on_disk); !git.empty()) {
        result.history = read_repository(git, choice, builder);
    } else {
        for (const Student::Part& part : student.parts) part.node.add(part.path, builder);
    }
    return std::move(builder).finish(student.origin);
}

Progress Marker::grade_into(const Submission& submission, const fs::path& folder,
                            Outcome& outcome) const {
    const std::string digest = submission_digest(
        submission, rules_digest_ + plan_.compiler.path.string() + plan_.compiler.description);
    if (auto recorded = recorded_outcome(folder, digest)) {
        outcome = std::move(*recorded);
        return Progress::Unchanged;
    }
    const Report report = grade(submission, plan_.rubric, plan_.compiler, 1);
    forget_earlier_report(folder);
    write_report_folder(report, plan_.say, json_text(report_json(report, plan_.say)), folder);
    outcome = outcome_of(report, plan_.say);
    outcome.sources = keep_sources(submission, report, folder);
    Json record = outcome_json(outcome);
    record["digest"] = digest;
    write_file(folder / record_file, json_text(record, -1));
    return Progress::Done;
}

Outcome Marker::refuse(const Message& reason, const fs::path& folder) const {
    const std::string sentence = plan_.say(reason);
    const Rubric& rubric = plan_.rubric;
    // A remote that is down today must not take away yesterday's report.
    if (std::error_code ignored; fs::exists(folder / record_file, ignored)) {
        remove_tree(folder / "previous");
        fs::create_directory(folder / "previous", ignored);
        for (const char* name : {page_file, json_file, "source"})
            fs::rename(folder / name, folder / "previous" / name, ignored);
    }
    forget_earlier_report(folder);
    write_file(folder / page_file, render_page("refusal", {{"reason", sentence}}, plan_.say));
    write_file(folder / json_file,
               json_text({{"schema", report_schema},
                          {"sheet", rubric.sheet->name},
                          {"score", nullptr},
                          {"max_score", rubric.max_score()},
                          {"exercises", Json::array()},
                          {"error",
                           {{"code", reason.key.substr(reason.key.find('.') + 1)},
                            {"message", sentence}}}}));
    return {std::nullopt, {}, {}, {sentence}};
}

std::pair<StudentResult, Progress> Marker::mark(const Student& student) const {
    StudentResult result{student.id,
                         student.name,
                         one_line(student.lms_id),
                         one_line(student.roster_id),
                         one_line(student.origin),
                         student.is_absent(),
                         {},
                         {}};
    const fs::path folder = plan_.out / result.folder();
    Progress progress = Progress::Done;
    try {
        if (!result.absent) progress = grade_into(fetch(student, result), folder, result.outcome);
    } catch (const InputError& error) {
        if (error.message().key.starts_with("error.remote")) progress = Progress::Unreachable;
        result.outcome = refuse(error.message(), folder);
    } catch (const GraderError& error) {
        progress = Progress::GraderFault;
        result.outcome = refuse(error.message(), folder);
    } catch (const std::exception& error) {
        progress = Progress::GraderFault;
        result.outcome = refuse({"error.internal", {{"what", error.what()}}}, folder);
    }
    std::vector<std::string>& attention = result.outcome.attention;
    for (const Message& notice : student.notices) attention.push_back(plan_.say(notice));
    if (result.history && result.history->backdated)
        attention.push_back(plan_.say("look.backdated"));
    if (result.history && !result.history->later.empty()) {
        attention.push_back(
            plan_.say("look.later_commits", {{"count", result.history->later.size()}}));
    }
    return {std::move(result), progress};
}

}  // namespace dessin
