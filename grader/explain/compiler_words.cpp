#include "explain/compiler_words.h"

#include "support/text.h"

namespace dessin {
namespace {

struct Gloss {
    const char* key;
    std::vector<std::string_view> signs;  ///< In gcc's words or in clang's.
};

const char* gloss_of(std::string_view text, const std::vector<Gloss>& glosses) {
    for (const Gloss& gloss : glosses) {
        if (std::ranges::any_of(gloss.signs, [&](auto sign) { return contains(text, sign); }))
            return gloss.key;
    }
    return nullptr;
}

/// A warning that has levels ends in `=`, and more of them do in each release of gcc.
std::string with_plain_option(const std::string& warning) {
    return replace_all(warning, "=]", "]");
}

}  // namespace

void explain_compile_error(Finding& finding) {
    static const std::vector<Gloss> glosses{
        {"compile_error.undeclared", {"undeclared (first use", "use of undeclared identifier"}},
        {"compile_error.unknown_type", {"unknown type name"}},
        {"compile_error.semicolon", {"expected ';'", "expected ',' or ';'"}},
        {"compile_error.parenthesis",
         {"expected ')'", "expected '('", "expected ']'", "extraneous ')'"}},
        {"compile_error.too_few", {"too few arguments"}},
        {"compile_error.too_many", {"too many arguments"}},
        {"compile_error.argument_type",
         {"incompatible type for argument", "to parameter of incompatible type"}},
        {"compile_error.initialiser", {"invalid initializer", "array initializer must be"}},
        {"compile_error.array_assigned",
         {"assignment to expression with array type", "array type '"}},
        {"compile_error.not_assignable", {"lvalue required", "expression is not assignable"}},
        {"compile_error.index_type", {"array subscript is not an integer"}},
        {"compile_error.not_an_array", {"subscripted value is"}},
        {"compile_error.no_member",
         {"request for member", "member reference base type", "is a pointer; did you mean"}},
        {"compile_error.operands", {"invalid operands to binary"}},
        {"compile_error.twice", {"redefinition of", "redeclaration of", "redeclared as"}},
        {"compile_error.else", {"'else' without a previous"}},
        {"compile_error.void_value", {"void value not ignored", "from incompatible type 'void'"}},
        {"compile_error.not_a_function", {"called object"}},
        {"compile_error.expression", {"expected expression"}}};
    if (finding.message.key != "compile_error" || finding.message.arguments.empty()) return;
    const std::string said = finding.message.arguments[0].value;
    const char* key = gloss_of(said, glosses);
    if (key == nullptr) return;
    finding.message = {key, {{"name", first_quoted(said)}}};
    finding.details.push_back({"detail.compiler", {{"text", said}}});
}

std::optional<Finding> warning_finding(const GradingContext& grading,
                                       const TopLevelItem& definition) {
    static const std::vector<Gloss> glosses{
        {"hint.warning.unset", {"uninitialized]"}},
        {"hint.warning.no_return", {"return-type]"}},
        {"hint.warning.no_effect", {"unused-value]", "empty-body]", "unused-comparison]"}},
        {"hint.warning.test",
         {"bool-compare]", "tautological", "used as truth value",
          "as a condition without parentheses", "comparisons like"}},
        {"hint.warning.types", {"int-conversion]", "incompatible-pointer-types]", "[-Wformat"}},
        {"hint.warning.unused", {"unused-but-set-parameter]", "unused-parameter]"}}};
    const std::set<std::string> reached = grading.symbols.reach(definition.name);
    for (const Gloss& gloss : glosses) {
        for (const Diagnostic& warning : grading.program.warnings) {
            const TopLevelItem& item = grading.program.unit.items[warning.mark->item];
            const bool is_own_helper =
                reached.contains(item.name) &&
                std::ranges::count(grading.site.sheet, item.name, &Signature::name) == 0;
            if ((&item != &definition && !is_own_helper) ||
                gloss_of(with_plain_option(warning.text), {gloss}) == nullptr)
                continue;
            Finding finding =
                grading.finding_at(item, warning.line, kinds::warning,
                                   {gloss.key, {{"name", first_quoted(warning.text)}}});
            finding.details.push_back({"detail.compiler", {{"text", warning.text}}});
            return finding;
        }
    }
    return std::nullopt;
}

}  // namespace dessin
