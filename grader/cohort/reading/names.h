#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace dessin {

using NameWords = std::vector<std::string>;

/// In lower case, without accents or punctuation. Letters and digits are separate words.
NameWords name_words(std::string_view name);

/// Those words run together.
std::string name_key(std::string_view name);

/// The key of each rotation of a name: `Ada King` gives `adaking` and `kingada`.
std::vector<std::string> turned_keys(std::string_view name);

/// Equal for one name however it is cased, accented or turned round, "Ada King" and "kingada" too.
bool is_same_name(std::string_view a, std::string_view b);

/// The surname, if a comma (`King, Ada`) or capitals (`Ada KING`) show it; else empty.
std::string marked_surname(const std::string& full_name);

/// Whether it is the name that a platform gives everyone under anonymous marking.
bool is_anonymous(const std::string& name);

/// The key of a number or a login: `0012` is 12.
std::string id_key(std::string_view id);

/// In lower case and without accents, with a dash for any punctuation.
std::string slug_in_full(std::string_view name);

/// Lower-case ASCII letters, digits and dashes: safe in any path or link. May be empty.
std::string slug_of(std::string_view name);

/// Without `.c`, `.zip`, `.tar.gz`, `.git` and the like.
std::string without_ending(std::string_view file_name);

}  // namespace dessin
