#include "prepare/merging.h"

#include <algorithm>
#include <map>

#include "syntax/declarations.h"

namespace dessin {
namespace {

void rename_word(std::vector<Chunk>& chunks, const std::string& from, const std::string& to) {
    for (Chunk& chunk : chunks) {
        if (chunk.name == from) chunk.name = to;
        for (Token& token : chunk.tokens) {
            if (token == from) token.text = to;
            if (token.kind != TokenKind::Directive || !chunk.is_macro()) continue;
            Tokens words = directive_words(token);
            for (Token& word : words) word.text = word == from ? to : word.text;
            token.text = "#" + spell(words);
        }
    }
}

bool same_tokens(const Chunk& a, const Chunk& b) {
    return std::ranges::equal(a.tokens, b.tokens, {}, &Token::text, &Token::text);
}

}  // namespace

void drop_surplus_definitions(Expansion& expansion) {
    std::set<std::string> written;
    bool root_has_main = false;
    for (const Chunk& chunk : expansion.chunks) {
        if (!is_written(&chunk)) continue;
        written.insert(chunk.name);
        root_has_main = root_has_main || (chunk.name == "main" && chunk.file == expansion.root);
    }
    std::erase_if(expansion.chunks, [&](const Chunk& chunk) {
        if (chunk.name == "main" && chunk.is_macro()) return true;
        if (!chunk.is_function()) return false;
        return (has_empty_body(chunk) && written.contains(chunk.name)) ||
               (chunk.name == "main" && root_has_main && chunk.file != expansion.root);
    });
}

void merge_expansions(Expansion& program, Expansion other) {
    drop_surplus_definitions(other);
    std::erase_if(other.chunks,
                  [&](const Chunk& chunk) { return program.files.contains(chunk.file); });
    const auto key = [](const Chunk& chunk, const std::string& name) {
        return is_only_a_tag(chunk, name) ? "struct " + name : name;
    };
    std::map<std::string, const Chunk*> taken;
    for (const Chunk& chunk : program.chunks) {
        if (chunk.is_function() && has_empty_body(chunk)) continue;
        for (const std::string& name : defined_names(chunk))
            taken.emplace(key(chunk, name), &chunk);
    }
    std::set<std::string> private_names;
    std::erase_if(other.chunks, [&](const Chunk& chunk) {
        const auto names = defined_names(chunk);
        const auto clash = std::ranges::find_if(
            names, [&](auto& name) { return taken.contains(key(chunk, name)); });
        if (clash == names.end()) return false;
        const Chunk& first = *taken.at(key(chunk, *clash));
        const bool is_private = chunk.tokens[0] == "static" || first.tokens[0] == "static";
        if (!is_private || same_tokens(chunk, first) || *clash == "canvas") return true;
        private_names.insert(*clash);
        return false;
    });
    for (const std::string& name : private_names) {
        rename_word(other.chunks, name, name + "_" + std::to_string(other.root));
    }
    program.files.merge(other.files);
    std::ranges::move(other.chunks, std::back_inserter(program.chunks));
    std::ranges::move(other.pasted, std::back_inserter(program.pasted));
    std::ranges::move(other.misnamed, std::back_inserter(program.misnamed));
    std::ranges::move(other.near_misses, std::back_inserter(program.near_misses));
    drop_surplus_definitions(program);
}

void adopt_other_name(std::vector<Chunk>& chunks, const std::string& name,
                      const std::vector<std::string>& others) {
    const auto writes = [&](const std::string& wanted) {
        return std::ranges::any_of(
            chunks, [&](const Chunk& chunk) { return chunk.name == wanted && is_written(&chunk); });
    };
    const auto other = std::ranges::find_if(others, writes);
    if (other == others.end() || writes(name)) return;
    std::erase_if(chunks, [&](const Chunk& chunk) { return chunk.name == name; });
    rename_word(chunks, *other, name);
}

}  // namespace dessin
