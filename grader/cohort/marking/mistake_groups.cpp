#include "cohort/marking/mistake_groups.h"

namespace dessin {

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
        if (!own.is_final() && !own.points.contains(function.exercise))
            own.points.insert(common.points.begin(), common.points.end());
        if (!common.comment.empty())
            own.comment += (own.comment.empty() ? "" : "\n") + function.name +
                           (say.is_french() ? "\u00A0: " : ": ") + common.comment;
    }
    return own;
}

void keep_decided_ids(ClassResults& results, const ClassResults& earlier, const Decided& decided) {
    std::map<std::string, std::set<std::string>> were;
    for (const StudentResult& student : results.students) {
        const StudentResult* before = earlier.find(student);
        if (before == nullptr || before->outcome.digest != student.outcome.digest) continue;
        for (const FunctionResult& now : student.outcome.functions) {
            const auto then =
                std::ranges::find(before->outcome.functions, now.name, &FunctionResult::name);
            if (then != before->outcome.functions.end() && !now.mistake.empty() &&
                !then->mistake.empty())
                were[now.mistake].insert(then->mistake);
        }
    }
    results.earlier_ids = earlier.earlier_ids;
    for (const auto& [id, ids] : were) {
        if (ids.size() == 1 && decided.contains(*ids.begin()) && !decided.contains(id))
            results.earlier_ids[id] = *ids.begin();
    }
    for (StudentResult& student : results.students) {
        for (FunctionResult& function : student.outcome.functions) {
            if (results.earlier_ids.contains(function.mistake) &&
                !decided.contains(function.mistake))
                function.mistake = results.earlier_ids.at(function.mistake);
        }
    }
}

std::vector<Message> unused_decisions(const ClassResults& results, const Decided& decided) {
    std::set<std::string> made;
    for (const MistakeGroup& group : mistake_groups(results)) made.insert(group.id);
    std::vector<Message> warnings;
    for (const auto& [id, decision] : decided) {
        if (is_mistake_id(id) && decision.says_anything() && !made.contains(id))
            warnings.push_back({"class.mistake_unused", {{"id", id}, {"row", decision.row}}});
    }
    return warnings;
}

}  // namespace dessin
