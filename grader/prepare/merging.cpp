#include "prepare/merging.h"

#include <algorithm>
#include <map>

#include "syntax/declarations.h"

namespace dessin {
namespace {

void rename_word(std::vector<TopLevelItem>& items, const std::string& from, const std::string& to) {
    for (TopLevelItem& item : items) {
        if (item.name == from) item.name = to;
        for (Token& token : item.tokens) {
            if (token == from) token.text = to;
            if (token.kind != TokenKind::Directive || !item.is_macro()) continue;
            Tokens words = directive_words(token);
            for (Token& word : words) word.text = word == from ? to : word.text;
            token.text = "#" + spell(words);
        }
    }
}

bool same_tokens(const TopLevelItem& a, const TopLevelItem& b) {
    return std::ranges::equal(a.tokens, b.tokens, {}, &Token::text, &Token::text);
}

}  // namespace

void drop_surplus_definitions(Expansion& expansion) {
    std::set<std::string> written;
    bool root_has_main = false;
    for (const TopLevelItem& item : expansion.items) {
        if (!is_written(&item)) continue;
        written.insert(item.name);
        root_has_main = root_has_main || (item.name == "main" && item.file == expansion.root);
    }
    std::erase_if(expansion.items, [&](const TopLevelItem& item) {
        if (item.name == "main" && item.is_macro()) return true;
        if (!item.is_function()) return false;
        return (has_empty_body(item) && written.contains(item.name)) ||
               (item.name == "main" && root_has_main && item.file != expansion.root);
    });
}

void merge_expansions(Expansion& program, Expansion other) {
    drop_surplus_definitions(other);
    std::erase_if(other.items,
                  [&](const TopLevelItem& item) { return program.files.contains(item.file); });
    const auto key = [](const TopLevelItem& item, const std::string& name) {
        return is_only_a_tag(item, name) ? "struct " + name : name;
    };
    std::map<std::string, const TopLevelItem*> taken;
    for (const TopLevelItem& item : program.items) {
        if (item.is_function() && has_empty_body(item)) continue;
        for (const std::string& name : defined_names(item)) taken.emplace(key(item, name), &item);
    }
    std::set<std::string> private_names;
    std::erase_if(other.items, [&](const TopLevelItem& item) {
        const auto names = defined_names(item);
        const auto clash = std::ranges::find_if(
            names, [&](auto& name) { return taken.contains(key(item, name)); });
        if (clash == names.end()) return false;
        const TopLevelItem& first = *taken.at(key(item, *clash));
        const bool is_private = item.tokens[0] == "static" || first.tokens[0] == "static";
        if (!is_private || same_tokens(item, first) || *clash == "canvas") return true;
        private_names.insert(*clash);
        return false;
    });
    for (const std::string& name : private_names) {
        rename_word(other.items, name, name + "_" + std::to_string(other.root));
    }
    program.files.merge(other.files);
    std::ranges::move(other.items, std::back_inserter(program.items));
    std::ranges::move(other.pasted, std::back_inserter(program.pasted));
    std::ranges::move(other.misnamed, std::back_inserter(program.misnamed));
    std::ranges::move(other.near_misses, std::back_inserter(program.near_misses));
    drop_surplus_definitions(program);
}

void adopt_other_name(std::vector<TopLevelItem>& items, const std::string& name,
                      const std::vector<std::string>& others) {
    const auto writes = [&](const std::string& wanted) {
        return std::ranges::any_of(items, [&](const TopLevelItem& item) {
            return item.name == wanted && is_written(&item);
        });
    };
    const auto other = std::ranges::find_if(others, writes);
    if (other == others.end() || writes(name)) return;
    std::erase_if(items, [&](const TopLevelItem& item) { return item.name == name; });
    rename_word(items, *other, name);
}

}  // namespace dessin
