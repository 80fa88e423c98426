#include "explain/edits/candidate_writer.h"

#include <fmt/format.h>

#include "explain/edits/access_hooks.h"
#include "explain/edits/control_flow.h"
#include "explain/edits/word_edits.h"
#include "support/text.h"
#include "syntax/expressions.h"

namespace dessin {
namespace {

/// Limits on what is compiled. A function of some hundreds of lines reaches them.
constexpr std::size_t most_edits = 100'000;
constexpr std::size_t most_version_bytes = 1'000'000;
/// The numbers of a longer table are data. Their edits would crowd out those of the code.
constexpr std::size_t longest_edited_table = 400;

struct TooManyEdits : std::exception {};

}  // namespace

class CandidateWriter::Writer {
public:
    Writer(CandidateWriter& owner, const EditContext& context)
        : owner_(owner),
          context_(context),
          text_(context.function.tokens.size()),
          hooks_(context, text_, owner.sites, owner.hooks_) {}

    std::string run() {
        const Syntax& syntax = context_.syntax;
        std::string text = fmt::format("register int dessin_k; void *dessin_vars[{}];",
                                       syntax.variables.size() + context_.sizes.size() + 1);
        for (std::size_t i = 0; i < syntax.parameter_count; ++i) {
            if (syntax.variables[i].plain) text += address_note(i) + ";";
        }
        for (std::size_t i = 0; i < context_.sizes.size(); ++i)
            text += fmt::format(
                "static int dessin_size{0}; dessin_size{0} = {1}; dessin_vars[{2}] = "
                "&dessin_size{0};",
                i, context_.sizes[i], syntax.variables.size() + i);
        text += hooks_.entry();
        write_statements(syntax.body.parts, true);
        for (std::size_t at = syntax.body.first + 1; at + 1 < syntax.body.end; ++at)
            text += " " + text_.before[at] + written(at) + text_.after[at];
        return text;
    }

private:
    std::string written(std::size_t at) const {
        const Token& token = context_.function.tokens[at];
        if (token.kind != TokenKind::Directive) return text_.dropped.contains(at) ? "" : token.text;
        // One such as `unroll` must come just before a loop, which no longer follows.
        return contains(token.text, "pragma") ? "" : "\n" + token.text + "\n";
    }

    /// For the variables whose declarations a jump to this token may have passed over.
    std::string address_notes(std::size_t at) const {
        std::string notes;
        for (const std::size_t i : context_.variables_at(at)) {
            if (context_.syntax.variables[i].plain) notes += address_note(i) + ";";
        }
        return notes;
    }

    std::string address_note(std::size_t variable) const {
        return fmt::format("dessin_vars[{}] = (void *)&{}", variable,
                           context_.syntax.variables[variable].name);
    }

    int add_site(CodeSite::Role role, std::size_t first, std::size_t end) {
        return owner_.sites.add({role, &context_.function, first, end, statement_, loop_});
    }

    int add_statement(const Statement& statement) {
        const bool is_a_step =
            statement.kind != Statement::Kind::Block && statement.kind != Statement::Kind::Once;
        statement_ = static_cast<int>(owner_.sites.size());
        return add_site(statement.is_loop() ? CodeSite::Role::Loop
                        : is_a_step         ? CodeSite::Role::Statement
                                            : CodeSite::Role::None,
                        statement.first, statement.end);
    }

    /// Its slot, which `site` holds.
    int add_operand(const Expr& expr, int site) {
        using Kind = Expr::Kind;
        const std::string& sign = context_.word(expr.sign);
        const bool is_quoted = expr.kind == Kind::Name || expr.kind == Kind::Index ||
                               expr.kind == Kind::Member || expr.kind == Kind::Call ||
                               (expr.kind == Kind::Prefix && sign == "*");
        const int slot = add_site(is_quoted ? CodeSite::Role::Operand : CodeSite::Role::None,
                                  expr.first, expr.end);
        owner_.sites.of(slot).variable = hooks_.variable_in(expr);
        const bool updates =
            sign == "++" || sign == "--" || (expr.kind == Kind::Assign && sign != "=");
        if (updates && site != 0 && expr.parts[0].kind == Kind::Name)
            owner_.sites.of(site).updated.push_back(hooks_.variable_in(expr.parts[0]));
        return slot;
    }

    void place(Edit& edit, int site) const {
        edit.function = &context_.function;
        edit.site = site;
        edit.statement = statement_;
        edit.choice = choice_ != 0 ? choice_ : statement_;
    }

    std::string edited(const Edit& edit, std::size_t first, std::size_t end) const {
        return context_.text(first, edit.first) + " " + edit.text + " " +
               context_.text(edit.end, std::max(edit.end, end));
    }

    /// Registers the edits as versions of a site, and writes each through `form`, or else for a
    /// part of `whole`.
    std::string versions(Edits edits, int site, std::size_t first, std::size_t end,
                         std::string_view form, const Expr& whole = {}) {
        std::string text;
        std::set<std::string> seen{replace_all(context_.text(first, end), " ", "")};
        for (Edit& edit : edits) {
            const auto opening = opening_of_a_copy(first, std::max(edit.end, end), context_);
            if (!opening || (!edit.of_statement && !opening->empty())) continue;
            const std::string version = edited(edit, first, end);
            version_bytes_ += version.size();
            if (version_bytes_ > most_version_bytes) throw TooManyEdits();
            if (!seen.insert(replace_all(version, " ", "")).second &&
                edit.kind != kinds::wrong_format)
                continue;
            const std::size_t number = owner_.edits.size();
            place(edit, site);
            edit.on = {.slot = site, .value = static_cast<double>(number + 1)};
            if (owner_.refused_.contains(number)) edit.rank = -1;
            if (edit.rank >= 0) {
                const Expr* part = part_holding(edit, whole, context_);
                (part == nullptr ? text : part_versions_[part]) +=
                    fmt::format("\n#line {} \"{}\"\n", number + 1, edit_mark) +
                    (part == nullptr
                         ? fmt::format(
                               fmt::runtime(form), number + 1,
                               edit.of_statement ? *opening + with_counted_loops(version) : version)
                         : fmt::format("dessin_k == {} ? ({}) : ", number + 1,
                                       edited(edit, part->first, part->end)));
            }
            owner_.edits.push_back(std::move(edit));
        }
        return text.empty() ? text : text + body_mark;
    }

    /// Each has a site of its own, so that several can be on.
    std::string insertions(const Statement& statement) {
        std::string text;
        for (Edit& edit : missing_statements(statement, context_)) {
            const int site = add_site(CodeSite::Role::None, statement.first, statement.first);
            edit.of_statement = true;
            text += versions({std::move(edit)}, site, statement.first, statement.first,
                             fmt::format("if (dessin_site({}, 0) == {{}}) {{{{ {{}} }}}} ", site));
        }
        return text;
    }

    /// `in_block` if statements can be added among them.
    void write_statements(std::span<const Statement> statements, bool in_block) {
        std::vector<int> sites;
        std::vector<std::pair<std::size_t, std::size_t>> made;
        const int outer_choice = choice_;
        for (std::size_t i = 0; i < statements.size(); ++i) {
            const Statement& statement = statements[i];
            const int site = sites.emplace_back(add_statement(statement));
            if (write_unedited(statement)) continue;
            is_guarded_ = statement.kind != Statement::Kind::Declaration;
            choice_ = statement.is_loop()                                          ? 0
                      : outer_choice == 0 && statement.kind == Statement::Kind::If ? site
                                                                                   : outer_choice;
            std::string start = fmt::format("{{ dessin_k = dessin_site({}, dessin_vars); ", site);
            if (in_block) start += insertions(statement);
            const std::size_t known = owner_.edits.size();
            Edits edits = statement_edits(statements, i, context_);
            for (Edit& edit : edits) edit.of_statement = true;
            start += versions(std::move(edits), site, statement.first, statement.end,
                              "if (dessin_k == {}) {{ {} }} else ");
            made.emplace_back(known, owner_.edits.size());
            if (is_guarded_) {
                text_.wrap(statement.first, statement.end, start + "if (dessin_k == 0) {", "}}");
            } else {
                text_.before[statement.first] += start + ";} ";
            }
            write_inside(statement);
        }
        choice_ = outer_choice;
        sites.push_back(static_cast<int>(owner_.sites.size()));
        for (const auto& [from, to] : made) {
            for (Edit& edit : std::span(owner_.edits).subspan(from, to - from)) {
                const auto last = std::ranges::find(statements, edit.end, &Statement::end);
                edit.on.skips_until =
                    sites[static_cast<std::size_t>(last - statements.begin()) + 1];
            }
        }
    }

    /// False unless the statement itself must stay as it is, and where it is.
    bool write_unedited(const Statement& statement) {
        using Kind = Statement::Kind;
        if (statement.is_label() || statement.kind == Kind::Directive) {
            const bool has_part = !statement.parts.empty();
            if (has_part) text_.wrap(statement.first, statement.end, "{", "}");
            const std::size_t end = has_part ? statement.parts[0].first : statement.end;
            if (statement.is_label()) text_.after[end - 1].insert(0, ";" + address_notes(end - 1));
            write_statements(statement.parts, false);
            return true;
        }
        if (statement.kind == Kind::Function) {
            text_.after[statement.parts[0].first] += "register int dessin_k;";
            const CType outer = std::exchange(result_, {});
            write_statements(statement.parts[0].parts, false);
            result_ = outer;
            return true;
        }
        if (statement.is_static && !make_automatic(statement)) {
            text_.after[statement.end - 1].insert(0, address_notes(statement.end));
            return true;
        }
        return context_.word(statement.first) == "__label__" || context_.is_dead(statement);
    }

    /// The value of a `static` cannot be switched. A constant one need not be `static`, unless its
    /// address is kept.
    bool make_automatic(const Statement& declaration) {
        const TokenSpan body = context_.function.body();
        const auto is_a_variable = [](const Token& one, const Token& next) {
            return one == "static" && next != "const";
        };
        const auto is_a_value = [&](const Declarator& one) {
            return one.value && !is_a_long_table(*one.value) &&
                   !contains(context_.text(declaration.first, one.name), "*");
        };
        const bool can =
            context_.word(declaration.first) == "static" && context_.syntax.result.depth == 0 &&
            std::ranges::adjacent_find(body, is_a_variable) == body.end() &&
            std::ranges::none_of(
                body, [](const Token& one) { return one == "goto" || one == "switch"; }) &&
            std::ranges::all_of(declaration.declared, is_a_value);
        if (can) text_.dropped.insert(declaration.first);
        return can;
    }

    static bool is_a_long_table(const Expr& value) {
        return value.kind == Expr::Kind::List && value.end - value.first > longest_edited_table;
    }

    /// The last statement gives the value of `({ … })`, so it gets no braces.
    void write_block(const Expr& block) {
        if (block.statements().empty() || context_.word(block.first + 2) == "__label__") return;
        const auto outer = std::pair(statement_, is_guarded_);
        text_.after[block.first + 1] += "register int dessin_k;";
        const Statement& last = block.statements().back();
        const bool has_value = last.kind == Statement::Kind::Expression;
        write_statements(block.statements().first(block.statements().size() - (has_value ? 1 : 0)),
                         false);
        std::tie(statement_, is_guarded_) = outer;
        if (has_value) write_expression(*last.value, form_like(*last.value), {true});
    }

    std::string form_like(const Expr& expr) const {
        if (expr.type.is_number())
            return expr.type.is_real()                   ? "(double)"
                   : expr.type.base == CType::Base::Long ? "(long)"
                                                         : "(int)";
        return "";
    }

    void write_inside(const Statement& statement) {
        for (const Declarator& declarator : statement.declared) write_declarator(declarator);
        const bool is_test = statement.kind == Statement::Kind::If || statement.is_loop();
        const bool returns = statement.kind == Statement::Kind::Return;
        const CType result = result_;
        if (statement.start) write_expression(*statement.start, "(void)", {});
        if (statement.kind == Statement::Kind::Switch) {
            write_expression(*statement.value, form_like(*statement.value), {true});
        } else if (statement.value && returns && !result.is_number()) {
            write_expression(*statement.value, "", {});
        } else if (statement.value) {
            const char* form = is_test            ? "!!"
                               : !returns         ? "(void)"
                               : result.is_real() ? "(double)"
                                                  : "(long)";
            const std::size_t known = owner_.edits.size();
            write_expression(*statement.value, form, {returns, returns && result.is_whole()});
            // A slip in the test of one loop is likely in another's, and not in an `if`.
            for (Edit& edit : std::span(owner_.edits).subspan(known)) {
                if (statement.is_loop() && edit.kind == kinds::strict_or_not) edit.move += " loop";
            }
        }
        if (statement.step) write_expression(*statement.step, "(void)", {});
        if (statement.kind == Statement::Kind::Block)
            return write_statements(statement.parts, true);
        if (statement.kind == Statement::Kind::If) write_updates(statement);
        const int outer_loop = std::exchange(loop_, statement.is_loop() ? statement_ : loop_);
        for (const Statement& part : statement.parts) write_statements({&part, 1}, false);
        loop_ = outer_loop;
    }

    /// A branch that moves to the next row may have forgotten to pay for it, in the error term that
    /// the test reads.
    void write_updates(const Statement& test) {
        const Expr& tested = test.value->parts.empty() ? *test.value : test.value->parts[0];
        if (loop_ == 0 || tested.kind != Expr::Kind::Name) return;
        for (const Statement& branch : test.parts) {
            const Edits edits = missing_updates(tested, branch, context_);
            if (edits.empty()) continue;
            const int slot = add_site(CodeSite::Role::None, branch.first, branch.first);
            text_.after[branch.first] += fmt::format("{0} = dessin_value({1}, {0}, dessin_vars);",
                                                     context_.text(tested), slot);
            for (Edit edit : edits) {
                place(edit, slot);
                edit.on.slot = slot;
                owner_.edits.push_back(std::move(edit));
            }
        }
    }

    void write_declarator(const Declarator& declarator) {
        const Variable& variable = context_.syntax.variables[declarator.variable];
        if (declarator.value && is_a_long_table(*declarator.value)) return;
        const CodeSite statement = owner_.sites.of(statement_);
        // An edit that gives a number its first value leaves its version in `dessin_k`.
        const std::string hook = hooks_.declaration(declarator, statement,
                                                    declarator.value            ? "0"
                                                    : variable.type.is_number() ? "dessin_k == 0"
                                                                                : "1");
        text_.after[(declarator.value ? declarator.value->end : declarator.end) - 1].insert(0,
                                                                                            hook);
        if (!variable.type.is_number()) {
            if (declarator.value) write_initialiser(*declarator.value, variable);
            return;
        }
        const std::string form = "(__typeof__(" + variable.name + "))";
        const std::string note = variable.plain ? address_note(declarator.variable) + ", " : "";
        if (declarator.value) {
            const Expr* value = &*declarator.value;
            while (context_.word(value->first) == "{" && !value->parts.empty())
                value = value->parts.data();
            text_.wrap(value->first, value->end, "(" + note, ")");
            const int site = open_expression(*value, form);
            hooks_.watch_first_value(declarator, *value, statement);
            return write_values(*value, {true, variable.type.is_whole()}, site);
        }
        Edits edits = first_values(declarator, context_);
        for (Edit& edit : edits) edit.text.erase(0, 2);
        const int site = add_site(CodeSite::Role::None, declarator.name, declarator.end);
        const std::size_t known = owner_.edits.size();
        text_.after[declarator.end - 1].insert(
            0, fmt::format(" = ({}dessin_k = dessin_site({}, 0), {} {})", note, site,
                           versions(std::move(edits), site, declarator.end, declarator.end,
                                    "dessin_k == {} ? " + form + "({}) : "),
                           variable.type.is_real() ? "-5e303" : "-16843010"));
        for (Edit& edit : std::span(owner_.edits).subspan(known)) edit.text.insert(0, "= ");
    }

    /// Of an array or a pointer.
    void write_initialiser(const Expr& value, const Variable& variable) {
        const CType element{variable.type.base, variable.type.depth - 1};
        const bool has_braces = context_.word(value.first) == "{";
        if (has_braces && element.is_number()) {
            for (const Expr& part : value.parts) {
                if (part.kind == Expr::Kind::Number || !part.type.is_number()) {
                    write_values(part, {true}, 0);
                } else {
                    write_expression(part, "(__typeof__(*" + variable.name + "))",
                                     {true, element.is_whole()});
                }
            }
        } else if (!has_braces && variable.type.depth > 0 && value.kind != Expr::Kind::Text) {
            write_expression(value, "(__typeof__(" + variable.name + "))", {});
        } else {
            write_values(value, {}, 0);
        }
    }

    /// `form` brings every version to one type. With none, only its numbers are edited.
    void write_expression(const Expr& expr, const std::string& form, Use use) {
        if (form.empty()) return write_values(expr, use, 0, false);
        write_values(expr, use, open_expression(expr, form), use.whole_value);
    }

    /// Writes its versions around it, and gives its site.
    int open_expression(const Expr& expr, const std::string& form) {
        const int site = add_site(CodeSite::Role::Expression, expr.first, expr.end);
        const std::string others =
            versions(expression_edits(expr, form == "!!", context_), site, expr.first, expr.end,
                     "dessin_k == {} ? " + form + "({}) : ", expr);
        text_.wrap(expr.first, expr.end,
                   fmt::format("(dessin_k = dessin_site({}, dessin_vars), {}{}{}(", site, others,
                               is_guarded_ ? "" : "dessin_k < 0 ? " + form + "0 : ", form),
                   "))");
        return site;
    }

    void write_values(const Expr& expr, Use use, int site, bool is_read = true,
                      Access access = Access::Read) {
        using Kind = Expr::Kind;
        if (owner_.edits.size() > most_edits) throw TooManyEdits();
        if (is_a_long_table(expr)) return;
        const std::string& sign = context_.word(expr.sign);
        const bool changes = expr.kind == Kind::Assign || sign == "++" || sign == "--" ||
                             (expr.kind == Kind::Prefix && sign == "&");
        if (part_versions_.contains(&expr))
            text_.wrap(expr.first, expr.end, "(" + part_versions_.at(&expr) + body_mark + "(",
                       "))");
        const int slot = add_operand(expr, site);
        if (is_read && expr.type.is_number() && !is_a_test(expr, context_) && !changes &&
            expr.kind != Kind::Group) {
            text_.wrap(expr.first, expr.end,
                       fmt::format("{}({}, ",
                                   expr.type.is_real()                   ? "dessin_value"
                                   : expr.type.base == CType::Base::Long ? "(long)dessin_value"
                                                                         : "dessin_int_value",
                                   slot),
                       ", dessin_vars)");
            for (Edit& edit : value_edits(expr, use, context_)) {
                place(edit, site);
                edit.on.slot = slot;
                owner_.edits.push_back(std::move(edit));
            }
        }
        const Access of_first_part = hooks_.watch(expr, access, slot);
        if (expr.kind == Kind::Block) write_block(expr);
        for (std::size_t i = 0; i < expr.parts.size(); ++i) {
            write_values(expr.parts[i], use_of_part(expr, i, use, context_), site,
                         expr.kind == Kind::Group ? is_read : !(changes && i == 0),
                         i == 0 ? of_first_part : Access::Read);
        }
    }

    static constexpr const char* body_mark = "\n#line 1 \"dessin-body\"\n";

    CandidateWriter& owner_;
    const EditContext& context_;
    WrappedText text_;
    AccessHooks hooks_;
    /// The statement can be skipped whole. A declaration cannot: each of its values is.
    bool is_guarded_ = false;
    CType result_ = context_.syntax.result;  ///< Of the innermost function.
    std::size_t version_bytes_ = 0;
    int statement_ = 0;
    int choice_ = 0;
    int loop_ = 0;
    std::map<const Expr*, std::string> part_versions_;
};

std::string CandidateWriter::body_of(const EditContext& context) {
    const std::size_t known = edits.size();
    try {
        return Writer(*this, context).run();
    } catch (const TooManyEdits&) {
        edits.resize(known);
        return "";
    }
}

}  // namespace dessin
