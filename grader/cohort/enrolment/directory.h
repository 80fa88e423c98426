#pragma once

#include <map>
#include <set>

#include "cohort/enrolment/student.h"
#include "cohort/reading/names.h"

namespace dessin {

/// Words of a name that point to one person, or to several who cannot be told apart.
struct Claim {
    std::set<std::size_t> people;
    bool by_id = false;
    bool by_full_name = false;
    bool by_surname = false;
    bool by_other_name = false;

    /// Whether it gives more of a person than one of their names.
    bool is_whole() const { return by_id || by_full_name || (by_surname && by_other_name); }
};

struct NameReading {
    std::vector<Claim> claims;  ///< Several for partners.
    NameWords unknown;          ///< Personal words that are nobody's.
};

/// Finds listed students in the name of a piece of work, by number, login, name or part of a name.
class Directory {
public:
    explicit Directory(const Students& students);

    NameReading read(std::string_view name) const;
    /// Whether the name is made of listed students' names and of nothing else.
    bool knows(std::string_view name) const;

private:
    enum class Kind { Id, FullName, Part };

    void add(Kind kind, const std::string& key, std::size_t person);
    std::optional<Claim> look_up(const std::string& key, bool may_be_id, bool may_be_part) const;

    std::map<std::pair<Kind, std::string>, std::set<std::size_t>> people_;
    std::vector<std::string> surnames_;
};

/// For the copies that a download or a roster makes under blind marking.
bool is_anonymous(const std::string& name);

/// The keys of a student's numbers, logins and e-mail addresses, these with and without their host.
std::set<std::string> id_keys(const Identity& student);

}  // namespace dessin
