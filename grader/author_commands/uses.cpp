#include "author_commands/uses.h"

#include "prepare/forms.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

constexpr int deepest_use = 6;

/// A call, and which of its arguments something is.
struct CallSite {
    std::size_t callee;
    std::size_t index = 0;
    std::size_t end = callee;  ///< Its closing parenthesis.
};

std::optional<CallSite> call_around(TokenSpan body, std::size_t first, std::size_t end) {
    if (!is_one_of(body[first - 1].text, {"(", ","}) || !is_one_of(body[end].text, {")", ","}))
        return std::nullopt;
    std::size_t index = 0;
    std::size_t open = first - 1;
    for (int depth = 0; open > 0 && (depth > 0 || bracket_step(body[open]) <= 0); --open) {
        depth -= bracket_step(body[open]);
        index += depth == 0 && body[open] == "," ? 1U : 0U;
    }
    if (open == 0 || body[open] != "(" || !body[open - 1].is_word() ||
        is_keyword(body[open - 1].text))
        return std::nullopt;
    for (int depth = 0; end + 1 < body.size() && (depth += bracket_step(body[end])) >= 0;) ++end;
    return CallSite{open - 1, index, end};
}

/// The function that is called, and the name of that parameter there.
std::pair<const TopLevelItem*, std::string> receiver_of(const std::string& callee,
                                                        std::size_t index,
                                                        const SymbolTable& symbols) {
    const TopLevelItem* function = symbols.function(callee);
    const auto parameters =
        function != nullptr ? parameters_of(*function) : std::vector<TokenSpan>();
    if (index >= parameters.size()) return {nullptr, ""};
    return {function, read_form(parameters[index], symbols).first};
}

class UseFinder {
public:
    explicit UseFinder(const SymbolTable& symbols) : symbols_(symbols) {}

    void follow(const std::string& expression, const TopLevelItem& function, int depth) {
        if (depth > deepest_use || !followed_.emplace(function.name, expression).second) return;
        const Tokens words = lex(expression).tokens;
        const TokenSpan body = function.body();
        for (std::size_t at = 2; !words.empty() && at + words.size() < body.size(); ++at) {
            const std::size_t end = at + words.size();
            if (!std::ranges::equal(body.subspan(at, words.size()), words, {}, &Token::text,
                                    &Token::text))
                continue;
            if (body[at - 1] == "=" && is_one_of(body[end].text, {";", ","}) &&
                body[at - 2].is_word())
                follow(body[at - 2].text, function, depth + 1);
            if (const auto lent =
                    body[at - 1] == "&" ? call_around(body, at - 1, end) : std::nullopt) {
                const auto [inner, name] =
                    receiver_of(body[lent->callee].text, lent->index, symbols_);
                if (inner != nullptr) follow("*" + name, *inner, depth + 1);
            }
            const auto call = call_around(body, at, end);
            if (!call) continue;
            const std::string& callee = body[call->callee].text;
            if (const auto [inner, name] = receiver_of(callee, call->index, symbols_);
                inner != nullptr) {
                follow(name, *inner, depth + 1);
            } else if (is_listed(callee, "strcpy strncpy") && call->index == 1) {
                follow(body[call->callee + 2].text, function, depth + 1);
            } else {
                note_library_call(body, *call);
            }
        }
    }

    Uses uses;

private:
    void note_library_call(TokenSpan body, const CallSite& call) {
        const std::string& callee = body[call.callee].text;
        const TokenSpan arguments = body.subspan(call.callee, call.end - call.callee);
        const std::string text = spell(arguments);
        if (call.index == 0 && is_listed(callee, "fopen freopen open")) {
            const bool reads =
                contains(text, callee == "open" ? "O_RDONLY" : ", \"r") || contains(text, ",\"r");
            (reads ? uses.is_read_as_a_file : uses.is_written_as_a_file) = true;
        }
        uses.is_read_as_a_file |= call.index == stream_place(callee, "fscanf fgetc getc", "ungetc",
                                                             "fgets getline", "fread");
        uses.is_written_as_a_file |=
            call.index == stream_place(callee, "fprintf", "fputc putc fputs", "", "fwrite");
        uses.is_freed |= call.index == 0 && is_listed(callee, "free realloc");
        if (is_listed(callee, "strcmp strncmp strcasecmp")) {
            for (const Token& word : arguments) {
                const auto other = string_in(word);
                if (other && std::ranges::count(uses.words, *other) == 0)
                    uses.words.push_back(*other);
            }
        }
        if (call.index != 0 ||
            !is_listed(callee, "atoi atol strtol strtoul atof strtod strtof sscanf"))
            return;
        const bool is_real =
            callee == "sscanf" ? contains(text, "f\"") : is_listed(callee, "atof strtod strtof");
        (is_real ? uses.is_a_real : uses.is_a_whole_number) = true;
        const Token& receiver = callee == "sscanf" ? arguments.back() : body[call.callee - 2];
        if (uses.variable.empty() && receiver.is_word() && !is_keyword(receiver.text) &&
            (callee == "sscanf" || body[call.callee - 1] == "="))
            uses.variable = receiver.text;
    }

    /// Which argument is the stream, by the list that names the function.
    static std::size_t stream_place(const std::string& callee, const char* first,
                                    const char* second, const char* third, const char* fourth) {
        const std::array lists{first, second, third, fourth};
        const auto* list =
            std::ranges::find_if(lists, [&](const char* one) { return is_listed(callee, one); });
        return list == lists.end() ? SIZE_MAX : static_cast<std::size_t>(list - lists.begin());
    }

    const SymbolTable& symbols_;
    std::set<std::pair<std::string, std::string>> followed_;
};

bool is_filled_within(const std::string& pointer, const TopLevelItem& function,
                      const SymbolTable& symbols, int depth) {
    const TokenSpan body = function.body();
    for (std::size_t at = 1; at + 2 < body.size(); ++at) {
        if (body[at] != pointer || is_one_of(body[at - 1].text, {".", "->", "!"}) ||
            is_one_of(body[at + 1].text, {"==", "!=", "&&"}))
            continue;
        if (const auto call = call_around(body, at, at + 1)) {
            const std::string& callee = body[call->callee].text;
            if (callee == "assert") continue;
            const auto [inner, name] = receiver_of(callee, call->index, symbols);
            return inner == nullptr
                       ? is_listed(callee, "memset fread")
                       : depth < deepest_use && is_filled_within(name, *inner, symbols, depth + 1);
        }
        std::size_t end = at + 1;
        while (end + 2 < body.size() && is_one_of(body[end].text, {".", "->"})) end += 2;
        const bool has_its_address =
            body[at - 1] == "&" || (at > 1 && body[at - 1] == "(" && body[at - 2] == "&");
        return end > at + 1 ? body[end] == "=" || has_its_address
                            : body[at - 1] == "*" && body[end] == "=";
    }
    return false;
}

}  // namespace

Uses uses_of(const std::string& expression, const TopLevelItem& function,
             const SymbolTable& symbols) {
    UseFinder finder(symbols);
    finder.follow(expression, function, 0);
    return finder.uses;
}

bool is_filled_first(const std::string& pointer, const TopLevelItem& function,
                     const SymbolTable& symbols) {
    return is_filled_within(pointer, function, symbols, 0);
}

bool assigns(const std::string& function, const std::string& global, const SymbolTable& symbols) {
    return std::ranges::any_of(symbols.reached_code(function), [&](const TopLevelItem* item) {
        if (!item->is_function() || local_names(*item).contains(global)) return false;
        const TokenSpan body = item->body();
        for (std::size_t at = 1; at + 1 < body.size(); ++at) {
            const std::string& next = body[at + 1].text;
            const bool is_whole = !is_one_of(next, {"[", "->", "."});
            if (body[at] == global && !is_one_of(body[at - 1].text, {".", "->", "*"}) &&
                (is_listed(next, "= += -= *= /= |= &= ++ --") ||
                 (is_whole && is_one_of(body[at - 1].text, {"&", "++", "--"}))))
                return true;
        }
        return false;
    });
}

bool reaches_any(const std::string& function, std::string_view names, const SymbolTable& symbols) {
    return std::ranges::any_of(symbols.reach(function), [&](const std::string& name) {
        return is_listed(name, names) && !symbols.defines(name);
    });
}

Tokens reached_words(const std::string& function, const SymbolTable& symbols) {
    Tokens words;
    for (const TopLevelItem* item : symbols.reached_code(function)) {
        if (item->is_function() || item->is_macro())
            std::ranges::move(all_words(*item), std::back_inserter(words));
    }
    return words;
}

std::optional<std::string> string_in(const Token& token) {
    return token.kind == TokenKind::Literal && token.text.starts_with('"') && token.text.size() >= 2
               ? std::optional(token.text.substr(1, token.text.size() - 2))
               : std::nullopt;
}

}  // namespace dessin
