#pragma once

#include <map>
#include <optional>
#include <set>

#include "syntax/top_level_items.h"

namespace dessin {

/// What the names in a program stand for, and what each one mentions. It points into `items`.
class SymbolTable {
public:
    explicit SymbolTable(const std::vector<TopLevelItem>& items);

    /// The definition that counts: the first that compiles, else the first. May be null.
    const TopLevelItem* function(const std::string& name) const;
    /// The function, macro, variable or type of that name. May be null.
    const TopLevelItem* definition(const std::string& name) const;
    /// Whether code that is still in the program defines the name.
    bool defines(const std::string& name) const;
    /// Whether code that is still in the program uses the name, other than as a local variable.
    bool uses(const std::string& name) const { return used_.contains(name); }
    bool calls(const std::string& name) const { return called_.contains(name); }

    const std::vector<TopLevelItem>& items() const { return items_; }

    /// The words of an item that are not its own variables or members, in order.
    const Tokens& mentions(const TopLevelItem& item) const;
    /// Every name that `name` uses, directly or through other definitions. The definitions of the
    /// names in `closed` are not followed.
    std::set<std::string> reach(const std::string& name,
                                const std::set<std::string>& closed = {}) const;
    /// The definitions of `name` and of all that it leads to, in the order of their names.
    std::vector<const TopLevelItem*> reached_code(const std::string& name,
                                                  const std::set<std::string>& closed = {}) const;

private:
    void read_mentions(const TopLevelItem& item);
    const TopLevelItem* tag(const std::string& name) const;

    const std::vector<TopLevelItem>& items_;
    std::map<std::string, const TopLevelItem*> definitions_;
    std::map<std::string, const TopLevelItem*> tags_;
    std::vector<Tokens> mentions_;
    std::set<std::string> used_;
    std::set<std::string> called_;
};

/// The value of an integer, of a macro that stands for one, or of a product of two such.
std::optional<long> constant_value(const std::string& text, const SymbolTable& symbols);

/// The names of the functions whose bodies are not empty.
std::set<std::string> written_functions(const std::vector<TopLevelItem>& items);

}  // namespace dessin
