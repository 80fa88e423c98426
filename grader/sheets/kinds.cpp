#include "sheets/kinds.h"

#include <algorithm>

#include "support/message.h"

namespace dessin {

std::span<const KindRow> kind_table() {
    static constexpr KindRow rows[]{
#define KIND(code, gravity, rank, traits) {kinds::code, #code, Gravity::gravity, rank, traits},
#include "sheets/kinds.def"
#undef KIND
    };
    return rows;
}

MistakeKind kind_told_by(std::string_view key) {
    const auto row = std::ranges::find(kind_table(), key.substr(0, key.find('.')), &KindRow::code);
    if (row == kind_table().end())
        throw GraderError("error.internal", {{"what", std::string(key)}});
    return row->kind;
}

}  // namespace dessin
