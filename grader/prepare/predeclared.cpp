#include "prepare/predeclared.h"

#include "sheets/squelette_types.h"

namespace dessin {
namespace {

CType type_in_sheet(Type type) {
    if (type == Type::Void) return {};
    if (type == Type::Real || type == Type::Reals)
        return {CType::Base::Real, type == Type::Reals ? 1 : 0};
    return {CType::Base::Int, type == Type::Int ? 0 : type == Type::IntTriples ? 2 : 1};
}

}  // namespace

Predeclared predeclared_by(const std::vector<Signature>& sheet) {
    // The glue supplies the squelette's names to a file that lacks them.
    const CType whole{CType::Base::Int};
    Predeclared predeclared{
        .variables = {{"WIDTH", whole}, {"HEIGHT", whole}, {"canvas", {CType::Base::Int, 3}}},
        .types = squelette_types().types};
    for (const Signature& signature : sheet) {
        // The parser reads a typed function's types from the file.
        if (signature.is_typed()) continue;
        Callee& callee = predeclared.functions[signature.name];
        callee.result = type_in_sheet(signature.result);
        for (const Parameter& parameter : signature.parameters)
            callee.parameters.push_back(type_in_sheet(parameter.type));
    }
    return predeclared;
}

}  // namespace dessin
