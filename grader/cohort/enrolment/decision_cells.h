#pragma once

#include <ctime>
#include <optional>
#include <string>
#include <vector>

// The cells of the decisions that hold more than a number or a text.
namespace dessin {

constexpr const char* line_comments_field = "line_comments";
constexpr const char* added_copies_field = "added_copies";

/// What a student gets for a part marked by hand: `2.5`, `#1 #3`, or both.
struct PartCell {
    std::string number;
    std::vector<long> remarks;  ///< In rising order.
};
PartCell read_part_cell(std::string_view cell);

/// One line of a cell: tp.c:45 [draw_line 2/3] `x++;` This goes too far.
struct LineComment {
    std::string file;
    long line = 0;
    /// Its function, and which of the lines with that code it is there, if there are several.
    std::optional<std::string> scope;
    std::optional<std::string> code;
    std::string text;
    std::string written;  ///< The whole line of the cell.
    bool operator==(const LineComment&) const = default;
};
/// Nothing if it does not have that form.
std::optional<LineComment> read_line_comment(std::string_view line);

/// A late or corrected copy. In its cell it is `PATH`, or `PATH @ TIME`.
struct AddedCopy {
    std::string path;  ///< From the folder of the decisions.
    std::optional<std::time_t> handed_in;
};
constexpr std::string_view before_time_of_copy = " @ ";

}  // namespace dessin
