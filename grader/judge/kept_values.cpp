#include "judge/kept_values.h"

#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

struct LastingVariable {
    const TopLevelItem* item;
    const Token* name;
};

bool is_assigned_in(TokenSpan body, const std::string& name) {
    const auto changes = [](const Token& sign) {
        return is_one_of(sign.text, {"=", "+=", "-=", "*=", "/=", "++", "--"});
    };
    for (std::size_t i = 1; i + 1 < body.size(); ++i) {
        if (body[i] == name && (changes(body[i + 1]) || is_one_of(body[i - 1].text, {"++", "--"})))
            return true;
    }
    return false;
}

/// The `static` variables of the code that the function reaches, then the globals that it assigns.
std::vector<LastingVariable> lasting_variables(const GradingContext& grading,
                                               const std::string& function) {
    std::vector<LastingVariable> statics;
    std::vector<LastingVariable> globals;
    for (const TopLevelItem* item : grading.symbols.reached_code(function)) {
        if (!item->is_function()) continue;
        const TokenSpan body = item->body();
        for (auto at = body.begin(); (at = std::find(at, body.end(), "static")) != body.end();) {
            const auto end = std::find_if(++at, body.end(), [](const Token& token) {
                return is_one_of(token.text, {"=", ";", "[", ",", "const"});
            });
            if (end != body.end() && *end != "const") statics.push_back({item, &end[-1]});
        }
        for (const Token& word : grading.symbols.mentions(*item)) {
            const TopLevelItem* global = grading.symbols.definition(word.text);
            if (global == nullptr || global->kind != ItemKind::Declaration ||
                !is_assigned_in(body, word.text))
                continue;
            const auto name = std::find(global->tokens.begin(), global->tokens.end(), word.text);
            if (name != global->tokens.end()) globals.push_back({global, &*name});
        }
    }
    statics.insert(statics.end(), globals.begin(), globals.end());
    return statics;
}

}  // namespace

std::optional<Finding> find_kept_value(const GradingContext& grading, Runner& runner,
                                       const Attempt& failed) {
    const Casebook& book = failed.book();
    const std::vector<LastingVariable> variables =
        lasting_variables(grading, book.function->name());
    if (variables.empty() || failed.setting().after_main) return std::nullopt;
    Setting setting = failed.setting();
    setting.afresh = setting.stops_at_a_fault = true;
    Attempt again(book, runner.observe(setting, *book.function, book.families), setting);
    for (std::size_t i = 0; i < book.families.size(); ++i) {
        if (!failed.counts(i)) again.excuse(i);
    }
    if (!again.is_perfect()) return std::nullopt;
    std::set<std::string> names;
    for (const LastingVariable& one : variables) names.insert("`" + one.name->text + "`");
    Finding finding = grading.finding_at(
        *variables[0].item, variables[0].name->line, kinds::kept_value,
        {"hint.kept_value",
         {{"count", names.size()}, {"names", join({names.begin(), names.end()}, ", ")}}});
    finding.key = "kept " + variables[0].name->text + " of " + variables[0].item->name;
    return finding;
}

}  // namespace dessin
