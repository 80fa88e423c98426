// The grammar of declarations and types.

#include "support/text.h"
#include "syntax/parser.h"

namespace dessin {
namespace {

using TreeKind = TypeTree::Kind;

bool is_arithmetic_keyword(std::string_view word) {
    return is_one_of(
        word, {"char", "short", "int", "long", "float", "double", "signed", "unsigned", "_Bool",
               "_Complex", "__complex__", "__signed__", "__signed", "__int128", "__float128",
               "_Float16", "_Float32", "_Float64", "_Float128"});
}

bool is_typeof(std::string_view word) {
    return is_one_of(word, {"typeof", "__typeof__", "__typeof"});
}

bool is_attribute(std::string_view word) {
    return is_one_of(word, {"__attribute__", "__attribute", "_Alignas"});
}

/// One name for all the spellings of a type: `long int signed` is `long`.
std::string usual_name(const std::vector<std::string>& words) {
    const auto has = [&](const char* word) { return std::ranges::count(words, word) > 0; };
    std::vector<std::string> kept;
    if (has("unsigned")) kept.emplace_back("unsigned");
    if (has("signed") && has("char")) kept.emplace_back("signed");
    std::ranges::copy_if(words, std::back_inserter(kept),
                         [](const std::string& word) { return word == "long" || word == "short"; });
    std::ranges::copy_if(words, std::back_inserter(kept), [](const std::string& word) {
        return !is_one_of(word, {"long", "short", "int", "unsigned"}) && !contains(word, "signed");
    });
    if (kept.empty() || kept.back() == "unsigned") kept.emplace_back("int");
    return join(kept, " ");
}

std::size_t size_of_tree(const TypeTree& type) {
    std::size_t size = 1;
    for (const TypeTree& part : type.parts) size += size_of_tree(part);
    return size;
}

/// A type holds copies of those that it is made of, so each typedef could double its size.
TypeTree bounded(TypeTree type) {
    constexpr std::size_t most_nodes = 500;
    return size_of_tree(type) > most_nodes ? TypeTree() : std::move(type);
}

}  // namespace

bool is_qualifier(std::string_view word) {
    return is_one_of(
        word,
        {"const",        "volatile", "restrict",  "_Atomic",    "inline",       "_Noreturn",
         "auto",         "register", "static",    "extern",     "typedef",      "_Thread_local",
         "__thread",     "__const",  "__const__", "__volatile", "__volatile__", "__restrict",
         "__restrict__", "__inline", "__inline__"});
}

bool Parser::starts_type(std::size_t ahead) {
    const std::string& word = next(ahead).text;
    if (!next(ahead).is_word()) return false;
    if (is_qualifier(word) || is_arithmetic_keyword(word) || is_typeof(word) ||
        is_attribute(word) || is_one_of(word, {"void", "struct", "union", "enum", "__auto_type"}))
        return true;
    const Meaning* meaning = meaning_of(word);
    return meaning != nullptr ? meaning->is_type : looks_like_a_type(ahead);
}

/// A name that nothing declares is a type in `T x`, `T *x =`, `T *)`, `(T) x` and `(T){`.
bool Parser::looks_like_a_type(std::size_t ahead) const {
    const auto is_name = [](const Token& one) { return one.is_word() && !is_keyword(one.text); };
    if (!is_name(next(ahead)) || known_.variables.contains(next(ahead).text) ||
        known_.functions.contains(next(ahead).text))
        return false;
    std::size_t after = ahead + 1;
    while (next(after) == "*" || is_qualifier(next(after).text)) ++after;
    if (after == ahead + 1) {
        const Token& operand = next(after + 1);
        return is_name(next(after)) ||
               (ahead > 0 && next(after) == ")" &&
                (operand == "{" || operand.kind == TokenKind::Number || is_name(operand)));
    }
    const bool starts_statement =
        at_ + ahead == 0 || is_one_of(tokens_[at_ + ahead - 1].text, {";", "{", "}"});
    return next(after) == ")" ||
           (is_name(next(after)) && (starts_statement || next(after + 1) == "="));
}

/// function-head: specifiers? declarator old-style-parameters
TypeTree Parser::function_head(std::size_t body_at) {
    TypeTree type = declarator(specifiers().type).type;
    if (type.kind != TreeKind::Function) throw UnknownSyntax();
    if (at_ < body_at && next() != ";") old_style_parameters(type);
    return type;
}

/// function-definition: function-head block
Syntax Parser::function_definition(std::size_t body_at) {
    const TypeTree type = function_head(body_at);
    const auto head = TokenSpan(tokens_).first(at_);
    const bool have_addresses = std::find(head.begin(), head.end(), "register") == head.end();
    for (const TypeTree& parameter : std::span(type.parts).subspan(1))
        add_variable(parameter.name, parameter, have_addresses);
    at_ = body_at;
    if (next() != "{") throw UnknownSyntax();
    Statement body = statement();
    return {std::move(body), summary_of(type.parts[0]), std::move(variables_),
            type.parts.size() - 1, std::move(records_)};
}

/// old-style-parameters: (specifiers declarator,+ ";")*
void Parser::old_style_parameters(TypeTree& function) {
    while (starts_type()) {
        const TypeTree base = specifiers().type;
        do {
            Named one = declarator(base);
            if (!one.name) throw UnknownSyntax();
            one.type.name = tokens_[*one.name].text;
            for (TypeTree& parameter : std::span(function.parts).subspan(1)) {
                if (parameter.name == one.type.name) parameter = one.type;
            }
        } while (take(","));
        need(";");
    }
}

TypeTree Parser::lone_declaration() {
    TypeTree type = parameter();
    if (at_ < tokens_.size()) throw UnknownSyntax();
    return type;
}

std::vector<TypeTree> Parser::records_declared() {
    skips_values_ = true;
    try {
        specifiers();
    } catch (const UnknownSyntax&) {
        // Those that were whole before the error still count.
    }
    return std::move(records_);
}

/// declaration: specifiers (declarator ("=" initialiser)?),* ";" | nested-function
void Parser::declaration(Statement& result) {
    const Specifiers common = specifiers();
    result.is_static = common.is_static;
    if (take(";")) return;
    do {
        const Named one = declarator(common.type);
        if (!one.name) throw UnknownSyntax();
        const std::string& name = tokens_[*one.name].text;
        if (common.is_typedef || one.type.kind == TreeKind::Function) {
            names_.push_back({name, {one.type, common.is_typedef}});
            if (!common.is_typedef && next() == "{") return nested_function(one, result);
            continue;
        }
        Declarator declared{add_variable(name, one.type, !common.is_register), *one.name, at_};
        if (take("=")) declared.value = initialiser();
        variables_[declared.variable].from = at_;
        result.declared.push_back(std::move(declared));
    } while (take(","));
    need(";");
}

/// nested-function: specifiers declarator block
void Parser::nested_function(const Named& function, Statement& result) {
    const Scope scope = open_scope();
    for (const TypeTree& parameter : std::span(function.type.parts).subspan(1))
        variables_[add_variable(parameter.name, parameter, false)].from = at_;
    result.parts.push_back(statement());
    close_scope(scope);
}

/// specifiers: (specifier | attribute)*. With no type among them, it is `int`.
Parser::Specifiers Parser::specifiers() {
    const Nesting nesting(*this);
    Specifiers found;
    std::vector<std::string> arithmetic;
    do {
        attributes();
    } while (specifier(found, arithmetic));
    if (!arithmetic.empty() || !found.has_type)
        found.type = {.kind = TreeKind::Arithmetic,
                      .text = usual_name(arithmetic),
                      .spelling = join(arithmetic, " ")};
    found.type.is_const = found.type.is_const || found.is_const;
    return found;
}

/// specifier: qualifier | arithmetic-keyword | "void" | "__auto_type" | record | enumeration
///          | ("typeof" | "_Atomic") type-operand | typedef-name
bool Parser::specifier(Specifiers& found, std::vector<std::string>& arithmetic) {
    const std::string& word = next().text;
    if (is_typeof(word) || (word == "_Atomic" && next(1) == "(")) {
        ++at_;
        found.type = type_of_operand();
    } else if (is_qualifier(word) || word == "__extension__") {
        found.is_typedef = found.is_typedef || word == "typedef";
        found.is_const = found.is_const || word == "const";
        found.is_static = found.is_static || word == "static" || word == "extern";
        found.is_register = found.is_register || word == "register";
        ++at_;
        return true;
    } else if (is_arithmetic_keyword(word)) {
        arithmetic.push_back(tokens_[at_++].text);
    } else if (word == "struct" || word == "union") {
        found.type = record();
    } else if (word == "enum") {
        found.type = enumeration();
    } else if (take("void") || take("__auto_type")) {
        found.type = {.kind = word == "void" ? TreeKind::Void : TreeKind::Unknown,
                      .spelling = word};
    } else if (const TopLevelItem* macro = macro_named(word);
               macro != nullptr && next(1).is_word() && (found.has_type || !starts_type())) {
        // It stands for an attribute, or for nothing.
        ++at_;
        return true;
    } else if (!found.has_type && next().is_word() &&
               (starts_type() || next(1).is_word() || next(1) == "*")) {
        const Meaning* meaning = meaning_of(tokens_[at_++].text);
        found.type = meaning != nullptr && meaning->is_type ? meaning->type : TypeTree();
        found.type.spelling = word;
    } else {
        return false;
    }
    found.has_type = true;
    return true;
}

/// type-operand: "(" (type-name | expression) ")"
TypeTree Parser::type_of_operand() {
    need("(");
    TypeTree type;
    if (starts_type()) {
        type = type_name();
    } else if (const Expr operand = expression(); operand.kind == Expr::Kind::Name) {
        const Meaning* meaning = meaning_of(tokens_[operand.first].text);
        if (meaning != nullptr) type = meaning->type;
    }
    need(")");
    return type;
}

/// record: ("struct" | "union") attribute* tag? ("{" member-declaration* "}")?
TypeTree Parser::record() {
    const std::string& keyword = tokens_[at_++].text;
    TypeTree type{keyword == "struct" ? TreeKind::Struct : TreeKind::Union};
    attributes();
    if (next() != "{") {
        type.text = tokens_[identifier()].text;
        type.spelling = keyword + " " + type.text;
    }
    if (!take("{")) return type;
    while (!take("}")) member_declaration(type);
    records_.push_back(type);
    member_types_.clear();
    return bounded(std::move(type));
}

/// member-declaration: static-assertion | specifiers (declarator (":" width)? attribute*),* ";"
void Parser::member_declaration(TypeTree& record) {
    while (next().kind == TokenKind::Directive) ++at_;
    if (next() == "}" || take(";") || static_assertion()) return;
    const std::size_t first = at_;
    const TypeTree base = specifiers().type;
    if (at_ == first) throw UnknownSyntax();
    do {
        Named member = declarator(base);
        member.type.is_bit_field = take(":");
        if (member.type.is_bit_field) assignment();
        attributes();
        member.type.name = member.name ? tokens_[*member.name].text : "";
        record.parts.push_back(std::move(member.type));
    } while (take(","));
    // gcc only warns if the last one is missing.
    if (next() != "}") need(";");
}

/// enumeration: "enum" attribute* tag? ("{" (name attribute* ("=" assignment)?),+ ","? "}")?
TypeTree Parser::enumeration() {
    need("enum");
    TypeTree type{TreeKind::Enum};
    attributes();
    if (next() != "{") type.text = tokens_[identifier()].text;
    if (!take("{")) return type;
    while (!take("}")) {
        names_.push_back({tokens_[identifier()].text, {{TreeKind::Arithmetic, "int"}}});
        attributes();
        if (take("=")) assignment();
        if (next() != "}") need(",");
    }
    return type;
}

/// declarator: derivations ("asm" "(" string ")")? attribute*
/// The name may be missing, as it is in a cast.
Parser::Named Parser::declarator(TypeTree type) {
    std::vector<TypeTree> steps;
    std::optional<std::size_t> name;
    derivations(steps, name);
    if (steps.size() > deepest_nesting) throw UnknownSyntax();
    assembly();
    attributes();
    type.name.clear();
    for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
        step->parts.insert(step->parts.begin(), bounded(std::move(type)));
        type = std::move(*step);
    }
    return {std::move(type), name};
}

/// derivations: ("*" (qualifier | attribute)*)* (name | "(" derivations ")")?
///              ("[" … "]" | parameter-list)*
/// `steps` gets them as they are read aloud from the name: array of, pointer to, and so on.
void Parser::derivations(std::vector<TypeTree>& steps, std::optional<std::size_t>& name) {
    const Nesting nesting(*this);
    std::size_t pointers = 0;
    for (attributes(); next() == "*" || is_qualifier(next().text); attributes()) {
        if (tokens_[at_++] == "*") ++pointers;
    }
    if (next() == "(" && next(1) != ")" && (is_attribute(next(1).text) || !starts_type(1))) {
        ++at_;
        derivations(steps, name);
        need(")");
    } else if (next().is_word() && !is_attribute(next().text)) {
        name = identifier();
    }
    while (next() == "[" || next() == "(") {
        std::size_t length = at_ + 1;
        if (next() == "(") {
            steps.push_back(parameter_list());
            continue;
        }
        skip_brackets();
        while (is_qualifier(tokens_[length].text)) ++length;
        steps.push_back(
            {TreeKind::Array, spell(TokenSpan(tokens_).subspan(length, at_ - 1 - length))});
    }
    steps.insert(steps.end(), pointers, {TreeKind::Pointer});
}

/// parameter-list: "(" parameter,* ("," "...")? ")"
TypeTree Parser::parameter_list() {
    need("(");
    TypeTree function{TreeKind::Function};
    if (next() == "void" && next(1) == ")") ++at_;
    while (!take(")")) {
        if (!take("...")) function.parts.push_back(parameter());
        if (next() != ")") need(",");
    }
    return function;
}

/// parameter: specifiers? declarator
TypeTree Parser::parameter() {
    const std::size_t first = at_;
    Named read = declarator(specifiers().type);
    if (at_ == first) throw UnknownSyntax();
    read.type.name = read.name ? tokens_[*read.name].text : "";
    return std::move(read.type);
}

/// type-name: specifiers declarator, with no name
TypeTree Parser::type_name() {
    Specifiers found = specifiers();
    Named read = declarator(std::move(found.type));
    if (!read.name) return std::move(read.type);
    // A lone name that nothing declares is itself the type.
    if (found.has_type) throw UnknownSyntax();
    return {};
}

/// attribute: ("__attribute__" | "_Alignas") "(" … ")"
void Parser::attributes() {
    while (is_attribute(next().text)) {
        ++at_;
        skip_brackets();
    }
}

/// static-assertion: "_Static_assert" "(" assignment ("," string)? ")" ";"
bool Parser::static_assertion() {
    if (!take("_Static_assert") && !take("static_assert")) return false;
    condition();
    need(";");
    return true;
}

/// initialiser: assignment | braced-list
Expr Parser::initialiser() {
    if (next() != "{") return assignment();
    if (!skips_values_) return braced_list(at_);
    skip_brackets();
    return {};
}

/// braced-list: "{" (designation? initialiser),* ","? "}"
Expr Parser::braced_list(std::size_t first) {
    const Nesting nesting(*this);
    need("{");
    std::vector<Expr> parts;
    while (!take("}")) {
        designation();
        parts.push_back(initialiser());
        if (next() != "}") need(",");
    }
    return make(Expr::Kind::List, first, first, {}, std::move(parts));
}

/// designation: name ":" | ("." name | "[" assignment ("..." assignment)? "]")+ "="?
void Parser::designation() {
    if (next().is_word() && next(1) == ":") {
        at_ += 2;
        return;
    }
    const std::size_t first = at_;
    while (next() == "." || next() == "[") {
        if (tokens_[at_++] == ".") {
            identifier();
            continue;
        }
        assignment();
        if (take("...")) assignment();
        need("]");
    }
    if (at_ > first) take("=");
}

}  // namespace dessin
