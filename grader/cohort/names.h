#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace dessin {

/// What Moodle or Canvas put around the name of a student's file or folder.
struct LmsName {
    std::string student;
    std::string id;    ///< Empty for Moodle's default group.
    std::string file;  ///< The student's own name for the file; empty for a folder.
    bool late = false;
};

std::optional<LmsName> read_moodle_name(std::string_view entry);
std::optional<LmsName> read_canvas_name(std::string_view entry);

/// Without `.c`, `.zip`, `.tar.gz`, `.git` and the like.
std::string without_ending(std::string_view file_name);

/// Lower case, without accents, spaces or punctuation.
std::string name_key(std::string_view name);
/// Equal for one name however it is cased, accented or turned round, "Ada King" and "kingada" too.
bool is_same_name(std::string_view a, std::string_view b);
/// Lower-case ASCII letters, digits and dashes: safe in any path or link. May be empty.
std::string slug_of(std::string_view name);

}  // namespace dessin
