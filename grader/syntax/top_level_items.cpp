#include "syntax/top_level_items.h"

#include <algorithm>
#include <optional>

#include "support/text.h"
#include "syntax/outline.h"

namespace dessin {
namespace {

class Splitter {
public:
    Splitter(const Tokens& tokens, const std::set<std::string>& known,
             const std::set<std::string>& types)
        : tokens_(tokens), outline_(tokens, types), known_(known) {}

    std::vector<TopLevelItem> run() {
        while (at_ < tokens_.size()) {
            if (tokens_[at_].kind == TokenKind::Directive) {
                take_directive();
            } else if (const auto head = outline_.head_at(at_); head && head->has_brace) {
                take_function(*head);
            } else if (!take_declaration() && !take_braceless_function()) {
                take_text();
            }
        }
        return std::move(items_);
    }

    std::vector<TopLevelItem> run_on_valid() {
        while (at_ < tokens_.size()) {
            tokens_[at_].kind == TokenKind::Directive ? take_directive() : take_valid();
        }
        return std::move(items_);
    }

private:
    void take_valid() {
        std::optional<std::size_t> name;
        bool has_value = false;
        const auto head = outline_.head_at(at_);
        std::size_t i = head && head->has_brace ? head->end : at_;
        if (head) name = head->name;
        for (; i < tokens_.size() && tokens_[i] != ";"; i = outline_.partner(i) + 1) {
            has_value = has_value || tokens_[i] == "=";
            for (std::size_t j = i; !name && !has_value && j <= outline_.partner(i) &&
                                    tokens_[i] != "{" && !outline_.is(i - 1, "__attribute__");
                 ++j) {
                if (outline_.is(j + 1, "(") && !outline_.is(j + 2, "*") && tokens_[j].is_word() &&
                    !is_keyword(tokens_[j].text))
                    name = j;
            }
            if (tokens_[i] == "{" && name && !has_value)
                return finish_function({*name, i, true},
                                       std::min(outline_.partner(i) + 1, tokens_.size()));
        }
        finish_declaration(head, std::min(i + 1, tokens_.size()), true);
    }

    TopLevelItem& take(ItemKind kind, std::size_t end) {
        const TokenSpan taken = TokenSpan(tokens_).subspan(at_, end - at_);
        at_ = end;
        return items_.emplace_back(TopLevelItem{kind, {taken.begin(), taken.end()}});
    }

    void take_directive() {
        const Tokens words = directive_words(tokens_[at_]);
        TopLevelItem& item = take(ItemKind::Directive, at_ + 1);
        if (words.size() > 1 && words[0] == "define") item.name = words[1].text;
    }

    /// The first function inside `open`..`close` that is not a nested one.
    std::size_t intruder(std::size_t open, std::size_t close) const {
        std::size_t next = outline_.next_function(open);
        for (; next < close; next = outline_.next_function(next + 1)) {
            const auto head = outline_.head_at(next);
            if (close == tokens_.size() || tokens_[next].column <= tokens_[at_].column ||
                (head && known_.contains(tokens_[head->name].text))) {
                break;
            }
        }
        return next;
    }

    bool is_head_in_the_margin(std::size_t at) const {
        return tokens_[at].column == 0 && outline_.is_type(at) && outline_.head_at(at);
    }

    /// The end of a function that lacks a closing brace: its last brace before `limit`.
    std::size_t end_of_unclosed(std::size_t open, std::size_t limit) const {
        std::size_t end = limit;
        for (std::size_t i = open; i < limit; ++i) {
            // The prototypes of the next exercises are not its own.
            if (is_head_in_the_margin(i)) {
                end = std::min(end, i);
                limit = i;
            }
            if (tokens_[i] != "}" || outline_.is(i + 1, ";")) continue;
            end = i + 1;
            if (outline_.starts_line(i) && tokens_[i].column <= tokens_[at_].column &&
                outline_.is_type(end) && tokens_[end].column <= tokens_[at_].column) {
                break;
            }
        }
        // Indented statements after that brace are still the function's.
        while (end < limit && tokens_[end].kind != TokenKind::Directive &&
               (!outline_.starts_line(end) || tokens_[end].column > tokens_[at_].column)) {
            ++end;
        }
        return end;
    }

    bool starts_braceless_function(std::size_t at) const {
        const auto head =
            outline_.starts_line(at) && outline_.is_type(at) ? outline_.head_at(at) : std::nullopt;
        return head && !outline_.is(head->end, ";") && !outline_.is(head->end, ",");
    }

    /// Statements that run up to a closing brace of no block belong to the function before them.
    std::size_t extend_over_stray_braces(std::size_t end) const {
        const std::size_t limit = outline_.next_function(end);
        int depth = 0;
        for (std::size_t i = end; i < limit; ++i) {
            if (outline_.starts_line(i) && depth == 0 &&
                (tokens_[i].kind == TokenKind::Literal || is_one_of(tokens_[i].text, {"]", ","}))) {
                break;  // Pasted JSON.
            }
            if (depth == 0 && (starts_braceless_function(i) || is_head_in_the_margin(i))) break;
            if (tokens_[i] == "{") ++depth;
            if (tokens_[i] != "}") continue;
            if (depth == 0 && is_one_of(tokens_[i - 1].text, {";", "}"}) &&
                !outline_.is(i + 1, ",")) {
                end = i + 1;
            }
            depth = std::max(depth - 1, 0);
        }
        return end;
    }

    void take_function(const FunctionHead& head) {
        const std::size_t close = outline_.partner(head.end);
        const std::size_t next = intruder(head.end, close);
        const bool unclosed = next < close || close == tokens_.size();
        finish_function(head, unclosed ? end_of_unclosed(head.end, std::min(next, close))
                                       : extend_over_stray_braces(close + 1));
    }

    bool take_braceless_function() {
        const auto head = outline_.head_at(at_);
        if (!head || !outline_.is_type(at_)) return false;
        const std::size_t end = extend_over_stray_braces(head->end);
        if (end == head->end) return false;
        finish_function(*head, end);
        return true;
    }

    void finish_function(const FunctionHead& head, std::size_t end) {
        const std::size_t start = at_;
        TopLevelItem& item = take(ItemKind::Function, end);
        item.name = tokens_[head.name].text;
        item.name_at = head.name - start;
        item.body_at = head.end - start;
        item.brace_excess =
            static_cast<int>(std::count(item.tokens.begin(), item.tokens.end(), "{") -
                             std::count(item.tokens.begin(), item.tokens.end(), "}"));
    }

    /// Whether the declaration ends at `i` and only lacks its semicolon.
    bool lacks_semicolon(std::size_t i, std::size_t limit) const {
        const Token& last = tokens_[i - 1];
        if (!outline_.is_type(at_) ||
            (last.kind != TokenKind::Number && !is_one_of(last.text, {"}", ")", "]"}))) {
            return false;
        }
        return i == limit || tokens_[i].kind == TokenKind::Directive ||
               (outline_.starts_line(i) && outline_.is_type(i) && !outline_.is(i + 1, ";") &&
                tokens_[i].column <= tokens_[at_].column);
    }

    bool take_declaration() {
        const bool typed = outline_.is_type(at_);
        if (!tokens_[at_].is_word() || (!typed && is_keyword(tokens_[at_].text))) return false;
        const auto head = outline_.head_at(at_);
        const std::size_t limit = outline_.next_function(at_ + 1);
        constexpr int most_top_level_tokens = 400;
        std::size_t i = at_ + 1;
        for (int seen = 0; i >= limit || tokens_[i] != ";"; ++seen) {
            if (i > limit || seen > most_top_level_tokens) return false;
            if (lacks_semicolon(i, limit)) break;
            if (i == limit || is_one_of(tokens_[i].text, {"}", ")", "]"})) return false;
            // Prose may end in a semicolon too, but must not take the next line's code with it.
            const bool after_prototype = head && i == head->end && !outline_.is(i, ",");
            if (after_prototype && !tokens_[i].text.starts_with("__")) return false;
            if (outline_.starts_line(i) && !typed) return false;
            i = outline_.partner(i) + 1;
        }
        const bool closed = outline_.is(i, ";");
        if (!closed && head && extend_over_stray_braces(i) != i) return false;
        finish_declaration(head, closed ? i + 1 : i, closed);
        return true;
    }

    void finish_declaration(const std::optional<FunctionHead>& head, std::size_t end, bool closed) {
        const std::size_t start = at_;
        TopLevelItem& item = take(ItemKind::Declaration, end);
        if (!closed) item.tokens.push_back({TokenKind::Symbol, ";", item.last_line(), 0});
        item.semicolon_added = !closed;
        if (head && head->name > start && head->end < end + 1 && item.tokens[0] != "typedef") {
            item.name = tokens_[head->name].text;
            item.name_at = head->name - start;
            item.body_at = head->end - start;
        }
    }

    void take_text() {
        std::size_t end = at_ + 1;
        while (tokens_[at_] != ";" && end < tokens_.size() && !outline_.starts_line(end)) {
            const auto head = outline_.is_type(end) ? outline_.head_at(end) : std::nullopt;
            if (head && head->has_brace) break;
            ++end;
        }
        take(ItemKind::Text, end);
    }

    const Tokens& tokens_;
    Outline outline_;
    const std::set<std::string>& known_;
    std::vector<TopLevelItem> items_;
    std::size_t at_ = 0;
};

}  // namespace

std::vector<TopLevelItem> split_items(const Tokens& tokens,
                                      const std::set<std::string>& known_functions,
                                      const std::set<std::string>& known_types) {
    return Splitter(tokens, known_functions, known_types).run();
}

std::vector<TopLevelItem> split_valid_items(const Tokens& tokens) {
    return Splitter(tokens, {}, {}).run_on_valid();
}

}  // namespace dessin
