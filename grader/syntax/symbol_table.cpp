#include "syntax/symbol_table.h"

#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

std::set<std::string> macro_parameters(const Tokens& words) {
    std::set<std::string> names;
    for (std::size_t i = 3; takes_arguments(words) && i < words.size() && words[i] != ")"; ++i) {
        names.insert(words[i].text);
    }
    return names;
}

std::optional<long> value_within(const std::string& text, const SymbolTable& symbols,
                                 int nestings) {
    Tokens words = lex(text).tokens;
    std::erase_if(words, [](const Token& token) { return token == "(" || token == ")"; });
    if (nestings == 0) return std::nullopt;
    if (words.size() == 3 && words[1] == "*") {
        const auto a = value_within(words[0].text, symbols, nestings - 1);
        const auto b = value_within(words[2].text, symbols, nestings - 1);
        return a && b && std::max(*a, *b) < 1'000'000 ? std::optional(*a * *b) : std::nullopt;
    }
    if (words.size() != 1) return std::nullopt;
    const TopLevelItem* macro = symbols.definition(words[0].text);
    if (macro == nullptr || !macro->is_macro()) return parse_integer(words[0].text);
    return value_within(spell(TokenSpan(all_words(*macro)).subspan(2)), symbols, nestings - 1);
}

}  // namespace

SymbolTable::SymbolTable(const std::vector<TopLevelItem>& items) : items_(items) {
    for (const TopLevelItem& item : items) {
        for (const std::string& name : defined_names(item)) {
            const TopLevelItem*& known = (is_only_a_tag(item, name) ? tags_ : definitions_)[name];
            if (known == nullptr ||
                (known->state != ItemState::Kept && item.state == ItemState::Kept)) {
                known = &item;
            }
        }
        read_mentions(item);
    }
}

void SymbolTable::read_mentions(const TopLevelItem& item) {
    Tokens& mentions = mentions_.emplace_back();
    if (item.is_prototype() || (item.kind == ItemKind::Directive && !item.is_macro())) return;
    const Tokens words = all_words(item);
    mentions.reserve(words.size() / 3);
    std::set<std::string> own;
    if (item.is_function()) own = local_names(item);
    if (item.is_macro()) own = macro_parameters(words);
    for (std::size_t i = item.is_macro() ? 2 : 0; i < words.size(); ++i) {
        const Token& word = words[i];
        const bool member = i > 0 && (words[i - 1] == "." || words[i - 1] == "->");
        const bool call = i + 1 < words.size() && words[i + 1] == "(";
        const bool own_name = item.is_function() && i == item.name_at;
        if (word.kind == TokenKind::Number) mentions.push_back(word);
        if (!word.is_word() || member || own_name || (own.contains(word.text) && !call)) continue;
        mentions.push_back(word);
        if (item.state != ItemState::Kept) continue;
        used_.insert(word.text);
        if (call) called_.insert(word.text);
    }
}

const TopLevelItem* SymbolTable::definition(const std::string& name) const {
    const auto found = definitions_.find(name);
    return found == definitions_.end() ? tag(name) : found->second;
}

const TopLevelItem* SymbolTable::tag(const std::string& name) const {
    const auto found = tags_.find(name);
    return found == tags_.end() ? nullptr : found->second;
}

const TopLevelItem* SymbolTable::function(const std::string& name) const {
    const TopLevelItem* item = definition(name);
    return item != nullptr && item->is_function() ? item : nullptr;
}

bool SymbolTable::defines(const std::string& name) const {
    const TopLevelItem* item = definition(name);
    return item != nullptr && item->state != ItemState::Dropped;
}

const Tokens& SymbolTable::mentions(const TopLevelItem& item) const {
    return mentions_[static_cast<std::size_t>(&item - items_.data())];
}

std::set<std::string> SymbolTable::reach(const std::string& name,
                                         const std::set<std::string>& closed) const {
    std::set<std::string> reached;
    std::vector<const TopLevelItem*> pending{definition(name)};
    while (!pending.empty()) {
        const TopLevelItem* item = pending.back();
        pending.pop_back();
        if (item == nullptr || item->state != ItemState::Kept) continue;
        for (const Token& word : mentions(*item)) {
            if (word.is_word() && reached.insert(word.text).second && !closed.contains(word.text))
                pending.insert(pending.end(), {definition(word.text), tag(word.text)});
        }
    }
    return reached;
}

std::vector<const TopLevelItem*> SymbolTable::reached_code(
    const std::string& name, const std::set<std::string>& closed) const {
    std::set<std::string> names = reach(name, closed);
    names.insert(name);
    std::vector<const TopLevelItem*> code;
    for (const std::string& one : names) {
        if (const TopLevelItem* item = definition(one)) code.push_back(item);
    }
    return code;
}

std::optional<long> constant_value(const std::string& text, const SymbolTable& symbols) {
    constexpr int most_nestings = 8;
    return value_within(text, symbols, most_nestings);
}

std::set<std::string> written_functions(const std::vector<TopLevelItem>& items) {
    std::set<std::string> names;
    for (const TopLevelItem& item : items) {
        if (is_written(&item)) names.insert(item.name);
    }
    return names;
}

}  // namespace dessin
