#include "cohort/marking/ruling.h"

#include <cmath>

#include "cohort/marking/mistake_groups.h"
#include "cohort/marking/staleness.h"
#include "mark/assemble.h"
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
          ruling_(student.ruling),
          decision_(decision),
          timing_(timing) {}

    void run() {
        ruling_.score = student_.outcome.score;
        ruling_.comment = printable(decision_.comment);
        ruling_.seen = decision_.seen;
        if (!decision_.work.empty() && !means_no_work(decision_.work))
            tell({"decided.work", {{"path", decision_.work}}});
        if (decision_.deadline) timing_.extension = decision_.deadline;
        if (timing_.extension && (decision_.deadline || !student_.absent))
            tell({"decided.deadline", {{"time", utc_text(*timing_.extension)}}});
        const bool settled = decision_.is_final();
        if (timing_.draft && !student_.absent) flag({"look.draft"});
        if (!settled) give_points();
        if (!student_.absent) charge_lateness(settled);
        if (settled) {
            give_mark();
        } else if (decision_.bonus) {
            give_bonus(*decision_.bonus);
        }
    }

private:
    void tell(const Message& message) { ruling_.told.push_back(message); }
    void flag(const Message& message) { ruling_.attention.push_back(say_(message)); }

    void give_points() {
        if (decision_.points.empty()) return;
        const Scheme& scheme = results_.scheme;
        ruling_.points = decision_.points;
        for (const auto& [name, points] : decision_.points) {
            double own = 0;
            for (const FunctionResult& one : student_.outcome.functions)
                own += one.name == name || one.exercise == name ? one.score : 0;
            tell({"decided.points",
                  {{"name", name},
                   {"points", points},
                   {"max", scheme.points_of(name)},
                   {"own", own}}});
        }
        double sum = 0;
        double most = 0;
        for (const ExerciseScore& exercise : exercise_scores(student_, scheme)) {
            sum += exercise.score;
            most += exercise.max_score;
        }
        ruling_.score = std::min(round_down(sum * scheme.max_score / most), scheme.max_score);
    }

    void charge_lateness(bool settled) {
        const LateRules& rules = results_.late;
        const auto [least, most] = bounds_of(timing_, rules);
        const auto late_by = lateness(least, student_.history, rules);
        if (late_by && !settled && rules.penalty > 0 &&
            rules.days_in(lateness(most, student_.history, rules).value_or(0)) >
                rules.days_in(*late_by))
            flag({"look.late_rounded"});
        if (!late_by)
            flag({timing_.extension   ? "look.late_unchecked"
                  : rules.penalty > 0 ? "look.late_unknown"
                                      : "look.late"});
        const auto due = timing_.extension ? timing_.extension : rules.deadline;
        if (!timing_.late && !timing_.draft && due && timing_.handed_in &&
            *timing_.handed_in > *due + rules.grace)
            flag({"look.late_for_us", {{"time", utc_text(*timing_.handed_in)}}});
        if (!late_by || *late_by == 0) return;
        const long days = rules.days_in(*late_by);
        const double penalty =
            settled ? 0 : to_hundredths(static_cast<double>(days) * rules.penalty);
        Message message{days == 0 ? "look.late_in_grace" : "look.late_by",
                        {{"time", duration_text(*late_by, say_.is_french())}}};
        if (penalty > 0 && ruling_.score) {
            ruling_.penalty = penalty;
            ruling_.score = std::max(0.0, to_hundredths(*ruling_.score - penalty));
            message.key = "decided.penalty";
            message.arguments.emplace_back("points", penalty);
            tell(message);
        }
        flag(message);
    }

    void give_mark() {
        ruling_.score = decision_.mark;
        ruling_.excused = decision_.excused;
        ruling_.absent = decision_.absent;
        tell(decision_.mark ? Message{"decided.mark", {{"score", *decision_.mark}}}
                            : Message{decision_.absent ? "decided.absent" : "decided.excused"});
        if (decision_.bonus || !decision_.points.empty()) flag({"look.mark_is_final"});
    }

    void give_bonus(double bonus) {
        if (!ruling_.score) {
            flag({"look.bonus_unused"});
            return;
        }
        const double sum = to_hundredths(*ruling_.score + bonus);
        ruling_.score = std::clamp(sum, 0.0, results_.scheme.max_score);
        tell({bonus < 0 ? "decided.malus" : "decided.bonus", {{"points", std::abs(bonus)}}});
        if (sum != *ruling_.score) tell({"decided.bounded", {{"max", results_.scheme.max_score}}});
    }

    const ClassResults& results_;
    Wording say_;
    StudentResult& student_;
    Ruling& ruling_;
    const Decision& decision_;
    Timing timing_;
};

/// Older Moodles give each member of a group a copy of its work.
std::string shared_work(const StudentResult& student) {
    return student.team.empty() || student.outcome.digest.empty() || !student.work_decided.empty()
               ? student.work
               : student.team + "\n" + student.outcome.digest;
}

/// Notes who they are, and gives the student's timing with a partner's lateness.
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
        student.ruling.partners.push_back(id);
        names.push_back(partner->name);
        // The platform knows only of the one who handed it in.
        if (partner->timing.late && !timing.late) {
            timing = partner->timing;
            timing.extension = student.timing.extension;
        }
    }
    if (!names.empty())
        student.ruling.told.push_back({"decided.partners", {{"names", join(names, ", ")}}});
    return timing;
}

Decision decision_on(const std::string& id, const Decided& decided) {
    return decided.contains(id) ? decided.at(id) : Decision();
}

}  // namespace

void rule_on(ClassResults& results, const Decided& decided, const ClassResults* earlier) {
    const Wording say = Wording::choose(results.lang);
    if (earlier != nullptr) keep_decided_ids(results, *earlier, decided);
    std::multimap<std::string, const StudentResult*> by_work;
    for (const StudentResult& student : results.students) {
        if (student.work.empty()) continue;
        for (const std::string& work : {student.work, shared_work(student)})
            by_work.emplace(work, &student);
    }
    for (StudentResult& student : results.students) {
        student.ruling = {};
        const Timing timing = join_partners(student, by_work);
        const Decision own = decision_on(student.id, decided);
        const Decision whole = with_mistakes(student, own, decided, say);
        Judge(results, student, whole, timing).run();
        const StudentResult* before = earlier != nullptr ? earlier->find(student) : nullptr;
        note_sources(student, own, before, say);
        note_scales(student, whole, before, (earlier != nullptr ? *earlier : results).scheme,
                    results.scheme, say);
    }
}

const Identity* first_to_grade_again(const ClassResults& results, const Decided& decided) {
    for (const StudentResult& student : results.students) {
        const Decision decision = decision_on(student.id, decided);
        const auto listed =
            student.timing.extension ? student.timing.extension : results.late.deadline;
        const bool dated =
            student.history || (!student.absent && !student.outcome.score && decision.deadline);
        if (decision.work != student.work_decided ||
            (dated && (decision.deadline ? decision.deadline : listed) != student.deadline_used))
            return &student;
    }
    const auto back = std::ranges::find_if(results.former, [&](const Identity& one) {
        return decision_on(one.id, decided).says_anything();
    });
    return back == results.former.end() ? nullptr : &*back;
}

}  // namespace dessin
