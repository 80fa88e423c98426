#include "prepare/fit.h"

#include "prepare/forms.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

enum class Base { Void, Int, OtherInteger, Double, OtherReal, Other };

struct WrittenType {
    Base base = Base::Int;
    bool pointer = false;
};

void read_type(TokenSpan tokens, const SymbolTable& symbols, int depth, WrittenType& type) {
    int parentheses = 0;
    for (const Token& token : tokens) {
        const std::string& word = token.text;
        if (word == "[" || word == "*" || word == "rgb") type.pointer = true;
        if (word == "[") return;
        // Only a `*` matters in `(*out)[3]`, and nothing in an attribute.
        parentheses += bracket_step(token);
        if (parentheses > 0) continue;
        const TopLevelItem* named = symbols.definition(word);
        if (word == "void") {
            type.base = Base::Void;
        } else if (word == "double") {
            type.base = type.base == Base::OtherInteger ? Base::OtherReal : Base::Double;
        } else if (word == "float") {
            type.base = Base::OtherReal;
        } else if (is_one_of(word, {"struct", "union", "FILE"})) {
            type.base = Base::Other;
            return;
        } else if (named != nullptr && depth < 4 && word != "rgb" &&
                   (named->is_macro() || named->tokens[0] == "typedef")) {
            Tokens meaning = all_words(*named);
            std::erase(meaning, word);
            read_type(meaning, symbols, depth + 1, type);
        } else if (is_one_of(word, {"long", "short", "char", "unsigned", "bool", "_Bool"}) ||
                   (word.ends_with("_t") && word != "int32_t")) {
            type.base = Base::OtherInteger;
        }
    }
}

FitKind compare_types(WrittenType written, Type wanted) {
    const bool real = written.base == Base::Double || written.base == Base::OtherReal;
    if (wanted == Type::Int || wanted == Type::Real) {
        if (written.pointer || written.base == Base::Other || written.base == Base::Void) {
            return FitKind::Wrong;
        }
        if (wanted == Type::Real && !real) return FitKind::Lossy;
        const Base exact = wanted == Type::Int ? Base::Int : Base::Double;
        return written.base == exact ? FitKind::Exact : FitKind::Convertible;
    }
    const Base element = wanted == Type::Reals ? Base::Double : Base::Int;
    return written.pointer && written.base == element ? FitKind::Exact : FitKind::Wrong;
}

FitKind compare_result(WrittenType written, Type wanted, bool returns_void) {
    if (wanted != Type::Void) return compare_types(written, wanted);
    if (returns_void) return FitKind::Exact;
    return written.base == Base::Other && !written.pointer ? FitKind::Wrong : FitKind::Convertible;
}

std::vector<std::size_t> reordering_of(const std::vector<std::string>& names,
                                       const Signature& signature) {
    std::vector<std::size_t> places;
    for (const Parameter& parameter : std::span(signature.parameters).first(signature.arity())) {
        const auto found = std::ranges::find(names, parameter.name);
        const auto place = static_cast<std::size_t>(found - names.begin());
        if (found == names.end() || signature.parameters[place].type != parameter.type) return {};
        places.push_back(place);
    }
    return std::ranges::is_sorted(places) ? std::vector<std::size_t>() : places;
}

FitKind compare_forms(const Form& written, const Form& wanted) {
    if (wanted.is_scalar() && written.is_scalar())
        return wanted.leaves[0].scalar.is_real() && !written.leaves[0].scalar.is_real()
                   ? FitKind::Lossy
                   : FitKind::Convertible;
    const auto holds = [](int room, int needed) {
        return (room == 0) == (needed == 0) && (room >= needed || room >= 64);
    };
    return written.is_like(wanted) && holds(written.capacity.width, wanted.capacity.width)
               ? FitKind::Convertible
               : FitKind::Wrong;
}

Fit typed_fit(const TopLevelItem& function, const Signature& signature,
              const SymbolTable& symbols) {
    Fit fit{FitKind::Convertible, true, {}, {}};
    try {
        for (std::size_t i = 0; const TokenSpan tokens : parameters_of(function)) {
            const auto [name, form] = read_form(tokens, symbols);
            fit.kind = std::max(fit.kind, compare_forms(form, *signature.parameters[i++].form));
            fit.parameter_names.push_back(name);
            fit.forms.push_back(form);
        }
        const Form result = read_form(function.head().first(function.name_at), symbols).second;
        fit.returns_void = result.is_void();
        if (!signature.returned->is_void())
            fit.kind = std::max(fit.kind, compare_forms(result, *signature.returned));
        fit.forms.push_back(result);
    } catch (const UnknownForm&) {
        return {};
    }
    fit.reordering = reordering_of(fit.parameter_names, signature);
    return fit;
}

}  // namespace

Fit fit_of(const TopLevelItem& function, const Signature& signature, const SymbolTable& symbols) {
    Fit fit;
    const auto parameters = parameters_of(function);
    if (parameters.size() != signature.arity()) return fit;
    if (signature.is_typed()) return typed_fit(function, signature, symbols);
    WrittenType result;
    read_type(function.head().first(function.name_at), symbols, 0, result);
    fit.returns_void = result.base == Base::Void && !result.pointer;
    fit.kind = compare_result(result, signature.result, fit.returns_void);
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        const TokenSpan tokens = parameters[i];
        auto name = std::find(tokens.begin(), tokens.end(), "[");
        while (name != tokens.begin() && !(--name)->is_word()) {
        }
        const bool named = !is_keyword(name->text) && *name != "rgb";
        fit.parameter_names.push_back(named ? name->text : "");
        Tokens unnamed(tokens.begin(), tokens.end());
        if (named) unnamed.erase(unnamed.begin() + (name - tokens.begin()));
        WrittenType written;
        read_type(unnamed, symbols, 0, written);
        // A bare name is an old-style parameter, whose type comes after the list.
        const FitKind kind = unnamed.empty() ? FitKind::Convertible
                                             : compare_types(written, signature.parameters[i].type);
        fit.kind = std::max(fit.kind, kind);
    }
    fit.reordering = reordering_of(fit.parameter_names, signature);
    return fit;
}

}  // namespace dessin
