#include "cohort/marking/final_mark.h"

#include <cmath>

#include "cohort/enrolment/added_copies.h"
#include "cohort/marking/hand_marks.h"
#include "cohort/marking/mistake_groups.h"
#include "cohort/marking/staleness.h"
#include "mark/rubric.h"
#include "support/text.h"

namespace dessin {
namespace {

double to_hundredths(double points) {
    return std::round(points * 100) / 100;
}

class Judge {
public:
    Judge(const ClassResults& results, StudentResult& student, const Decision& decision,
          Timing timing)
        : results_(results),
          say_(Wording::choose(results.lang)),
          student_(student),
          final_mark_(student.final_mark),
          decision_(decision),
          timing_(std::move(timing)) {}

    void run(const Decided& decided, const fs::path& folder) {
        final_mark_.score = student_.outcome.score;
        final_mark_.comment = printable(decision_.comment);
        final_mark_.seen = decision_.seen;
        if (!decision_.work.empty() && !means_no_work(decision_.work))
            tell({"decided.work", {{"path", decision_.work}}});
        if (student_.uses_added_copy) tell({"decided.copy"});
        if (decision_.deadline) timing_.extension = decision_.deadline;
        tell_of_extension();
        const bool settled = decision_.is_final();
        if (timing_.draft && !student_.absent) flag({"look.draft"});
        if (!settled) give_points();
        mark_parts(decided);
        if (!settled) add_up();
        place_line_comments(folder);
        if (!settled) wait_for_the_untried();
        wait_for_refused_cells();
        if (!student_.absent) charge_lateness(settled);
        if (settled) {
            give_mark();
        } else if (decision_.bonus) {
            give_bonus(*decision_.bonus);
        }
        if (!settled) round_mark();
        if (timing_.is_unassigned && student_.absent && !final_mark_.score &&
            !final_mark_.waiting && !settled) {
            final_mark_.excused = true;
            tell({"decided.unassigned"});
        }
        if (final_mark_.score == 0 && !settled) flag({"look.zero"});
    }

private:
    void tell(const Message& message) { final_mark_.told.push_back(message); }
    void flag(const Message& message) { final_mark_.attention.push_back(say_(message)); }

    std::string time_text(std::time_t time) const { return zoned_text(time, results_.late.zone); }

    void tell_of_extension() {
        if (!timing_.extension || (student_.absent && !decision_.deadline)) return;
        const std::string time = time_text(*timing_.extension);
        if (results_.late.due_with(timing_.extension) == timing_.extension) {
            tell({"decided.deadline", {{"time", time}}});
        } else {
            flag({"look.extension_early", {{"time", time}}});
        }
    }

    void wait_for_the_untried() {
        std::vector<std::string> names;
        for (const FunctionResult& one : student_.outcome.functions) {
            if (is_undecided(one, decision_.points)) names.push_back(one.name);
        }
        if (names.empty()) return;
        final_mark_.waiting = true;
        final_mark_.score.reset();
        flag({"look.waiting", {{"names", join(names, ", ")}}});
    }

    void wait_for_refused_cells() {
        for (const auto& [field, reason] : decision_.refused) flag(reason);
        if (decision_.refused.empty() || decision_.is_final()) return;
        final_mark_.waiting = true;
        final_mark_.score.reset();
    }

    void give_points() {
        if (decision_.points.empty()) return;
        const Scheme& scheme = results_.scheme;
        final_mark_.points = decision_.points;
        for (const auto& [name, points] : decision_.points) {
            double own = 0;
            for (const FunctionResult& one : student_.outcome.functions)
                own += one.name == name || one.exercise == name ? one.score : 0;
            const bool was_tried =
                std::ranges::none_of(student_.outcome.functions, [&, &of = name](const auto& one) {
                    return is_one_of(of, {one.name, one.exercise}) && is_undecided(one, {});
                });
            tell({was_tried ? "decided.points" : "decided.points_untried",
                  {{"name", name},
                   {"points", points},
                   {"max", scheme.points_of(name)},
                   {"own", own}}});
        }
    }

    /// Work that could not be graded gets no total from its written parts: its code is not a 0.
    bool has_points_for_code() const {
        return student_.outcome.score || !decision_.points.empty() ||
               (student_.absent && !decision_.parts.empty());
    }

    void mark_parts(const Decided& decided) {
        std::vector<std::string> unmarked;
        for (const HandPart& part : results_.scheme.by_hand) {
            const MarkedPart marked = mark_part(part, decision_, decided);
            final_mark_.parts.push_back(marked.mark);
            for (const Message& sentence : marked.told) tell(sentence);
            if (marked.fault) flag(*marked.fault);
            if (!marked.mark.points) unmarked.push_back(part.name);
        }
        if (decision_.is_final()) return;
        if (!has_points_for_code()) {
            if (!decision_.parts.empty()) flag({"look.part_without_code"});
            return;
        }
        if (student_.absent && !decision_.parts.empty()) flag({"look.part_without_work"});
        if (unmarked.empty()) return;
        final_mark_.waiting = true;
        final_mark_.score.reset();
        tell({"decided.parts_wait", {{"names", join(unmarked, " · ")}}});
        final_mark_.awaited = say_("look.parts_wait", {{"names", join(unmarked, " · ")}});
    }

    void add_up() {
        const Scheme& scheme = results_.scheme;
        if (!has_points_for_code() || final_mark_.waiting) return;
        double sum = 0;
        double most = 0;
        bool is_known = true;
        for (const ExerciseScore& exercise : exercise_scores(student_, scheme)) {
            sum += exercise.score;
            most += exercise.max_score;
            is_known = is_known && !exercise.waiting;
        }
        const Message code{"decided.code", {{"points", sum}, {"max", most}}};
        for (std::size_t i = 0; i < scheme.by_hand.size(); ++i) {
            sum += final_mark_.parts[i].points.value_or(0);
            most += scheme.by_hand[i].max_score;
        }
        const double exact = std::min(sum * scheme.max_score / most, scheme.max_score);
        const double score = round_down(exact);
        below_hundredths_ = std::max(exact - score, 0.0);
        if (!decision_.points.empty() || !scheme.by_hand.empty())
            final_mark_.score = exact == scheme.max_score ? exact : score;
        if (scheme.by_hand.empty() || !is_known) return;
        tell(code);
        if (std::abs(most - scheme.max_score) > 1e-6)
            tell({"decided.scaled",
                  {{"points", sum}, {"most", most}, {"score", score}, {"max", scheme.max_score}}});
    }

    void place_line_comments(const fs::path& folder) {
        final_mark_.line_comments =
            place_comments(decision_.line_comments, student_.outcome, folder / student_.folder());
        for (const PlacedComment& one : final_mark_.line_comments) {
            if (one.line == 0)
                flag({"look.line_gone",
                      {{"file", one.comment.file},
                       {"line", one.comment.line},
                       {"text", one_line(one.comment.text, 80)}}});
        }
    }

    void round_mark() {
        if (!final_mark_.score) return;
        const MarkRounding& rounding = results_.scheme.rounding;
        const double shown = *final_mark_.score;
        if (rounding.step == 0 || shown == 0) return;
        const double rounded = rounding.apply(shown + below_hundredths_, results_.scheme.max_score);
        final_mark_.score = rounded;
        if (std::abs(rounded - shown) > 1e-6)
            tell({"decided.rounded", {{"step", rounding.step}, {"score", rounded}}});
    }

    /// Flags the cases where the lateness is uncertain, or where the platform and the class's
    /// deadline may disagree.
    void flag_doubts_of_lateness(const std::optional<Lateness>& late) {
        const LateRules& rules = results_.late;
        if (!late)
            return flag({timing_.extension   ? "look.late_unchecked"
                         : rules.penalty > 0 ? "look.late_unknown"
                                             : "look.late"});
        if (rules.penalty > 0 && rules.days_in(late->most) > rules.days_in(late->least) &&
            !decision_.is_final())
            flag({"look.late_rounded"});
        if (timing_.is_judged && !timing_.late && !timing_.draft && timing_.handed_in &&
            rules.days_in(late->least) > 0)
            flag({"look.late_for_us", {{"time", time_text(*timing_.handed_in)}}});
        if (timing_.assumed_due && timing_.assumed_due != rules.deadline && !timing_.handed_in)
            flag({"look.late_undated", {{"time", time_text(*timing_.assumed_due)}}});
        if (student_.has_chosen_work() || student_.history || student_.has_attempts) return;
        if (timing_.is_unsubmitted && rules.penalty > 0 && final_mark_.partners.empty())
            flag({"look.worksheet_older"});
        if (rules.deadline && !student_.timing.dated_digest.empty() &&
            student_.timing.dated_digest != student_.outcome.digest)
            flag({"look.date_older"});
    }

    void charge_lateness(bool settled) {
        const LateRules& rules = results_.late;
        const auto late = lateness(timing_, student_.history, rules);
        flag_doubts_of_lateness(late);
        if (!late || late->least == 0) return;
        const long days = rules.days_in(late->least);
        const double penalty =
            settled ? 0 : to_hundredths(static_cast<double>(days) * rules.penalty);
        Message message{days == 0 ? "look.late_in_grace" : "look.late_by",
                        {{"time", duration_text(late->least, say_.is_french())}}};
        if (penalty > 0 && final_mark_.score) {
            final_mark_.penalty = penalty;
            final_mark_.score = std::max(0.0, to_hundredths(*final_mark_.score - penalty));
            message.key = "decided.penalty";
            message.arguments.emplace_back("points", penalty);
            tell(message);
        }
        flag(message);
    }

    void give_mark() {
        final_mark_.score = decision_.mark;
        final_mark_.excused = decision_.excused;
        final_mark_.absent = decision_.absent;
        tell(decision_.mark ? Message{"decided.mark", {{"score", *decision_.mark}}}
                            : Message{decision_.absent ? "decided.absent" : "decided.excused"});
        if (decision_.bonus || !decision_.points.empty() ||
            (decision_.mark && !decision_.parts.empty()))
            flag({"look.mark_is_final"});
    }

    void give_bonus(double bonus) {
        if (!final_mark_.score) {
            if (!final_mark_.waiting) flag({"look.bonus_unused"});
            return;
        }
        const double sum = to_hundredths(*final_mark_.score + bonus);
        final_mark_.score = std::clamp(sum, 0.0, results_.scheme.max_score);
        tell({bonus < 0 ? "decided.malus" : "decided.bonus", {{"points", std::abs(bonus)}}});
        if (sum != *final_mark_.score)
            tell({"decided.bounded", {{"max", results_.scheme.max_score}}});
    }

    const ClassResults& results_;
    Wording say_;
    StudentResult& student_;
    FinalMark& final_mark_;
    const Decision& decision_;
    Timing timing_;
    double below_hundredths_ = 0;  ///< Of the total. Rounding must not lose it.
};

/// Older Moodles give each member of a group a copy of its work.
std::string shared_work(const StudentResult& student) {
    return student.team.empty() || student.outcome.digest.empty() || student.has_chosen_work()
               ? student.work
               : student.team + "\n" + student.outcome.digest;
}

/// Records the student's partners, and returns the timing to use for them: the latest of the group.
Timing join_partners(StudentResult& student,
                     const std::multimap<std::string, const StudentResult*>& by_work) {
    Timing timing = student.timing;
    std::map<std::string, const StudentResult*> partners;
    for (const std::string& work : {student.work, shared_work(student)}) {
        for (auto [one, end] = by_work.equal_range(work); one != end; ++one)
            partners.emplace(one->second->id, one->second);
    }
    partners.erase(student.id);
    std::vector<std::string> names;
    for (const auto& [id, partner] : partners) {
        student.final_mark.partners.push_back(id);
        names.push_back(partner->name);
        // The platform knows only of the one who handed it in.
        const Timing& theirs = partner->timing;
        if (std::tie(theirs.late, theirs.handed_in) > std::tie(timing.late, timing.handed_in)) {
            timing = theirs;
            timing.extension = std::max(theirs.extension, student.timing.extension);
            timing.is_unassigned = student.timing.is_unassigned;
        }
    }
    if (!names.empty())
        student.final_mark.told.push_back({"decided.partners", {{"names", join(names, ", ")}}});
    return timing;
}

/// Moodle may say only "2 days late", counted from its own deadline, which it does not give. Assume
/// that it was the class's deadline when first read, even if --deadline is moved later.
void assume_due(StudentResult& student, const LateRules& rules, const ClassResults* earlier) {
    Timing& timing = student.timing;
    timing.assumed_due.reset();
    if (timing.late_by == 0 || timing.due || !rules.deadline) return;
    timing.assumed_due = rules.deadline;
    const StudentResult* before = earlier != nullptr ? earlier->find(student) : nullptr;
    if (before != nullptr && before->timing.late_by == timing.late_by && before->timing.assumed_due)
        timing.assumed_due = std::min(rules.deadline, before->timing.assumed_due);
}

/// Remembers which sources went with the worksheet's date. If they change and the date does not,
/// the download is newer than the worksheet, and the student is flagged.
void note_dated_work(StudentResult& student, const ClassResults* earlier) {
    Timing& timing = student.timing;
    if (!timing.handed_in || student.absent || student.has_chosen_work()) return;
    const StudentResult* before = earlier != nullptr ? earlier->find(student) : nullptr;
    if (before != nullptr && before->timing.handed_in == timing.handed_in)
        timing.dated_digest = before->timing.dated_digest;
    if (timing.dated_digest.empty()) timing.dated_digest = student.outcome.digest;
}

void flag_unequal_partners(ClassResults& results, const Wording& say) {
    for (StudentResult& student : results.students) {
        for (const std::string& id : student.final_mark.partners) {
            const StudentResult& partner = *results.find({"", id});
            if (student.final_mark.score && partner.final_mark.score &&
                student.final_mark.score != partner.final_mark.score)
                student.final_mark.attention.push_back(
                    say("look.partners_differ", {{"name", results.label(partner)}}));
        }
    }
}

Decision decision_on(const std::string& id, const Decided& decided) {
    return decided.contains(id) ? decided.at(id) : Decision();
}

}  // namespace

void settle_final_marks(ClassResults& results, const Decided& decided, const ClassResults* earlier,
                        const fs::path& folder) {
    const Wording say = Wording::choose(results.lang);
    keep_decided_ids(results, earlier, decided);
    for (StudentResult& student : results.students) {
        assume_due(student, results.late, earlier);
        note_dated_work(student, earlier);
    }
    std::multimap<std::string, const StudentResult*> by_work;
    for (const StudentResult& student : results.students) {
        if (student.work.empty()) continue;
        for (const std::string& work : {student.work, shared_work(student)})
            by_work.emplace(work, &student);
    }
    for (StudentResult& student : results.students) {
        student.final_mark = {};
        const Timing timing = join_partners(student, by_work);
        const Decision own = decision_on(student.id, decided);
        const Decision whole = with_mistakes(student, own, decided, say);
        Judge(results, student, whole, timing).run(decided, folder);
        const StudentResult* before = earlier != nullptr ? earlier->find(student) : nullptr;
        note_sources(student, own, before, say);
        note_scales(student, whole, before, (earlier != nullptr ? *earlier : results).scheme,
                    results.scheme, say);
    }
    note_labels(results, decided, say);
    flag_unequal_partners(results, say);
}

std::optional<std::string> first_to_grade_again(const ClassResults& results,
                                                const Decided& decided) {
    for (const StudentResult& student : results.students) {
        const Decision decision = decision_on(student.id, decided);
        const auto due =
            results.late.due_with(decision.deadline ? decision.deadline : student.timing.extension);
        const bool dated = student.history || student.has_attempts ||
                           (!student.absent && !student.outcome.score && decision.deadline);
        if (decision.work != student.work_decided ||
            decision.cell(added_copies_field) != student.copies_decided ||
            ((dated || !decision.copies.empty()) && due != student.deadline_used))
            return student.name;
    }
    for (const auto& [id, decision] : decided) {
        if (brings_a_student(id, decision, results.past.people)) return decision.label.whole_name();
    }
    const auto back = std::ranges::find_if(results.former, [&](const Identity& one) {
        return decision_on(one.id, decided).says_anything();
    });
    return back == results.former.end() ? std::nullopt : std::optional(back->name);
}

}  // namespace dessin
