#pragma once

#include <memory>

#include "syntax/syntax.h"

namespace dessin {

/// Thrown at the first token that the grammar does not allow.
struct UnknownSyntax : std::exception {};

/// A recursive-descent parser of gnu17, for one item. Other folders use it through syntax.h.
///
/// Each rule is written above its function: `x?` is optional, `x*` repeats, and `x,*` and `x,+`
/// are lists with commas. Headers are not read, so a name that nothing declares is taken for a
/// type where only a type could stand.
class Parser {
public:
    /// What a name stands for.
    struct Meaning {
        TypeTree type;
        bool is_type = false;
    };

    Parser(const Tokens& tokens, const SymbolTable& symbols, const Predeclared& known,
           int depth = 0)
        : tokens_(tokens), symbols_(symbols), known_(known), depth_(depth) {}

    /// The type of the function that the tokens define.
    TypeTree function_head(std::size_t body_at);
    Syntax function_definition(std::size_t body_at);
    /// The type and the name of the one thing that the tokens declare.
    TypeTree lone_declaration();
    /// The structs and unions that the tokens define, at the top of a file.
    std::vector<TypeTree> records_declared();
    /// The meaning of a name that is declared outside the tokens.
    const std::optional<Meaning>& global(const std::string& name);

    std::size_t place() const { return at_; }

private:
    /// Counts one level of nesting for as long as it lives.
    class Nesting {
    public:
        explicit Nesting(Parser& parser);
        ~Nesting() { --depth_; }
        Nesting(const Nesting&) = delete;
        Nesting& operator=(const Nesting&) = delete;

    private:
        int& depth_;
    };

    struct Specifiers {
        TypeTree type = {};
        bool has_type = false;
        bool is_typedef = false;
        bool is_const = false;
        bool is_static = false;
        bool is_register = false;
    };

    struct Named {
        TypeTree type;
        std::optional<std::size_t> name = {};  ///< Its token.
    };

    struct Scope {
        std::size_t names;
        std::size_t variables;
    };

    // parser.cpp: tokens and names.
    const Token& next(std::size_t ahead = 0) const;
    bool take(std::string_view text);
    void need(std::string_view text);
    std::size_t identifier();
    void skip_brackets();
    Scope open_scope() const { return {names_.size(), variables_.size()}; }
    void close_scope(Scope scope);
    std::size_t add_variable(const std::string& name, const TypeTree& type, bool has_address);
    const Meaning* local(const std::string& name) const;
    const Meaning* meaning_of(const std::string& name);
    std::optional<Meaning> read_global(const std::string& name, const TopLevelItem& item) const;
    void learn_macro(const Token& directive);
    const TopLevelItem* macro_named(const std::string& name) const;

    // declaration_rules.cpp
    bool starts_type(std::size_t ahead = 0);
    bool looks_like_a_type(std::size_t ahead) const;
    void declaration(Statement& result);
    void nested_function(const Named& function, Statement& result);
    void old_style_parameters(TypeTree& function);
    Specifiers specifiers();
    bool specifier(Specifiers& found, std::vector<std::string>& arithmetic);
    TypeTree type_of_operand();
    TypeTree record();
    void member_declaration(TypeTree& record);
    TypeTree enumeration();
    Named declarator(TypeTree type);
    void derivations(std::vector<TypeTree>& steps, std::optional<std::size_t>& name);
    TypeTree parameter_list();
    TypeTree parameter();
    TypeTree type_name();
    void attributes();
    bool static_assertion();
    Expr initialiser();
    Expr braced_list(std::size_t first);
    void designation();

    // statement_rules.cpp
    Statement statement(bool is_in_block = false);
    Statement::Kind any_statement(Statement& result, bool is_in_block);
    std::optional<Statement::Kind> prefix();
    std::optional<Statement::Kind> jump(Statement& result);
    std::optional<Statement::Kind> selection(Statement& result);
    std::optional<Statement::Kind> iteration(Statement& result);
    bool assembly();
    bool macro_statement(Statement& result);
    std::vector<Statement> block();
    Expr condition();
    std::optional<Expr> expression_before(std::string_view end);

    // expressions.cpp
    Expr expression();
    Expr assignment();
    Expr binary(int least_precedence);
    Expr unary();
    Expr cast();
    Expr postfix(Expr expr);
    Expr call(Expr callee);
    std::optional<std::vector<Expr>> arguments();
    Expr primary();
    Expr parenthesised();
    Expr generic_selection();
    Expr make(Expr::Kind kind, std::size_t first, std::size_t sign, CType type,
              std::vector<Expr> parts = {}) const;

    // formulas.cpp
    /// A use of a macro such as `SQUARE(n) ((n) * (n))`, as a call.
    std::optional<Expr> formula(const Expr& name);

    const Tokens& tokens_;
    const SymbolTable& symbols_;
    const Predeclared& known_;
    int depth_;
    std::size_t at_ = 0;
    bool opens_macros_ = true;
    /// The tokens are another item's, of which only the declared types matter.
    bool skips_values_ = false;
    std::vector<std::pair<std::string, Meaning>> names_;  ///< In scope, the innermost last.
    using Globals = std::map<std::string, std::optional<Meaning>>;
    /// Shared with the parsers that this one starts, so that each name is read once.
    std::shared_ptr<Globals> globals_ = std::make_shared<Globals>();
    std::map<std::string, TopLevelItem> local_macros_;
    std::map<std::string, CType> member_types_;
    std::vector<Variable> variables_;
    std::vector<TypeTree> records_;
};

/// A keyword of gnu17 that qualifies a declaration and leaves its type as it is.
bool is_qualifier(std::string_view word);

}  // namespace dessin
