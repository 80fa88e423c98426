#include "syntax/survey.h"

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

}  // namespace

Survey::Survey(const std::vector<Chunk>& chunks) : chunks_(chunks) {
    for (const Chunk& chunk : chunks) {
        for (const std::string& name : defined_names(chunk)) {
            const Chunk*& known = (is_only_a_tag(chunk, name) ? tags_ : definitions_)[name];
            if (known == nullptr ||
                (known->state != ChunkState::Kept && chunk.state == ChunkState::Kept)) {
                known = &chunk;
            }
        }
        read_mentions(chunk);
    }
}

void Survey::read_mentions(const Chunk& chunk) {
    Tokens& mentions = mentions_.emplace_back();
    if (chunk.is_prototype() || (chunk.kind == ChunkKind::Directive && !chunk.is_macro())) return;
    const Tokens words = all_words(chunk);
    mentions.reserve(words.size() / 3);
    std::set<std::string> own;
    if (chunk.is_function()) own = local_names(chunk);
    if (chunk.is_macro()) own = macro_parameters(words);
    for (std::size_t i = chunk.is_macro() ? 2 : 0; i < words.size(); ++i) {
        const Token& word = words[i];
        const bool member = i > 0 && (words[i - 1] == "." || words[i - 1] == "->");
        const bool call = i + 1 < words.size() && words[i + 1] == "(";
        const bool own_name = chunk.is_function() && i == chunk.name_at;
        if (word.kind == TokenKind::Number) mentions.push_back(word);
        if (!word.is_word() || member || own_name || (own.contains(word.text) && !call)) continue;
        mentions.push_back(word);
        if (chunk.state != ChunkState::Kept) continue;
        used_.insert(word.text);
        if (call) called_.insert(word.text);
    }
}

const Chunk* Survey::definition(const std::string& name) const {
    const auto found = definitions_.find(name);
    return found == definitions_.end() ? tag(name) : found->second;
}

const Chunk* Survey::tag(const std::string& name) const {
    const auto found = tags_.find(name);
    return found == tags_.end() ? nullptr : found->second;
}

const Chunk* Survey::function(const std::string& name) const {
    const Chunk* chunk = definition(name);
    return chunk != nullptr && chunk->is_function() ? chunk : nullptr;
}

bool Survey::defines(const std::string& name) const {
    const Chunk* chunk = definition(name);
    return chunk != nullptr && chunk->state != ChunkState::Dropped;
}

const Tokens& Survey::mentions(const Chunk& chunk) const {
    return mentions_[static_cast<std::size_t>(&chunk - chunks_.data())];
}

std::set<std::string> Survey::reach(const std::string& name,
                                    const std::set<std::string>& closed) const {
    std::set<std::string> reached;
    std::vector<const Chunk*> pending{definition(name)};
    while (!pending.empty()) {
        const Chunk* chunk = pending.back();
        pending.pop_back();
        if (chunk == nullptr || chunk->state != ChunkState::Kept) continue;
        for (const Token& word : mentions(*chunk)) {
            if (word.is_word() && reached.insert(word.text).second && !closed.contains(word.text))
                pending.insert(pending.end(), {definition(word.text), tag(word.text)});
        }
    }
    return reached;
}

std::vector<const Chunk*> Survey::reached_code(const std::string& name,
                                               const std::set<std::string>& closed) const {
    std::set<std::string> names = reach(name, closed);
    names.insert(name);
    std::vector<const Chunk*> code;
    for (const std::string& one : names) {
        if (const Chunk* chunk = definition(one)) code.push_back(chunk);
    }
    return code;
}

std::set<std::string> written_functions(const std::vector<Chunk>& chunks) {
    std::set<std::string> names;
    for (const Chunk& chunk : chunks) {
        if (is_written(&chunk)) names.insert(chunk.name);
    }
    return names;
}

}  // namespace dessin
