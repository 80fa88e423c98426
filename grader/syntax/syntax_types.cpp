#include "support/text.h"
#include "syntax/declarations.h"
#include "syntax/declarators.h"
#include "syntax/syntax.h"

namespace dessin {

CType type_written(TokenSpan tokens, const Survey& survey) {
    // These are promoted to `int` wherever they are read.
    const bool is_small =
        contains(spell(tokens), "unsigned char") || contains(spell(tokens), "unsigned short");
    CType type;
    int inside = 0;
    for (const Token& token : tokens) {
        const std::string& word = token.text;
        if (inside == 0 && is_one_of(word, {"*", "[", "rgb"})) ++type.depth;
        inside += bracket_step(token);
        if (word == "(" || is_one_of(word, {"struct", "union", "void"}) ||
            (!is_small && is_one_of(word, {"unsigned", "char"})))
            return {};
        if (inside > 0) continue;
        if (is_one_of(word, {"int", "rgb", "short", "char", "bool", "_Bool", "uint8_t", "uint16_t",
                             "int16_t"}) &&
            type.base == CType::Base::Other)
            type.base = CType::Base::Int;
        if (word == "long" && type.base != CType::Base::Real) type.base = CType::Base::Long;
        if (word == "double" || word == "float") type.base = CType::Base::Real;
        const Declared meaning = word == "rgb" || !token.is_word()
                                     ? Declared{{token}}
                                     : without_typedefs({{token}}, survey);
        if (meaning.base[0] == word) continue;
        const bool is_circular = without_typedefs(meaning, survey).base[0] != meaning.base[0].text;
        type = {is_circular ? CType::Base::Other : type_written(meaning.base, survey).base,
                type.depth + meaning.depth()};
    }
    return type;
}

std::map<std::string, CType> fellow_members(const std::string& member, const Survey& survey) {
    std::map<std::string, CType> found;
    for (const Chunk& chunk : survey.chunks()) {
        if (chunk.kind != ChunkKind::Declaration ||
            std::ranges::count(chunk.tokens, member, &Token::text) == 0)
            continue;
        std::map<std::string, CType> own;
        const Tokens base(std::find(chunk.tokens.begin(), chunk.tokens.end(), "struct"),
                          chunk.tokens.end());
        for (const Declared& one : members_of(base, survey).value_or(std::vector<Declared>()))
            own[one.name] = {type_written(one.base, survey).base, one.depth()};
        if (!own.contains(member)) continue;
        if (!found.empty() && found.at(member) != own.at(member)) return {};
        if (!found.empty())
            std::erase_if(own, [&](const auto& one) { return !found.contains(one.first); });
        found = std::move(own);
    }
    return found;
}

CType type_of_global(const std::string& name, const Survey& survey) {
    const Chunk* chunk = survey.definition(name);
    if (chunk == nullptr) {
        if (name.starts_with("M_")) return {CType::Base::Real};
        if (name == "WIDTH" || name == "HEIGHT") return {CType::Base::Int};
        return name == "canvas" ? CType{CType::Base::Int, 3} : CType();
    }
    const Tokens words = all_words(*chunk);
    if (chunk->is_macro()) {
        if (words.size() != 3 || words[2].kind != TokenKind::Number) return {};
        return {parse_integer(words[2].text)   ? CType::Base::Int
                : contains(words[2].text, ".") ? CType::Base::Real
                                               : CType::Base::Other};
    }
    if (chunk->kind != ChunkKind::Declaration || words[0] == "typedef") return {};
    if (words[0] == "enum") return {CType::Base::Int};
    if (defined_names(*chunk).size() != 1) return {};
    return type_written({words.begin(), std::find(words.begin(), words.end(), "=")}, survey);
}

bool is_real_function(std::string_view name) {
    const auto listed = [](std::string_view word) {
        return is_one_of(
            word,
            {"sqrt",  "cbrt",     "hypot",     "pow",     "exp",   "exp2",  "log",    "log2",
             "log10", "fabs",     "fmin",      "fmax",    "fmod",  "fma",   "fdim",   "floor",
             "ceil",  "round",    "lround",    "llround", "rint",  "lrint", "llrint", "nearbyint",
             "trunc", "copysign", "remainder", "modf",    "ldexp", "frexp", "sin",    "cos",
             "tan",   "asin",     "acos",      "atan",    "atan2", "atof",  "strtod"});
    };
    if (name.starts_with("__builtin_")) name.remove_prefix(10);
    return listed(name) || ((name.ends_with('f') || name.ends_with('l')) &&
                            listed(name.substr(0, name.size() - 1)));
}

std::optional<Callee> callee_named(const std::string& name, const Survey& survey,
                                   const Callees& known) {
    if (const auto found = known.find(name); found != known.end()) return found->second;
    Callee callee;
    if (const Chunk* own = survey.function(name)) {
        callee.result = type_written(own->head().first(own->name_at), survey);
        for (const TokenSpan parameter : parameters_of(*own))
            callee.parameters.push_back(type_written(parameter, survey));
    } else if (survey.definition(name) != nullptr) {
        return std::nullopt;
    } else if (name == "abs" || name == "labs") {
        callee = {{name == "abs" ? CType::Base::Int : CType::Base::Long}, {{CType::Base::Int}}};
    } else if (is_real_function(name)) {
        callee.result = {name.starts_with("lr") || name.starts_with("llr") ? CType::Base::Long
                                                                           : CType::Base::Real};
    }
    return callee;
}

}  // namespace dessin
