#include "prepare/glue.h"

#include <fmt/format.h>

#include "prepare/canvas_size.h"
#include "prepare/driver_glue.h"
#include "prepare/fit.h"
#include "prepare/glue_text.h"
#include "prepare/light_headers.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

class CWriter {
public:
    CWriter(const std::vector<TopLevelItem>& items, const std::vector<Signature>& sheet,
            Variant variant, bool may_skip_headers)
        : items_(items),
          symbols_(items),
          variant_(variant),
          has_canvas_(has_canvas(sheet)),
          canvas_(has_canvas_ ? find_canvas(items) : std::nullopt) {
        for (const Signature& signature : sheet) {
            sheet_[signature.name] = &signature;
            has_drivers_ = has_drivers_ || (signature.is_typed() && variant != Variant::Program);
            for (const std::string& word : signature.driver.words) {
                if (word != signature.name) called_by_drivers_.insert(word);
            }
        }
        globals_ = driven_globals(sheet, symbols_);
        if (variant == Variant::Program) find_what_main_needs();
        light_ = may_skip_headers && needs_no_header();
    }

    std::string run(bool supply_squelette) {
        text_ = "#line 1 \"dessin-prelude\"\n" + glue_declarations();
        if (variant_ == Variant::Edits) text_ += edit_declarations();
        if (has_drivers_) text_ += driver_declarations();
        const std::string canvas = canvas_.value_or("canvas");
        const bool borrows_canvas = has_canvas_ && is_solution(variant_) && symbols_.uses(canvas) &&
                                    std::ranges::any_of(items_, [&](const TopLevelItem& item) {
                                        return item.is_function() &&
                                               item.state == ItemState::Kept &&
                                               symbols_.reach(item.name).contains(canvas);
                                    });
        if (borrows_canvas) text_ += "#define " + canvas + " (*dessin_canvas)\n";
        if (supply_squelette) text_ += missing_squelette(items_, symbols_, has_canvas_);
        for (const auto& [name, signature] : sheet_) {
            if (name == "main" || !is_named(name)) continue;
            text_ += exported(hook_variable(*signature));
            if (needs_stand_in(name) && !signature->is_typed())
                text_ += stand_in(*signature, variant_ == Variant::Edits);
        }
        for (const TopLevelItem& item : items_) write_item(item);
        if (has_drivers_) write_drivers();
        if (is_solution(variant_)) {
            if (borrows_canvas) text_ += "\nvoid *dessin_canvas_place = &dessin_canvas;\n";
        } else if (canvas_ || (has_canvas_ && supply_squelette && symbols_.uses("canvas") &&
                               !symbols_.defines("canvas"))) {
            text_ += "\n#line 1 \"dessin-epilogue\"\n" + exported(canvas_entry(canvas));
        }
        return std::move(text_);
    }

private:
    /// A whole program is compiled with its names hidden, but the runner looks for these.
    std::string exported(const std::string& definitions) const {
        if (variant_ != Variant::Program) return definitions;
        return "_Pragma(\"GCC visibility push(default)\") " + definitions +
               "_Pragma(\"GCC visibility pop\")\n";
    }

    void find_what_main_needs() {
        needed_ = symbols_.reach("main");
        needed_.insert("main");
        for (const TopLevelItem& item : items_) {
            if (item.is_function() || item.is_macro()) continue;
            for (const Token& word : symbols_.mentions(item)) {
                if (symbols_.function(word.text) == nullptr || !needed_.insert(word.text).second)
                    continue;
                needed_.merge(symbols_.reach(word.text));
            }
        }
    }

    bool needs_no_header() const {
        std::vector<const TopLevelItem*> written;
        for (const TopLevelItem& item : items_) {
            const bool has_directive =
                std::ranges::count(item.tokens, TokenKind::Directive, &Token::kind) > 0;
            if (item.state != ItemState::Dropped &&
                (!item.is_function() || is_wanted(item) || has_directive))
                written.push_back(&item);
        }
        std::set<std::string> known;
        for (const auto& [name, signature] : sheet_) known.insert(name);
        return can_do_without_headers(written, symbols_, known);
    }

    /// Whether the student's code, or one of our edits to it, uses the name.
    bool is_named(const std::string& name) const {
        return symbols_.uses(name) || symbols_.calls(name) || called_by_drivers_.contains(name) ||
               std::ranges::any_of(items_, [&](const TopLevelItem& item) {
                   return contains(item.other_body, name);
               });
    }

    bool needs_stand_in(const std::string& name) const {
        return sheet_.contains(name) && name != "main" &&
               (symbols_.calls(name) || called_by_drivers_.contains(name) ||
                (variant_ == Variant::Edits &&
                 symbols_.definition(name) == symbols_.function(name))) &&
               !symbols_.defines(name);
    }

    bool is_wanted(const TopLevelItem& function) const {
        if (variant_ == Variant::Program) return needed_.contains(function.name);
        return variant_ == Variant::Everything || function.name != "main" ||
               (sheet_.contains("main") && sheet_.at("main")->is_program());
    }

    std::size_t index_of(const TopLevelItem& item) const {
        return static_cast<std::size_t>(&item - items_.data());
    }

    /// The text of the edits is a key of the cache, and none of its places is ever told.
    std::string line_mark(int line, const TopLevelItem& item, std::string_view kind) const {
        return variant_ == Variant::Edits
                   ? "\n#line 1 \"dessin-body\"\n"
                   : fmt::format("\n#line {} \"{}{}\"\n", line, kind, index_of(item));
    }

    void mark(const TopLevelItem& item, std::string_view kind = student_mark) {
        text_ += line_mark(item.first_line(), item, kind);
        line_ = item.first_line();
        previous_ = nullptr;
    }

    void write_tokens(const TopLevelItem& item, TokenSpan tokens) {
        for (const Token& token : tokens) {
            const bool touches = previous_ != nullptr && previous_->line == token.line &&
                                 previous_->column + std::ssize(previous_->text) == token.column;
            if (!touches) text_ += ' ';
            if (token.kind == TokenKind::Directive && token.line == line_ && previous_ != nullptr) {
                text_ += '\n';
            }
            for (; line_ < token.line; ++line_) text_ += '\n';
            if (previous_ != nullptr && previous_ > tokens.data() &&
                previous_ < tokens.data() + tokens.size())
                text_ += endless_loop_step(previous_[-1], *previous_, token);
            // gcc lets a label stand before a declaration or a closing brace; older versions of
            // clang do not.
            if (previous_ != nullptr && *previous_ == ":" && item.is_function() &&
                (token == "}" || (has_canvas_ && token == "rgb") ||
                 is_declaration_keyword(token.text)))
                text_ += ";";
            // Unoptimised, a plain `inline` function has no body to link to.
            if (token != "inline") text_ += token.text;
            if (token.kind == TokenKind::Directive) {
                text_ += line_mark(token.line, item, student_mark);
                line_ = token.line;
            }
            previous_ = token.kind == TokenKind::Directive ? nullptr : &token;
        }
    }

    /// gcc 12 lets a function be used before it is declared; newer compilers and clang do not.
    void declare_ahead(const TopLevelItem& user) {
        for (const Token& word : symbols_.mentions(user)) {
            const TopLevelItem* later = symbols_.function(word.text);
            if (later == nullptr || later <= &user || later->state == ItemState::Dropped ||
                !declared_.insert(word.text).second) {
                continue;
            }
            const bool types_known = std::ranges::all_of(later->head(), [&](const Token& token) {
                const TopLevelItem* type = symbols_.definition(token.text);
                return type == nullptr || type < &user || type->tokens[0] != "typedef";
            });
            mark(*later);
            const bool whole = types_known && later->head().back() == ")";
            write_tokens(*later, whole ? later->head() : later->head().first(later->name_at + 1));
            text_ += whole ? ";" : "();";
        }
    }

    /// These need the file's types, so each comes just before its first user.
    void write_typed_stand_ins(const TopLevelItem& user) {
        for (const auto& [name, signature] : sheet_) {
            if (signature->is_typed() && needs_stand_in(name) && !declared_.contains(name) &&
                (symbols_.reach(user.name).contains(name) || contains(user.other_body, name))) {
                declared_.insert(name);
                text_ += typed_stand_in(*signature);
            }
        }
    }

    void write_function(const TopLevelItem& function) {
        declared_.insert(function.name);
        if (function.state == ItemState::Trapped) {
            mark(function);
            write_tokens(function, function.head());
            text_ += fmt::format(" {{ dessin_broken_helper({}); }}", index_of(function));
            write_directives(function);
            return;
        }
        write_typed_stand_ins(function);
        declare_ahead(function);
        const Signature* signature =
            sheet_.contains(function.name) ? sheet_.at(function.name) : nullptr;
        const Fit fit = signature != nullptr ? fit_of(function, *signature, symbols_) : Fit();
        const bool is_main = function.name == "main";
        mark(function);
        const std::size_t opening = std::min(function.body_at + 1, function.tokens.size());
        write_tokens(function, TokenSpan(function.tokens).first(opening));
        if (fit.kind != FitKind::Wrong && !is_main && function.tokens[opening - 1] == "{" &&
            (symbols_.uses(function.name) || called_by_drivers_.contains(function.name))) {
            text_ += hook_call(*signature, fit);
        }
        const bool is_as_written = variant_ == Variant::Program || variant_ == Variant::Solution;
        const bool fills = !is_as_written && variant_ != Variant::Edits;
        Tokens body = with_checked_returns(
            fills ? with_filled_variables(function, index_of(function), symbols_,
                                          variant_ != Variant::Functions)
                  : function,
            opening);
        const std::string ending =
            is_as_written
                ? ""
                : last_resort_return(function, symbols_,
                                     fills ? std::optional(index_of(function)) : std::nullopt);
        if (function.other_body.empty()) {
            if (!ending.empty()) body.back().text.insert(0, ending);
            write_tokens(function, body);
        } else {
            text_ += function.other_body + ending + "}";
        }
        previous_ = nullptr;
        if (function.brace_excess != 0) return;
        if (signature != nullptr && signature->is_typed()) {
            if (!fit.callable()) return;
            text_ += fmt::format("\n#define DESSIN_HAS_{}\n", driven_.size());
            driven_.emplace_back(&function, fit);
            return;
        }
        mark(function, glue_mark);
        if (is_main) text_ += exported(direct_entry("main"));
        if (!is_main && fit.callable() && variant_ != Variant::Program)
            text_ += entry(*signature, fit);
    }

    /// A driver may name anything that the file declares. A function in a dead `#if` has none.
    void write_drivers() {
        for (const auto& [name, signature] : sheet_) {
            if (signature->is_typed() && called_by_drivers_.contains(name) &&
                needs_stand_in(name) && declared_.insert(name).second)
                text_ += typed_stand_in(*signature);
        }
        for (std::size_t number = 0; const auto& [function, fit] : driven_) {
            text_ += fmt::format("\n#ifdef DESSIN_HAS_{}", number++);
            mark(*function, glue_mark);
            text_ += driver_entry(*sheet_.at(function->name), fit, symbols_) + "#endif\n";
        }
        if (!globals_.empty())
            text_ += "\n#line 1 \"dessin-epilogue\"\n" + table_of_globals(globals_);
    }

    /// Conditions and macros inside a function that is left out still bear on what follows.
    void write_directives(const TopLevelItem& function) {
        for (const Token& token : function.tokens) {
            if (token.kind != TokenKind::Directive) continue;
            const Tokens words = directive_words(token);
            if (words.empty() || !is_one_of(words[0].text, {"if", "ifdef", "ifndef", "elif", "else",
                                                            "endif", "define", "undef"})) {
                continue;
            }
            mark(function, glue_mark);
            text_ += token.text;
        }
    }

    void write_item(const TopLevelItem& item) {
        if (item.state == ItemState::Dropped) return;
        if (item.is_function()) {
            is_wanted(item) ? write_function(item) : write_directives(item);
            return;
        }
        if (item.is_prototype()) {
            if (needs_stand_in(item.name)) return;
            declared_.insert(item.name);
        }
        mark(item);
        if (const auto prototypes = light_ ? light_header(item) : std::nullopt) {
            text_ += *prototypes;
            return;
        }
        write_tokens(item, item.tokens);
        if (!item.deferred_value.empty()) text_ += deferred_initialiser(item, index_of(item));
    }

    const std::vector<TopLevelItem>& items_;
    SymbolTable symbols_;
    Variant variant_;
    bool has_canvas_;
    std::optional<std::string> canvas_;
    std::map<std::string, const Signature*> sheet_;
    bool has_drivers_ = false;
    std::set<std::string> called_by_drivers_;
    std::vector<std::string> globals_;
    std::vector<std::pair<const TopLevelItem*, Fit>> driven_;
    std::set<std::string> needed_;
    std::set<std::string> declared_;
    std::string text_;
    bool light_ = false;
    int line_ = 0;
    const Token* previous_ = nullptr;
};

}  // namespace

std::string write_c(const std::vector<TopLevelItem>& items, const std::vector<Signature>& sheet,
                    Variant variant, Glue glue) {
    return (glue.renames_main ? "#define main dessin_main\n" : "") +
           CWriter(items, sheet, variant, glue.may_skip_headers).run(glue.supplies_squelette) +
           "\n";
}

}  // namespace dessin
