#pragma once

#include "syntax/syntax.h"

namespace dessin {

/// The types that any file may use without a typedef, since the squelette has them: `rgb`.
inline const Predeclared& squelette_types() {
    using enum TypeTree::Kind;
    static const Predeclared known{
        .types = {{"rgb", {Array, "3", {{.kind = Arithmetic, .text = "int", .spelling = "int"}}}}}};
    return known;
}

inline std::set<std::string> squelette_type_names() {
    std::set<std::string> names;
    for (const auto& [name, type] : squelette_types().types) names.insert(name);
    return names;
}

}  // namespace dessin
