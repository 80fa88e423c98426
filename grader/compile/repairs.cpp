#include "compile/repairs.h"

#include "compile/define_repairs.h"
#include "sheets/squelette_types.h"
#include "support/text.h"
#include "syntax/declarations.h"
#include "syntax/outline.h"

namespace dessin {
namespace {

/// Each rule looks at the tokens from `at_`, and says whether it took them.
class RepairFinder {
public:
    RepairFinder(const OwnedTokens& passage, const SymbolTable& symbols,
                 const std::vector<Signature>& sheet)
        : tokens_(passage.tokens),
          owners_(passage.owners),
          outline_(passage.tokens, squelette_type_names()),
          symbols_(symbols),
          sheet_(sheet) {}

    std::vector<TextRepair> run() {
        while (at_ < tokens_.size()) {
            const bool taken = lost_define() || define() || kept_semicolon() || head() ||
                               constant_assigned() || variable_size() || call_outside() ||
                               types_in_call() || colour_in_call();
            if (!taken) ++at_;
        }
        return std::move(repairs_);
    }

private:
    const TopLevelItem& owner() const { return *owners_[at_]; }

    bool is_in_a_body() const {
        return owner().is_function() && at_ > owner().body_at &&
               owners_[at_ - owner().body_at - 1] == &owner();
    }

    bool starts_statement() const {
        return at_ == 0 || tokens_[at_ - 1].kind == TokenKind::Directive ||
               is_one_of(tokens_[at_ - 1].text, {";", "{", "}"});
    }

    bool is_a_call(std::size_t name) const {
        return outline_.is(name + 1, "(") && outline_.partner(name + 1) < tokens_.size() &&
               (symbols_.function(tokens_[name].text) != nullptr || signature_at(name) != nullptr);
    }

    const Signature* signature_at(std::size_t name) const {
        if (name >= tokens_.size()) return nullptr;
        const auto found = std::ranges::find(sheet_, tokens_[name].text, &Signature::name);
        return found == sheet_.end() ? nullptr : &*found;
    }

    std::size_t after_type(std::size_t at) const {
        while (outline_.is_type(at)) ++at;
        return at;
    }

    /// The `;` that ends the statement, if it is on this line.
    std::optional<std::size_t> semicolon() const {
        for (std::size_t i = at_; i < tokens_.size() && tokens_[i].line == tokens_[at_].line; ++i) {
            if (tokens_[i] == ";") return i;
        }
        return std::nullopt;
    }

    std::string text(std::size_t first, std::size_t end) const {
        return spell(TokenSpan(tokens_).subspan(first, end - first));
    }

    bool add(Message message, const std::string& holder, Splices splices, bool is_certain) {
        const int line = tokens_[at_].line;
        at_ = std::max(at_ + 1, splices[0].end);
        repairs_.push_back(
            {{std::move(message), "", line, holder}, std::move(splices), is_certain});
        return true;
    }

    bool define() {
        if (tokens_[at_].kind != TokenKind::Directive) return false;
        const auto repair = repair_define(directive_words(tokens_[at_]), symbols_);
        return repair &&
               add(repair->message, repair->name, {{0, at_, at_ + 1, repair->line}}, false);
    }

    /// `WIDTH = 600;`, `#defin WIDTH 600` or `#define WIDTH600`, where nothing else defines it.
    bool lost_define() {
        if (owner().is_function() || !outline_.starts_line(at_) || outline_.is_type(at_))
            return false;
        std::size_t end = at_ + 1;
        while (end < tokens_.size() && !outline_.starts_line(end)) ++end;
        const auto repair = repair_lost_define(text(at_, end), symbols_);
        return repair && add(repair->message, repair->name, {{0, at_, end, repair->line}}, true);
    }

    /// `void f(int x); {`
    bool kept_semicolon() {
        return owner().is_function() && !is_in_a_body() && tokens_[at_] == ";" && at_ > 0 &&
               tokens_[at_ - 1] == ")" && outline_.is(at_ + 1, "{") &&
               add({"compile_error.kept_semicolon"}, owner().name, {{0, at_, at_ + 1, ""}}, true);
    }

    /// Past a head that has the sheet's names in their order, and lacks at most types and signs.
    std::optional<std::size_t> end_of_head(const Signature& signature, const Tokens& wanted) const {
        std::size_t at = at_;
        const auto is_sign = [&] {
            return at < tokens_.size() && tokens_[at].kind == TokenKind::Symbol &&
                   !is_one_of(tokens_[at].text, {"{", "}", "*"});
        };
        for (const Token& word : wanted) {
            if (word.kind == TokenKind::Symbol && word != "*") continue;
            while (is_sign()) ++at;
            if (outline_.is(at, word.text)) {
                ++at;
            } else if (word == signature.name || word == "*" ||
                       std::ranges::count(signature.parameters, word.text, &Parameter::name) > 0) {
                return std::nullopt;
            }
        }
        while (is_sign()) ++at;
        return at;
    }

    bool head() {
        const Signature* signature =
            outline_.starts_line(at_) && !is_in_a_body() ? signature_at(after_type(at_)) : nullptr;
        if (signature == nullptr) return false;
        const Tokens wanted = lex(signature->text).tokens;
        const auto end = end_of_head(*signature, wanted);
        if (!end || *end == tokens_.size()) return false;
        if (tokens_[*end] != "{")
            return outline_.is_type(at_) && body_without_brace(*signature, *end);
        const TokenSpan written = TokenSpan(tokens_).subspan(at_, *end - at_);
        const bool has_only_a_semicolon_more = written.back() == ";";
        if (std::ranges::equal(written.first(written.size() - (has_only_a_semicolon_more ? 1 : 0)),
                               wanted, {}, &Token::text, &Token::text))
            return false;
        return add({"compile_error.head", {{"signature", signature->text}}}, signature->name,
                   {{0, at_, *end, signature->text}}, false);
    }

    /// Statements follow the head: they are indented, or one of them could be nowhere else.
    bool body_without_brace(const Signature& signature, std::size_t first) {
        const bool is_indented = tokens_[first].column > tokens_[at_].column;
        bool is_a_body = is_indented;
        std::size_t end = first;
        for (; end < tokens_.size() && tokens_[end] != "}"; end = outline_.partner(end) + 1) {
            if ((is_indented && tokens_[end].column <= tokens_[at_].column) ||
                (outline_.is_type(end) && outline_.head_at(end)))
                break;
            is_a_body = is_a_body || is_one_of(tokens_[end].text, {"for", "while", "if", "return"});
        }
        if (!is_a_body || end == first || end > tokens_.size() ||
            !is_one_of(tokens_[end - 1].text, {";", "}"}))
            return false;
        Splices splices{{0, at_, first, signature.text + " {"}};
        if (!outline_.is(end, "}")) splices.push_back({0, end, end, "}"});
        add({"compile_error.no_braces", {{"signature", signature.text}}}, signature.name, splices,
            false);
        at_ = end;
        return true;
    }

    /// `WIDTH = 600;` or `int WIDTH = 600;`, where `WIDTH` is a macro.
    bool constant_assigned() {
        const std::size_t name = after_type(at_);
        if (!starts_statement() || !outline_.is(name + 1, "=") ||
            (owner().is_function() && owner().name != "main"))
            return false;
        const TopLevelItem* macro = symbols_.definition(tokens_[name].text);
        const auto end = semicolon();
        return end && macro != nullptr && macro->is_macro() &&
               sizes_a_global(macro->name, symbols_) &&
               add({"compile_error.constant_assigned",
                    {{"name", macro->name}, {"line", macro->first_line()}}},
                   "main", {{0, at_, *end + 1, ""}}, false);
    }

    /// As `n` does in `int d[n] = {…}`.
    bool sizes_a_filled_array(const std::string& name) const {
        for (std::size_t i = at_; i < tokens_.size(); ++i) {
            if (tokens_[i] != "[" || !outline_.is(i + 1, name)) continue;
            std::size_t end = i;
            while (outline_.is(end, "[")) end = outline_.partner(end) + 1;
            if (outline_.is(end, "=") && outline_.is(end + 1, "{")) return true;
        }
        return false;
    }

    /// `const int n = 3;` is no constant in C. An enumeration is one, and has the same scope.
    bool variable_size() {
        const std::size_t name = after_type(at_);
        if (name == at_ || !starts_statement() || !outline_.is(name + 1, "=")) return false;
        const std::string& word = tokens_[name].text;
        const auto end = semicolon();
        if (!end || *end < name + 3 || tokens_[name + 2].kind != TokenKind::Number ||
            !(sizes_a_filled_array(word) || (!is_in_a_body() && sizes_a_global(word, symbols_))))
            return false;
        return add(
            {"compile_error.variable_size", {{"name", word}, {"value", tokens_[name + 2].text}}},
            is_in_a_body() ? owner().name : word,
            {{0, at_, *end + 1, "enum { " + text(name, *end) + " };"}}, false);
    }

    /// The last statement of `main` if it is a `return`, and else its closing brace.
    std::optional<std::size_t> end_of_main() const {
        const TopLevelItem* main = symbols_.function("main");
        const auto found = std::ranges::find(owners_, main);
        if (found == owners_.end() || main->brace_excess != 0) return std::nullopt;
        const std::size_t brace =
            static_cast<std::size_t>(found - owners_.begin()) + main->tokens.size() - 1;
        return brace >= 3 && tokens_[brace - 3] == "return" ? brace - 3 : brace;
    }

    /// Among pasted text, it is left to be ignored with the rest.
    bool call_outside() {
        if (owner().is_function() || !outline_.starts_line(at_) || !is_a_call(at_)) return false;
        const std::size_t end = outline_.partner(at_ + 1) + 1;
        const auto place = end_of_main();
        const auto is_prose = [](const TopLevelItem& item) {
            return item.kind == ItemKind::Text && item.tokens[0] != ";";
        };
        if (!place || !outline_.is(end, ";") || outline_.is_type(at_ + 2) ||
            std::ranges::any_of(symbols_.items(), is_prose))
            return false;
        return add({"compile_error.call_outside", {{"name", tokens_[at_].text}}}, "main",
                   {{0, at_, end + 1, ""}, {0, *place, *place, text(at_, end + 1)}}, true);
    }

    /// `void f(int 1, rgb red);`: a call that keeps some of the prototype that it was copied from.
    bool types_in_call() {
        const std::size_t name = after_type(at_);
        if (!is_in_a_body() || !starts_statement() || !is_a_call(name)) return false;
        const std::size_t close = outline_.partner(name + 1);
        Splices types;
        if (name > at_) types.push_back({0, at_, name, ""});
        bool has_a_number = false;
        for (std::size_t i = name + 2; i < close; i = outline_.partner(i) + 1) {
            has_a_number = has_a_number || tokens_[i].kind == TokenKind::Number;
            const std::size_t end = after_type(i);
            // With no value in place of the parameter's name, the types are not what is wrong.
            if (end > i && tokens_[end].is_word() &&
                symbols_.definition(tokens_[end].text) == nullptr &&
                std::count(owner().tokens.begin(), owner().tokens.end(), tokens_[end].text) == 1)
                return false;
            const bool is_a_type = tokens_[end].kind != TokenKind::Symbol || tokens_[i] == "void" ||
                                   (tokens_[end] == "-" && is_keyword(tokens_[i].text));
            if (end > i && is_a_type && is_one_of(tokens_[i - 1].text, {"(", ","}))
                types.push_back({0, i, end, ""});
        }
        const bool is_a_prototype = name > at_ && !has_a_number;
        return !types.empty() && !is_a_prototype && outline_.is(close + 1, ";") &&
               add({"compile_error.types_in_call", {{"name", tokens_[name].text}}}, owner().name,
                   types, true);
    }

    /// `{255, 0, 0}`, `[255, 0, 0]` or `rgb(255, 0, 0)` as an argument of a call.
    bool colour_in_call() {
        if (!is_in_a_body() || tokens_[at_ - 1] != "," || !has_canvas(sheet_)) return false;
        const bool is_named = tokens_[at_] == "rgb";
        const std::size_t open = is_named ? at_ + 1 : at_;
        if (!outline_.is(open, "{") && !outline_.is(open, is_named ? "(" : "[")) return false;
        const std::size_t close = outline_.partner(open);
        constexpr std::size_t longest_call = 200;
        const std::size_t limit = at_ - std::min(at_ - 1, longest_call);
        std::size_t call = at_ - 1;
        while (call > limit && outline_.partner(call) <= close) --call;
        if (close == tokens_.size() || call <= limit || tokens_[call] != "(" ||
            !is_a_call(call - 1))
            return false;
        const std::string levels = text(open + 1, close);
        return add({"compile_error.colour_in_call", {{"levels", one_line(levels, 60)}}},
                   owner().name, {{0, at_, close + 1, "(rgb){" + levels + "}"}}, true);
    }

    const Tokens& tokens_;
    const std::vector<const TopLevelItem*>& owners_;
    const Outline outline_;
    const SymbolTable& symbols_;
    const std::vector<Signature>& sheet_;
    std::size_t at_ = 0;
    std::vector<TextRepair> repairs_;
};

}  // namespace

std::vector<TextRepair> find_repairs(const OwnedTokens& passage, const SymbolTable& symbols,
                                     const std::vector<Signature>& sheet) {
    return RepairFinder(passage, symbols, sheet).run();
}

}  // namespace dessin
