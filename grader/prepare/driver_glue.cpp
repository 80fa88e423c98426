#include "prepare/driver_glue.h"

#include <fmt/format.h>

#include "prepare/driver_writer.h"
#include "support/text.h"
#include "syntax/declarations.h"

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

/// As the solution takes or gives it. `value` is an expression of the file's own type.
std::string passed_type(const Form& wanted, const std::string& value) {
    if (wanted.is_void()) return "void";
    if (wanted.is_scalar()) return scalar_type(wanted);
    return wanted.pointers > 0 ? "void *" : "__typeof__(" + value + ")";
}

/// The words of a macro or of a function, with each use of these globals replaced.
void redirect_globals(Tokens& words, std::size_t from, const std::vector<std::string>& names,
                      const std::set<std::string>& locals) {
    for (std::size_t i = from; i < words.size(); ++i) {
        const auto name = std::ranges::find(names, words[i].text);
        if (name != names.end() && !locals.contains(*name) &&
            !is_one_of(words[i - 1].text, {".", "->"}))
            words[i].text = fmt::format("(*(__typeof__({}) *)dessin_globals[{}].place)", *name,
                                        name - names.begin());
    }
}

}  // namespace

std::string driver_declarations() {
    return R"(double dessin_number(const char *);
int dessin_height(const char *), dessin_width(const char *), dessin_maximum(const char *),
    dessin_is_refused(void), dessin_input(const char *), dessin_next(int *, int *),
    dessin_output(const char *, double, double), dessin_run(void *, char *),
    dessin_report_pointer(const char *, const void *);
long dessin_size(const void *);
char *dessin_text(const char *), *dessin_file(const char *, const char *);
void *dessin_heap(unsigned long), *dessin_memory(unsigned long), dessin_hold(const void *),
    *dessin_stream(const char *, const char *), dessin_take(void *, int), dessin_check_memory(void),
    dessin_give(const void *, int), dessin_report(const char *, double), dessin_type_in(const char *),
    dessin_report_text(const char *, const char *), dessin_report_file(const char *),
    dessin_report_printed(void), dessin_screen(void *, void *, void *, void *, void *, int);
extern struct dessin_global { const char *name; void *place; unsigned long size; } dessin_globals[];
#define DESSIN_INPUT(name, y, x) for (int y = 0, x = dessin_input(name); dessin_next(&y, &x);)
#define DESSIN_OUTPUT(name, h, w, y, x) for (int y = 0, x = dessin_output(name, h, w); dessin_next(&y, &x);)
#define DESSIN_TAKE(x) dessin_take((void *)&(x), DESSIN_TYPE(x))
#define DESSIN_GIVE(x) dessin_give(&(x), DESSIN_TYPE(x))
#define DESSIN_SCREEN(r, g, b, right, below) dessin_screen(&(r), &(g), &(b), &(right), &(below), DESSIN_TYPE(r))
)";
}

std::string driver_entry(const Signature& signature, const Fit& fit, const SymbolTable& symbols) {
    const std::string text =
        signature.driver.text.empty() ? driver_from_types(signature, fit) : signature.driver.text;
    // A student may have a macro with the name of one of the driver's variables.
    std::string hidden;
    std::string restored;
    for (const TopLevelItem& item : split_items(lex(text).tokens, {})) {
        for (const std::string& name :
             item.is_function() ? local_names(item) : std::set<std::string>()) {
            const TopLevelItem* macro = symbols.definition(name);
            if (macro == nullptr || !macro->is_macro()) continue;
            hidden += "#undef " + name + "\n";
            restored += macro->tokens[0].text + "\n";
        }
    }
    // The runner checks what a driver reads and writes, at less cost than the compiler would.
    return fmt::format(
        "{1}#define driver __attribute__((no_sanitize(\"address\", \"kernel-address\", "
        "\"undefined\"))) dessin_driver_{0}\n{2}\n#undef driver\n{3}"
        "void *dessin_entry_{0} = (void *)dessin_driver_{0}, *dessin_native_{0} = (void *){0};\n",
        signature.name, hidden, text, restored);
}

std::vector<std::string> driven_globals(const std::vector<Signature>& sheet,
                                        const SymbolTable& symbols) {
    std::set<std::string> names;
    for (const Signature& signature : sheet) {
        for (const std::string& word : signature.driver.words) {
            const TopLevelItem* item = symbols.definition(word);
            if (item == nullptr || item->kind != ItemKind::Declaration ||
                item->state != ItemState::Kept || item->tokens[0] == "typedef" ||
                is_only_a_tag(*item, word))
                continue;
            // The constants of an enumeration are between its braces.
            const auto end = std::find(item->tokens.begin(), item->tokens.end(), word);
            if (std::count(item->tokens.begin(), end, "{") ==
                std::count(item->tokens.begin(), end, "}"))
                names.insert(word);
        }
    }
    return {names.begin(), names.end()};
}

std::string table_of_globals(const std::vector<std::string>& names) {
    std::string text = "struct dessin_global dessin_globals[] = {";
    for (const std::string& name : names)
        text += fmt::format("{{\"{0}\", (void *)&{0}, sizeof {0}}}, ", name);
    return text + "{0, 0, 0}};\n";
}

void use_table_of_globals(std::vector<TopLevelItem>& items, const std::vector<std::string>& names) {
    for (TopLevelItem& item : items) {
        if (item.is_function())
            redirect_globals(item.tokens, item.body_at, names, local_names(item));
        if (!item.is_macro()) continue;
        Tokens words = all_words(item);
        const std::string before = spell(words);
        const auto parameters_end =
            takes_arguments(words) ? std::find(words.begin(), words.end(), ")") : words.begin() + 2;
        std::set<std::string> parameters;
        for (auto word = words.begin(); word != parameters_end; ++word)
            parameters.insert(word->text);
        redirect_globals(words, 2, names, parameters);
        if (spell(words) != before) item.tokens[0].text = "#" + spell(words);
    }
}

std::string typed_hook_call(const Signature& signature, const Fit& fit) {
    std::vector<std::string> types;
    std::vector<std::string> arguments;
    for (std::size_t i = 0; i < signature.arity(); ++i) {
        const std::size_t own = fit.reordering.empty() ? i : fit.reordering[i];
        const Form& wanted = *signature.parameters[i].form;
        const std::string& name = fit.parameter_names[own];
        if (name.empty() || fit.forms[own].capacity.width != wanted.capacity.width) return "";
        types.push_back(passed_type(wanted, name));
        arguments.push_back((wanted.pointers > 0 ? "(void *)" : "") + name);
    }
    const std::string own_call = signature.name + "(" + join(fit.parameter_names, ", ") + ")";
    const std::string call = fmt::format(
        "(({} (*)({}))dessin_hook_{})({})", passed_type(*signature.returned, own_call),
        types.empty() ? "void" : join(types, ", "), signature.name, join(arguments, ", "));
    return fmt::format(" if (dessin_hook_{}) {{ {}; }} ", signature.name,
                       !signature.returned->is_void() ? "return " + call
                       : fit.returns_void             ? call + "; return"
                                          : call + "; return (__typeof__(" + own_call + ")){0}");
}

std::string typed_stand_in(const Signature& signature) {
    Fit fit{FitKind::Exact, signature.returned->is_void(), {}, {}};
    for (const Parameter& parameter : std::span(signature.parameters).first(signature.arity())) {
        fit.parameter_names.push_back(parameter.name);
        fit.forms.push_back(*parameter.form);
    }
    return fmt::format("\n#line 1 \"dessin-prelude\"\n{} {{{}{}}}\n", signature.text,
                       typed_hook_call(signature, fit),
                       fit.returns_void
                           ? ""
                           : fmt::format("return (__typeof__({}({}))){{0}};", signature.name,
                                         join(fit.parameter_names, ", ")));
}

}  // namespace dessin
