#include "syntax/outline.h"

#include <numeric>

#include "support/text.h"

namespace dessin {
namespace {

constexpr std::size_t longest_head = 150;

}  // namespace

Outline::Outline(const Tokens& tokens, std::set<std::string> known_types)
    : tokens_(tokens),
      partners_(tokens.size()),
      next_functions_(tokens.size() + 1, tokens.size()),
      type_names_(std::move(known_types)) {
    std::iota(partners_.begin(), partners_.end(), 0);
    pair_brackets("(", ")");
    pair_brackets("[", "]");
    pair_brackets("{", "}");
    learn_type_names();
    for (std::size_t at = tokens.size(); at-- > 0;) {
        const auto head = starts_line(at) ? head_at(at) : std::nullopt;
        const bool defines = head && head->has_brace && head->name > at;
        next_functions_[at] = defines ? at : next_functions_[at + 1];
    }
}

void Outline::pair_brackets(std::string_view open, std::string_view close) {
    std::vector<std::size_t> unclosed;
    for (std::size_t at = 0; at < tokens_.size(); ++at) {
        if (tokens_[at] == open) {
            partners_[at] = tokens_.size();
            unclosed.push_back(at);
        } else if (tokens_[at] == close && !unclosed.empty()) {
            partners_[unclosed.back()] = at;
            unclosed.pop_back();
        }
    }
}

void Outline::learn_type_names() {
    for (std::size_t at = 0; at < tokens_.size(); ++at) {
        if (tokens_[at] != "typedef") continue;
        const Token* name = nullptr;
        for (++at; at < tokens_.size() && !is_one_of(tokens_[at].text, {";", "[", "("}); ++at) {
            if (tokens_[at].is_word()) name = &tokens_[at];
            if (partner(at) < tokens_.size()) at = partner(at);
        }
        if (name != nullptr) type_names_.insert(name->text);
    }
}

bool Outline::is_type(std::size_t at) const {
    if (at >= tokens_.size() || !tokens_[at].is_word()) return false;
    const std::string& word = tokens_[at].text;
    return is_declaration_keyword(word) || type_names_.contains(word) || word == "FILE" ||
           word.ends_with("_t");
}

std::size_t Outline::skip_attributes(std::size_t at) const {
    for (int count = 0; count < 8 && is(at, "__attribute__") && is(at + 1, "("); ++count) {
        at = std::min(partner(at + 1) + 1, tokens_.size());
    }
    return at;
}

std::optional<std::size_t> Outline::find_name(std::size_t at) const {
    // One unknown word may be a macro or a misspelt type. Two are more likely prose.
    std::optional<std::size_t> unknown_word;
    for (int count = 0; count < 10; ++count, ++at) {
        at = skip_attributes(at);
        if (at >= tokens_.size()) break;
        if (tokens_[at] == "*" && count > 0) continue;
        if (!tokens_[at].is_word()) break;
        if (is(at + 1, "(")) {
            const bool apart = unknown_word && tokens_[*unknown_word].line != tokens_[at].line;
            return is_keyword(tokens_[at].text) || apart ? std::nullopt : std::optional(at);
        }
        const bool is_tag =
            count > 0 && is_one_of(tokens_[at - 1].text, {"struct", "enum", "union"});
        if (is_type(at) || is_tag) continue;
        if (unknown_word || is_keyword(tokens_[at].text)) break;
        unknown_word = at;
    }
    return std::nullopt;
}

/// Passes over `int x; char c;` in `f(x, c) int x; char c; {`.
std::size_t Outline::skip_old_style_parameters(std::size_t open) const {
    const std::size_t end = partner(open) + 1;
    if (end == open + 2 || is_type(open + 1) || !is_type(end)) return end;
    for (std::size_t at = end; at < std::min(tokens_.size(), end + longest_head); ++at) {
        if (tokens_[at] == "{") return tokens_[at - 1] == ";" ? at : end;
    }
    return end;
}

std::optional<FunctionHead> Outline::head_at(std::size_t at) const {
    const auto name = find_name(at);
    if (!name) return std::nullopt;
    const std::size_t close = partner(*name + 1);
    for (std::size_t i = *name + 2; i < std::min(tokens_.size(), *name + longest_head); ++i) {
        if (i == close) {
            std::size_t end = skip_attributes(skip_old_style_parameters(*name + 1));
            // A semicolon left over from the prototype, or one parenthesis too many.
            if ((is(end, ";") || is(end, ")")) && is(end + 1, "{") && is_type(at) &&
                end + 2 < tokens_.size() && tokens_[end + 2].kind != TokenKind::Literal) {
                ++end;
            }
            return FunctionHead{*name, end, is(end, "{")};
        }
        // The closing parenthesis is missing.
        if (tokens_[i] == "{")
            return is_type(at) ? std::optional(FunctionHead{*name, i, true}) : std::nullopt;
        if (tokens_[i] == "}" || (tokens_[i] == ";" && tokens_[i].line != tokens_[*name].line))
            break;
        if (starts_line(i) && is_type(i) && is(i + 2, "(")) break;
    }
    return std::nullopt;
}

}  // namespace dessin
