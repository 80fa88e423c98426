#include "prepare/adapters.h"

#include <fmt/format.h>

#include "support/text.h"

namespace dessin {
namespace {

std::string scalar_type(const Form& form) {
    using Kind = Scalar::Kind;
    const Scalar scalar = form.leaves[0].scalar;
    if (scalar.is_real()) return scalar.bytes == 4 ? "float" : "double";
    if (scalar.kind == Kind::Truth) return "_Bool";
    const char* size = scalar.bytes == 1   ? "char"
                       : scalar.bytes == 2 ? "short"
                       : scalar.bytes == 4 ? "int"
                                           : "long";
    return (scalar.kind == Kind::Signed ? "signed " : "unsigned ") + std::string(size);
}

/// `written` has the file's name for a struct.
std::string passed_type(const Form& wanted, const Form& written) {
    if (wanted.is_void()) return "void";
    if (wanted.is_scalar()) return scalar_type(wanted);
    if (written.frame) return written.frame->by_pointer ? "void *" : written.frame->type;
    return written.holding == Holding::Value ? written.cell : "void *";
}

/// As Layout in run/runner/blocks.cpp reads it.
std::string layout_table(const Form& form, int channels, std::size_t i) {
    std::string text =
        fmt::format("static const int dessin_layout{}[] = {{{}, {}, sizeof({}), {}, {}, {}", i,
                    form.holding == Holding::Rows ? 1 : 0, form.frame ? 1 : 0, form.cell,
                    form.capacity.height, form.capacity.width * channels, form.leaves.size());
    for (const Leaf& leaf : form.leaves)
        text += fmt::format(", __builtin_offsetof(struct {{ {} dessin_c; }}, dessin_c{}), {}, {}",
                            form.cell, leaf.path, static_cast<int>(leaf.scalar.kind),
                            leaf.scalar.bytes);
    return text + "}; ";
}

/// The C around one Block, `dessin_I`. Its value in the file's types is at `dessin_atI`.
struct Passage {
    std::string before;
    std::string argument;
    std::string after;
};

Passage plain_passage(const Form& form, std::size_t i) {
    return {fmt::format("void *dessin_at{0} = dessin_cells(dessin_{0}, dessin_layout{0}, 0); ", i),
            fmt::format("{}dessin_at{}",
                        form.holding == Holding::Value ? "*(" + form.cell + " *)" : "", i),
            fmt::format("dessin_read_back(dessin_{0}, dessin_layout{0}, dessin_at{0}, "
                        "dessin_{0}[0], dessin_{0}[1]); ",
                        i)};
}

Passage frame_passage(const Frame& frame, int channels, std::size_t i) {
    const std::string at = fmt::format("dessin_at{}", i);
    const std::string cells = at + "->" + frame.cells;
    std::string before = fmt::format(
        "{0} *{1} = dessin_room(sizeof({0})); {1}->{2} = dessin_{4}[0]; {1}->{3} = dessin_{4}[1] / "
        "{5}; ",
        frame.type, at, frame.height, frame.width, i, channels);
    for (const auto& [member, value] : frame.constants)
        before += fmt::format("{}->{} = {}; ", at, member, value);
    before += fmt::format("{0}dessin_cells(dessin_{1}, dessin_layout{1}, {2}); ",
                          frame.is_inline ? "" : cells + " = ", i, frame.is_inline ? cells : "0");
    return {before, (frame.by_pointer ? "" : "*") + at,
            fmt::format("if ({1}) dessin_read_back(dessin_{0}, dessin_layout{0}, {2}, {1}->{3}, "
                        "{1}->{4} * {5}.0); else dessin_{0}[0] = dessin_{0}[1] = 0; ",
                        i, at, cells, frame.height, frame.width, channels)};
}

/// Keeps what the call returns where a Passage looks for it.
std::string keeping(const Form& result, std::size_t i, const std::string& call) {
    const std::string type = result.frame ? result.frame->type : result.cell;
    return result.frame && result.frame->by_pointer
               ? fmt::format("{0} *dessin_at{1} = ({0} *){2}; ", type, i, call)
               : fmt::format("{0} dessin_kept = {2}, *dessin_at{1} = &dessin_kept; ", type, i,
                             call);
}

std::string leaving_with_nothing(const Form& result) {
    if (result.is_void()) return "return;";
    const std::string type = passed_type(result, result);
    return "return (" + type + "){0};";
}

}  // namespace

std::string typed_entry(const Signature& signature, const Fit& fit) {
    std::vector<std::string> parameters;
    std::vector<std::string> arguments;
    std::string before;
    std::string after;
    for (std::size_t i = 0; i < signature.parameters.size(); ++i) {
        const Parameter& parameter = signature.parameters[i];
        const char* type = parameter.type == Type::Block  ? "double *"
                           : parameter.is_buffer()        ? "void *"
                           : parameter.type == Type::Real ? "double"
                                                          : "int";
        parameters.push_back(fmt::format("{} dessin_{}", type, i));
        Passage passage{"", fmt::format("dessin_{}", i), ""};
        if (parameter.type == Type::Block) {
            const Form& form = fit.forms[i];
            const int channels = parameter.form->channels;
            passage = form.frame ? frame_passage(*form.frame, channels, i) : plain_passage(form, i);
            before += layout_table(form, channels, i);
        }
        after += passage.after;
        if (parameter.is_result) continue;
        before += passage.before;
        arguments.push_back(passage.argument);
    }
    const std::string call = signature.name + "(" + join(arguments, ", ") + ")";
    const char* result = signature.result == Type::Real ? "double" : "int";
    const std::string calling = signature.arity() < signature.parameters.size()
                                    ? keeping(fit.forms.back(), signature.arity(), call)
                                : signature.result == Type::Void ? call + "; "
                                                                 : "dessin_result = " + call + "; ";
    return fmt::format(
        "void *dessin_room(long), *dessin_cells(double *, const int *, void *), "
        "dessin_read_back(double *, const int *, const void *, double, double); "
        "static {1} dessin_to_{0}({2}) {{ {1} dessin_result = 0; {3}{4}{5}return dessin_result; }} "
        "void *dessin_entry_{0} = (void *)dessin_to_{0}, *dessin_native_{0} = (void *){0};\n",
        signature.name, result, parameters.empty() ? "void" : join(parameters, ", "), before,
        calling, after);
}

std::string typed_hook_call(const Signature& signature, const Fit& fit) {
    std::vector<std::string> types;
    std::vector<std::string> arguments;
    for (std::size_t i = 0; i < signature.arity(); ++i) {
        const std::size_t own = fit.reordering.empty() ? i : fit.reordering[i];
        const Form& wanted = *signature.parameters[i].form;
        if (fit.parameter_names[own].empty() ||
            fit.forms[own].capacity.width != wanted.capacity.width)
            return "";
        types.push_back(passed_type(wanted, fit.forms[own]));
        arguments.push_back(fmt::format("{}{}", types.back() == "void *" ? "(void *)" : "",
                                        fit.parameter_names[own]));
    }
    const std::string call = fmt::format(
        "(({} (*)({}))dessin_hook_{})({})", passed_type(*signature.returned, fit.forms.back()),
        types.empty() ? "void" : join(types, ", "), signature.name, join(arguments, ", "));
    return fmt::format(" if (dessin_hook_{}) {{ {} }} ", signature.name,
                       signature.returned->is_void()
                           ? call + "; " + leaving_with_nothing(fit.forms.back())
                           : "return " + call + ";");
}

std::string typed_stand_in(const Signature& signature) {
    Fit fit{FitKind::Exact, signature.returned->is_void(), {}, {}};
    for (const Parameter& parameter : std::span(signature.parameters).first(signature.arity())) {
        fit.parameter_names.push_back(parameter.name);
        fit.forms.push_back(*parameter.form);
    }
    fit.forms.push_back(*signature.returned);
    return fmt::format("\n#line 1 \"dessin-prelude\"\n{} {{{}{}}}\n", signature.text,
                       typed_hook_call(signature, fit), leaving_with_nothing(*signature.returned));
}

}  // namespace dessin
