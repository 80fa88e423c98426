#pragma once

#include <map>
#include <optional>
#include <set>

#include "syntax/chunks.h"

namespace dessin {

/// What the names in a program stand for, and what each one mentions. It points into `chunks`.
class Survey {
public:
    explicit Survey(const std::vector<Chunk>& chunks);

    /// The definition that counts: the first that compiles, else the first. May be null.
    const Chunk* function(const std::string& name) const;
    /// The function, macro, variable or type of that name. May be null.
    const Chunk* definition(const std::string& name) const;
    /// Whether code that is still in the program defines the name.
    bool defines(const std::string& name) const;
    /// Whether code that is still in the program uses the name, other than as a local variable.
    bool uses(const std::string& name) const { return used_.contains(name); }
    bool calls(const std::string& name) const { return called_.contains(name); }

    const std::vector<Chunk>& chunks() const { return chunks_; }

    /// The words of a chunk that are not its own variables or members, in order.
    const Tokens& mentions(const Chunk& chunk) const;
    /// Every name that `name` leads to, through functions, macros and variables but those `closed`.
    std::set<std::string> reach(const std::string& name,
                                const std::set<std::string>& closed = {}) const;
    /// The definitions of `name` and of all that it leads to, in the order of their names.
    std::vector<const Chunk*> reached_code(const std::string& name,
                                           const std::set<std::string>& closed = {}) const;

private:
    void read_mentions(const Chunk& chunk);
    const Chunk* tag(const std::string& name) const;

    const std::vector<Chunk>& chunks_;
    std::map<std::string, const Chunk*> definitions_;
    std::map<std::string, const Chunk*> tags_;
    std::vector<Tokens> mentions_;
    std::set<std::string> used_;
    std::set<std::string> called_;
};

/// Those that have more than an empty body.
std::set<std::string> written_functions(const std::vector<Chunk>& chunks);

}  // namespace dessin
