#include "prepare/canvas_size.h"

#include <map>

#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

/// Token positions of the two sizes in `canvas[rows][columns]`, each end excluded.
using Brackets = std::array<std::pair<std::size_t, std::size_t>, 2>;

std::optional<Brackets> brackets_after(const Tokens& tokens, std::size_t name_at) {
    Brackets brackets;
    std::size_t at = name_at + 1;
    for (auto& [first, end] : brackets) {
        if (at >= tokens.size() || tokens[at] != "[") return std::nullopt;
        first = ++at;
        while (at < tokens.size() && tokens[at] != "]") ++at;
        end = at++;
        if (end == tokens.size()) return std::nullopt;
    }
    return brackets;
}

bool declares_variables(const TopLevelItem& item) {
    return item.kind == ItemKind::Declaration && !item.is_prototype() &&
           item.state == ItemState::Kept;
}

/// The array's own declaration, or that of its type.
std::optional<Brackets> find_brackets(const TopLevelItem& item, const std::string& name) {
    if (!declares_variables(item)) return std::nullopt;
    const auto found = std::find(item.tokens.begin(), item.tokens.end(), name);
    if (found == item.tokens.end() || found == item.tokens.begin() ||
        is_one_of(found[-1].text, {"=", "&", "*", "(", ")", "sizeof"}))
        return {};
    return brackets_after(item.tokens, static_cast<std::size_t>(found - item.tokens.begin()));
}

enum class CanvasSide { Unknown, Width, Height };

CanvasSide side_named(const std::string& name) {
    const std::string lower = lower_case(name);
    if (contains(lower, "width") || contains(lower, "larg") || contains(lower, "col") ||
        lower == "w") {
        return CanvasSide::Width;
    }
    const bool height = contains(lower, "heig") || contains(lower, "haut") ||
                        contains(lower, "row") || contains(lower, "lig") || lower == "h";
    return height ? CanvasSide::Height : CanvasSide::Unknown;
}

/// Top-level integer constants of any kind: macros, enumerators and initialised variables.
class Constants {
public:
    explicit Constants(std::vector<TopLevelItem>& items) : items_(items) {
        for (const TopLevelItem& item : items) {
            if (item.state != ItemState::Kept) continue;
            const Tokens words = all_words(item);
            if (item.is_macro() && words.size() > 2) learn(item.name, TokenSpan(words).subspan(2));
            if (!declares_variables(item)) continue;
            for (std::size_t i = 0; i + 2 < words.size(); ++i) {
                if (!words[i].is_word() || words[i + 1] != "=") continue;
                learn(words[i].text,
                      TokenSpan(words).subspan(i + 2, value_end(words, i + 2) - i - 2));
            }
        }
    }

    std::optional<long> value_of(const std::string& word) const {
        const auto found = values_.find(word);
        return found != values_.end() ? found->second : parse_integer(word);
    }

    std::vector<std::string> names_worth(std::optional<long> value) const {
        std::vector<std::string> names;
        for (const auto& [name, its_value] : values_) {
            if (its_value == value) names.push_back(name);
        }
        return names;
    }

    void set(const std::string& name, int value) {
        for (TopLevelItem& item : items_) {
            Tokens& tokens = item.tokens;
            if (item.is_macro() && item.name == name) {
                tokens[0].text = "#define " + name + " " + std::to_string(value);
            }
            if (!declares_variables(item)) continue;
            for (std::size_t i = 0; i + 2 < tokens.size(); ++i) {
                if (tokens[i] == name && tokens[i + 1] == "=") {
                    put_number(tokens, i + 2, value_end(tokens, i + 2), value);
                }
            }
        }
    }

    static void put_number(Tokens& tokens, std::size_t first, std::size_t end, int value) {
        const Token number{TokenKind::Number, std::to_string(value), tokens[first].line, 0};
        const auto start = tokens.begin() + static_cast<std::ptrdiff_t>(first);
        tokens.insert(tokens.erase(start, start + static_cast<std::ptrdiff_t>(end - first)),
                      number);
    }

private:
    static std::size_t value_end(const Tokens& tokens, std::size_t at) {
        for (int depth = 0; at + 1 < tokens.size(); depth += bracket_step(tokens[at++])) {
            if (depth == 0 && is_one_of(tokens[at].text, {",", ";", "}"})) break;
        }
        return at;
    }

    void learn(const std::string& name, TokenSpan value) {
        if (value.size() == 3 && value[0] == "(") value = value.subspan(1, 1);
        const auto number = value.size() == 1 ? value_of(value[0].text) : std::nullopt;
        if (number) values_[name] = *number;
    }

    std::vector<TopLevelItem>& items_;
    std::map<std::string, long> values_;
};

/// One side of the canvas as the student wrote it.
struct Extent {
    std::optional<long> value;
    std::vector<std::string> names;
};

Extent read_dimension(TokenSpan size, CanvasSide side, const Constants& constants) {
    if (size.size() != 1) {
        const auto named = std::ranges::find_if(size, [&](const Token& token) {
            return token.is_word() && constants.value_of(token.text);
        });
        return named == size.end() ? Extent() : Extent{{}, {named->text}};
    }
    Extent extent{constants.value_of(size[0].text), {}};
    if (size[0].is_word()) extent.names.push_back(size[0].text);
    for (const std::string& name : constants.names_worth(extent.value)) {
        // With `canvas[40][60]`, a constant `N` of 60 is taken for the width. A constant of 3 or
        // 255 is more likely about colours.
        const bool unclaimed = !size[0].is_word() && extent.value > 3 && extent.value != 255 &&
                               side_named(name) == CanvasSide::Unknown;
        if (side_named(name) == side || unclaimed) extent.names.push_back(name);
    }
    return extent;
}

/// A file that never names its size spells it out wherever it touches the canvas.
void replace_spelt_sizes(std::vector<TopLevelItem>& items, const std::string& canvas, Size from,
                         Size to) {
    std::map<std::string, std::string> replacements;
    for (const int less : {1, 0}) {
        for (const auto& [old_size, new_size] :
             {std::pair(from.width, to.width), {from.height, to.height}}) {
            if (old_size - less <= 3 || old_size - less == 255) continue;
            replacements[std::to_string(old_size - less)] = std::to_string(new_size - less);
        }
    }
    const auto header = [](Size size) {
        return std::to_string(size.width) + " " + std::to_string(size.height);
    };
    for (TopLevelItem& item : items) {
        Tokens& tokens = item.tokens;
        if (!item.is_function() || std::find(tokens.begin(), tokens.end(), canvas) == tokens.end())
            continue;
        for (Token& token : tokens) {
            if (replacements.contains(token.text)) token.text = replacements.at(token.text);
            if (token.kind == TokenKind::Literal)
                token.text = replace_all(token.text, header(from), header(to));
        }
    }
}

}  // namespace

std::optional<std::string> find_canvas(const std::vector<TopLevelItem>& items) {
    std::optional<std::string> renamed;
    for (const TopLevelItem& item : items) {
        if (!declares_variables(item) || item.tokens[0] == "typedef") continue;
        const bool of_colours =
            std::find(item.tokens.begin(), item.tokens.end(), "rgb") != item.tokens.end();
        for (const std::string& name : defined_names(item)) {
            if (!find_brackets(item, name)) continue;
            if (name == "canvas") return name;
            if (!renamed && of_colours) renamed = name;
        }
    }
    return renamed;
}

Resizing resize_canvas(std::vector<TopLevelItem>& items, Size size) {
    Constants constants(items);
    const std::string canvas = find_canvas(items).value_or("canvas");
    Extent rows{{}, {"HEIGHT"}};
    Extent columns{{}, {"WIDTH"}};
    bool by_columns = false;
    bool of_ints = true;
    bool is_literal = false;
    bool plain = std::ranges::none_of(items, [&](const TopLevelItem& item) {
        return item.state == ItemState::Kept && std::ranges::count(defined_names(item), canvas) > 0;
    });
    for (const TopLevelItem& item : items) {
        const auto brackets = find_brackets(item, canvas);
        if (!brackets) continue;
        const auto size = [&](std::size_t i) {
            const auto [first, end] = (*brackets)[i];
            return TokenSpan(item.tokens).subspan(first, end - first);
        };
        plain = size(0).size() == 1 && size(1).size() == 1;
        is_literal = is_number(spell(size(0))) || is_number(spell(size(1)));
        of_ints = std::ranges::any_of(
            item.tokens, [](const Token& token) { return token == "rgb" || token == "int"; });
        by_columns = side_named(spell(size(0))) == CanvasSide::Width &&
                     side_named(spell(size(1))) == CanvasSide::Height;
        rows = read_dimension(size(by_columns ? 1 : 0), CanvasSide::Height, constants);
        columns = read_dimension(size(by_columns ? 0 : 1), CanvasSide::Width, constants);
    }
    const bool unnamed = rows.names.empty() && columns.names.empty() && rows.value && columns.value;
    const bool shared_name =
        std::ranges::find_first_of(rows.names, columns.names) != rows.names.end();

    if (shared_name || (unnamed && rows.value == columns.value)) size.height = size.width;

    for (const std::string& name : rows.names) constants.set(name, size.height);
    for (const std::string& name : columns.names) constants.set(name, size.width);
    const Size own = rows.value && columns.value
                         ? Size{static_cast<int>(*columns.value), static_cast<int>(*rows.value)}
                         : Size();
    if (unnamed) replace_spelt_sizes(items, canvas, own, size);
    for (TopLevelItem& item : items) {
        const auto brackets = find_brackets(item, canvas);
        if (!brackets || !plain) continue;
        const auto& [outer, inner] = *brackets;
        Constants::put_number(item.tokens, inner.first, inner.second,
                              by_columns ? size.height : size.width);
        Constants::put_number(item.tokens, outer.first, outer.second,
                              by_columns ? size.width : size.height);
    }
    Resizing resizing{size, plain && of_ints, {canvas}, own, is_literal};
    for (const Extent* side : {&rows, &columns})
        resizing.names.insert(side->names.begin(), side->names.end());
    return resizing;
}

}  // namespace dessin
