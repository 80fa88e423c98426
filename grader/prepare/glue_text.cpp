#include "prepare/glue_text.h"

#include <fmt/format.h>

#include "prepare/canvas_size.h"
#include "prepare/driver_glue.h"
#include "prepare/forms.h"
#include "prepare/unset_variables.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

const std::vector<std::pair<std::string, std::string>>& squelette_parts() {
    static const std::vector<std::pair<std::string, std::string>> parts{
        {"HEIGHT", fmt::format("#define HEIGHT {}", grading_size.height)},
        {"WIDTH", fmt::format("#define WIDTH {}", grading_size.width)},
        {"rgb", "typedef int rgb[3];"},
        {"red", "int red[3] = {255, 0, 0};"},
        {"green", "int green[3] = {0, 255, 0};"},
        {"blue", "int blue[3] = {0, 0, 255};"},
        {"black", "int black[3] = {0, 0, 0};"},
        {"white", "int white[3] = {255, 255, 255};"},
        {"lightgray", "int lightgray[3] = {150, 150, 150};"},
        {"canvas", fmt::format("int canvas[{}][{}][3];", grading_size.height, grading_size.width)},
    };
    return parts;
}

const char* c_type(Type type) {
    if (type == Type::Void) return "void";
    if (type == Type::Int) return "int";
    // Any buffer converts to and from `void *`, whatever its const or its shape.
    return type == Type::Real ? "double" : "void *";
}

std::vector<std::string> numbered_names(const Signature& signature) {
    std::vector<std::string> names;
    for (std::size_t i = 0; i < signature.parameters.size(); ++i) {
        names.push_back(fmt::format("dessin_{}", i));
    }
    return names;
}

std::string head(const Signature& signature, const std::string& name) {
    std::vector<std::string> parameters = numbered_names(signature);
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        parameters[i] = fmt::format("{} {}", c_type(signature.parameters[i].type), parameters[i]);
    }
    return fmt::format("{} {}({})", c_type(signature.result), name,
                       parameters.empty() ? "void" : join(parameters, ", "));
}

}  // namespace

std::vector<std::string> missing_squelette_names(const SymbolTable& symbols) {
    std::vector<std::string> names;
    for (const auto& [name, definition] : squelette_parts()) {
        if (symbols.uses(name) && !symbols.defines(name)) names.push_back(name);
    }
    return names;
}

bool lacks_booleans(const std::vector<TopLevelItem>& items, const SymbolTable& symbols) {
    const auto uses = [&](const char* name) { return symbols.uses(name); };
    const auto defines = [&](const char* name) { return symbols.defines(name); };
    const auto declares = [](const TopLevelItem& item) {
        return (item.tokens[0] == "typedef" && contains(spell(item.tokens), " bool")) ||
               (item.kind == ItemKind::Directive && contains(item.tokens[0].text, "stdbool.h"));
    };
    const auto booleans = {"bool", "true", "false"};
    return std::ranges::any_of(booleans, uses) && std::ranges::none_of(booleans, defines) &&
           std::ranges::none_of(items, declares);
}

std::string edit_declarations() {
    return "int dessin_site(int, void **), dessin_int_value(int, int, void **);\n"
           "double dessin_value(int, double, void **);\nint dessin_small(int);\n"
           "void dessin_enter(int, void **), *dessin_declare(int, void *, long, int, int), "
           "*dessin_index(int, void *, long, void *, long, long), "
           "*dessin_read(int, void *, long, int), *dessin_write(int, void *, long), "
           "*dessin_store(int, void *, int, int, double);\n"
           "#define DESSIN_TICK dessin_site(0, 0),\n";
}

std::string glue_declarations() {
    return "void dessin_broken_helper(int), dessin_refuse(void), dessin_note(const char *, ...);\n"
           "#define DESSIN_REQUIRE(c) ((c) ? (void)0 : dessin_refuse())\n"
           "#define DESSIN_TYPE(x) (sizeof(x) * 4 + _Generic(x, _Bool: 2, float: 3, double: 3, "
           "long double: 3, default: (__typeof__(x))-1 > 0))\n"
           "void *dessin_fill(void *, unsigned long, long);\nint dessin_no_result(long, int);\n"
           "void *dessin_live(const volatile void *, void *), *dessin_returned(const volatile void "
           "*, void *);\n"
           "#ifdef __clang__\n#define DESSIN_STEP\n"
           "#define DESSIN_RETURN(n, v) if (n >= 0) return v;\n"
           "#else\n#define DESSIN_STEP ({ __asm__(\"\"); }),\n"
           // With scopes checked, gcc would warn of an end that may be reached on no path at all.
           // It warns about this call, which never runs, only if some path reaches it.
           "#define DESSIN_RETURN(n, v) void dessin_end(void) __asm__(\"abort\") "
           "__attribute__((__warning__(\"\"))); if (n < 0) dessin_end(); return v;\n#endif\n";
}

Tokens with_checked_returns(const TopLevelItem& function, std::size_t from) {
    const TokenSpan result = function.head().first(function.name_at);
    const bool of_pointer = !result.empty() && result.back() == "*" &&
                            std::find(result.begin(), result.end(), "(") == result.end();
    Tokens body;
    bool open = false;
    int depth = 0;
    for (const Token& token : TokenSpan(function.tokens).subspan(from)) {
        if (open) depth += bracket_step(token);
        if (open && depth == 0 && token == ";") {
            body.push_back(
                {TokenKind::Symbol,
                 body.back().text.ends_with("((void *)(") ? "0), 0)" : "), __builtin_dwarf_cfa())",
                 token.line, -9});
            open = false;
        }
        body.push_back(token);
        if (of_pointer && !open && token == "return") {
            body.back().text = "return dessin_returned((void *)(";
            open = true;
        }
    }
    return body;
}

std::string last_resort_return(const TopLevelItem& function, const SymbolTable& symbols,
                               std::optional<std::size_t> number) {
    const auto ends_statement = [](const Token& token) {
        return is_one_of(token.text, {";", "{", "}"});
    };
    const TokenSpan body = function.body();
    const bool is_a_pointer = function.name_at > 0 && function.tokens[function.name_at - 1] == "*";
    // After an unfinished statement, it would change the compiler's error.
    if (function.name == "main" || function.brace_excess != 0 || body.size() < 2 ||
        body.back() != "}" || !ends_statement(body[body.size() - 2]) ||
        (!is_a_pointer && !declares_a_number(function.head().first(function.name_at + 1), symbols)))
        return "";
    if (*std::find_if(body.rbegin() + 2, body.rend(), ends_statement).base() == "return") return "";
    // 7 is seldom the right result. A large value could push a drawing off the canvas, and the
    // caller would then seem to draw nothing.
    const std::string value = number ? fmt::format("dessin_no_result({}, 7)",
                                                   unset_site(*number, function.tokens.size() - 1))
                                     : "7";
    return fmt::format("{{ int dessin_unset = {}; DESSIN_RETURN(dessin_unset, {}) }} ", value,
                       is_a_pointer ? "0" : "dessin_unset");
}

TopLevelItem with_filled_variables(TopLevelItem function, std::size_t number,
                                   const SymbolTable& symbols, bool all) {
    std::vector<UnsetVariable> variables = unset_variables(function, symbols);
    std::erase_if(variables, [&](const UnsetVariable& one) { return !all && !one.is_in_memory; });
    Tokens& tokens = function.tokens;
    for (const UnsetVariable& variable : variables) {
        // As one more declarator, it may stand wherever the variable does.
        tokens[variable.end].text.insert(
            0, fmt::format(", *dessin_filled_{0} __attribute__((unused)) = "
                           "dessin_fill((void *)&{1}, sizeof {1}, {2})",
                           variable.name, tokens[variable.name].text,
                           unset_site(number, variable.name)));
    }
    // A `register` variable has no address.
    for (Token& token : tokens) {
        if (!variables.empty() && token == "register") token.text.clear();
    }
    return function;
}

std::string deferred_initialiser(const TopLevelItem& variable, std::size_t number) {
    return fmt::format(" __attribute__((constructor)) static void dessin_set_{}(void) {{ {} }}",
                       number, variable.deferred_value);
}

std::string missing_squelette(const std::vector<TopLevelItem>& items, const SymbolTable& symbols,
                              bool with_canvas) {
    const std::vector<std::string> names = missing_squelette_names(symbols);
    const bool lost_header = std::ranges::any_of(items, [](const TopLevelItem& item) {
        return item.kind == ItemKind::Directive && item.is_broken() &&
               contains(item.tokens[0].text, "include") &&
               (!contains(item.tokens[0].text, "<") || contains(item.tokens[0].text, "math"));
    });
    std::string text;
    if (lost_header) text += "#include <math.h>\n#include <stdio.h>\n#include <stdlib.h>\n";
    // Recent compilers need no header for these.
    if (lacks_booleans(items, symbols)) text += "#include <stdbool.h>\n";
    for (const auto& [name, definition] : squelette_parts()) {
        if (with_canvas && std::ranges::find(names, name) != names.end()) text += definition + "\n";
    }
    return text;
}

std::string hook_variable(const Signature& signature) {
    if (signature.is_typed()) return "void *dessin_hook_" + signature.name + ";\n";
    return head(signature, "(*dessin_hook_" + signature.name + ")") + ";\n";
}

std::string hook_call(const Signature& signature, const Fit& fit) {
    if (signature.is_typed()) return typed_hook_call(signature, fit);
    std::vector<std::string> arguments;
    for (std::size_t i = 0; i < signature.parameters.size(); ++i) {
        const std::string& name =
            fit.parameter_names[fit.reordering.empty() ? i : fit.reordering[i]];
        if (name.empty()) return "";
        arguments.push_back(signature.parameters[i].is_buffer()
                                ? "dessin_live(" + name + ", __builtin_dwarf_cfa())"
                                : name);
    }
    const std::string call =
        fmt::format("dessin_hook_{}({})", signature.name, join(arguments, ", "));
    const std::string statements = signature.result != Type::Void
                                       ? "return " + call
                                       : call + (fit.returns_void ? "; return" : "; return 0");
    return fmt::format(" if (dessin_hook_{}) {{ {}; }} ", signature.name, statements);
}

std::string stand_in(const Signature& signature, bool bounded) {
    const bool returns_void = signature.result == Type::Void;
    Fit fit{FitKind::Exact, returns_void, numbered_names(signature), {}};
    for (std::size_t i = 0; bounded && i < signature.parameters.size(); ++i) {
        if (signature.parameters[i].type == Type::Int &&
            signature.parameters[0].name +
                    signature.parameters
                        .at(std::min<std::size_t>(1, signature.parameters.size() - 1))
                        .name !=
                "xy")
            fit.parameter_names[i] = "dessin_small(" + fit.parameter_names[i] + ")";
    }
    return fmt::format("{}{} {{{}{}}}\n", bounded ? "static inline " : "",
                       head(signature, signature.name), hook_call(signature, fit),
                       returns_void ? "" : "return 0;");
}

const char* endless_loop_step(const Token& first, const Token& second, const Token& next) {
    if (first == "while" && second == "(" && is_one_of(next.text, {"1", "true"}))
        return " DESSIN_STEP ";
    return first == "(" && second == ";" && next == ";" ? " DESSIN_STEP 1 " : "";
}

std::string direct_entry(const std::string& name) {
    return fmt::format("void *dessin_entry_{0} = (void *){0};\n", name);
}

std::string entry(const Signature& signature, const Fit& fit) {
    if (fit.kind == FitKind::Exact) return direct_entry(signature.name);
    return fmt::format(
        "static {0} {{ {1} {2}({3}); }} void *dessin_entry_{2} = (void *)dessin_to_{2};\n",
        head(signature, "dessin_to_" + signature.name),
        signature.result == Type::Void ? "" : "return", signature.name,
        join(numbered_names(signature), ", "));
}

std::string canvas_entry(const std::string& canvas) {
    return fmt::format(
        "void *dessin_entry_canvas = (void *){0};\n"
        "int dessin_shape_canvas[3] = "
        "{{sizeof {0} / sizeof {0}[0], sizeof {0}[0] / sizeof {0}[0][0], sizeof {0}[0][0]}};\n",
        canvas);
}

}  // namespace dessin
