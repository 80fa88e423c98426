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

/// One line of a cell: tp.c:45 `for (x = 0; x < n; x++)` This stops too soon.
struct LineComment {
    std::string file;
    long line = 0;
    /// The code by which the line is found again. It may start some lines above, with ⏎ between.
    std::optional<std::string> code;
    std::string text;
    std::string written;  ///< The whole line of the cell.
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
