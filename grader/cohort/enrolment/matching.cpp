#include "cohort/enrolment/matching.h"

#include <span>

#include "cohort/enrolment/directory.h"
#include "cohort/enrolment/nearest_key.h"
#include "cohort/enrolment/owners.h"
#include "cohort/reading/vocabulary.h"
#include "support/text.h"

namespace dessin {
namespace {

void assign_work(Work work, const Match& match, Student& student) {
    work.doubts.clear();
    if (match.doubt) work.doubts.push_back(*match.doubt);
    if (student.team.empty()) student.team = match.team;
    if (match.owners.size() == 1 && !match.by_team && student.works.empty()) {
        // The student's folder is named as it would be without the worksheet.
        const bool same = is_anonymous(student.name) || is_same_name(student.name, work.name);
        if (same && !student.on_roster) student.id = work.name;
        if (is_anonymous(student.name)) student.name = work.name;
        // Keep the work's number only if it comes from the same platform as the worksheet.
        const bool fits = student.platform == nullptr || work.platform == nullptr ||
                          student.platform == work.platform;
        if (fits && (same || student.on_roster || !work.lms_id.empty()))
            student.lms_id = work.lms_id;
        if (fits && work.platform != nullptr) student.lms = work.platform->name;
        student.logins.insert(student.logins.end(), work.logins.begin(), work.logins.end());
    }
    student.works.push_back(std::move(work));
}

void add_unlisted_student(Work work, Students& students, std::size_t listed) {
    const auto is_same = [&](const Student& other) {
        return other.lms_id == work.lms_id && other.logins == work.logins &&
               is_same_name(other.works[0].name, work.name);
    };
    const auto strangers = std::span(students).subspan(listed);
    const bool has_number = !work.lms_id.empty() || !work.logins.empty();
    if (const auto known = has_number ? std::ranges::find_if(strangers, is_same) : strangers.end();
        known != strangers.end()) {
        known->works.push_back(std::move(work));
        return;
    }
    Student student{
        {.name = work.name, .lms_id = work.lms_id, .group = work.group, .logins = work.logins}};
    if (work.platform != nullptr) student.lms = work.platform->name;
    if (!work.team.empty()) {
        student.name = work.name.substr(work.team.size() + 1);
        student.team = work.team;
    }
    student.works.push_back(std::move(work));
    students.push_back(std::move(student));
}

void flag_unmatched_work(Work& work, People candidates, const NearestKey& absentees,
                         Students& students) {
    constexpr std::size_t most_candidates = 5;
    if (candidates.empty() || candidates.size() > most_candidates) {
        candidates.clear();
        if (const auto nearest = absentees.find(join(personal_words(work.name), "").substr(0, 60)))
            candidates.push_back(*nearest);
    }
    std::vector<std::string> names;
    for (const std::size_t i : candidates) {
        const Student& one = students[i];
        const std::string& sign = one.roster_id.empty() ? one.group : one.roster_id;
        names.push_back(candidates.size() > 1 && !sign.empty() ? one.name + " (" + sign + ")"
                                                               : one.name);
        if (students[i].notices.size() < most_candidates)
            students[i].notices.push_back({"look.maybe_theirs", {{"path", work.origin}}});
    }
    work.doubts.push_back({names.empty() ? "look.stranger" : "look.stranger_near",
                           {{"path", work.origin}, {"names", join(names, ", ")}}});
}

}  // namespace

void match_works(std::vector<Work> works, Students& students, std::vector<Message>& warnings) {
    const std::size_t listed = students.size();
    std::vector<Match> matches = find_owners(works, students);
    const auto other_ids = std::ranges::count_if(
        matches, [](const Match& one) { return one.doubt && one.doubt->key == "look.other_id"; });
    if (other_ids > 0) warnings.push_back({"class.other_assignment", {{"count", other_ids}}});
    std::vector<bool> settled;
    for (const auto strength :
         {Match::Strength::Exact, Match::Strength::Turned, Match::Strength::Part}) {
        // Stronger matches go first. A student who already has work, from the roster's path or a
        // stronger match, gets no more from a weaker one.
        settled.clear();
        for (const Student& student : students) settled.push_back(!student.works.empty());
        for (std::size_t i = 0; i < works.size(); ++i) {
            Match& match = matches[i];
            if (match.strength != strength || match.owners.empty()) continue;
            if (std::ranges::any_of(match.owners,
                                    [&](std::size_t one) { return bool{settled[one]}; }))
                match = {{}, match.owners};
            for (const std::size_t owner : match.owners)
                assign_work(works[i], match, students[owner]);
        }
    }
    NearestKey absentees;
    for (std::size_t i = 0; i < listed; ++i) {
        if (!students[i].works.empty()) continue;
        for (const std::string& key : turned_keys(students[i].name)) absentees.add(key, i);
        for (const std::string& key : id_keys(students[i])) absentees.add(key, i);
    }
    for (std::size_t i = 0; i < works.size(); ++i) {
        if (!matches[i].owners.empty()) {
            for (const std::size_t other : matches[i].candidates) {
                if (students[other].works.empty())
                    students[other].notices.push_back(
                        {"look.maybe_shared",
                         {{"path", works[i].origin},
                          {"name", students[matches[i].owners[0]].name}}});
            }
            continue;
        }
        if (listed > 0) flag_unmatched_work(works[i], matches[i].candidates, absentees, students);
        add_unlisted_student(std::move(works[i]), students, listed);
    }
}

}  // namespace dessin
