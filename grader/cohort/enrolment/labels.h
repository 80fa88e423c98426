#pragma once

#include "cohort/enrolment/recognition.h"
#include "cohort/reading/names.h"

namespace dessin {

/// How a row of the decisions names a student.
struct RowLabel {
    std::string name;
    std::string first_name = {};  ///< If it has a column of its own.
    std::vector<std::string> numbers = {};
    std::string group = {};
    std::string identity = {};  ///< One of their keys.

    bool empty() const {
        return name.empty() && first_name.empty() && numbers.empty() && identity.empty();
    }
    std::string whole_name() const;
    /// All of it, for people to read.
    std::string text() const;
};

/// Whom a label names, by id.
struct Named {
    std::set<std::string> sure;    ///< Several for namesakes. They may have left the class.
    std::set<std::string> likely;  ///< Others in the class whom it could be meant for.
};

/// Finds a student by what the instructor wrote, among all whom the class has ever had.
class Labels {
public:
    Labels(const std::vector<Identity>& students, const Register& past);

    /// Whom the label names. One that matched a student in an earlier run still means that student,
    /// even if a namesake has joined since.
    Named read(const RowLabel& label) const;
    /// What a new row should say: the name, and the strongest key that is theirs alone.
    RowLabel label_of(const std::string& id) const;
    std::string nearest_name(const std::string& label) const;
    bool knows(const std::string& id) const { return by_id_.contains(id); }

private:
    using Ids = std::set<std::string>;

    void add(const Identity& student);
    Ids ids_indexed_by(const std::string& handle) const;
    Ids by_number(const std::string& text) const;
    Ids by_name(const RowLabel& label) const;
    Ids by_loose_name(const std::string& name) const;
    Ids by_identity(const RowLabel& label, const Ids& named) const;
    Named read_ignoring_bindings(const RowLabel& label) const;

    std::map<std::string, Identity> by_id_;
    Ids departed_;
    std::map<std::string, Ids> index_;  ///< By key, and by each spelling of a name.
    std::map<std::string, std::string> bindings_;
};

}  // namespace dessin
