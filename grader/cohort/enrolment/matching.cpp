#include "cohort/enrolment/matching.h"

#include "cohort/enrolment/directory.h"
#include "cohort/enrolment/vocabulary.h"
#include "cohort/reading/lms_names.h"
#include "support/text.h"

namespace dessin {
namespace {

using People = std::vector<std::size_t>;

struct Match {
    People owners = {};
    People candidates = {};  ///< Others whose it may be.
    std::optional<Message> doubt = {};
    bool by_part = false;  ///< Of a name only.
};

/// Partners are named alike: both in full, or both by one name. `Brisac-Lunel Lou` is one person.
bool accounts_for_all(const std::vector<Claim>& claims) {
    return std::ranges::all_of(claims, [&](const Claim& one) {
        return one.is_whole() == claims[0].is_whole() &&
               (one.is_whole() || one.by_surname == claims[0].by_surname);
    });
}

class Matcher {
public:
    Matcher(const Students& students, Platform sheet, const std::vector<Work>& works)
        : students_(students), directory_(students), sheet_(sheet) {
        // What half of the names share, such as a course's code, is nobody's name.
        std::map<std::string, std::size_t> uses;
        for (const Work& work : works) {
            const NameWords unknown = directory_.read(work.name).unknown;
            for (const std::string& word : std::set(unknown.begin(), unknown.end())) {
                if (++uses[word] >= std::max<std::size_t>(2, (works.size() + 1) / 2))
                    decoration_.insert(word);
            }
        }
        for (std::size_t i = 0; i < students.size(); ++i) {
            if (!students[i].row_id.empty()) by_row_[students[i].row_id] = i;
            if (!students[i].team.empty()) teams_[name_key(students[i].team)].push_back(i);
        }
    }

    Match match(const Work& work) const {
        if (work.platform != sheet_ || sheet_ == Platform::None) return by_name(work);
        const auto row = by_row_.find(work.lms_id);
        const bool has_row = row != by_row_.end();
        const std::string& name = has_row ? students_[row->second].name : work.name;
        if (has_row && is_same_name(name, work.name)) return {{row->second}};
        // A group's number is not a participant's, though the two may be equal.
        if (teams_.contains(name_key(work.name))) return {teams_.at(name_key(work.name))};
        if (has_row && sheet_ == Platform::Moodle && !team_before(work.name, name).empty())
            return {{row->second}};
        if (has_row &&
            (is_anonymous(work.name) || (is_anonymous(name) && !is_name_of_team(work.name))))
            return {{row->second}};
        if (has_row && sheet_ == Platform::Canvas)
            return {{row->second}, {}, Message{"look.canvas_group", {{"name", work.name}}}};
        Match match = by_name(work);
        if (match.owners.empty() && has_row) match.candidates.push_back(row->second);
        if (match.owners.size() == 1)
            match.doubt = {"look.other_id", {{"path", work.origin}, {"id", work.lms_id}}};
        return match;
    }

private:
    void narrow(std::set<std::size_t>& people, const Work& work) const {
        const std::string folder = name_key(work.group);
        std::set<std::size_t> fitting;
        for (const std::size_t i : people) {
            const std::string group = name_key(students_[i].group);
            if ((!group.empty() && folder.ends_with(group) &&
                 (folder == group ||
                  is_name_of_class(folder.substr(0, folder.size() - group.size())))) ||
                (!work.lms_id.empty() && students_[i].roster_id == work.lms_id))
                fitting.insert(i);
        }
        if (fitting.size() == 1) people = fitting;
    }

    Match by_name(const Work& work) const {
        const std::string name = work.name.substr(work.team.empty() ? 0 : work.team.size() + 1);
        NameReading reading = directory_.read(is_anonymous(name) ? work.lms_id : name);
        std::erase_if(reading.unknown,
                      [&](const std::string& word) { return decoration_.contains(word); });
        Match match;
        for (Claim& claim : reading.claims) {
            if (claim.people.size() > 1) narrow(claim.people, work);
            match.candidates.insert(match.candidates.end(), claim.people.begin(),
                                    claim.people.end());
            match.by_part = match.by_part || (!claim.by_id && !claim.by_full_name);
        }
        if (match.by_part && !reading.unknown.empty()) return {};
        if (match.candidates.size() != reading.claims.size()) return match;
        if (!accounts_for_all(reading.claims) && !is_name_of_team(work.name))
            return to_the_one_named(work, reading.claims, match);
        std::swap(match.owners, match.candidates);
        std::erase_if(reading.unknown,
                      [](const std::string& word) { return is_number(word) && word.size() < 5; });
        const auto all = [&](bool Claim::*kind) {
            return std::ranges::all_of(reading.claims, kind);
        };
        const bool sure = match.owners.size() == 1
                              ? !match.by_part || work.platform == Platform::None
                              : accounts_for_all(reading.claims) &&
                                    (all(&Claim::by_id) || all(&Claim::by_surname));
        if (!sure || !reading.unknown.empty())
            match.doubt = {"look.loose_match",
                           {{"path", work.origin}, {"names", names_of(match.owners)}}};
        return match;
    }

    /// The others stay candidates, and are told.
    Match to_the_one_named(const Work& work, const std::vector<Claim>& claims, Match match) const {
        if (std::ranges::count_if(claims, &Claim::is_whole) != 1) return match;
        match.owners = {*std::ranges::find_if(claims, &Claim::is_whole)->people.begin()};
        std::erase(match.candidates, match.owners[0]);
        match.doubt = {"look.loose_match",
                       {{"path", work.origin}, {"names", names_of(match.owners)}}};
        return match;
    }

    std::string names_of(const People& people) const {
        std::vector<std::string> names;
        for (const std::size_t i : people) names.push_back(students_[i].name);
        return join(names, ", ");
    }

    const Students& students_;
    Directory directory_;
    Platform sheet_;
    std::set<std::string> decoration_;
    std::map<std::string, std::size_t> by_row_;
    std::map<std::string, People> teams_;
};

void give(Work work, const Match& match, Student& student) {
    work.doubts.clear();
    if (match.doubt) work.doubts.push_back(*match.doubt);
    const bool as_team = match.owners.size() > 1 ||
                         (!student.team.empty() && name_key(student.team) == name_key(work.name));
    if (student.team.empty() && work.platform == Platform::Moodle)
        student.team = team_before(work.name, student.name);
    if (!as_team && student.works.empty()) {
        // The student's folder is named as it would be without the worksheet.
        const bool same = is_anonymous(student.name) || is_same_name(student.name, work.name);
        if (same && !student.on_roster) student.id = work.name;
        if (is_anonymous(student.name)) student.name = work.name;
        if (same || student.on_roster || !work.lms_id.empty()) student.lms_id = work.lms_id;
        if (work.platform == Platform::Moodle) student.feedback_id = work.lms_id;
    }
    student.works.push_back(std::move(work));
}

/// The listed student without work whose name or number is nearest.
std::optional<std::size_t> nearest_absentee(const Work& work,
                                            const std::vector<std::vector<std::string>>& keys) {
    const std::string key = join(personal_words(work.name), "").substr(0, 60);
    std::optional<std::size_t> nearest;
    std::size_t least = SIZE_MAX;
    for (std::size_t i = 0; i < keys.size(); ++i) {
        for (const std::string& other : keys[i]) {
            if (std::max(key.size(), other.size()) - std::min(key.size(), other.size()) >= least)
                continue;
            const std::size_t distance = edit_distance(key, other);
            if (distance < least) nearest = i;
            least = std::min(least, distance);
        }
    }
    return nearest;
}

void add_stranger(Work work, Platform sheet, Students& students, std::size_t listed) {
    const auto is_same = [&](const Student& other) {
        return other.lms_id == work.lms_id && is_same_name(other.works[0].name, work.name);
    };
    const auto strangers = std::span(students).subspan(listed);
    if (const auto known =
            work.lms_id.empty() ? strangers.end() : std::ranges::find_if(strangers, is_same);
        known != strangers.end()) {
        known->works.push_back(std::move(work));
        return;
    }
    Student student{{.name = work.name, .lms_id = work.lms_id, .group = work.group}};
    if (!work.team.empty()) {
        student.name = work.name.substr(work.team.size() + 1);
        student.team = work.team;
    }
    if (work.platform == Platform::Moodle && sheet != Platform::Moodle &&
        !is_name_of_team(student.name))
        student.feedback_id = work.lms_id;
    student.works.push_back(std::move(work));
    students.push_back(std::move(student));
}

void tell_both_sides(Work& work, People candidates,
                     const std::vector<std::vector<std::string>>& keys, Students& students) {
    constexpr std::size_t most_candidates = 5;
    if (candidates.empty() || candidates.size() > most_candidates) {
        candidates.clear();
        if (const auto nearest = nearest_absentee(work, keys)) candidates.push_back(*nearest);
    }
    std::vector<std::string> names;
    for (const std::size_t i : candidates) {
        names.push_back(students[i].name);
        if (students[i].notices.size() < most_candidates)
            students[i].notices.push_back({"look.maybe_theirs", {{"path", work.origin}}});
    }
    work.doubts.push_back({names.empty() ? "look.stranger" : "look.stranger_near",
                           {{"path", work.origin}, {"names", join(names, ", ")}}});
}

}  // namespace

void match_works(std::vector<Work> works, Platform sheet, Students& students,
                 std::vector<Message>& warnings) {
    const std::size_t listed = students.size();
    std::vector<Match> matches(works.size());
    if (listed > 0) {
        const Matcher matcher(students, sheet, works);
        std::ranges::transform(works, matches.begin(),
                               [&](const Work& work) { return matcher.match(work); });
    }
    const auto other_ids = std::ranges::count_if(
        matches, [](const Match& one) { return one.doubt && one.doubt->key == "look.other_id"; });
    if (other_ids > 0) warnings.push_back({"class.other_assignment", {{"count", other_ids}}});
    std::vector<bool> settled;
    for (const bool by_part : {false, true}) {
        // Neither the roster's own path nor a full name gives way to less.
        settled.clear();
        for (const Student& student : students) settled.push_back(!student.works.empty());
        for (std::size_t i = 0; i < works.size(); ++i) {
            Match& match = matches[i];
            if (match.by_part != by_part || match.owners.empty()) continue;
            if (std::ranges::any_of(match.owners,
                                    [&](std::size_t one) { return bool{settled[one]}; }))
                match = {{}, match.owners};
            for (const std::size_t owner : match.owners) give(works[i], match, students[owner]);
        }
    }
    std::vector<std::vector<std::string>> keys(listed);
    for (std::size_t i = 0; i < listed; ++i) {
        if (!students[i].works.empty()) continue;
        keys[i] = turned_keys(students[i].name);
        std::ranges::copy(id_keys(students[i]), std::back_inserter(keys[i]));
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
        if (listed > 0) tell_both_sides(works[i], matches[i].candidates, keys, students);
        add_stranger(std::move(works[i]), sheet, students, listed);
    }
}

}  // namespace dessin
