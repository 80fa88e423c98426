#include "explain/edits/candidate_writer.h"

#include <fmt/format.h>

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
    Writer(CandidateWriter& writer, const EditContext& context, bool traced)
        : owner_(writer),
          context_(context),
          traced_(traced),
          before_(context.function.tokens.size()),
          after_(before_.size()) {}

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
        write_statements(syntax.body.parts, true);
        for (std::size_t at = syntax.body.first + 1; at + 1 < syntax.body.end; ++at)
            text += " " + before_[at] + written(at) + after_[at];
        return text;
    }

private:
    std::string written(std::size_t at) const {
        const Token& token = context_.function.tokens[at];
        if (token.kind != TokenKind::Directive) return dropped_.contains(at) ? "" : token.text;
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

    /// Outer ranges must be wrapped before those inside them.
    void wrap(std::size_t first, std::size_t end, const std::string& open,
              const std::string& close) {
        before_[first] += open;
        after_[end - 1].insert(0, close);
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
            const int site = ++owner_.slots_;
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
            const int site = statement_ = sites.emplace_back(++owner_.slots_);
            if (write_unedited(statement)) continue;
            is_guarded_ = statement.kind != Statement::Kind::Declaration;
            choice_ = statement.is_loop()                                          ? 0
                      : outer_choice == 0 && statement.kind == Statement::Kind::If ? site
                                                                                   : outer_choice;
            std::string start =
                fmt::format("{{ dessin_k = dessin_site({}, {}); ", site,
                            traced_ ? context_.function.tokens[statement.first].line : 0);
            if (in_block) start += insertions(statement);
            const std::size_t known = owner_.edits.size();
            Edits edits = statement_edits(statements, i, context_);
            for (Edit& edit : edits) edit.of_statement = true;
            start += versions(std::move(edits), site, statement.first, statement.end,
                              "if (dessin_k == {}) {{ {} }} else ");
            made.emplace_back(known, owner_.edits.size());
            if (is_guarded_) {
                wrap(statement.first, statement.end, start + "if (dessin_k == 0) {", "}}");
            } else {
                before_[statement.first] += start + ";} ";
            }
            write_inside(statement);
        }
        choice_ = outer_choice;
        sites.push_back(owner_.slots_ + 1);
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
            if (has_part) wrap(statement.first, statement.end, "{", "}");
            const std::size_t end = has_part ? statement.parts[0].first : statement.end;
            if (statement.is_label()) after_[end - 1].insert(0, ";" + address_notes(end - 1));
            write_statements(statement.parts, false);
            return true;
        }
        if (statement.kind == Kind::Function) {
            after_[statement.parts[0].first] += "register int dessin_k;";
            const CType outer = std::exchange(result_, {});
            write_statements(statement.parts[0].parts, false);
            result_ = outer;
            return true;
        }
        if (statement.is_static && !make_automatic(statement)) {
            after_[statement.end - 1].insert(0, address_notes(statement.end));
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
        if (can) dropped_.insert(declaration.first);
        return can;
    }

    static bool is_a_long_table(const Expr& value) {
        return value.kind == Expr::Kind::List && value.end - value.first > longest_edited_table;
    }

    /// The last statement gives the value of `({ … })`, so it gets no braces.
    void write_block(const Expr& block) {
        if (block.statements().empty() || context_.word(block.first + 2) == "__label__") return;
        const auto outer = std::pair(statement_, is_guarded_);
        after_[block.first + 1] += "register int dessin_k;";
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
        for (const Statement& part : statement.parts) write_statements({&part, 1}, false);
    }

    void write_declarator(const Declarator& declarator) {
        const Variable& variable = context_.syntax.variables[declarator.variable];
        if (declarator.value && is_a_long_table(*declarator.value)) return;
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
            wrap(value->first, value->end, "(" + note, ")");
            return write_expression(*value, form, {true, variable.type.is_whole()});
        }
        Edits edits = first_values(declarator, context_);
        for (Edit& edit : edits) edit.text.erase(0, 2);
        const int site = ++owner_.slots_;
        const std::size_t known = owner_.edits.size();
        after_[declarator.end - 1] +=
            fmt::format(" = ({}dessin_k = dessin_site({}, 0), {} {})", note, site,
                        versions(std::move(edits), site, declarator.end, declarator.end,
                                 "dessin_k == {} ? " + form + "({}) : "),
                        variable.type.is_real() ? "-5e303" : "-16843010");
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
        const int site = ++owner_.slots_;
        const std::string others =
            versions(expression_edits(expr, form == "!!", context_), site, expr.first, expr.end,
                     "dessin_k == {} ? " + form + "({}) : ", expr);
        wrap(expr.first, expr.end,
             fmt::format("(dessin_k = dessin_site({}, 0), {}{}{}(", site, others,
                         is_guarded_ ? "" : "dessin_k < 0 ? " + form + "0 : ", form),
             "))");
        write_values(expr, use, site, use.whole_value);
    }

    void write_values(const Expr& expr, Use use, int site, bool is_read = true) {
        using Kind = Expr::Kind;
        if (owner_.edits.size() > most_edits) throw TooManyEdits();
        if (is_a_long_table(expr)) return;
        const std::string& sign = context_.word(expr.sign);
        const bool changes = expr.kind == Kind::Assign || sign == "++" || sign == "--" ||
                             (expr.kind == Kind::Prefix && sign == "&");
        if (part_versions_.contains(&expr))
            wrap(expr.first, expr.end, "(" + part_versions_.at(&expr) + body_mark + "(", "))");
        if (is_read && expr.type.is_number() && !is_a_test(expr, context_) && !changes &&
            expr.kind != Kind::Group) {
            const int slot = ++owner_.slots_;
            wrap(expr.first, expr.end,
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
        if (expr.kind == Kind::Block) write_block(expr);
        for (std::size_t i = 0; i < expr.parts.size(); ++i) {
            write_values(expr.parts[i], use_of_part(expr, i, use, context_), site,
                         expr.kind == Kind::Group ? is_read : !(changes && i == 0));
        }
    }

    static constexpr const char* body_mark = "\n#line 1 \"dessin-body\"\n";

    CandidateWriter& owner_;
    const EditContext& context_;
    bool traced_;
    /// The statement can be skipped whole. A declaration cannot: each of its values is.
    bool is_guarded_ = false;
    CType result_ = context_.syntax.result;  ///< Of the innermost function.
    std::size_t version_bytes_ = 0;
    std::set<std::size_t> dropped_;  ///< Tokens that are not written.
    int statement_ = 0;
    int choice_ = 0;
    std::vector<std::string> before_;
    std::vector<std::string> after_;
    std::map<const Expr*, std::string> part_versions_;
};

std::string CandidateWriter::body_of(const EditContext& context, bool traced) {
    const std::size_t known = edits.size();
    try {
        return Writer(*this, context, traced).run();
    } catch (const TooManyEdits&) {
        edits.resize(known);
        return "";
    }
}

}  // namespace dessin
