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

bool is_floating(const Token& token, const TopLevelItem& item, const SymbolTable& symbols) {
    // `int big = 1e9;` at the top level is still an integer to the function that reads it.
    if (token.kind == TokenKind::Number) {
        return item.kind != ItemKind::Declaration && is_real_number(token.text);
    }
    if (is_one_of(token.text, {"float", "double", "float_t", "double_t", "_Float32", "_Float64",
                               "_Float128", "__float128"})) {
        return true;
    }
    return symbols.definition(token.text) == nullptr &&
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

std::optional<Site> find_floating_point(const SymbolTable& symbols, const std::string& name,
                                        const std::set<std::string>& forbidden,
                                        const std::set<std::string>& trusted) {
    std::set<std::string> seen{name};
    std::vector<const TopLevelItem*> pending{symbols.definition(name)};
    for (std::size_t next = 0; next < pending.size(); ++next) {
        const TopLevelItem* item = pending[next];
        if (item == nullptr || item->state != ItemState::Kept) continue;
        for (const Token& token : symbols.mentions(*item)) {
            if (forbidden.contains(token.text) ||
                (!trusted.contains(token.text) && is_floating(token, *item, symbols))) {
                return Site{item, token};
            }
            if (token.is_word() && !trusted.contains(token.text) &&
                seen.insert(token.text).second) {
                pending.push_back(symbols.definition(token.text));
            }
        }
    }
    return std::nullopt;
}

int find_direct_write(const TopLevelItem& function) {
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

const TopLevelItem* find_broken_head(const std::vector<TopLevelItem>& items,
                                     const std::string& name) {
    const auto found = std::ranges::find_if(items, [&](const TopLevelItem& item) {
        const Tokens& tokens = item.tokens;
        return item.is_broken() && tokens.size() > 2 && is_declaration_keyword(tokens[0].text) &&
               tokens[1] == name && tokens[2] != "(";
    });
    return found == items.end() ? nullptr : &*found;
}

const TopLevelItem* find_near_name(const std::vector<TopLevelItem>& items, const std::string& name,
                                   const std::set<std::string>& taken) {
    const auto distance = [](const std::string& a, const std::string& b) {
        return edit_distance(without_decoration(a), without_decoration(b));
    };
    // `min` is one letter from `mix`: the shorter the name, the fewer edits count as a typo.
    std::size_t nearest = std::min<std::size_t>(name.size() / 4, 3) + 1;
    const TopLevelItem* found = nullptr;
    for (const TopLevelItem& item : items) {
        // A function of another sheet, such as `draw_line`, is no typo for `draw_line_wu`.
        if (!item.is_function() || taken.contains(item.name) ||
            reference::find_entry(item.name) != nullptr || item.name.size() > 60 ||
            has_empty_body(item)) {
            continue;
        }
        const std::size_t edits = distance(item.name, name);
        const auto nearer = [&](const std::string& other) {
            return distance(item.name, other) < edits;
        };
        // Another first letter makes another word: `set_pixel` is no typo for `get_pixel`.
        if (without_decoration(item.name).substr(0, 1) != without_decoration(name).substr(0, 1))
            continue;
        if (edits >= nearest || std::ranges::any_of(taken, nearer)) continue;
        nearest = edits;
        found = &item;
    }
    return found;
}

std::optional<Site> first_early_use(const std::vector<TopLevelItem>& items,
                                    const SymbolTable& symbols) {
    std::set<std::string> declared;
    for (const TopLevelItem& item : items) {
        declared.insert(item.name);
        if (!item.is_function()) continue;
        const Token* before = nullptr;
        for (const Token& word : symbols.mentions(item)) {
            const Token* type = std::exchange(before, &word);
            const bool is_prototype = type != nullptr && is_declaration_keyword(type->text) &&
                                      type->column + std::ssize(type->text) + 1 == word.column;
            if (is_prototype) declared.insert(word.text);
            if (symbols.function(word.text) == nullptr || declared.contains(word.text)) continue;
            return Site{&item, word};
        }
    }
    return std::nullopt;
}

}  // namespace dessin
