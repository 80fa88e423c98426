#pragma once

#include <algorithm>
#include <map>

#include "cohort/reading/student.h"

namespace dessin {

/// What a class remembers of people from one run to the next.
struct Register {
    std::vector<Identity> people;
    /// For each way in which a row of the decisions names a student, the id that it first meant.
    std::map<std::string, std::string> bindings;
};

/// Gives each student found in `known` their earlier id, and each new student an id never used
/// before. On entry, `id` is what it would be in a new class. Returns those of `known` who have
/// left.
std::vector<Identity> recognise(const std::vector<Identity*>& students,
                                const std::vector<Identity>& known);

/// The same for any kind of student. It leaves them in order of id.
template <typename Person>
std::vector<Identity> recognise_all(std::vector<Person>& students,
                                    const std::vector<Identity>& known) {
    std::vector<Identity*> each(students.size());
    std::ranges::transform(students, each.begin(), [](Person& one) { return &one; });
    std::vector<Identity> departed = recognise(each, known);
    std::ranges::sort(students, {}, &Identity::id);
    return departed;
}

}  // namespace dessin
