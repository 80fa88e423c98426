#pragma once

#include <map>
#include <set>

#include "cohort/reading/names.h"
#include "cohort/reading/student.h"

namespace dessin {

/// Words of a name that point to one person, or to several who cannot be told apart.
struct Claim {
    std::set<std::size_t> people;
    bool by_id = false;
    bool by_full_name = false;
    bool by_surname = false;
    bool by_other_name = false;
    /// Those of `people` whose full name it gives in the same order as the list.
    std::set<std::size_t> as_written = {};

    /// Whether it gives an id or a full name, and not just a first name or a surname.
    bool is_whole() const { return by_id || by_full_name || (by_surname && by_other_name); }
};

struct NameReading {
    std::vector<Claim> claims;  ///< Several for partners.
    NameWords unknown;          ///< Words that look like names but match no student.
    /// Students whose surname appears in it but is also a usual file name, such as `main`.
    std::set<std::size_t> hinted = {};
};

/// Finds listed students in the name of a piece of work, by number, login, name or part of a name.
class Directory {
public:
    explicit Directory(const Students& students);

    NameReading read(std::string_view name) const;
    /// The one student who has one of these numbers, logins or addresses.
    std::optional<std::size_t> with_login(const std::vector<std::string>& logins) const;
    /// Whether the name is made of listed students' names and of nothing else.
    bool knows(std::string_view name) const;

private:
    enum class Kind { Login, Mailbox, Id, FullName, AsWritten, Part };

    void add(Kind kind, const std::string& key, std::size_t person);
    std::set<std::size_t> find(Kind kind, const std::string& key) const;
    std::optional<Claim> look_up(const std::string& key, bool may_be_id, bool may_be_part) const;

    std::map<std::pair<Kind, std::string>, std::set<std::size_t>> people_;
    std::vector<std::string> surnames_;
};

/// The keys of a student's numbers, logins and e-mail addresses, these with and without their host.
std::set<std::string> id_keys(const Identity& student);

}  // namespace dessin
