#include "prepare/fit.h"

#include "prepare/forms.h"
#include "sheets/squelette_types.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

/// `rgb` counts as three ints whatever its typedef says, since the builder restores that typedef.
bool is_of_colours(const TypeTree& type) {
    return type.spelling == "rgb" || (type.is_pointer_or_array() && is_of_colours(type.parts[0]));
}

bool is_record(const TypeTree& type) {
    return type.kind == TypeTree::Kind::Struct || type.kind == TypeTree::Kind::Union ||
           type.spelling == "FILE";
}

/// The arithmetic type to compare with the sheet's; empty if it is no number. An enum counts as
/// `int`. So does a name from a header that we have not read, unless it is one like `ssize_t`.
std::string number_type(const TypeTree& type) {
    using enum TypeTree::Kind;
    if (type.kind == Arithmetic) return type.text;
    if (type.kind == Enum) return "int";
    if (type.kind != Unknown || is_record(type)) return "";
    return type.spelling.ends_with("_t") ? "long" : "int";
}

FitKind compare_types(const TypeTree& written, Type wanted) {
    const std::string exact = wanted == Type::Real || wanted == Type::Reals ? "double" : "int";
    const bool is_buffer = is_of_colours(written) || written.is_pointer_or_array();
    const std::string number = is_of_colours(written) ? "int" : number_type(written.base());
    if (wanted != Type::Int && wanted != Type::Real)
        return is_buffer && number == exact ? FitKind::Exact : FitKind::Wrong;
    if (is_buffer || number.empty()) return FitKind::Wrong;
    if (wanted == Type::Real && !is_one_of(number, {"float", "double", "long double"}))
        return FitKind::Lossy;
    return number == exact ? FitKind::Exact : FitKind::Convertible;
}

FitKind compare_result(const TypeTree& written, Type wanted) {
    if (wanted != Type::Void) return compare_types(written, wanted);
    if (written.kind == TypeTree::Kind::Void) return FitKind::Exact;
    return is_record(written) ? FitKind::Wrong : FitKind::Convertible;
}

/// For a parameter that the parser cannot read: its last word before any `[`.
std::string likely_name(TokenSpan tokens) {
    const auto word =
        std::find_if(std::reverse_iterator(std::find(tokens.begin(), tokens.end(), "[")),
                     tokens.rend(), std::mem_fn(&Token::is_word));
    return word == tokens.rend() || is_keyword(word->text) ? "" : word->text;
}

std::vector<std::size_t> reordering_of(const std::vector<std::string>& names,
                                       const Signature& signature) {
    std::vector<std::size_t> places;
    for (const Parameter& parameter : std::span(signature.parameters).first(signature.arity())) {
        const auto found = std::ranges::find(names, parameter.name);
        const auto place = static_cast<std::size_t>(found - names.begin());
        if (found == names.end() || signature.parameters[place].type != parameter.type ||
            parameter.type >= Type::Text)
            return {};
        places.push_back(place);
    }
    return std::ranges::is_sorted(places) ? std::vector<std::size_t>() : places;
}

FitKind compare_forms(const Form& written, const Form& wanted) {
    if (wanted.is_scalar() && written.is_scalar())
        return wanted.leaves[0].scalar.is_real() && !written.leaves[0].scalar.is_real()
                   ? FitKind::Lossy
                   : FitKind::Convertible;
    // Its driver is the judge of such a type: it compiles, or it does not.
    if (wanted.obstacle != nullptr)
        return written.pointers == wanted.pointers && !written.is_void() ? FitKind::Convertible
                                                                         : FitKind::Wrong;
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
    for (std::size_t i = 0; const TokenSpan tokens : parameters_of(function)) {
        const auto [name, form] = read_form(tokens, symbols);
        const Form& wanted = *signature.parameters[i++].form;
        fit.kind = std::max(fit.kind, compare_forms(form, wanted));
        // A sheet's own driver lays rows out by the constants of the solution's prototype.
        if (!signature.driver.text.empty() && form.capacity.width != wanted.capacity.width &&
            !form.frame && form.extents != wanted.extents)
            fit.kind = FitKind::Wrong;
        fit.parameter_names.push_back(name);
        fit.forms.push_back(form);
    }
    const Form result = read_form(function.head().first(function.name_at + 1), symbols).second;
    fit.returns_void = result.is_void();
    if (!signature.returned->is_void())
        fit.kind = std::max(fit.kind, compare_forms(result, *signature.returned));
    fit.forms.push_back(result);
    fit.reordering = reordering_of(fit.parameter_names, signature);
    return fit;
}

}  // namespace

Fit fit_of(const TopLevelItem& function, const Signature& signature, const SymbolTable& symbols) {
    if (signature.is_program()) return {FitKind::Convertible, false, {}, {}};
    Fit fit;
    const auto parameters = parameters_of(function);
    if (parameters.size() != signature.arity()) return fit;
    if (signature.is_typed()) return typed_fit(function, signature, symbols);
    // What the parser cannot read is left to the compiler, which converts it or reports it.
    const TokenSpan start = function.head().first(function.name_at + 1);
    const auto result = parse_declaration(start, symbols, squelette_types());
    fit.returns_void =
        result ? result->kind == TypeTree::Kind::Void : signature.result == Type::Void;
    fit.kind = result ? compare_result(*result, signature.result) : FitKind::Convertible;
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        const auto written = parse_declaration(parameters[i], symbols, squelette_types());
        fit.parameter_names.push_back(written ? written->name : likely_name(parameters[i]));
        // A bare name is an old-style parameter, whose type comes after the list.
        const bool has_type = written && (parameters[i].size() > 1 || written->name.empty());
        fit.kind =
            std::max(fit.kind, has_type ? compare_types(*written, signature.parameters[i].type)
                                        : FitKind::Convertible);
    }
    fit.reordering = reordering_of(fit.parameter_names, signature);
    return fit;
}

}  // namespace dessin
