#pragma once

#include "cohort/reading/names.h"
#include "cohort/reading/student.h"

// What tells one person from another. A key is `KIND:VALUE`:
//
//   platform:102        their number on the platform
//   number:22001234     their number at the school
//   address:a@b.org     an e-mail address, or `login:` for a bare login
//   path:rendus/a       where the roster says that their work is
//   group:TD1           their group on the roster
//   work:GroupeA/un     where their work lies in an input, or `place:` from the input's own path
//   id:…, name:…        among former keys only: what they were called
namespace dessin {

/// The kind with its colon.
std::string_view kind_of_key(std::string_view key);
std::string_view value_of_key(std::string_view key);

/// For a number, a login or an address, however it is cased or padded with zeros.
std::string key_of_login(std::string_view login);

/// Whether they have different addresses at one host, and no login in common. They are then two
/// people.
bool has_other_address(const std::vector<std::string>& logins,
                       const std::vector<std::string>& others);

/// Adds the keys that the student's numbers and addresses give, before those that they have.
void add_number_keys(Identity& student);
/// Adds the keys of a piece of work that is theirs alone.
void add_work_keys(const std::string& origin, const std::string& place, const std::string& name,
                   Identity& student);

/// Their present and former keys.
std::set<std::string> all_keys(const Identity& student);
bool was_called(const Identity& student, const std::string& id);

/// The surname, if a column of its own, a comma (`King, Ada`) or capitals (`Ada KING`) show it;
/// else empty.
std::string surname_of(const Identity& student);
/// With the surname last, where it is known.
NameWords words_in_usual_order(const Identity& student);

/// Whether sharing this key proves that `a` and `b` are one person. An address always does. A
/// number does unless their names have nothing in common, since a group's number can equal a
/// participant's. Any other key needs the same name too.
bool key_proves(std::string_view key, const Identity& a, const Identity& b);
/// A student number under four digits, which may just be the row's number in a list.
bool may_be_row_number(std::string_view key);

}  // namespace dessin
