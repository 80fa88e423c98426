#include "cohort/enrolment/joining.h"

#include "cohort/enrolment/directory.h"
#include "cohort/enrolment/identity.h"
#include "support/text.h"

namespace dessin {
namespace {

/// The row of the roster that a participant of the worksheet seems to be, and the evidence for it.
struct Link {
    enum class By { Login, WrittenName, Name };

    std::size_t row = 0;
    By by = By::Name;
};

std::optional<Link> link_of(const Student& participant, const Directory& roster,
                            const Students& students) {
    if (const auto row = roster.with_login(participant.logins)) return Link{*row, Link::By::Login};
    const NameReading reading = roster.read(participant.name);
    if (reading.claims.size() != 1 || !reading.unknown.empty()) return std::nullopt;
    Claim claim = reading.claims[0];
    if (claim.people.size() > 1) claim.people = claim.as_written;
    if (claim.people.size() != 1) return std::nullopt;
    const std::size_t row = *claim.people.begin();
    if (has_other_address(students[row].logins, participant.logins)) return std::nullopt;
    return Link{row, claim.as_written.contains(row) ? Link::By::WrittenName : Link::By::Name};
}

/// Flags each student of the roster who was joined to no participant, although one has their name.
void flag_namesakes(const Directory& roster, std::size_t listed, Students& students) {
    for (std::size_t i = listed; i < students.size(); ++i) {
        const NameReading reading = roster.read(students[i].name);
        if (reading.claims.size() != 1 || !reading.claims[0].by_full_name) continue;
        for (const std::size_t row : reading.claims[0].people) {
            if (!students[row].row_id.empty()) continue;
            students[row].notices.push_back(
                {"look.maybe_participant",
                 {{"name", students[i].name}, {"number", students[i].row_id}}});
        }
    }
}

void join_rows(Student participant, Student& student) {
    // The instructor's own date comes before the platform's.
    if (student.timing.extension) participant.timing.extension = student.timing.extension;
    std::tie(student.row_id, student.platform, student.lms, student.team, student.timing,
             student.said_to_have_handed_in) =
        std::tie(participant.row_id, participant.platform, participant.lms, participant.team,
                 participant.timing, participant.said_to_have_handed_in);
    if (!is_anonymous(participant.name) && !is_same_name(participant.name, student.name))
        student.other_name = participant.name;
    std::ranges::move(participant.logins, std::back_inserter(student.logins));
}

}  // namespace

void join_lists(Students participants, Students& students) {
    const Directory roster(students);
    const std::size_t listed = students.size();
    std::vector<std::optional<Link>> links;
    std::map<std::size_t, std::multiset<Link::By>> claims;
    for (const Student& participant : participants) {
        const auto& link = links.emplace_back(link_of(participant, roster, students));
        if (link) claims[link->row].insert(link->by);
    }
    for (std::size_t i = 0; i < participants.size(); ++i) {
        const std::optional<Link>& link = links[i];
        if (link && *claims[link->row].begin() == link->by &&
            claims[link->row].count(link->by) == 1) {
            join_rows(std::move(participants[i]), students[link->row]);
        } else {
            students.push_back(std::move(participants[i]));
        }
    }
    flag_namesakes(roster, listed, students);
}

}  // namespace dessin
