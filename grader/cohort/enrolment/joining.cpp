#include "cohort/enrolment/joining.h"

#include "cohort/enrolment/directory.h"
#include "cohort/enrolment/vocabulary.h"
#include "support/text.h"

namespace dessin {

void join_lists(Students participants, Students& students) {
    const Directory roster(students);
    std::vector<std::optional<std::size_t>> rows(participants.size());
    std::map<std::size_t, int> claimants;
    for (std::size_t i = 0; i < participants.size(); ++i) {
        std::vector<std::string> labels = participants[i].logins;
        labels.push_back(participants[i].name);
        for (const std::string& label : labels) {
            const NameReading reading = roster.read(label);
            if (rows[i] || reading.claims.size() != 1 || !reading.unknown.empty() ||
                reading.claims[0].people.size() != 1)
                continue;
            if (reading.claims[0].by_id || label == participants[i].name)
                rows[i] = *reading.claims[0].people.begin();
        }
        if (rows[i]) ++claimants[*rows[i]];
    }
    for (std::size_t i = 0; i < participants.size(); ++i) {
        Student& one = participants[i];
        if (!rows[i] || claimants[*rows[i]] > 1) {
            students.push_back(std::move(one));
            continue;
        }
        Student& student = students[*rows[i]];
        one.timing.extension = student.timing.extension;
        std::tie(student.row_id, student.feedback_id, student.team, student.timing,
                 student.said_to_have_handed_in) =
            std::tie(one.row_id, one.feedback_id, one.team, one.timing, one.said_to_have_handed_in);
        if (!is_anonymous(one.name) && !is_same_name(one.name, student.name))
            student.other_name = one.name;
        student.logins.insert(student.logins.end(), one.logins.begin(), one.logins.end());
    }
}

}  // namespace dessin
