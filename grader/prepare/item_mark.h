#pragma once

#include <optional>
#include <string_view>

namespace dessin {

/// The glue writes `#line 12 "dessin-chunk-3"` before item 3, so that messages lead back to the
/// item.
constexpr std::string_view student_mark = "dessin-chunk-";
constexpr std::string_view glue_mark = "dessin-glue-";

struct ItemMark {
    std::size_t item;
    bool glue;  ///< In our text beside the item rather than in the student's.
};

/// Reads a file name as the compiler or the runner reports it.
std::optional<ItemMark> read_item_mark(std::string_view file_name);

}  // namespace dessin
