#include "sheet_format/typed_prototype.h"

#include "prepare/forms.h"
#include "run/protocol.h"
#include "sheet_format/prototype.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

bool is_int_or_double(const Form& form) {
    return form.has_plain_cells() && !form.frame &&
           (form.leaves[0].scalar == Scalar() ||
            form.leaves[0].scalar == Scalar{Scalar::Kind::Real, 8});
}

Type type_of(const Form& form, TokenSpan tokens) {
    if (form.is_void()) return Type::Void;
    const bool is_real = form.leaves[0].scalar.is_real();
    if (form.is_scalar()) return is_real ? Type::Real : Type::Int;
    if (!is_int_or_double(form) || form.holding != Holding::Flat || form.is_image ||
        form.channels > 1)
        return Type::Block;
    if (is_real) return Type::Reals;
    return std::find(tokens.begin(), tokens.end(), "rgb") != tokens.end() ? Type::Colour
                                                                          : Type::Ints;
}

std::pair<std::string, Form> form_or_refusal(TokenSpan tokens, const SymbolTable& types,
                                             const std::string& function, bool is_result) {
    // A result's tokens end with the function's name.
    const TokenSpan shown = is_result ? tokens.first(tokens.size() - 1) : tokens;
    const auto refusal = [&](const std::string& reason) {
        return Ungradable({"unfit." + (is_result ? "result" : reason),
                           {{"name", function}, {"parameter", one_line(spell(shown), 80)}}});
    };
    try {
        auto named = read_form(tokens, types);
        const Form& form = named.second;
        if (is_result ? form.holding != Holding::Value && !form.frame
                      : form.is_void() || named.first.empty() || named.first.starts_with("dessin_"))
            throw refusal("type");
        return named;
    } catch (const UnknownForm& unknown) {
        throw refusal(unknown.reason);
    }
}

void set_result(Signature& signature, const Form& form) {
    signature.returned = form;
    signature.result = type_of(form, {});
    if (signature.result == Type::Int && form.leaves[0].scalar.highest() > Scalar().highest())
        signature.result = Type::Real;
    if (signature.result != Type::Block) return;
    signature.result = Type::Void;
    signature.parameters.push_back({"return", Type::Block, true, form, true});
}

}  // namespace

Signature true_signature(TokenSpan head, const SymbolTable& types,
                         const std::set<std::string>& images) {
    TopLevelItem function{ItemKind::Function, {head.begin(), head.end()}};
    std::erase_if(function.tokens, [](const Token& token) {
        return is_one_of(token.text, {"static", "inline", "extern", ";"});
    });
    const Tokens& tokens = function.tokens;
    const auto open = std::find(tokens.begin(), tokens.end(), "(");
    if (open - tokens.begin() < 2 || tokens.back() != ")" || !open[-1].is_word() ||
        is_keyword(open[-1].text) || open[-1].text.starts_with("dessin_") ||
        is_one_of(open[-1].text, {"main", "print_canvas"}))
        throw Ungradable({"unfit.head", {{"name", one_line(spell(head), 80)}}});
    function.name_at = static_cast<std::size_t>(open - tokens.begin() - 1);
    function.body_at = tokens.size();
    Signature signature{replace_all(spell(tokens), "( ", "("), open[-1].text, Type::Void, {}};
    bool is_plain = true;
    std::set<std::string> names;
    for (const TokenSpan written : parameters_of(function)) {
        auto [name, form] = form_or_refusal(written, types, signature.name, false);
        form.is_image = form.is_image || (images.contains(name) && form.holding != Holding::Value);
        is_plain = is_plain && is_int_or_double(form) && !form.is_image;
        if (!names.insert(name).second)
            throw Ungradable({"unfit.head", {{"name", signature.text}}});
        signature.parameters.push_back({name, type_of(form, written), false, form});
    }
    const Form result =
        form_or_refusal(TokenSpan(tokens).first(function.name_at + 1), types, signature.name, true)
            .second;
    set_result(signature, result);
    if (signature.parameters.size() > protocol::max_arguments ||
        std::ranges::count(signature.parameters, Type::Real, &Parameter::type) >
            std::ptrdiff_t{protocol::max_reals})
        throw Ungradable({"unfit.count", {{"name", signature.name}}});
    const auto plain = is_plain && (result.is_void() || is_int_or_double(result))
                           ? plain_prototype(tokens)
                           : std::nullopt;
    return plain ? parse_signature(*plain) : signature;
}

std::string declarations_for(const std::vector<Signature>& signatures, const SymbolTable& symbols) {
    std::set<std::string> needed;
    for (const Signature& signature : signatures) {
        for (const Token& word : lex(signature.text).tokens) {
            if (symbols.function(word.text) != nullptr || !word.is_word()) continue;
            needed.insert(word.text);
            needed.merge(symbols.reach(word.text));
        }
    }
    std::string text;
    for (const TopLevelItem& item : symbols.items()) {
        const std::vector<std::string> names = defined_names(item);
        const bool is_a_type = is_one_of(item.tokens[0].text, {"typedef", "struct"});
        if ((is_a_type || item.is_macro()) &&
            std::ranges::find_first_of(names, needed) != names.end())
            text += spell(item.tokens) + "\n";
    }
    return text;
}

}  // namespace dessin
