#include "prepare/chunk_mark.h"

#include "support/text.h"

namespace dessin {

std::optional<ChunkMark> read_chunk_mark(std::string_view file_name) {
    for (const std::string_view mark : {student_mark, glue_mark}) {
        const std::size_t at = file_name.rfind(mark);
        if (at == std::string_view::npos) continue;
        const long index = parse_integer(file_name.substr(at + mark.size())).value_or(-1);
        if (index >= 0) return ChunkMark{static_cast<std::size_t>(index), mark == glue_mark};
    }
    return std::nullopt;
}

}  // namespace dessin
