#include "prepare/item_mark.h"

#include "support/text.h"

namespace dessin {

std::optional<ItemMark> read_item_mark(std::string_view file_name) {
    for (const std::string_view mark : {student_mark, glue_mark}) {
        const std::size_t at = file_name.rfind(mark);
        if (at == std::string_view::npos) continue;
        const long index = parse_integer(file_name.substr(at + mark.size())).value_or(-1);
        if (index >= 0) return ItemMark{static_cast<std::size_t>(index), mark == glue_mark};
    }
    return std::nullopt;
}

}  // namespace dessin
