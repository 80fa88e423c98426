#include "prepare/method.h"

#include "reference/registry.h"
#include "support/text.h"
#include "syntax/declarations.h"
#include "syntax/syntax.h"

namespace dessin {
namespace {

bool is_real_number(const std::string& number) {
    const std::string lower = lower_case(number);
    return contains(lower, ".") || contains(lower, lower.starts_with("0x") ? "p" : "e");
}

bool is_floating(const Token& token, const Chunk& chunk, const Survey& survey) {
    // `int big = 1e9;` at the top level is still an integer to the function that reads it.
    if (token.kind == TokenKind::Number) {
        return chunk.kind != ChunkKind::Declaration && is_real_number(token.text);
    }
    if (is_one_of(token.text, {"float", "double", "float_t", "double_t", "_Float32", "_Float64",
                               "_Float128", "__float128"})) {
        return true;
    }
    return survey.definition(token.text) == nullptr &&
           (is_real_function(token.text) ||
            is_one_of(token.text, {"M_PI", "M_PI_2", "M_PI_4", "M_SQRT2", "M_SQRT1_2", "M_E",
                                   "INFINITY", "NAN", "HUGE_VAL"}));
}

std::string without_decoration(const std::string& name) {
    std::string plain = replace_all(lower_case(name), "_", "");
    for (const auto& [french, english] : {std::pair{"dessine", "draw"},
                                          {"trace", "draw"},
                                          {"remplir", "fill"},
                                          {"ligne", "line"},
                                          {"disque", "disk"},
                                          {"cercle", "circle"},
                                          {"degrade", "gradient"},
                                          {"rayons", "spokes"}}) {
        plain = replace_all(plain, french, english);
    }
    return plain;
}

}  // namespace

std::optional<Site> find_floating_point(const Survey& survey, const std::string& name,
                                        const std::set<std::string>& forbidden,
                                        const std::set<std::string>& trusted) {
    std::set<std::string> seen{name};
    std::vector<const Chunk*> pending{survey.definition(name)};
    for (std::size_t next = 0; next < pending.size(); ++next) {
        const Chunk* chunk = pending[next];
        if (chunk == nullptr || chunk->state != ChunkState::Kept) continue;
        for (const Token& token : survey.mentions(*chunk)) {
            if (forbidden.contains(token.text) ||
                (!trusted.contains(token.text) && is_floating(token, *chunk, survey))) {
                return Site{chunk, token};
            }
            if (token.is_word() && !trusted.contains(token.text) &&
                seen.insert(token.text).second) {
                pending.push_back(survey.definition(token.text));
            }
        }
    }
    return std::nullopt;
}

int find_direct_write(const Chunk& function) {
    const TokenSpan body = function.body();
    for (std::size_t i = 2; i < body.size(); ++i) {
        if (body[i] != "canvas") continue;
        if (is_one_of(body[i - 2].text, {"memcpy", "memset", "memmove"})) return body[i].line;
        std::size_t after = i + 1;
        for (int depth = 0; after < body.size() && (depth > 0 || body[after] == "["); ++after) {
            depth += bracket_step(body[after]);
        }
        const auto allocates = [](const Token& token) { return token.text.ends_with("alloc"); };
        if (std::any_of(body.begin() + static_cast<std::ptrdiff_t>(i),
                        std::find(body.begin() + static_cast<std::ptrdiff_t>(i), body.end(), ";"),
                        allocates))
            continue;
        if (after < body.size() && is_one_of(body[after].text, {"=", "+=", "-=", "*="})) {
            return body[i].line;
        }
    }
    return 0;
}

const Chunk* find_broken_head(const std::vector<Chunk>& chunks, const std::string& name) {
    const auto found = std::ranges::find_if(chunks, [&](const Chunk& chunk) {
        const Tokens& tokens = chunk.tokens;
        return chunk.is_broken() && tokens.size() > 2 && is_declaration_keyword(tokens[0].text) &&
               tokens[1] == name && tokens[2] != "(";
    });
    return found == chunks.end() ? nullptr : &*found;
}

const Chunk* find_near_name(const std::vector<Chunk>& chunks, const std::string& name,
                            const std::set<std::string>& taken) {
    const auto distance = [](const std::string& a, const std::string& b) {
        return edit_distance(without_decoration(a), without_decoration(b));
    };
    // `min` is one letter from `mix`: the shorter the name, the fewer edits make a slip.
    std::size_t nearest = std::min<std::size_t>(name.size() / 4, 3) + 1;
    const Chunk* found = nullptr;
    for (const Chunk& chunk : chunks) {
        // A function of another sheet, such as `draw_line`, is no slip for `draw_line_wu`.
        if (!chunk.is_function() || taken.contains(chunk.name) ||
            reference::find_entry(chunk.name) != nullptr || chunk.name.size() > 60 ||
            has_empty_body(chunk)) {
            continue;
        }
        const std::size_t edits = distance(chunk.name, name);
        const auto nearer = [&](const std::string& other) {
            return distance(chunk.name, other) < edits;
        };
        // Another first letter makes another word: `set_pixel` is no slip for `get_pixel`.
        if (without_decoration(chunk.name).substr(0, 1) != without_decoration(name).substr(0, 1))
            continue;
        if (edits >= nearest || std::ranges::any_of(taken, nearer)) continue;
        nearest = edits;
        found = &chunk;
    }
    return found;
}

std::optional<Site> first_early_use(const std::vector<Chunk>& chunks, const Survey& survey) {
    std::set<std::string> declared;
    for (const Chunk& chunk : chunks) {
        declared.insert(chunk.name);
        if (!chunk.is_function()) continue;
        const Token* before = nullptr;
        for (const Token& word : survey.mentions(chunk)) {
            const Token* type = std::exchange(before, &word);
            const bool is_prototype = type != nullptr && is_declaration_keyword(type->text) &&
                                      type->column + std::ssize(type->text) + 1 == word.column;
            if (is_prototype) declared.insert(word.text);
            if (survey.function(word.text) == nullptr || declared.contains(word.text)) continue;
            return Site{&chunk, word};
        }
    }
    return std::nullopt;
}

}  // namespace dessin
