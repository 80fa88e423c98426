#include "prepare/unset_variables.h"

#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

/// The first token from `at` on that is one of `stops` outside brackets, or closes an outer one.
std::size_t next_outside_brackets(const Tokens& tokens, std::size_t at,
                                  std::initializer_list<std::string_view> stops) {
    for (int depth = 0; at + 1 < tokens.size(); ++at) {
        if (depth == 0 && is_one_of(tokens[at].text, stops)) break;
        depth += bracket_step(tokens[at]);
        if (depth < 0) break;
    }
    return std::min(at, tokens.size() - 1);
}

std::size_t past_brackets(const Tokens& tokens, std::size_t opening) {
    return next_outside_brackets(tokens, opening + 1, {}) + 1;
}

/// Follows one variable along every path to the end of its block. When unsure, it assumes that the
/// variable is read before it is set.
class AssignmentFlow {
public:
    AssignmentFlow(const Tokens& tokens, const UnsetVariable& variable)
        : tokens_(tokens), name_(tokens[variable.name].text), at_(variable.end) {}

    bool may_be_read_unset() {
        for (bool set = false; !set && !doubtful_ && !is_at("}");) set = statement(set, 0);
        return doubtful_;
    }

private:
    bool is_at(std::string_view text) const {
        return at_ < tokens_.size() ? tokens_[at_] == text : text == "}";
    }

    bool take(std::string_view text) {
        if (!is_at(text)) return false;
        ++at_;
        return true;
    }

    /// Each of these is told whether the variable is surely set before its code, and returns
    /// whether it is after.
    bool expression(bool set) {
        const std::size_t end = next_outside_brackets(tokens_, at_, {";"});
        bool conditional = false;
        std::size_t assigned_at = SIZE_MAX;
        for (; at_ < end && !set; ++at_) {
            const Token& before = tokens_[at_ - 1];
            conditional = conditional || is_one_of(tokens_[at_].text, {"&&", "||", "?", "{"});
            set = at_ >= assigned_at;
            if (set || tokens_[at_] != name_ || before == "." || before == "->") continue;
            const bool redeclares = before.is_word() && before != "else" && before != "do";
            if (tokens_[at_ + 1] != "=" || before == "*" || redeclares) {
                doubtful_ = true;
            } else if (!conditional) {
                assigned_at =
                    std::min(assigned_at, next_outside_brackets(tokens_, at_, {",", ";"}));
            }
        }
        at_ = end + 1;
        return set || assigned_at != SIZE_MAX;
    }

    bool condition(bool set) {
        doubtful_ = doubtful_ || !take("(");
        return expression(set);
    }

    bool for_loop(bool set, int depth) {
        set = expression(condition(set));
        const std::size_t step = at_;
        at_ = next_outside_brackets(tokens_, at_, {}) + 1;
        statement(set, depth);
        const std::size_t end = std::exchange(at_, step);
        expression(set);
        at_ = end;
        return set;
    }

    bool statement(bool set, int depth) {
        constexpr int deepest = 200;
        doubtful_ = doubtful_ || ++depth > deepest || at_ + 1 >= tokens_.size() || is_at("goto") ||
                    tokens_[at_].kind == TokenKind::Directive;
        if (doubtful_) return set;
        if (take("{")) {
            while (!doubtful_ && !take("}")) set = statement(set, depth);
            return set;
        }
        if (take("if")) {
            set = condition(set);
            const bool if_true = statement(set, depth);
            return (take("else") ? statement(set, depth) : set) && if_true;
        }
        if (take("for")) return for_loop(set, depth);
        if (is_at("while") || is_at("switch")) {
            const bool is_switch = tokens_[at_++] == "switch";
            set = condition(set);
            const bool outer = std::exchange(set_at_case_, is_switch ? set : set_at_case_);
            statement(set, depth);
            set_at_case_ = outer;
            return set;
        }
        if (take("do")) {
            const std::size_t first = at_;
            const bool after = statement(set, depth);
            const bool jumps = std::ranges::any_of(
                TokenSpan(tokens_).first(std::min(at_, tokens_.size())).subspan(first),
                [](const Token& token) { return token == "break" || token == "continue"; });
            return expression(jumps ? set : after);
        }
        if (is_at("case") || is_at("default")) {
            at_ = next_outside_brackets(tokens_, at_, {":"}) + 1;
            return set && set_at_case_;
        }
        // Nothing runs after a jump, so nothing is read there.
        const bool jumps = take("return") || take("break") || take("continue");
        return expression(set) || jumps;
    }

    const Tokens& tokens_;
    const std::string& name_;
    std::size_t at_;
    bool set_at_case_ = false;
    bool doubtful_ = false;
};

class UnsetFinder {
public:
    UnsetFinder(const TopLevelItem& function, const SymbolTable& symbols)
        : tokens_(function.tokens), symbols_(symbols) {
        for (std::size_t at = function.body_at + 1; at + 2 < tokens_.size(); ++at) {
            const Token& before = tokens_[at - 1];
            if (is_one_of(tokens_[at].text, {"struct", "union", "enum"}) && members_end_ <= at)
                members_end_ = past_tag(at);
            const bool starts =
                is_one_of(before.text, {"{", "}", ";", ":"}) || before.kind == TokenKind::Directive;
            const bool starts_loop = before == "(" && tokens_[at - 2] == "for";
            const bool is_member = at < members_end_ && at != members_start_;
            if ((starts || starts_loop) && !is_member) read_declaration(at, starts_loop);
        }
    }

    std::vector<UnsetVariable> found;

private:
    std::size_t past_tag(std::size_t keyword) {
        members_start_ = keyword;
        return end_of_tag(keyword);
    }

    std::size_t end_of_tag(std::size_t keyword) const {
        const std::size_t at = keyword + (tokens_[keyword + 1].is_word() ? 2 : 1);
        return tokens_[at] == "{" ? past_brackets(tokens_, at) : at;
    }

    const TopLevelItem* typedef_named(const std::string& name) const {
        const TopLevelItem* item = symbols_.definition(name);
        return item != nullptr && item->tokens[0] == "typedef" ? item : nullptr;
    }

    bool names_an_aggregate(const std::string& name) const {
        const TopLevelItem* type = typedef_named(name);
        return type == nullptr ? name == "rgb"
                               : std::ranges::any_of(type->tokens, [](const Token& token) {
                                     return is_one_of(token.text, {"[", "struct", "union"});
                                 });
    }

    void read_declaration(std::size_t at, bool starts_loop) {
        bool has_type = false;
        bool is_aggregate = false;
        while (at + 2 < tokens_.size() && tokens_[at].is_word()) {
            const std::string& word = tokens_[at].text;
            if (is_one_of(word, {"static", "extern", "typedef", "_Thread_local"})) return;
            if (is_one_of(word, {"struct", "union", "enum"})) {
                is_aggregate = word != "enum";
                at = end_of_tag(at) - 1;
            } else if (!is_declaration_keyword(word)) {
                const bool is_type = tokens_[at + 1].is_word() ||
                                     (tokens_[at + 1] == "*" && typedef_named(word) != nullptr);
                if (has_type || is_keyword(word) || !is_type) break;
                is_aggregate = names_an_aggregate(word);
            }
            has_type = has_type || !is_one_of(word, {"const", "volatile", "register"});
            ++at;
        }
        while (has_type && at + 1 < tokens_.size()) {
            const std::size_t end = next_outside_brackets(tokens_, at, {",", ";"});
            read_declarator(at, end, is_aggregate, starts_loop);
            if (tokens_[end] != ",") break;
            at = end + 1;
        }
    }

    void read_declarator(std::size_t first, std::size_t end, bool of_aggregate, bool starts_loop) {
        constexpr int most_followed = 200;
        std::size_t name = first;
        while (name < end && tokens_[name] == "*") ++name;
        std::size_t at = name + 1;
        while (at < end && tokens_[at] == "[") at = past_brackets(tokens_, at);
        if (at != end || !tokens_[name].is_word() || is_keyword(tokens_[name].text) ||
            !is_one_of(tokens_[end].text, {",", ";"}))
            return;
        UnsetVariable variable{name, end, end > name + 1 || (of_aggregate && name == first)};
        if (!variable.is_in_memory && !starts_loop && ++followed_ <= most_followed) {
            if (!AssignmentFlow(tokens_, variable).may_be_read_unset()) return;
            variable.is_in_memory = is_pointed_at(name);
        }
        found.push_back(variable);
    }

    bool is_pointed_at(std::size_t name) const {
        for (std::size_t at = name; at + 1 < tokens_.size(); ++at) {
            if (tokens_[at] == "&" && tokens_[at + 1] == tokens_[name].text) return true;
        }
        return false;
    }

    const Tokens& tokens_;
    const SymbolTable& symbols_;
    std::size_t members_start_ = 0;  ///< Of a local struct, whose members are no variables.
    std::size_t members_end_ = 0;
    int followed_ = 0;
};

}  // namespace

std::vector<UnsetVariable> unset_variables(const TopLevelItem& function,
                                           const SymbolTable& symbols) {
    if (!function.is_function() || function.brace_excess != 0) return {};
    std::vector<UnsetVariable> all = UnsetFinder(function, symbols).found;
    std::ranges::sort(all, {}, &UnsetVariable::end);
    return all;
}

}  // namespace dessin
