#include "compile/rescue.h"

#include "prepare/fit.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

/// Whether its brackets and quotes all close within it.
bool is_balanced(const TopLevelItem& item) {
    int depth = 0;
    for (const Token& token : item.tokens) {
        depth += bracket_step(token);
        if (depth < 0 || is_one_of(token.text, {"\"", "'", "/*"})) return false;
    }
    return item.is_function() && depth == 0;
}

/// A sentence that ends in a semicolon, or an `#error`: no other item's fault can explain its
/// error.
bool is_surely_at_fault(const TopLevelItem& item, const SymbolTable& symbols) {
    const std::string& first = item.tokens[0].text;
    if (item.kind == ItemKind::Directive) return first.starts_with("#error");
    return item.kind == ItemKind::Declaration && !is_keyword(first) &&
           symbols.definition(first) == nullptr && !first.ends_with("_t") &&
           !is_one_of(first, {"rgb", "bool", "FILE"});
}

Message compiler_said(const Diagnostic& diagnostic) {
    return {"compile_error", {{"error", diagnostic.text}}};
}

}  // namespace

void set_aside(TopLevelItem& item, const std::vector<TopLevelItem>& items,
               const std::vector<Signature>& sheet, Message error, int line) {
    // A function of the sheet gets a stand-in; another keeps its head so that its callers compile.
    const auto signature = std::ranges::find(sheet, item.name, &Signature::name);
    const bool trap = item.is_function() && item.state == ItemState::Kept && item.name != "main" &&
                      item.head().back() == ")" &&
                      (signature == sheet.end() ||
                       fit_of(item, *signature, SymbolTable(items)).kind == FitKind::Wrong);
    item.state = trap ? ItemState::Trapped : ItemState::Dropped;
    if (item.is_broken()) return;
    item.error = std::move(error);
    item.error_line = line;
}

bool set_aside_malformed(std::vector<TopLevelItem>& items, const std::vector<Signature>& sheet,
                         const std::vector<Diagnostic>& diagnostics) {
    const SymbolTable symbols(items);
    const auto first_error = std::ranges::find_if(diagnostics, &Diagnostic::is_error);
    std::vector<TopLevelItem*> malformed;
    for (TopLevelItem& item : items) {
        const TopLevelItem* macro = symbols.definition(item.tokens[0].text);
        const bool prose = item.kind == ItemKind::Text && item.tokens[0] != ";" &&
                           (macro == nullptr || !macro->is_macro());
        if (item.state == ItemState::Kept && (prose || item.brace_excess != 0)) {
            malformed.push_back(&item);
        }
    }
    for (TopLevelItem* item : malformed) {
        Message error{item->brace_excess > 0 ? "compile_error.unclosed"
                                             : "compile_error.overclosed"};
        int line = item->last_line();
        // An error in our glue would mean nothing to the student.
        const bool has_error =
            first_error != diagnostics.end() && !(first_error->mark && first_error->mark->glue);
        if (has_error) {
            error.arguments.emplace_back("error", first_error->text);
            if (first_error->mark && items.data() + first_error->mark->item == item)
                line = first_error->line;
        }
        // An error above the item is another mistake's.
        const bool is_its_error =
            item == malformed.front() && has_error &&
            (!first_error->mark || items.data() + first_error->mark->item >= item);
        if (!is_its_error) error.key += "_too";
        set_aside(*item, items, sheet, std::move(error), line);
    }
    return !malformed.empty();
}

bool set_aside_for_errors(std::vector<TopLevelItem>& items, const std::vector<Signature>& sheet,
                          const std::vector<Diagnostic>& diagnostics) {
    const SymbolTable symbols(items);
    std::set<std::size_t> blamed;
    bool may_be_echo = false;
    for (const Diagnostic& diagnostic : diagnostics) {
        if (!diagnostic.is_error) continue;
        if (!diagnostic.mark || diagnostic.mark->item >= items.size()) break;
        TopLevelItem& item = items[diagnostic.mark->item];
        if (may_be_echo && !is_surely_at_fault(item, symbols)) continue;
        if (item.state == ItemState::Dropped) continue;
        // To get over a syntax error the compiler skips tokens, and a brace may be among them.
        may_be_echo = may_be_echo || diagnostic.text.starts_with("expected ");
        if (!blamed.insert(diagnostic.mark->item).second) continue;
        const auto signature = std::ranges::find(sheet, item.name, &Signature::name);
        if (diagnostic.mark->glue && signature != sheet.end() && signature->is_typed()) {
            // The error may be the echo of one in a declaration that the driver needs.
            if (blamed.size() > 1) break;
            set_aside(item, items, sheet, {"compile_error.driver", {{"error", diagnostic.text}}},
                      item.first_line());
            break;
        }
        const bool whole_head = item.is_function() && diagnostic.line > item.head().back().line;
        set_aside(item, items, sheet, compiler_said(diagnostic), diagnostic.line);
        // A broken head or declaration also makes errors in the sound code that uses it.
        may_be_echo = may_be_echo || !whole_head || !is_balanced(item);
    }
    return !blamed.empty();
}

bool set_aside_for_unresolved(std::vector<TopLevelItem>& items, const std::vector<Signature>& sheet,
                              const std::vector<std::string>& unresolved) {
    const SymbolTable symbols(items);
    bool any = false;
    for (TopLevelItem& item : items) {
        if (item.state != ItemState::Kept || item.is_macro() || item.tokens[0] == "extern")
            continue;
        for (const Token& word : symbols.mentions(item)) {
            const TopLevelItem* macro = symbols.definition(word.text);
            const std::set<std::string> reached = macro != nullptr && macro->is_macro()
                                                      ? symbols.reach(word.text)
                                                      : std::set{word.text};
            const auto symbol = std::ranges::find_first_of(unresolved, reached);
            if (symbol == unresolved.end()) continue;
            const char* key = symbols.function(*symbol) != nullptr ? "compile_error.helper"
                                                                   : "compile_error.undefined";
            set_aside(item, items, sheet, {key, {{"name", *symbol}}}, word.line);
            any = true;
            break;
        }
    }
    return any;
}

bool refuses_parameters_of_main(const std::vector<Diagnostic>& diagnostics) {
    return std::ranges::any_of(diagnostics, [](const Diagnostic& one) {
        return one.is_error && contains(one.text, "parameter") &&
               (contains(one.text, " of 'main'") || contains(one.text, " for 'main'"));
    });
}

}  // namespace dessin
