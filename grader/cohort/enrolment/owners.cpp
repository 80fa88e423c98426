#include "cohort/enrolment/owners.h"

#include "cohort/enrolment/directory.h"
#include "cohort/enrolment/vocabulary.h"
#include "support/text.h"

namespace dessin {
namespace {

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

}  // namespace

std::vector<Match> find_owners(const std::vector<Work>& works, Platform sheet,
                               const Students& students) {
    std::vector<Match> matches(works.size());
    if (students.empty()) return matches;
    const Matcher matcher(students, sheet, works);
    std::ranges::transform(works, matches.begin(),
                           [&](const Work& work) { return matcher.match(work); });
    return matches;
}

}  // namespace dessin
