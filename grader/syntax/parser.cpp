// The parser's place among the tokens, and what it knows of names.

#include "syntax/parser.h"

#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

/// Looking up a global can look up others, as in a chain of typedefs. This allows ten levels.
constexpr int nesting_of_a_global = deepest_nesting / 10;

TypeTree arithmetic_type(const char* name) {
    return {TypeTree::Kind::Arithmetic, name};
}

std::optional<Parser::Meaning> meaning_in_the_library(const std::string& name) {
    static const std::map<std::string, const char*> types{
        {"bool", "_Bool"},         {"size_t", "unsigned long"},
        {"int8_t", "signed char"}, {"uint8_t", "unsigned char"},
        {"int16_t", "short"},      {"uint16_t", "unsigned short"},
        {"int32_t", "int"},        {"uint32_t", "unsigned int"},
        {"int64_t", "long"},       {"uint64_t", "unsigned long"}};
    if (types.contains(name)) return {{arithmetic_type(types.at(name)), true}};
    if (name.ends_with("_t") || is_one_of(name, {"FILE", "va_list", "__builtin_va_list"}))
        return {{{}, true}};
    if (name.starts_with("M_")) return {{arithmetic_type("double")}};
    return std::nullopt;
}

TypeTree type_of_macro(const Tokens& words) {
    if (words.size() != 3 || words[2].kind != TokenKind::Number) return {};
    if (parse_integer(words[2].text)) return arithmetic_type("int");
    return contains(words[2].text, ".") ? arithmetic_type("double") : TypeTree();
}

}  // namespace

Parser::Nesting::Nesting(Parser& parser) : depth_(parser.depth_) {
    if (depth_ >= deepest_nesting) throw UnknownSyntax();
    ++depth_;
}

const Token& Parser::next(std::size_t ahead) const {
    static const Token end;
    return at_ + ahead < tokens_.size() ? tokens_[at_ + ahead] : end;
}

bool Parser::take(std::string_view text) {
    if (next() != text) return false;
    ++at_;
    return true;
}

void Parser::need(std::string_view text) {
    if (!take(text)) throw UnknownSyntax();
}

std::size_t Parser::identifier() {
    // `bool` is a name like any other without its header.
    if (!next().is_word() || (is_keyword(next().text) && next() != "bool")) throw UnknownSyntax();
    return at_++;
}

void Parser::skip_brackets() {
    if (bracket_step(next()) <= 0) throw UnknownSyntax();
    int depth = 0;
    do {
        if (at_ >= tokens_.size() || next().kind == TokenKind::Directive) throw UnknownSyntax();
        depth += bracket_step(tokens_[at_++]);
    } while (depth > 0);
}

void Parser::close_scope(Scope scope) {
    names_.resize(scope.names);
    for (Variable& variable : std::span(variables_).subspan(scope.variables))
        variable.to = std::min(variable.to, at_);
}

std::size_t Parser::add_variable(const std::string& name, const TypeTree& type, bool has_address) {
    const bool is_plain = has_address && type.kind == TypeTree::Kind::Arithmetic &&
                          is_one_of(type.text, {"int", "float", "double"});
    names_.push_back({name, {type}});
    variables_.push_back({name, summary_of(type), 0, name.empty() ? 0 : SIZE_MAX, is_plain,
                          is_plain && type.text == "float", type});
    return variables_.size() - 1;
}

const Parser::Meaning* Parser::local(const std::string& name) const {
    const auto found = std::find_if(names_.rbegin(), names_.rend(),
                                    [&](const auto& one) { return one.first == name; });
    return found == names_.rend() ? nullptr : &found->second;
}

const Parser::Meaning* Parser::meaning_of(const std::string& name) {
    if (const Meaning* own = local(name)) return own;
    const std::optional<Meaning>& outer = global(name);
    return outer ? &*outer : nullptr;
}

const std::optional<Parser::Meaning>& Parser::global(const std::string& name) {
    const auto [entry, is_new] = globals_->try_emplace(name);
    if (!is_new) return entry->second;
    const TopLevelItem* item =
        local_macros_.contains(name) ? macro_named(name) : symbols_.definition(name);
    if (item != nullptr && !is_only_a_tag(*item, name)) {
        entry->second = read_global(name, *item);
    } else if (known_.types.contains(name)) {
        entry->second = {known_.types.at(name), true};
    } else {
        entry->second = meaning_in_the_library(name);
    }
    return entry->second;
}

std::optional<Parser::Meaning> Parser::read_global(const std::string& name,
                                                   const TopLevelItem& item) const {
    if (item.is_function()) return Meaning{{TypeTree::Kind::Function, "", {TypeTree()}}};
    const Tokens words = item.is_macro() ? all_words(item) : Tokens();
    Parser other(item.is_macro() ? words : item.tokens, symbols_, known_,
                 depth_ + nesting_of_a_global);
    other.skips_values_ = true;
    other.globals_ = globals_;
    try {
        const Nesting nesting(other);
        if (item.is_macro()) {
            // As in `#define byte unsigned char`.
            other.at_ = 2;

            if (!other.starts_type()) return {{type_of_macro(words)}};
            return {{other.type_name(), true}};
        }
        Statement unused;
        other.declaration(unused);
    } catch (const UnknownSyntax&) {
        // What was declared before the error still counts.
    }
    const Meaning* found = other.local(name);
    return found != nullptr ? *found : Meaning{{}, item.tokens[0] == "typedef"};
}

void Parser::learn_macro(const Token& directive) {
    if (skips_values_) return;
    const Tokens words = directive_words(directive);
    if (words.size() < 2 || words[0] != "define") return;
    local_macros_[words[1].text] = {ItemKind::Directive, {directive}, words[1].text};
    globals_->erase(words[1].text);
}

const TopLevelItem* Parser::macro_named(const std::string& name) const {
    if (local_macros_.contains(name)) return &local_macros_.at(name);
    const TopLevelItem* item = symbols_.definition(name);
    return item != nullptr && item->is_macro() ? item : nullptr;
}

}  // namespace dessin
