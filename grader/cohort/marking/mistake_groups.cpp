#include "cohort/marking/mistake_groups.h"

#include "cohort/enrolment/added_copies.h"

namespace dessin {
namespace {

/// This function's result in the last run, if the sources were the same; else null.
const FunctionResult* same_function(const FunctionResult& function, const StudentResult& student,
                                    const StudentResult* before) {
    if (before == nullptr || before->outcome.digest != student.outcome.digest) return nullptr;
    const auto& all = before->outcome.functions;
    const auto found = std::ranges::find(all, function.name, &FunctionResult::name);
    return found == all.end() ? nullptr : &*found;
}

}  // namespace

std::vector<MistakeGroup> mistake_groups(const ClassResults& results) {
    std::map<std::string, MistakeGroup> by_id;
    std::map<std::pair<std::string, std::string>, int> uses;
    for (const StudentResult& student : results.students) {
        for (const FunctionResult& function : student.outcome.functions) {
            if (function.mistake.empty() || function.codes.empty()) continue;
            const std::string& id = function.mistake;
            MistakeGroup& group =
                by_id.try_emplace(id, MistakeGroup{id, function.codes[0]}).first->second;
            if (const int count = ++uses[{id, function.codes[0]}]; count > uses[{id, group.code}])
                group.code = function.codes[0];
            group.members.push_back(&student);
            if (student.stands_for_their_work()) group.works.push_back(&student);
            group.lost += function.max_score - function.score;
        }
    }
    std::vector<MistakeGroup> groups;
    groups.reserve(by_id.size());
    for (auto& [id, group] : by_id) groups.push_back(std::move(group));
    std::ranges::stable_sort(groups, std::greater(), [](const MistakeGroup& one) {
        return std::tuple(one.works.size() > 1, one.lost, one.members.size());
    });
    return groups;
}

Decision with_mistakes(const StudentResult& student, Decision own, const Decided& decided,
                       const Wording& say) {
    for (const FunctionResult& function : student.outcome.functions) {
        const auto found = decided.find(function.mistake);
        if (found == decided.end() || own.except.contains(function.mistake)) continue;
        const Decision& common = found->second;
        if (!own.is_final() && !own.points.contains(function.exercise) &&
            !own.points.contains(function.name)) {
            own.points.insert(common.points.begin(), common.points.end());
            for (const auto& [field, reason] : common.refused)
                own.refused.emplace(function.mistake, reason);
        }
        if (!common.comment.empty())
            own.comment += (own.comment.empty() ? "" : "\n") + function.name +
                           (say.is_french() ? "\u00A0: " : ": ") + common.comment;
    }
    return own;
}

void keep_decided_ids(ClassResults& results, const ClassResults* earlier, const Decided& decided) {
    // Maps each mistake id computed in this run to the ids that unchanged work with that mistake
    // keeps.
    std::map<std::string, std::set<std::string>> kept;
    std::vector<FunctionResult*> new_work;
    for (StudentResult& student : results.students) {
        const StudentResult* before = earlier != nullptr ? earlier->find(student) : nullptr;
        for (FunctionResult& now : student.outcome.functions) {
            if (now.graded_as.empty()) now.graded_as = now.mistake;
            if (now.mistake.empty()) continue;
            const FunctionResult* then = same_function(now, student, before);
            if (then == nullptr) {
                new_work.push_back(&now);
                continue;
            }
            if (then->graded_as == now.graded_as || decided.contains(then->mistake))
                now.mistake = then->mistake;
            kept[now.graded_as].insert(now.mistake);
        }
    }
    if (earlier != nullptr) results.earlier_ids = earlier->earlier_ids;
    for (const auto& [id, ids] : kept) {
        results.earlier_ids.erase(id);
        if (ids.size() == 1 && *ids.begin() != id) results.earlier_ids[id] = *ids.begin();
    }
    for (FunctionResult* function : new_work) {
        if (results.earlier_ids.contains(function->graded_as))
            function->mistake = results.earlier_ids.at(function->graded_as);
    }
}

std::vector<Message> unused_decisions(const ClassResults& results, const Decided& decided) {
    std::set<std::string> here;
    for (const MistakeGroup& group : mistake_groups(results)) here.insert(group.id);
    for (const Identity& student : results.present()) here.insert(student.id);
    std::vector<Message> warnings;
    for (const auto& [id, decision] : decided) {
        if (!decision.says_anything() || here.contains(id) || is_remark_id(id, results.scheme) ||
            brings_a_student(id, decision, results.past.people))
            continue;
        warnings.push_back(
            is_mistake_id(id)
                ? Message{"class.mistake_unused", {{"id", id}, {"row", decision.row}}}
                : Message{"class.decision_unused",
                          {{"label", *decision.labels.begin()}, {"row", decision.row}}});
    }
    return warnings;
}

}  // namespace dessin
