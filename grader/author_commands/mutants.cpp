#include "author_commands/mutants.h"

#include <map>

#include "sheets/squelette_types.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

class Mutator {
public:
    Mutator(const std::string& source, const TopLevelItem& function, std::vector<Mutant>& mutants)
        : source_(source), function_(function), tokens_(function.tokens), mutants_(mutants) {}

    void run() {
        static const std::multimap<std::string, std::string> operators{
            {"<", "<="}, {"<", ">"},   {"<=", "<"},  {"<=", ">="}, {">", ">="},  {">", "<"},
            {">=", ">"}, {">=", "<="}, {"==", "!="}, {"==", "<="}, {"!=", "=="}, {"!=", "<"},
            {"+", "-"},  {"+", "*"},   {"-", "+"},   {"*", "+"},   {"*", "/"},   {"/", "*"},
            {"%", "/"},  {"++", "--"}, {"--", "++"}, {"+=", "-="}, {"+=", "="},  {"-=", "+="},
            {"-=", "="}, {"&&", "||"}, {"||", "&&"}};
        int parentheses = 0;
        for (std::size_t i = function_.body_at + 1; i + 1 < tokens_.size(); ++i) {
            const Token& token = tokens_[i];
            for (auto [one, end] = operators.equal_range(token.text); one != end; ++one)
                replace(i, i + 1, " " + one->second + " ");
            if (token.kind == TokenKind::Number) {
                for (const char* change : {" + 1)", " - 1)"})
                    replace(i, i + 1, "(" + token.text + change);
            }
            if (token.is_word() && !is_keyword(token.text) && tokens_[i + 1] == "(")
                swap_arguments(i + 1);
            if (parentheses == 0 &&
                is_one_of(tokens_[i - 1].text, {";", "{", "}", ")", "else", "do"}))
                delete_statement(i);
            parentheses += token == "(" ? 1 : token == ")" ? -1 : 0;
        }
    }

private:
    std::size_t offset_of(std::size_t i) const {
        std::size_t start = 0;
        for (int line = 1; line < tokens_[i].line; ++line) start = source_.find('\n', start) + 1;
        return start + static_cast<std::size_t>(tokens_[i].column);
    }

    std::string text_of(std::size_t first, std::size_t end) const {
        return spell(TokenSpan(tokens_).subspan(first, end - first));
    }

    void replace(std::size_t first, std::size_t end, const std::string& text) {
        std::string source = source_;
        source.replace(offset_of(first),
                       offset_of(end - 1) + tokens_[end - 1].text.size() - offset_of(first), text);
        const std::size_t body_start = offset_of(function_.body_at);
        const std::size_t body_size = offset_of(tokens_.size() - 1) + 1 - body_start;
        mutants_.push_back({source, function_.name, tokens_[first].line,
                            text_of(first - 1, end + 1) + "  →  " + tokens_[first - 1].text + text +
                                tokens_[end].text,
                            source.substr(body_start, body_size + source.size() - source_.size()),
                            source_.substr(body_start, body_size)});
    }

    void swap_arguments(std::size_t open) {
        std::vector<std::size_t> bounds{open};
        int depth = 1;
        for (std::size_t i = open + 1; depth > 0; ++i) {
            depth += bracket_step(tokens_[i]);
            if (depth == 0 || (depth == 1 && tokens_[i] == ",")) bounds.push_back(i);
        }
        for (std::size_t k = 0; k + 2 < bounds.size(); ++k) {
            const std::string first = text_of(bounds[k] + 1, bounds[k + 1]);
            const std::string second = text_of(bounds[k + 1] + 1, bounds[k + 2]);
            if (first != second) replace(bounds[k] + 1, bounds[k + 2], second + ", " + first);
        }
    }

    void delete_statement(std::size_t first) {
        const std::string& word = tokens_[first].text;
        const bool simple = (tokens_[first].is_word() && !is_keyword(word) && word != "rgb") ||
                            is_one_of(word, {"return", "break", "continue", "++", "--"});
        std::size_t end = first;
        while (end < tokens_.size() && tokens_[end] != ";") ++end;
        if (simple && end < tokens_.size()) replace(first, end, "");
    }

    const std::string& source_;
    const TopLevelItem& function_;
    const Tokens& tokens_;
    std::vector<Mutant>& mutants_;
};

}  // namespace

std::vector<Mutant> mutants_of(const std::string& source, const std::set<std::string>& spared) {
    std::vector<Mutant> mutants;
    for (const TopLevelItem& item : split_items(lex(source).tokens, {}, squelette_type_names())) {
        if (item.is_function() && !spared.contains(item.name)) Mutator(source, item, mutants).run();
    }
    return mutants;
}

}  // namespace dessin
