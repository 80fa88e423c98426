#include "cohort/marking/version_choice.h"

namespace dessin {
namespace {

std::time_t newest_in(const Node& node, int depth = 0) {
    std::time_t newest = node.is_folder ? 0 : node.modified;
    if (!node.is_folder || depth > 8) return newest;
    for (const Node& child : node.children())
        newest = std::max(newest, newest_in(child, depth + 1));
    return newest;
}

class VersionChooser {
public:
    VersionChooser(const std::vector<Contender>& all, const Student& student, const FetchPlan& plan)
        : all_(all), student_(student), plan_(plan) {
        const auto is_download = [](const Work& one) {
            return one.is_added || !one.lms_id.empty() || one.handed_in;
        };
        if (student.works.size() > 1 &&
            (plan.rule == VersionRule::Last || (plan.rule == VersionRule::BySource &&
                                                std::ranges::all_of(student.works, is_download))))
            last_ = last_work();
    }

    const Contender& choose() const {
        return *std::ranges::max_element(all_, {}, [&](const Contender& one) {
            const bool is_current = !one.version.is_earlier_choice;
            if (plan_.rule == VersionRule::Last)
                return std::tuple(one.work == last_, is_current ? one.version.days_late : -1,
                                  net(one), true);
            // An added copy that does as well is the one that the instructor wants to see.
            return std::tuple(!is_superseded(one), 0L, net(one),
                              is_current && (one.work->is_added || !has_added_copy()));
        });
    }

    void flag_other_version(const Contender& other, const Contender& kept,
                            std::vector<Message>& notices) const {
        if (other.digest == kept.digest) return;
        if (other.work != kept.work) {
            const bool is_added = other.work->is_added || kept.work->is_added;
            notices.push_back({is_superseded(other) ? "look.earlier_download"
                               : is_added           ? "look.other_copy"
                                                    : "look.other_work",
                               {{"path", other.work->place()},
                                {"score", other.score},
                                {"kept", kept.work->place()}}});
        } else if (other.version.days_late > kept.version.days_late && other.score > kept.score) {
            notices.push_back(
                {"look.late_commit", {{"score", other.score}, {"days", other.version.days_late}}});
        }
    }

private:
    bool has_added_copy() const { return student_.works.back().is_added; }

    /// By default only a later download replaces another: an added copy counts if it is better.
    bool is_superseded(const Contender& one) const {
        return last_ != nullptr && one.work != last_ &&
               (plan_.rule == VersionRule::Last || !one.work->is_added);
    }

    /// The mark after its late penalty.
    double net(const Contender& one) const {
        const auto late = lateness(timing_of(one, student_), one.version.history, plan_.late);
        const long days = plan_.late.days_in(late.value_or(Lateness()).least);
        return one.score - static_cast<double>(days) * plan_.late.penalty;
    }

    /// The dates of files are only those of a download, so they are not set against an added
    /// copy's.
    const Work* last_work() const {
        std::tuple<std::time_t, std::time_t, std::time_t, const Work*> last{};
        for (const Contender& one : all_) {
            const Work& work = *one.work;
            if (work.is_added && plan_.rule != VersionRule::Last) continue;
            std::time_t newest = 0;
            for (const Work::Part& part : work.parts)
                newest = std::max(newest, newest_in(part.node));
            const auto& history = one.version.history;
            const auto own = history                 ? history->graded.time
                             : one.version.handed_in ? one.version.handed_in
                                                     : work.handed_in;
            if (work.is_added) {
                const std::time_t time = own.value_or(std::get<0>(last));
                if (time >= std::get<0>(last)) last = {time, 0, 0, &work};
            } else {
                const std::time_t time =
                    own.value_or(has_added_copy() ? student_.timing.handed_in.value_or(0) : newest);
                last = std::max(last, {time, own ? 0 : newest, work.downloaded, &work});
            }
        }
        return std::get<3>(last);
    }

    const std::vector<Contender>& all_;
    const Student& student_;
    const FetchPlan& plan_;
    const Work* last_ = nullptr;  ///< Null if the order of the works does not matter.
};

/// If a late version was kept, or one chosen by an earlier deadline, says what the best version on
/// time would get.
void flag_best_on_time(const std::vector<Contender>& all, const Contender& kept,
                       std::vector<Message>& notices) {
    std::optional<double> best;
    for (const Contender& one : all) {
        if (one.work == kept.work && one.version.days_late == 0 && !one.version.is_earlier_choice)
            best = std::max(best.value_or(0), one.score);
    }
    if (best && (kept.version.days_late > 0 || kept.version.is_earlier_choice))
        notices.push_back(
            {kept.version.days_late > 0 ? "look.commit_on_time" : "look.earlier_choice",
             {{"score", *best}}});
}

}  // namespace

Timing timing_of(const Contender& one, const Student& student) {
    Timing timing = student.timing;
    if (const auto time = one.version.handed_in ? one.version.handed_in : one.work->handed_in)
        return {.extension = timing.extension, .handed_in = time};
    timing.late = timing.late || one.work->late;
    return timing;
}

std::size_t choose_version(const std::vector<Contender>& contenders, const Student& student,
                           const FetchPlan& plan, std::vector<Message>& notices) {
    const VersionChooser chooser(contenders, student, plan);
    const Contender& kept = chooser.choose();
    for (const Contender& other : contenders) chooser.flag_other_version(other, kept, notices);
    flag_best_on_time(contenders, kept, notices);
    if (kept.work->is_added && !kept.work->handed_in && plan.late.deadline)
        notices.push_back({"look.copy_undated", {{"path", kept.work->origin}}});
    for (const Work& work : student.works) {
        const bool has_code = std::ranges::count(contenders, &work, &Contender::work) > 0;
        const Seconds late_by =
            work.handed_in && plan.late.deadline ? *work.handed_in - *plan.late.deadline : 0;
        const auto has_answers = [&](const Contender& one) {
            return one.work == &work && !one.version.submission.attachments.empty();
        };
        if (work.is_added && &work != kept.work && plan.late.days_in(late_by) > 0 &&
            (!has_code || std::ranges::any_of(contenders, has_answers)))
            notices.push_back({"look.answers_late",
                               {{"path", work.origin}, {"days", plan.late.days_in(late_by)}}});
    }
    return static_cast<std::size_t>(&kept - contenders.data());
}

}  // namespace dessin
