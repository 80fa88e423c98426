#pragma once

#include <optional>
#include <string>
#include <vector>

namespace dessin {

/// What Moodle or Canvas put around the name of a student's file or folder.
struct LmsName {
    std::string student;
    std::string id;    ///< Empty for Moodle's default group.
    std::string file;  ///< The student's own name for the file; empty for a folder.
    bool late = false;
    std::string upload = {};  ///< Canvas's number for the file, which grows with time.
    bool is_text = false;     ///< A link, or text typed on the platform.
};

std::optional<LmsName> read_moodle_name(std::string_view entry);

/// Older Moodles name each member's copy of a group's work `Group-Full Name`. Gives the group, or
/// nothing if `whole` does not end with that member.
std::string team_before(std::string_view whole, std::string_view member);

/// Numbers in a group's or a file's name can give several readings. The rightmost comes first.
std::vector<LmsName> canvas_readings(std::string_view entry);

}  // namespace dessin
