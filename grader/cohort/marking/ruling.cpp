#include "cohort/marking/ruling.h"

#include <fmt/format.h>

#include <cmath>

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
        if (!decision_.work.empty()) tell({"decided.work", {{"path", decision_.work}}});
        if (decision_.deadline) timing_.extension = decision_.deadline;
        if (timing_.extension && (decision_.deadline || !student_.absent))
            tell({"decided.deadline", {{"time", utc_text(*timing_.extension)}}});
        const bool settled = decision_.mark || decision_.excused;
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
        const auto late_by = lateness(timing_, student_.history, rules);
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
        tell(decision_.mark ? Message{"decided.mark", {{"score", *decision_.mark}}}
                            : Message{"decided.excused"});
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

/// Equal for decisions that say the same of the sources; empty if it says nothing of them.
std::string fingerprint(const Decision& decision) {
    if (!decision.mark && !decision.bonus && decision.points.empty() && decision.comment.empty())
        return "";
    std::string text = fmt::format("{} {} {} {}", decision.mark.value_or(-1),
                                   decision.bonus.value_or(0), decision.work, decision.comment);
    for (const auto& [name, points] : decision.points) text += fmt::format(" {} {}", name, points);
    return content_digest(text);
}

/// A new decision was made on what the last run showed, unless it also asks for other work.
void note_sources(StudentResult& student, const Decision& decision, const StudentResult* before,
                  const Wording& say) {
    Ruling& ruling = student.ruling;
    if (before != nullptr)
        std::tie(ruling.decision, ruling.decided_on) =
            std::tie(before->ruling.decision, before->ruling.decided_on);
    const std::string text = fingerprint(decision);
    if (text.empty()) return;
    if (std::exchange(ruling.decision, text) != text) {
        const bool saw_earlier =
            before != nullptr && (before->absent || !before->outcome.digest.empty()) &&
            before->work_decided == student.work_decided &&
            (!student.history || before->deadline_used == student.deadline_used);
        ruling.decided_on = (saw_earlier ? *before : student).outcome.digest;
    }
    if (ruling.decided_on != student.outcome.digest)
        ruling.attention.push_back(say("look.stale_decision", {{"row", decision.row}}));
}

}  // namespace

void rule_on(ClassResults& results, const std::map<std::string, Decision>& decided,
             const ClassResults* earlier) {
    const Wording say = Wording::choose(results.lang);
    std::multimap<std::string, const StudentResult*> by_work;
    for (const StudentResult& student : results.students) {
        if (!student.work.empty()) by_work.emplace(student.work, &student);
    }
    for (StudentResult& student : results.students) {
        student.ruling = {};
        Timing timing = student.timing;
        std::vector<std::string> names;
        for (auto [one, end] = by_work.equal_range(student.work); one != end; ++one) {
            const StudentResult& partner = *one->second;
            if (&partner == &student) continue;
            student.ruling.partners.push_back(partner.id);
            names.push_back(partner.name);
            // The platform knows only of the one who handed it in.
            if (partner.timing.late && !timing.late) {
                timing = partner.timing;
                timing.extension = student.timing.extension;
            }
        }
        if (!names.empty())
            student.ruling.told.push_back({"decided.partners", {{"names", join(names, ", ")}}});
        const Decision decision =
            decided.contains(student.id) ? decided.at(student.id) : Decision();
        Judge(results, student, decision, timing).run();
        note_sources(student, decision, earlier != nullptr ? earlier->find(student) : nullptr, say);
    }
}

void require_graded_as_decided(const ClassResults& results,
                               const std::map<std::string, Decision>& decided,
                               const std::string& file) {
    for (const StudentResult& student : results.students) {
        const Decision decision =
            decided.contains(student.id) ? decided.at(student.id) : Decision();
        const auto listed =
            student.timing.extension ? student.timing.extension : results.late.deadline;
        const bool dated =
            student.history || (!student.absent && !student.outcome.score && decision.deadline);
        if (decision.work != student.work_decided ||
            (dated && (decision.deadline ? decision.deadline : listed) != student.deadline_used))
            throw InputError("error.shard.decision", {{"name", student.name}, {"path", file}});
    }
}

}  // namespace dessin
