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

/// Without a driver of its own, only what driver_from_types() can make or read will do.
std::pair<std::string, Form> form_or_refusal(TokenSpan tokens, const SymbolTable& types,
                                             const std::string& function, bool is_result,
                                             bool has_driver) {
    auto named = read_form(tokens, types);
    const Form& form = named.second;
    const char* reason = has_driver ? nullptr : form.obstacle;
    if (!has_driver &&
        (form.frame ? form.pointers > 1 : is_result && form.holding != Holding::Value))
        reason = "pointers";
    if (!has_driver && form.cell == "char" && form.pointers > 0 && !form.frame) reason = "text";
    if (!is_result && (form.is_void() || named.first.empty() || named.first.starts_with("dessin_")))
        reason = "type";
    if (reason == nullptr) return named;
    // A result's tokens end with the function's name.
    const TokenSpan shown = is_result ? tokens.first(tokens.size() - 1) : tokens;
    throw Ungradable({std::string("unfit.") + (is_result ? "result" : reason),
                      {{"name", function}, {"parameter", one_line(spell(shown), 80)}}});
}

TopLevelItem as_a_function(TokenSpan head, bool has_driver) {
    TopLevelItem function{ItemKind::Function, {head.begin(), head.end()}};
    std::erase_if(function.tokens, [](const Token& token) {
        return is_one_of(token.text, {"static", "inline", "extern", ";"});
    });
    const Tokens& tokens = function.tokens;
    const auto open = std::find(tokens.begin(), tokens.end(), "(");
    if (open - tokens.begin() < 2 || tokens.back() != ")" || !open[-1].is_word() ||
        is_keyword(open[-1].text) || open[-1].text.starts_with("dessin_") ||
        (!has_driver && is_one_of(open[-1].text, {"main", "print_canvas"})))
        throw Ungradable({"unfit.head", {{"name", one_line(spell(head), 80)}}});
    function.name_at = static_cast<std::size_t>(open - tokens.begin() - 1);
    function.body_at = tokens.size();
    return function;
}

void add_input(TokenSpan written, const SymbolTable& types, const InputTerms& terms,
               Signature& signature) {
    auto [name, form] = form_or_refusal(written, types, signature.name, false, terms.has_driver);
    form.is_image =
        form.is_image || (terms.images.contains(name) && form.holding != Holding::Value);
    if (std::ranges::count(signature.parameters, name, &Parameter::name) > 0)
        throw Ungradable({"unfit.head", {{"name", signature.text}}});
    const bool has_a_role = !terms.has_driver || terms.with_roles.contains(name);
    const bool is_text = std::ranges::count(terms.texts, name) > 0;
    if (has_a_role && !is_text)
        form_or_refusal(written, types, signature.name, false, form.obstacle == nullptr);
    signature.parameters.push_back({name,
                                    is_text      ? Type::Text
                                    : has_a_role ? type_of(form, written)
                                                 : Type::Opaque,
                                    false, form});
}

}  // namespace

Signature true_signature(TokenSpan head, const SymbolTable& types, const InputTerms& terms) {
    const TopLevelItem function = as_a_function(head, terms.has_driver);
    const Tokens& tokens = function.tokens;
    Signature signature{
        replace_all(spell(tokens), "( ", "("), tokens[function.name_at].text, Type::Void, {}};
    for (const TokenSpan written : parameters_of(function))
        add_input(written, types, terms, signature);
    const std::size_t arity = signature.parameters.size();
    const TopLevelItem others =
        as_a_function(lex("void f(" + terms.other_inputs + ")").tokens, true);
    for (const TokenSpan written : parameters_of(others))
        add_input(written, types, terms, signature);
    for (const std::string& name : terms.texts) {
        if (std::ranges::count(signature.parameters, name, &Parameter::name) == 0)
            add_input(lex("char *" + name).tokens, types, terms, signature);
    }
    signature.other_inputs = signature.parameters.size() - arity;
    if (signature.parameters.size() > protocol::max_inputs)
        throw Ungradable({"unfit.count", {{"name", signature.name}}});
    const Form result = form_or_refusal(TokenSpan(tokens).first(function.name_at + 1), types,
                                        signature.name, true, terms.has_driver)
                            .second;
    signature.returned = result;
    if (result.is_scalar()) signature.result = type_of(result, {});
    const auto is_plain = [](const Form& form) { return is_int_or_double(form) && !form.is_image; };
    const bool needs_no_driver =
        !terms.has_driver && (result.is_void() || is_plain(result)) &&
        std::ranges::all_of(signature.parameters,
                            [&](const Parameter& one) { return is_plain(*one.form); });
    const auto plain = needs_no_driver ? plain_prototype(tokens) : std::nullopt;
    return plain ? parse_signature(*plain) : signature;
}

std::string declarations_for(const std::vector<Signature>& signatures, const SymbolTable& symbols) {
    std::set<std::string> needed;
    for (const Signature& signature : signatures) {
        std::string names = signature.text;
        for (const Parameter& input : std::span(signature.parameters).last(signature.other_inputs))
            names += " " + (input.form->frame ? input.form->frame->type : input.form->cell) + " " +
                     join(input.form->extents, " ");
        for (const Token& word : lex(names).tokens) {
            if (symbols.function(word.text) != nullptr || !word.is_word()) continue;
            needed.insert(word.text);
            needed.merge(symbols.reach(word.text));
        }
    }
    std::string text;
    for (const TopLevelItem& item : symbols.items()) {
        const std::vector<std::string> names = defined_names(item);
        const bool is_a_type = is_one_of(item.tokens[0].text, {"typedef", "struct", "enum"});
        if ((is_a_type || item.is_macro()) &&
            std::ranges::find_first_of(names, needed) != names.end())
            text += spell(item.tokens) + "\n";
    }
    return text;
}

}  // namespace dessin
