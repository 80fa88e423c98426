#include "cohort/enrolment/identifiers.h"

#include "cohort/enrolment/identity.h"
#include "cohort/enrolment/recognition.h"
#include "support/text.h"

namespace dessin {
namespace {

void give_keys(Students& students) {
    std::map<std::string, int> owners;
    for (const Student& student : students) {
        for (const Work& work : student.works) ++owners[work.place()];
    }
    for (Student& student : students) {
        add_number_keys(student);
        if (student.works.empty()) continue;
        const Work& work = student.works[0];
        if (!student.is_listed() || (owners[work.place()] == 1 && work.doubts.empty()))
            add_work_keys(work.origin, work.place(), work.name, student);
    }
}

/// Appends `ending(student)` to each id that several students share, if their endings differ:
/// `ada-king` becomes `ada-king-td1` and `ada-king-td2`.
void disambiguate_ids(Students& students,
                      const std::function<std::string(const Student&)>& ending) {
    std::map<std::string, std::set<std::string>> endings;
    for (const Student& student : students) endings[student.id].insert(ending(student));
    for (Student& student : students) {
        if (endings[student.id].size() > 1) student.id += ending(student);
    }
}

std::string short_slug(std::string_view text) {
    return slug_of(text.substr(text.size() - std::min<std::size_t>(text.size(), 30)));
}

/// Makes ids unique from each student's group and keys, so that reordering the list changes none.
void propose_ids(Students& students) {
    disambiguate_ids(students, [](const Student& one) {
        return short_slug(one.group).empty() ? "" : "-" + short_slug(one.group);
    });
    // No slug holds an underscore, so this cannot be another student's id.
    disambiguate_ids(students, [](const Student& one) {
        const std::string_view key = one.keys.empty() ? "" : value_of_key(one.keys[0]);
        return key.empty() ? "" : "_" + short_slug(key.substr(0, key.find('@')));
    });
    std::ranges::stable_sort(students, {},
                             [](const Student& one) { return std::tie(one.id, one.keys); });
    std::map<std::string, int> uses;
    for (Student& student : students) {
        if (const int use = ++uses[student.id]; use > 1) student.id += "_" + std::to_string(use);
    }
}

}  // namespace

std::vector<Identity> identify(Students& students, const std::vector<Identity>& known) {
    for (Student& student : students) {
        student.name = one_line(student.name, 200);
        student.id = slug_of((student.id.empty() ? student.name : student.id).substr(0, 40) + " " +
                             (student.lms_id.empty() ? student.roster_id : student.lms_id));
        if (student.id.empty()) student.id = "student";
        if (student.lms_id.empty()) student.lms_id = student.row_id;
        if (student.group.empty() && !student.works.empty()) student.group = student.works[0].group;
    }
    give_keys(students);
    propose_ids(students);
    return recognise_all(students, known);
}

}  // namespace dessin
