#include "syntax/conditionals.h"

#include "support/text.h"

namespace dessin {
namespace {

bool may_come_from_system(std::string_view name) {
    return name.starts_with('_') || name.starts_with("M_") || name.starts_with("EXIT_") ||
           name.ends_with("_MAX") || name.ends_with("_MIN") ||
           is_one_of(name, {"NULL", "EOF", "NAN", "INFINITY", "bool", "true", "false", "linux",
                            "unix", "assert"});
}

std::optional<bool> negated(std::optional<bool> truth) {
    return truth ? std::optional(!*truth) : std::nullopt;
}

}  // namespace

Conditionals::Truth Conditionals::is_defined(const std::string& name) const {
    if (macros_.contains(name)) return true;
    if (is_one_of(name, {"_WIN32", "_WIN64", "_MSC_VER", "__APPLE__", "__cplusplus"})) return false;
    return may_come_from_system(name) ? Truth() : false;
}

Conditionals::Truth Conditionals::evaluate(TokenSpan condition) const {
    if (condition.empty() || condition.size() > 5) return {};
    if (condition[0] == "!") return negated(evaluate(condition.subspan(1)));
    if (condition[0] == "defined" && condition.size() == 2) return is_defined(condition[1].text);
    if (condition[0] == "defined" && condition.size() == 4 && condition[1] == "(") {
        return is_defined(condition[2].text);
    }
    if (condition.size() != 1) return {};
    const std::string& word = condition[0].text;
    if (condition[0].is_word() && is_defined(word) == false) return false;
    const auto number = parse_integer(macros_.contains(word) ? macros_.at(word) : word);
    return number ? Truth(*number != 0) : Truth();
}

void Conditionals::enter_branch(Truth condition) {
    Level& level = levels_.back();
    level.live = !level.settled && condition != false;
    level.settled = level.settled || condition == true;
}

bool Conditionals::admit(const Token& token) {
    if (token.kind != TokenKind::Directive) return live();
    const Tokens words = directive_words(token);
    if (words.empty()) return false;
    const std::string& command = words[0].text;
    const std::string name = words.size() > 1 ? words[1].text : "";
    const TokenSpan condition = TokenSpan(words).subspan(1);
    if (is_one_of(command, {"if", "ifdef", "ifndef"})) {
        levels_.push_back({false, !live()});
        const Truth defined = command == "ifdef" ? is_defined(name) : negated(is_defined(name));
        enter_branch(command == "if" ? evaluate(condition) : defined);
        return true;
    }
    if (is_one_of(command, {"elif", "else", "endif"}) && !levels_.empty()) {
        enter_branch(command == "elif" ? evaluate(condition) : true);
        if (command == "endif") levels_.pop_back();
        return true;
    }
    if (!live()) return false;
    if (command == "define") macros_[name] = words.size() == 3 ? words[2].text : "";
    if (command == "undef") macros_.erase(name);
    // A `#line` of the student's would override the ones that the glue adds.
    return command != "line" && words[0].kind != TokenKind::Number;
}

}  // namespace dessin
