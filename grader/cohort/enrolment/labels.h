#pragma once

#include <map>
#include <set>

#include "cohort/enrolment/student.h"

namespace dessin {

/// Finds a student by what the instructor wrote: their id, or a whole name, number or login.
class Labels {
public:
    explicit Labels(std::vector<Identity> students);

    /// Their ids. Several for namesakes.
    std::set<std::string> students_called(const std::string& label) const;
    /// The name, or the id if the name could be somebody else's.
    std::string label_of(const std::string& id) const;
    std::string nearest_name(const std::string& label) const;
    /// May be null.
    const Identity* find(const std::string& id) const;

private:
    std::map<std::string, Identity> by_id_;
    std::map<std::string, std::set<std::string>> by_number_;
    std::map<std::string, std::set<std::string>> by_name_;
    std::map<std::string, std::set<std::string>> by_turned_name_;
};

}  // namespace dessin
