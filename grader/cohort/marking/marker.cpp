#include "cohort/marking/marker.h"

#include <fmt/format.h>

#include "cohort/marking/attachment_store.h"
#include "cohort/marking/other_lab.h"
#include "cohort/marking/record.h"
#include "cohort/marking/version_choice.h"
#include "cohort/reading/names.h"
#include "pipeline/grade.h"
#include "report/report_folder.h"
#include "run/runner_client.h"
#include "support/text.h"

namespace dessin {
namespace {

std::string submission_digest(const Submission& submission, const std::string& conditions) {
    std::string all;
    const auto add = [&](std::string_view text) { all += fmt::format("{}:{}", text.size(), text); };
    add(conditions);
    for (const auto* files : {&submission.sources, &submission.lookalikes, &submission.pictures}) {
        add(std::to_string(files->size()));
        for (const SubmittedFile& file : *files) add(file.path + content_digest(file.content));
    }
    add(submission.chosen + "\n" + join(submission.uploads, "\n"));
    for (const std::string& folder : submission.folders) add(folder);
    for (const Message& reason : submission.skipped) add(Wording(Language::English)(reason));
    return content_digest(all);
}

/// Rounding changes no report, so a change of it grades nothing again.
Rubric without_rounding(Rubric rubric) {
    rubric.rounding = {};
    return rubric;
}

class StudentMarking {
public:
    StudentMarking(const MarkingPlan& plan, const std::string& rules, const Student& student,
                   StudentResult& result, std::vector<Message>& notices)
        : plan_(plan),
          conditions_(rules + plan.compiler.path.string() + plan.compiler.description),
          student_(student),
          result_(result),
          notices_(notices),
          folder_(plan.out / result.folder()),
          store_(folder_),
          earlier_(read_record(folder_)) {}

    Progress run(FetchPlan fetch) {
        fetch.keep_attachment = store_.keeper();
        gather(fetch);
        Contender& kept = contenders_[choose_version(contenders_, student_, fetch, notices_)];
        result_.origin = one_line(kept.work->origin);
        result_.work = kept.work->place() +
                       (student_.ref.empty() || kept.work->is_added ? "" : "@" + student_.ref);
        result_.history = kept.version.history;
        result_.kit_version = kept.version.submission.kit_version;
        result_.timing = timing_of(kept, student_);
        result_.has_attempts = std::ranges::any_of(
            student_.works, [](const Work& one) { return !one.attempts.empty(); });
        result_.uses_added_copy = kept.work->is_added;
        if (kept.work->is_added) result_.download_origin = one_line(student_.works[0].origin);
        gather_attachments(&kept);
        if (const auto other = other_lab_in(kept.version.submission, plan_.rubric)) {
            notices_.push_back(other->notice);
            result_.other_sheet = other->sheet;
        }
        if (earlier_ && earlier_->digest == kept.digest && is_there(folder_ / page_template_file)) {
            record_.outcome = earlier_->outcome;
        } else {
            write_report(kept);
        }
        record_.digest = kept.digest;
        if (progress_ == Progress::Done) write_record(record_, folder_);
        result_.outcome = record_.outcome;
        return progress_;
    }

private:
    Report grade_version(const Version& version) {
        progress_ = Progress::Done;
        return grade(version.submission, plan_.rubric, plan_.compiler, 1);
    }

    /// Those of the version that counts come first. The other works' follow, since answers are
    /// often handed in apart from the code.
    void gather_attachments(const Contender* kept) {
        std::vector<Attachment> all;
        if (kept != nullptr) all = kept->version.submission.attachments;
        for (std::size_t i = student_.works.size(); i-- > 0;) {
            const Work& work = student_.works[i];
            const auto one = std::ranges::find(contenders_, &work, &Contender::work);
            if (kept != nullptr && &work == kept->work) continue;
            for (Attachment other : one == contenders_.end()
                                        ? store_.read(work)
                                        : one->version.submission.attachments) {
                if (student_.works.size() > 1) other.path = work.origin + "/" + other.path;
                all.push_back(std::move(other));
            }
        }
        result_.attachments = store_.keep_only(all);
    }

    void add_contender(const Work& work, Version version) {
        version.submission.keeps_best_upload = plan_.rubric.version_rule == VersionRule::Best;
        const std::string digest = submission_digest(version.submission, conditions_);
        Contender one{&work, std::move(version), digest};
        if (earlier_) record_.scores.merge(earlier_->scores);
        if (!record_.scores.contains(digest)) {
            one.report = grade_version(one.version);
            record_.scores[digest] = one.report->promise();
        }
        one.score = record_.scores[digest];
        contenders_.push_back(std::move(one));
    }

    void gather(const FetchPlan& fetch) {
        std::optional<Message> refusal;
        const auto attempt = [&](const Work& work, const std::function<void()>& step) {
            try {
                step();
            } catch (const InputError& error) {
                if (error.message().key.starts_with("error.remote")) throw;
                if (!refusal) refusal = error.message();
                if (work.is_added && error.message().key == "error.no_c_file" &&
                    !store_.read(work).empty())
                    return;
                unread_.push_back(
                    {"look.other_unread",
                     {{"path", work.place()}, {"reason", plan_.say(error.message())}}});
            }
        };
        for (const Work& work : student_.works) {
            attempt(work, [&] {
                for (Version& version : versions_of(work, fetch, notices_))
                    attempt(work, [&] { add_contender(work, std::move(version)); });
            });
        }
        if (contenders_.empty() && refusal) {
            gather_attachments(nullptr);
            throw InputError(*refusal);
        }
        notices_.insert(notices_.end(), unread_.begin(), unread_.end());
    }

    void write_report(Contender& kept) {
        const Report report = kept.report ? std::move(*kept.report) : grade_version(kept.version);
        Outcome& outcome = record_.outcome = outcome_of(report, plan_.say);
        std::vector<std::string> contents;
        for (const auto* files :
             {&kept.version.submission.sources, &kept.version.submission.lookalikes}) {
            for (const SubmittedFile& file : *files) {
                if (std::ranges::count(report.files, file.path) == 0) continue;
                contents.push_back(file.content);
                outcome.paths.push_back(one_line(file.path));
                outcome.sources.push_back(
                    fmt::format("source/{}-{}.{}", contents.size(),
                                slug_of(without_ending(fs::path(file.path).filename().string())),
                                is_header(file.path) ? 'h' : 'c'));
            }
        }
        outcome.digest = sources_digest(contents);
        clear_student_folder(outcome, folder_);
        write_report_folder(report, plan_.say, json_text(report_json(report, plan_.say)), folder_,
                            PageForm::Template);
        for (std::size_t i = 0; i < contents.size(); ++i)
            write_file(folder_ / outcome.sources[i], contents[i]);
    }

    const MarkingPlan& plan_;
    std::string conditions_;
    const Student& student_;
    StudentResult& result_;
    std::vector<Message>& notices_;
    fs::path folder_;
    AttachmentStore store_;
    std::optional<Record> earlier_;
    Record record_;
    std::vector<Contender> contenders_;
    std::vector<Message> unread_;
    Progress progress_ = Progress::Unchanged;
};

}  // namespace

FetchPlan plan_for(const Student& student, const Decision* decision, const ClassResults* earlier,
                   FetchPlan plan) {
    if (!student.ref.empty()) plan.ref = student.ref;
    if (plan.late.deadline) plan.earlier_deadlines.insert(*plan.late.deadline);
    const bool is_decided = decision != nullptr && decision->deadline;
    plan.late.deadline =
        plan.late.due_with(is_decided ? decision->deadline : student.timing.extension);
    if (const StudentResult* before = earlier != nullptr ? earlier->find(student) : nullptr) {
        plan.earlier_deadlines.insert(before->earlier_deadlines.begin(),
                                      before->earlier_deadlines.end());
        if (before->deadline_used) plan.earlier_deadlines.insert(*before->deadline_used);
    }
    std::erase_if(plan.earlier_deadlines,
                  [&](std::time_t one) { return one >= plan.late.deadline; });
    return plan;
}

Marker::Marker(MarkingPlan plan)
    : plan_(std::move(plan)),
      rules_digest_(content_digest(content_digest(read_file(own_program())) +
                                   write_rubric(without_rounding(plan_.rubric)) +
                                   plan_.rubric.sheet->materials.content + plan_.say.code() +
                                   (has_tight_limits() ? "tight" : ""))) {}

std::pair<StudentResult, Progress> Marker::mark(const Student& student,
                                                const Decision* decision) const {
    const FetchPlan fetch = plan_for(student, decision, plan_.earlier, plan_.fetch);
    StudentResult result{student};
    result.lms_id = one_line(student.lms_id);
    result.roster_id = one_line(student.roster_id);
    result.absent = student.works.empty();
    result.timing = student.timing;
    result.deadline_used = fetch.late.deadline;
    result.earlier_deadlines = fetch.earlier_deadlines;
    if (decision != nullptr) result.work_decided = decision->work;
    if (decision != nullptr) result.copies_decided = decision->cell(added_copies_field);
    if (!result.absent) result.origin = one_line(student.works[0].origin);
    if (!result.absent) result.work = student.works[0].place();
    std::vector<Message> notices = notices_of(student);
    Progress progress = Progress::Done;
    std::optional<Message> refusal;
    try {
        if (!result.absent)
            progress = StudentMarking(plan_, rules_digest_, student, result, notices).run(fetch);
    } catch (const InputError& error) {
        if (error.message().key.starts_with("error.remote")) progress = Progress::Unreachable;
        refusal = error.message();
    } catch (const GraderError& error) {
        progress = Progress::GraderFault;
        refusal = error.message();
    } catch (const std::exception& error) {
        progress = Progress::GraderFault;
        refusal = {"error.internal", {{"what", error.what()}}};
    }
    const fs::path folder = plan_.out / result.folder();
    if (refusal || result.absent) clear_student_folder({}, folder);
    if (result.absent) AttachmentStore(folder).keep_only({});
    if (refusal) {
        write_file(folder / page_template_file, refusal_template(*refusal, plan_.say));
        write_file(folder / json_file,
                   json_text(refusal_json(*refusal, plan_.rubric.sheet->name,
                                          plan_.rubric.max_score(), plan_.say)));
        result.outcome = {std::nullopt, {}, {}, {plan_.say(*refusal)}};
    }
    if (result.history && result.history->backdated) notices.push_back({"look.backdated"});
    for (const Message& notice : notices) result.outcome.attention.push_back(plan_.say(notice));
    return {std::move(result), progress};
}

}  // namespace dessin
