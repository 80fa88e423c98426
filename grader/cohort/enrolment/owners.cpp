#include "cohort/enrolment/owners.h"

#include "cohort/enrolment/directory.h"
#include "cohort/enrolment/identity.h"
#include "cohort/reading/vocabulary.h"
#include "support/text.h"

namespace dessin {
namespace {

/// Partners are named the same way: both in full, or both by one name. So `Brisac-Lunel Lou` is one
/// person, and not Lou Brisac with a partner called Lunel.
bool are_named_like_partners(const std::vector<Claim>& claims) {
    return std::ranges::all_of(claims, [&](const Claim& one) {
        return one.is_whole() == claims[0].is_whole() &&
               (one.is_whole() || one.by_surname == claims[0].by_surname);
    });
}

Match::Strength strength_of(const Claim& claim) {
    if (claim.by_id || !claim.as_written.empty()) return Match::Strength::Exact;
    return claim.by_full_name ? Match::Strength::Turned : Match::Strength::Part;
}

class Matcher {
public:
    Matcher(const Students& students, const std::vector<Work>& works)
        : students_(students), directory_(students) {
        // What half of the names share, such as a course's code, is nobody's name.
        std::map<std::string, std::size_t> uses;
        for (const Work& work : works) {
            const NameReading reading = directory_.read(work.name);
            for (const std::string& word :
                 std::set(reading.unknown.begin(), reading.unknown.end())) {
                if (++uses[word] >= std::max<std::size_t>(2, (works.size() + 1) / 2))
                    common_words_.insert(word);
            }
            for (const std::size_t person : reading.hinted) hints_[person].push_back(&work);
            for (const Claim& claim : reading.claims) {
                if (claim.by_full_name && claim.people.size() == 1)
                    follows_the_lists_order_ += claim.as_written.empty() ? -1 : 1;
            }
        }
    }

    /// Looks the work up by login or by name, if the platform's own `match` found no owner.
    void complete(const Work& work, Match& match) const {
        if (!match.owners.empty() || match.by_team) return;
        const auto by_login = directory_.with_login(work.logins);
        Match found = by_login ? Match{{*by_login}} : by_name(work);
        if (found.owners.empty())
            found.candidates.insert(found.candidates.end(), match.candidates.begin(),
                                    match.candidates.end());
        for (const auto& [person, works] : hints_) {
            if (works == std::vector{&work} && std::ranges::count(found.owners, person) == 0)
                found.candidates.push_back(person);
        }
        if (found.owners.size() == 1 && match.doubt) found.doubt = match.doubt;
        match = std::move(found);
        match.team = work.team;
    }

private:
    /// By the folder that it lay in: `GroupeA` is group `A`.
    bool is_in_their_group(const Work& work, const Student& student) const {
        const std::string folder = join(name_words(work.group), " ");
        const std::string group = join(name_words(student.group), " ");
        if (group.empty() || !folder.ends_with(group)) return false;
        const std::string before = folder.substr(0, folder.size() - group.size());
        return before.empty() || (is_name_of_class(before) && !is_digit(trim(before).back()));
    }

    /// Tries to pick one of several namesakes, by group or number. Returns false if it had to rely
    /// on the order of the name's words, which is weak evidence.
    bool narrow(Claim& claim, const Work& work) const {
        std::set<std::size_t> fitting;
        for (const std::size_t i : claim.people) {
            if (is_in_their_group(work, students_[i]) ||
                (!work.lms_id.empty() && students_[i].roster_id == work.lms_id))
                fitting.insert(i);
        }
        const bool by_order =
            fitting.size() != 1 && claim.as_written.size() == 1 && follows_the_lists_order_ >= 0;
        if (by_order) fitting = claim.as_written;
        if (fitting.size() == 1) claim.people = fitting;
        return !by_order;
    }

    Match by_name(const Work& work) const {
        const std::string name = work.name.substr(work.team.empty() ? 0 : work.team.size() + 1);
        NameReading reading = directory_.read(is_anonymous(name) ? work.lms_id : name);
        std::erase_if(reading.unknown,
                      [&](const std::string& word) { return common_words_.contains(word); });
        Match match;
        bool is_loose = false;
        for (Claim& claim : reading.claims) {
            if (claim.people.size() > 1 && !narrow(claim, work)) is_loose = true;
            match.candidates.insert(match.candidates.end(), claim.people.begin(),
                                    claim.people.end());
            match.strength = std::max(match.strength, strength_of(claim));
        }
        const bool by_part = match.strength == Match::Strength::Part;
        if (by_part && !reading.unknown.empty()) return {};
        if (std::ranges::any_of(match.candidates, [&](std::size_t i) {
                return has_other_address(students_[i].logins, work.logins);
            }))
            return match;
        if (match.candidates.size() != reading.claims.size()) return match;
        if (!are_named_like_partners(reading.claims) && !is_name_of_team(work.name))
            return match_to_fully_named(work, reading.claims, match);
        std::swap(match.owners, match.candidates);
        std::erase_if(reading.unknown,
                      [](const std::string& word) { return is_number(word) && word.size() < 5; });
        const auto all = [&](bool Claim::*kind) {
            return std::ranges::all_of(reading.claims, kind);
        };
        const bool sure = match.owners.size() == 1
                              ? !by_part || work.platform == nullptr
                              : are_named_like_partners(reading.claims) &&
                                    (all(&Claim::by_id) || all(&Claim::by_surname));
        if (!sure || is_loose || !reading.unknown.empty())
            match.doubt = {"look.loose_match",
                           {{"path", work.origin}, {"names", names_of(match.owners)}}};
        return match;
    }

    /// Gives the work to the one student whom it names in full. The others stay candidates, and are
    /// flagged.
    Match match_to_fully_named(const Work& work, const std::vector<Claim>& claims,
                               Match match) const {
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
    std::set<std::string> common_words_;
    /// By student: the works named with a usual word that is also their surname. It counts only if
    /// there is just one.
    std::map<std::size_t, std::vector<const Work*>> hints_;
    /// How many works give a name in the list's order, minus how many reverse it.
    int follows_the_lists_order_ = 0;
};

}  // namespace

std::vector<Match> find_owners(const std::vector<Work>& works, const Students& students) {
    std::vector<Match> matches(works.size());
    if (students.empty()) return matches;
    for (const Platform* platform : platforms()) platform->find_owners(works, students, matches);
    const Matcher matcher(students, works);
    for (std::size_t i = 0; i < works.size(); ++i) matcher.complete(works[i], matches[i]);
    return matches;
}

}  // namespace dessin
