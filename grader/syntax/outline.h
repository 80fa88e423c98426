#pragma once

#include <optional>
#include <set>

#include "syntax/lexer.h"

namespace dessin {

/// Token positions in `type name(parameters)`.
struct FunctionHead {
    std::size_t name;
    std::size_t end;  ///< Just past the head.
    bool has_brace;   ///< A body opens at `end`.
};

/// Landmarks in a file's tokens that hold even when the file is not valid C.
class Outline {
public:
    /// `known_types` are names of types that the file may use without a typedef.
    Outline(const Tokens& tokens, std::set<std::string> known_types);

    bool is(std::size_t at, std::string_view text) const {
        return at < tokens_.size() && tokens_[at] == text;
    }
    bool starts_line(std::size_t at) const {
        return at == 0 || tokens_[at].line != tokens_[at - 1].line;
    }
    /// Whether the token can start a declaration: a keyword or a type's name.
    bool is_type(std::size_t at) const;
    /// What closes an opening bracket (the end of the file if nothing does); else `at` itself.
    std::size_t partner(std::size_t at) const { return partners_[at]; }
    std::optional<FunctionHead> head_at(std::size_t at) const;
    /// The first line at or after `at` that starts a function definition, or the end of the file.
    std::size_t next_function(std::size_t at) const {
        return next_functions_[std::min(at, tokens_.size())];
    }

private:
    void pair_brackets(std::string_view open, std::string_view close);
    void learn_type_names();
    std::size_t skip_attributes(std::size_t at) const;
    std::optional<std::size_t> find_name(std::size_t at) const;
    std::size_t skip_old_style_parameters(std::size_t open) const;

    const Tokens& tokens_;
    std::vector<std::size_t> partners_;
    std::vector<std::size_t> next_functions_;
    std::set<std::string> type_names_;
};

}  // namespace dessin
