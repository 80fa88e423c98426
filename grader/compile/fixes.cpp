#include "compile/fixes.h"

#include "compile/diagnostics.h"
#include "support/text.h"
#include "syntax/declarations.h"
#include "syntax/expressions.h"

namespace dessin {
namespace {

class Fixer {
public:
    Fixer(const TopLevelItem& function, std::size_t index, const SymbolTable& symbols,
          const Predeclared& known)
        : function_(function),
          tokens_(function.tokens),
          index_(index),
          symbols_(symbols),
          known_(known) {}

    std::optional<Fix> run() const {
        auto fix = mend();
        return fix || function_.name != "main" ? fix : drop_drawings();
    }

private:
    std::optional<Fix> mend() const {
        if (function_.body_at >= tokens_.size() || function_.brace_excess < 0) return std::nullopt;
        if (function_.brace_excess > 0) return close_brace();
        const Message& error = function_.error;
        const std::string said = error.arguments.empty() ? "" : error.arguments[0].value;
        if (error.key == "compile_error.undefined") return respell(said);
        if (auto fix = enclose_condition()) return fix;
        if (!contains(said, "undeclared")) return punctuate();
        auto fix = declare(first_quoted(said));
        return fix ? fix : respell(first_quoted(said));
    }

    /// The statements that are one call to a function of the lab, or one write to the canvas.
    Splices drawings() const {
        Splices found;
        for (std::size_t at = function_.body_at + 1; at + 1 < tokens_.size(); ++at) {
            const std::string& name = tokens_[at].text;
            if (!is_one_of(tokens_[at - 1].text, {";", "{", "}", ")", "else"}) ||
                !(name == "canvas" || known_.functions.contains(name) ||
                  symbols_.function(name) != nullptr))
                continue;
            std::size_t end = at;
            int depth = 0;
            while (end < tokens_.size() && depth >= 0 && tokens_[end] != ";")
                depth += bracket_step(tokens_[end++]);
            if (end < tokens_.size() && depth == 0) found.push_back({index_, at, end, ""});
            at = end;
        }
        return found;
    }

    /// `main` may draw any picture, so a drawing whose meaning we cannot guess can be left out,
    /// with those that have the same error.
    std::optional<Fix> drop_drawings() const {
        if (function_.brace_excess != 0 || function_.error.key != "compile_error") return {};
        Splices all = drawings();
        const auto blamed = std::ranges::find_if(
            all, [&](const Splice& one) { return tokens_[one.end].line >= function_.error_line; });
        if (blamed == all.end() || tokens_[blamed->first].line > function_.error_line) return {};
        const Splice first = *blamed;
        const Token& callee = tokens_[first.first];
        // Without the call that prints, there would be no picture.
        if (symbols_.reach(callee.text).contains("printf"))
            return Fix{"call", callee.line, {{index_, first.first, first.end, callee.text + "()"}}};
        const std::string& said = function_.error.arguments[0].value;
        const auto count = [&](const Splice& one, const std::string& text) {
            return std::count(&tokens_[one.first], &tokens_[one.end], text);
        };
        std::erase_if(all, [&](const Splice& one) {
            if (one == first) return false;
            if (contains(said, "undeclared")) return count(one, first_quoted(said)) == 0;
            return tokens_[one.first] != callee.text || count(one, ",") != count(first, ",");
        });
        return Fix{"call", callee.line, all, true};
    }

    /// The indentation tells where the block was meant to end.
    Fix close_brace() const {
        std::vector<int> indents;
        int indent = 0;
        std::size_t at = 0;
        for (; at < tokens_.size(); ++at) {
            if (at == 0 || tokens_[at].line != tokens_[at - 1].line) {
                indent = tokens_[at].column;
                if (indents.size() > 1 && indent < indents.back() + (tokens_[at] == "}" ? 0 : 1))
                    break;
            }
            if (tokens_[at] == "{") indents.push_back(indent);
            if (tokens_[at] == "}" && !indents.empty()) indents.pop_back();
        }
        return {"}", tokens_[at - 1].line, {{index_, at, at, "}"}}};
    }

    /// For `if (a) && (b) {`. The compiler reads `&& b` as the address of a label, and its error
    /// misleads.
    std::optional<Fix> enclose_condition() const {
        for (std::size_t at = function_.body_at; at + 1 < tokens_.size(); ++at) {
            if (!is_one_of(tokens_[at].text, {"if", "while"}) || tokens_[at + 1] != "(") continue;
            std::size_t end = at + 2;
            for (int depth = 1; end < tokens_.size() && depth > 0;)
                depth += bracket_step(tokens_[end++]);
            if (end == tokens_.size() || !is_one_of(tokens_[end].text, {"&&", "||"})) continue;
            // It goes on for as long as it is an expression.
            TopLevelItem opened = function_;
            apply_splice(opened, {index_, at + 1, at + 1, "("});
            const std::size_t stop = extent_of_syntax(opened, symbols_, known_) - 1;
            Fix fix{"condition", tokens_[at].line, {{index_, at + 1, at + 1, "("}}};
            fix.message = "compile_error.condition";
            int depth = 0;
            for (std::size_t i = at; i < stop && depth >= 0 && tokens_[i] != "{"; ++i)
                depth += bracket_step(tokens_[i]);
            // The last `)` may be there already.
            if (depth >= 0 && stop < tokens_.size())
                fix.splices.push_back({index_, stop, stop, ")"});
            return fix;
        }
        return std::nullopt;
    }

    /// In the head of a `for` that holds this token, the commas on either side of its test.
    Splices commas_for_semicolons(std::size_t inside) const {
        std::size_t at = inside - 1;
        while (at > function_.body_at && !is_one_of(tokens_[at].text, {"for", "{", "}"})) --at;
        if (tokens_[at] != "for") return {};
        Splices commas;
        std::size_t clause = at + 1;
        bool is_test = false;
        for (int depth = 0; ++at < tokens_.size() && (depth += bracket_step(tokens_[at])) > 0;) {
            is_test = is_test || (depth == 1 && is_comparison(tokens_[at].text));
            if (depth > 1 || !is_one_of(tokens_[at].text, {",", ";"})) continue;
            for (const std::size_t end : {clause, at}) {
                if (is_test && tokens_[end] == ",") commas.push_back({index_, end, end + 1, ";"});
            }
            clause = at;
            is_test = false;
        }
        return at >= inside ? commas : Splices();
    }

    /// The sign that lets our own reader go furthest, if it stops where the compiler does.
    std::optional<Fix> punctuate() const {
        const std::size_t stop = extent_of_syntax(function_, symbols_, known_);
        if (stop <= function_.body_at + 1 || stop == tokens_.size() ||
            function_.error_line < tokens_[stop - 2].line ||
            function_.error_line > tokens_[stop].line)
            return std::nullopt;
        Splices candidates = commas_for_semicolons(stop);
        for (const std::size_t at : {stop, stop - 1}) {
            for (const char* sign : {";", ")", "]"}) candidates.push_back({index_, at, at, sign});
            if (tokens_[at] == ")") candidates.push_back({index_, at, at + 1, ""});
            if (tokens_[at] == ":") candidates.push_back({index_, at, at + 1, ";"});
        }
        std::optional<Fix> best;
        std::size_t least_left = tokens_.size() - stop;
        for (const Splice& splice : candidates) {
            TopLevelItem mended = function_;
            apply_splice(mended, splice);
            const std::size_t left =
                mended.tokens.size() - extent_of_syntax(mended, symbols_, known_);
            if (left >= least_left || (left > 0 && left + 2 > tokens_.size() - stop)) continue;
            least_left = left;
            best = {splice.text, tokens_[splice.end - 1].line, {splice}};
        }
        return best;
    }

    std::optional<Fix> declare(const std::string& name) const {
        Fix fix{"undeclared", function_.error_line, {}};
        for (std::size_t at = function_.body_at + 1; at + 1 < tokens_.size(); ++at) {
            if (tokens_[at] != name || tokens_[at].line < function_.error_line) continue;
            const bool is_counter = tokens_[at - 2] == "for";
            const bool is_set = tokens_[at + 1] == "=" &&
                                (is_counter || is_one_of(tokens_[at - 1].text, {";", "{", "}"}));
            if (fix.splices.empty() && !is_set) return std::nullopt;
            if (is_set && (fix.splices.empty() || is_counter))
                fix.splices.push_back({index_, at, at + 1, "__auto_type " + name});
        }
        return fix.splices.empty() ? std::nullopt : std::optional(fix);
    }

    /// Only if one name alone is near enough. In a short name, another letter is another name.
    std::optional<Fix> respell(const std::string& name) const {
        std::set<std::string> names = local_names(function_);
        for (const auto& [other, callee] : known_.functions) names.insert(other);
        names.insert({"WIDTH", "HEIGHT", "canvas", "printf"});
        const auto plain = [](const std::string& word) {
            return replace_all(lower_case(word), "_", "");
        };
        std::erase_if(names, [&](const std::string& other) {
            return other == name || other == function_.name ||
                   edit_distance(plain(other), plain(name)) > (name.size() < 4 ? 0U : 1U);
        });
        if (names.size() != 1) return std::nullopt;
        Fix fix{"misspelt " + name, function_.error_line, {}};
        for (std::size_t at = function_.body_at; at < tokens_.size(); ++at) {
            if (tokens_[at] == name) fix.splices.push_back({index_, at, at + 1, *names.begin()});
        }
        return fix.splices.empty() ? std::nullopt : std::optional(fix);
    }

    const TopLevelItem& function_;
    const Tokens& tokens_;
    std::size_t index_;
    const SymbolTable& symbols_;
    const Predeclared& known_;
};

}  // namespace

std::optional<Fix> likely_fix(const TopLevelItem& function, std::size_t index,
                              const SymbolTable& symbols, const Predeclared& known) {
    return Fixer(function, index, symbols, known).run();
}

}  // namespace dessin
