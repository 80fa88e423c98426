#include "prepare/forms.h"

#include "sheets/squelette_types.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::size_t most_leaves = 32;

std::optional<Scalar> arithmetic_scalar(const TypeTree& type) {
    using enum Scalar::Kind;
    static const std::map<std::string, Scalar> scalars{
        {"_Bool", {Truth, 1}},        {"char", {Signed, 1}},
        {"signed char", {Signed, 1}}, {"unsigned char", {Unsigned, 1}},
        {"short", {Signed, 2}},       {"unsigned short", {Unsigned, 2}},
        {"int", {Signed, 4}},         {"unsigned int", {Unsigned, 4}},
        {"long", {Signed, 8}},        {"unsigned long", {Unsigned, 8}},
        {"long long", {Signed, 8}},   {"unsigned long long", {Unsigned, 8}},
        {"float", {Real, 4}},         {"double", {Real, 8}}};
    // An `int` that is only implied is more likely a type that we do not know.
    if (type.kind != TypeTree::Kind::Arithmetic || type.spelling.empty() ||
        !scalars.contains(type.text))
        return std::nullopt;
    return scalars.at(type.text);
}

bool is_text(const TypeTree& type) {
    return type.depth() > 0 && type.base().text == "char";
}

/// The pointers and arrays of a type, outermost first.
std::vector<const TypeTree*> levels_of(const TypeTree& type) {
    std::vector<const TypeTree*> levels;
    for (const TypeTree* level = &type; level->is_pointer_or_array(); level = level->parts.data())
        levels.push_back(level);
    return levels;
}

bool has_const(const TypeTree& type) {
    return type.is_const || (type.is_pointer_or_array() && has_const(type.parts[0]));
}

/// How C can name the base. After `typedef struct { … } *image;`, only `__typeof__` can.
std::string name_of_base(const TypeTree& type) {
    if (!type.is_pointer_or_array()) return type.spelling;
    std::string name = name_of_base(type.parts[0]);
    if (!name.empty() || type.spelling.empty()) return name;
    const std::string stars(static_cast<std::size_t>(type.depth()) + 1, '*');
    return "__typeof__(" + stars + "(" + type.spelling + " *)0)";
}

/// Empty unless it is a struct whose members all have a name and an address.
std::vector<TypeTree> addressable_members(const TypeTree& type, const SymbolTable& symbols) {
    std::vector<TypeTree> members = members_of(type, symbols, squelette_types());
    const auto lacks_one = [](const TypeTree& one) { return one.name.empty() || one.is_bit_field; };
    if (std::ranges::any_of(members, lacks_one)) members.clear();
    return members;
}

void add_leaves(const TypeTree& type, const std::string& path, const SymbolTable& symbols,
                std::vector<Leaf>& leaves) {
    if (type.kind == TypeTree::Kind::Pointer || leaves.size() >= most_leaves || path.size() > 200)
        throw UnknownForm("members");
    if (type.kind == TypeTree::Kind::Array) {
        const auto count = constant_value(type.text, symbols);
        if (!count || *count < 1) throw UnknownForm("members");
        for (long i = 0; i < *count; ++i)
            add_leaves(type.parts[0], path + "[" + std::to_string(i) + "]", symbols, leaves);
    } else if (const auto scalar = arithmetic_scalar(type)) {
        leaves.push_back({path, *scalar});
    } else {
        const std::vector<TypeTree> members = addressable_members(type, symbols);
        if (members.empty()) throw UnknownForm("type");
        for (const TypeTree& member : members)
            add_leaves(member, path + "." + member.name, symbols, leaves);
    }
}

Form plain_form(const TypeTree& type, const SymbolTable& symbols) {
    if (is_text(type)) throw UnknownForm("text");
    Form form{name_of_base(type), {}};
    form.is_const = has_const(type);
    const auto length = [&](const TypeTree* level) {
        return static_cast<int>(
            std::clamp(constant_value(level->text, symbols).value_or(0), 0L, 100'000'000L));
    };
    std::vector<const TypeTree*> levels = levels_of(type);
    // The 3 counts a pixel's levels in `a[][3]` and `a[h][w][3]`, but not in `a[3][3]`.
    const bool has_pixels = levels.size() == 3 || (levels.size() == 2 && length(levels[0]) == 0);
    if (has_pixels && length(levels.back()) >= 1 && length(levels.back()) <= 4) {
        form.channels = length(levels.back());
        levels.pop_back();
    }
    if (levels.size() > 2) throw UnknownForm("pointers");
    form.holding = levels.empty()                               ? Holding::Value
                   : levels.size() == 1                         ? Holding::Flat
                   : levels[1]->kind == TypeTree::Kind::Pointer ? Holding::Rows
                                                                : Holding::Grid;
    if (form.holding == Holding::Grid) form.capacity = {length(levels[1]), length(levels[0])};
    while (!levels.empty() && levels.back()->kind == TypeTree::Kind::Pointer) levels.pop_back();
    for (const TypeTree* level : levels) form.extents.push_back(level->text);
    if (type.kind != TypeTree::Kind::Void) add_leaves(type.base(), "", symbols, form.leaves);
    return form;
}

std::optional<Form> framed_form(const TypeTree& type, const SymbolTable& symbols) {
    Frame frame{name_of_base(type), "", "", ""};
    std::optional<Form> form;
    int channels = 1;
    std::vector<TypeTree> tables;
    for (const TypeTree& member : addressable_members(type.base(), symbols)) {
        const std::string name = lower_case(member.name);
        if (member.depth() > 0) {
            is_text(member) ? frame.blank.push_back(member.name) : tables.push_back(member);
        } else if (names_a_width(name) || names_a_height(name)) {
            (names_a_width(name) ? frame.width : frame.height) = member.name;
        } else if (contains(name, "max") ||
                   is_one_of(name, {"colors", "colours", "couleurs", "levels", "niveaux"})) {
            frame.constants.emplace_back(member.name, 255);
        } else if (contains(name, "chan") || contains(name, "cana") || name == "c") {
            frame.constants.emplace_back(member.name, channels = 3);
        } else {
            frame.blank.push_back(member.name);
        }
    }
    if (frame.width.empty() || frame.height.empty() || tables.empty()) return std::nullopt;
    if (tables.size() > 1 || type.depth() > 1)
        throw UnknownForm(tables.size() > 1 ? "members" : "pointers");
    form = plain_form(tables[0], symbols);
    frame.cells = tables[0].name;
    frame.by_pointer = type.depth() == 1;
    frame.is_inline = !tables[0].text.empty();
    if (frame.is_inline && form->holding == Holding::Rows) throw UnknownForm("members");
    if (form->has_plain_cells()) form->channels = std::max(form->channels, channels);
    form->frame = frame;
    form->is_const = has_const(type);
    form->is_image = true;
    return form;
}

bool ends_in_one_of(const std::string& name, std::initializer_list<std::string_view> words) {
    std::string plain = lower_case(name);
    std::erase(plain, '_');
    return std::ranges::any_of(words, [&](std::string_view word) {
        return word.size() > 3 ? plain.ends_with(word) : plain == word;
    });
}

}  // namespace

std::pair<std::string, Form> read_form(TokenSpan tokens, const SymbolTable& symbols) {
    const auto type = parse_declaration(tokens, symbols, squelette_types());
    if (!type) throw UnknownForm("type");
    const std::optional<Form> framed = framed_form(*type, symbols);
    return {type->name, framed ? *framed : plain_form(*type, symbols)};
}

bool declares_a_number(TokenSpan tokens, const SymbolTable& symbols) {
    const auto type = parse_declaration(tokens, symbols, squelette_types());
    return type && type->kind == TypeTree::Kind::Arithmetic && !type->spelling.empty();
}

bool names_a_width(const std::string& name) {
    return ends_in_one_of(
        name, {"w", "l", "nc", "nx", "width", "largeur", "larg", "cols", "columns", "colonnes",
               "ncol", "nbcol", "sizex", "xsize", "dimx", "taillex"});
}

bool names_a_height(const std::string& name) {
    return ends_in_one_of(
        name, {"h", "nl", "nr", "ny", "height", "hauteur", "haut", "rows", "lines", "lignes",
               "nrow", "nlig", "nblig", "sizey", "ysize", "dimy", "tailley"});
}

}  // namespace dessin
