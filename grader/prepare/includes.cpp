#include "prepare/includes.h"

#include <optional>

#include "prepare/untangle.h"
#include "support/text.h"
#include "syntax/conditionals.h"

namespace dessin {
namespace {

/// An `#if` that never ends would switch off the rest of the file; it becomes an error of its own.
void disarm_unended_conditions(Tokens& tokens) {
    std::vector<Token*> open;
    for (Token& token : tokens) {
        const Tokens words = token.kind == TokenKind::Directive ? directive_words(token) : Tokens();
        if (words.empty()) continue;
        if (is_one_of(words[0].text, {"if", "ifdef", "ifndef"})) open.push_back(&token);
        if (words[0] == "endif" && !open.empty()) open.pop_back();
    }
    for (Token* token : open) token->text = "#error unterminated " + token->text;
}

/// What an `#include` names, with its quotes or its angle brackets.
std::string included_name(const Token& directive) {
    const Tokens words =
        directive.kind == TokenKind::Directive ? directive_words(directive) : Tokens();
    if (words.size() < 2 || words[0] != "include") return "";
    if (words[1].kind == TokenKind::Literal) return words[1].text;
    const std::string name = spell(TokenSpan(words).subspan(1));
    return name.starts_with('<') && name.ends_with('>') ? name : "";
}

/// Whether it may be a system header. Such a header wins over a submitted file of the same name.
bool may_be_the_systems(const std::string& bracketed) {
    const std::string name = bracketed.substr(1, bracketed.size() - 2);
    const bool is_the_compilers =
        name.starts_with("std") || name == "float.h" || name == "iso646.h";
    return is_the_compilers || contains(name, "/") || is_there("/usr/include/" + name);
}

/// Windows and macOS find `<Math.h>`, so it works on the student's own machine.
bool is_the_systems_in_capitals(const std::string& written) {
    const std::string lower = lower_case(written);
    return lower != written && may_be_the_systems(lower) &&
           (!contains(lower, "/") ||
            is_there("/usr/include/" + lower.substr(1, lower.size() - 2))) &&
           !is_there("/usr/include/" + written.substr(1, written.size() - 2));
}

class Expander {
public:
    Expander(const std::vector<SubmittedFile>& files, const std::set<std::string>& known)
        : files_(files), known_(known) {}

    Expansion run(std::size_t root) {
        expansion_.root = root;
        expand(root);
        return std::move(expansion_);
    }

private:
    /// Looks beside the including file, then for any file of that name: the student may have
    /// compiled with `-I`, or on Windows.
    std::optional<std::size_t> resolve(const std::string& written, std::size_t includer) const {
        if (written.size() < 3) return {};
        const fs::path name = replace_all(written.substr(1, written.size() - 2), "\\", "/");
        const fs::path beside =
            (fs::path(files_[includer].path).parent_path() / name).lexically_normal();
        std::optional<std::size_t> elsewhere;
        for (std::size_t i = 0; i < files_.size(); ++i) {
            if (files_[i].path == beside) return i;
            const std::string other = lower_case(fs::path(files_[i].path).filename().string());
            const std::string wanted = lower_case(name.filename().string());
            if (!elsewhere && (other == wanted || other == wanted + ".txt")) elsewhere = i;
        }
        return elsewhere;
    }

    /// The submission's file that an `#include` means. The name of a system header is corrected.
    std::optional<std::size_t> follow(Token& directive, std::size_t file) {
        const std::string name = included_name(directive);
        const auto tell = [&](const char* key, const std::string& meant) {
            expansion_.misnamed.push_back(
                {{key, {{"name", name}, {"meant", meant}}}, files_[file].path, directive.line});
        };
        const auto included = resolve(name, file);
        if (!included) {
            if (!is_the_systems_in_capitals(name)) return {};
            tell("rejected.header_name", lower_case(name));
            directive.text = "#include " + lower_case(name);
            return {};
        }
        const std::string its_name = fs::path(files_[*included].path).filename();
        if (name.starts_with('<')) {
            if (may_be_the_systems(name)) return {};
            tell("rejected.brackets", its_name);
        } else if (!name.ends_with(its_name + '"') || contains(name, "\\")) {
            tell("rejected.header_name", its_name);
        }
        return included;
    }

    void add_items(Tokens& tokens, std::size_t file) {
        for (TopLevelItem& item : split_untangled(std::exchange(tokens, {}), known_,
                                                  files_[file].path, expansion_.near_misses)) {
            item.file = file;
            expansion_.items.push_back(std::move(item));
        }
    }

    /// An `#include` inside a function or an initialiser: the file's tokens stand on its line.
    void splice(std::size_t file, const Token& directive, Tokens& tokens) {
        expansion_.files.insert(file);
        for (Token& token : lex(files_[file].content).tokens) {
            token.line = directive.line;
            token.column = 0;
            if (conditionals_.admit(token)) tokens.push_back(std::move(token));
        }
    }

    void expand(std::size_t file) {
        constexpr std::size_t most_files = 200;
        if (expansion_.files.size() >= most_files || !expansion_.files.insert(file).second) return;
        Lexed lexed = lex(files_[file].content);
        disarm_unended_conditions(lexed.tokens);
        for (auto& character : lexed.pasted)
            expansion_.pasted.emplace_back(file, std::move(character));
        Tokens tokens;
        for (Token& token : lexed.tokens) {
            if (!conditionals_.admit(token)) continue;
            const auto included = follow(token, file);
            if (!included) {
                tokens.push_back(std::move(token));
            } else if (!tokens.empty() && is_one_of(tokens.back().text, {"{", "=", ","}) &&
                       !expansion_.files.contains(*included)) {
                splice(*included, token, tokens);
            } else {
                add_items(tokens, file);
                expand(*included);
            }
        }
        add_items(tokens, file);
    }

    const std::vector<SubmittedFile>& files_;
    const std::set<std::string>& known_;
    Conditionals conditionals_;
    Expansion expansion_;
};

}  // namespace

Expansion expand_includes(const std::vector<SubmittedFile>& files, std::size_t root,
                          const std::set<std::string>& known_functions) {
    return Expander(files, known_functions).run(root);
}

std::string missing_header(const std::vector<TopLevelItem>& items) {
    for (const TopLevelItem& item : items) {
        std::string name = included_name(item.tokens[0]);
        if (name.starts_with('"') && !may_be_the_systems(name)) return name;
    }
    return "";
}

}  // namespace dessin
