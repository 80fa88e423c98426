#include <fmt/format.h>

#include "explain/edits/edit.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

class Inserter {
public:
    Inserter(const Statement& statement, const EditContext& context)
        : self_(statement), context_(context) {}

    Edits run() {
        if (self_.is_loop() && !context_.prints) draw_the_start();
        reset_sums(context_.syntax.body);
        if (call_in(self_) != nullptr) mirror_the_call();
        if (context_.syntax.result != CType()) return std::move(edits_);
        if (!context_.outermost().empty() && context_.outermost()[0] == &self_)
            guard_the_function();
        if (const Expr* call = call_in(self_)) guard_the_call(*call);
        return std::move(edits_);
    }

private:
    void add(RankedKind what, const std::string& text, std::size_t blamed = SIZE_MAX) {
        edits_.push_back({what, code_of(what.kind), self_.first, self_.first, text, blamed});
    }

    static const Expr* call_in(const Statement& one) {
        return one.kind == Statement::Kind::Expression && one.value &&
                       one.value->kind == Expr::Kind::Call
                   ? &*one.value
                   : nullptr;
    }

    bool is_recursive(const std::string& name) const {
        return context_.symbols.reach(name).contains(name);
    }

    /// Whether it can be copied before the loop, and changes no variable there.
    bool can_go_first(const Statement& call) const {
        for (std::size_t at = call.first; at < call.end; ++at) {
            if (is_one_of(context_.word(at), {"++", "--"})) return false;
        }
        return context_.can_move(call, self_.first);
    }

    /// The calls of the first block that has any, if something comes before them.
    std::string late_calls(const Statement& block) const {
        std::string calls;
        for (const Statement& part : block.parts) {
            if (call_in(part) == nullptr) continue;
            if (!can_go_first(part) || (calls.empty() && &part == block.parts.data())) return "";
            calls += context_.text(part.first, part.end) + " ";
        }
        for (const Statement& part : block.parts) {
            if (calls.empty() && !part.is_loop()) calls = late_calls(part);
        }
        return calls;
    }

    void draw_the_start() {
        if (const std::string calls = late_calls(self_.parts[0]); !calls.empty())
            add(kinds::start_skipped, calls);
    }

    /// Whether the loop adds to the variable, and gives it no other value.
    bool only_adds_to(const Statement& loop, const std::string& name) const {
        bool adds = false;
        for (std::size_t at = loop.first; at + 2 < loop.end; ++at) {
            if (context_.word(at) != name) continue;
            if (at < loop.parts[0].first) return false;
            const std::string& next = context_.word(at + 1);
            if (next == "=" && context_.word(at + 2) == "0") return false;
            adds = adds || next == "+=" || next == "++" || context_.word(at - 1) == "++" ||
                   (next == "=" && context_.word(at + 2) == name) ||
                   (next == "[" && at + 4 < loop.end && context_.word(at + 4) == "+=");
        }
        return adds;
    }

    /// At the start of a loop's body, the sums that were set to 0 before the loop.
    void reset_sums(const Statement& around) {
        if (self_.first < around.first || self_.first >= around.end) return;
        for (const Statement& part : around.parts) reset_sums(part);
        if (!around.is_loop() || around.parts[0].kind != Statement::Kind::Block ||
            around.parts[0].parts.data() != &self_)
            return;
        std::string resets;
        std::size_t blamed = SIZE_MAX;
        for (const std::size_t i : context_.variables_at(around.first)) {
            const Variable& sum = context_.syntax.variables[i];
            const bool is_a_list =
                sum.whole_type.kind == TypeTree::Kind::Array && sum.type.depth == 1;
            if (i < context_.syntax.parameter_count || (!sum.type.is_number() && !is_a_list) ||
                std::strtod(context_.word(sum.from - (is_a_list ? 2 : 1)).c_str(), nullptr) != 0 ||
                !only_adds_to(around, sum.name))
                continue;
            resets += is_a_list ? fmt::format("__builtin_memset({0}, 0, sizeof {0}); ", sum.name)
                                : sum.name + " = 0; ";
            for (std::size_t at = sum.from; blamed == SIZE_MAX && at-- > 0;) {
                if (context_.word(at) == sum.name) blamed = at;
            }
        }
        if (!resets.empty()) add(kinds::sum_not_reset, resets, blamed);
    }

    /// Among calls that differ only by their signs, one may be missing.
    void mirror_the_call() {
        if (context_.text(self_.first, self_.end).find_first_of("+-") == std::string::npos) return;
        const std::string body = replace_all(spell(context_.function.body()), " ", "");
        std::vector<std::string> absent;
        bool has_a_mirror = false;
        for (std::size_t at = self_.first; at < self_.end; ++at) {
            if (!is_one_of(context_.word(at), {"+", "-"})) continue;
            const std::string mirror = context_.text(self_.first, at) +
                                       (context_.word(at) == "+" ? " - " : " + ") +
                                       context_.text(at + 1, self_.end);
            if (contains(body, replace_all(mirror, " ", ""))) {
                has_a_mirror = true;
            } else {
                absent.push_back(mirror);
            }
        }
        for (const std::string& mirror : has_a_mirror ? absent : std::vector<std::string>())
            add(kinds::mirror_missing, mirror);
    }

    /// A fill that replaces one colour by another never ends when the two are equal.
    void guard_equal_values(std::span<const Variable> values, int rank, std::size_t blamed) {
        for (auto a = values.begin(); a != values.end(); ++a) {
            for (auto b = a + 1; b != values.end(); ++b) {
                if (a->type != b->type || a->type.base != CType::Base::Int || a->type.depth > 1)
                    continue;
                add({kinds::never_narrows, rank},
                    a->type.depth == 0 ? fmt::format("if ({} == {}) return;", a->name, b->name)
                                       : fmt::format("if ({0}[0] == {1}[0] && {0}[1] == {1}[1] && "
                                                     "{0}[2] == {1}[2]) return;",
                                                     a->name, b->name),
                    blamed);
            }
        }
    }

    /// Whether the recursion moves that parameter, as it does a coordinate.
    static bool moves(const TopLevelItem& function, std::size_t parameter) {
        const auto parameters = parameters_of(function);
        const TokenSpan body = function.body();
        for (std::size_t at = 0; parameter < parameters.size() && at + 1 < body.size(); ++at) {
            if (body[at] == parameters[parameter].back().text &&
                is_one_of(body[at + 1].text, {"+", "-"}))
                return true;
        }
        return false;
    }

    void guard_the_call(const Expr& call) {
        const std::string& name = context_.word(call.first);
        if (name == context_.function.name || !is_recursive(name)) return;
        std::vector<Variable> passed;
        const TopLevelItem* callee = context_.symbols.function(name);
        for (std::size_t i = 0; callee != nullptr && i < call.parts.size(); ++i) {
            const Expr& part = call.parts[i];
            if (part.kind == Expr::Kind::Name && !moves(*callee, i))
                passed.push_back({context_.text(part), part.type});
        }
        guard_equal_values(passed, 0, self_.first);
    }

    /// Whether a helper tests the bounds. Adding a second test would hide its mistake.
    bool has_bounds_in_a_helper() const {
        const auto compares_with_width = [](const Token& before, const Token& name) {
            return name == "WIDTH" && is_one_of(before.text, {"<", "<=", ">", ">="});
        };
        return std::ranges::any_of(
            context_.symbols.reach(context_.function.name), [&](const std::string& name) {
                const TopLevelItem* helper = context_.symbols.function(name);
                return helper != nullptr && name != context_.function.name &&
                       !is_one_of(name, {"put_pixel", "get_pixel"}) &&
                       std::ranges::adjacent_find(helper->body(), compares_with_width) !=
                           helper->body().end();
            });
    }

    void guard_the_function() {
        const auto parameters =
            std::span(context_.syntax.variables).first(context_.syntax.parameter_count);
        const bool recurses = is_recursive(context_.function.name);
        const auto& statements = context_.outermost();
        const auto test = std::ranges::find(statements, Statement::Kind::If, &Statement::kind);
        std::vector<Variable> fixed;
        for (std::size_t i = 0; recurses && i < parameters.size(); ++i) {
            if (!moves(context_.function, i)) fixed.push_back(parameters[i]);
        }
        guard_equal_values(fixed, 1, test == statements.end() ? self_.first : (*test)->first);
        const TokenSpan body = context_.function.body();
        if (parameters.size() < 2 || !parameters[0].type.is_number() ||
            !parameters[1].type.is_number() || !context_.symbols.defines("WIDTH") ||
            !context_.symbols.defines("HEIGHT") ||
            (!recurses && std::find(body.begin(), body.end(), "canvas") == body.end()))
            return;
        // A test of the bounds that is there already is mended, not doubled.
        const bool has_one =
            test != statements.end() &&
            contains(context_.text((*test)->first, (*test)->parts[0].first), "WIDTH");
        if (!has_one && !has_bounds_in_a_helper())
            add(kinds::not_clipped,
                fmt::format("if ({0} < 0 || {0} >= WIDTH || {1} < 0 || {1} >= HEIGHT) return;",
                            parameters[0].name, parameters[1].name));
    }

    const Statement& self_;
    const EditContext& context_;
    Edits edits_;
};

}  // namespace

Edits missing_statements(const Statement& statement, const EditContext& context) {
    return Inserter(statement, context).run();
}

}  // namespace dessin
