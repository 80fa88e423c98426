#include "prepare/forms.h"

#include <functional>

#include "sheets/squelette_types.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::size_t most_leaves = 32;

struct UnknownForm : std::exception {
    explicit UnknownForm(const char* its_reason) : reason(its_reason) {}
    const char* reason;
};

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
    if (type.kind == TypeTree::Kind::Enum && !type.spelling.empty()) return Scalar();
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
    Form form{name_of_base(type), {}};
    form.is_const = has_const(type);
    form.pointers = type.depth();
    const auto length = [&](const TypeTree* level) {
        return static_cast<int>(
            std::clamp(constant_value(level->text, symbols).value_or(0), 0L, 100'000'000L));
    };
    std::vector<const TypeTree*> levels = levels_of(type);
    // The 3 counts a pixel's levels in `a[][3]` and `a[h][w][3]`, but not in `a[3][3]`.
    const bool has_pixels = levels.size() == 3 || (levels.size() == 2 && length(levels[0]) == 0);
    if (has_pixels && length(levels.back()) >= 1 && length(levels.back()) <= 4) {
        form.channels = length(levels.back());
        form.pixel_is_array = true;
        levels.pop_back();
    }
    const auto is_a_pointer = [](const TypeTree* one) {
        return one->kind == TypeTree::Kind::Pointer;
    };
    if (levels.size() > 3 || (levels.size() == 3 && !std::ranges::all_of(levels, is_a_pointer)))
        throw UnknownForm("pointers");
    if (type.base().kind == TypeTree::Kind::Void && !levels.empty()) throw UnknownForm("type");
    form.holding = levels.empty()                               ? Holding::Value
                   : levels.size() == 1                         ? Holding::Flat
                   : levels.size() == 3                         ? Holding::Pixels
                   : levels[1]->kind == TypeTree::Kind::Pointer ? Holding::Rows
                                                                : Holding::Grid;
    if (form.holding == Holding::Grid) form.capacity = {length(levels[1]), length(levels[0])};
    while (!levels.empty() && levels.back()->kind == TypeTree::Kind::Pointer) levels.pop_back();
    for (const TypeTree* level : levels) form.extents.push_back(level->text);
    if (type.kind != TypeTree::Kind::Void) add_leaves(type.base(), "", symbols, form.leaves);
    return form;
}

/// With those of the structs inside it, such as a header, each named by its path.
std::vector<TypeTree> flat_members(const TypeTree& type, const SymbolTable& symbols,
                                   int depth = 0) {
    std::vector<TypeTree> all;
    for (const TypeTree& member : addressable_members(type, symbols)) {
        std::vector<TypeTree> inner = member.kind == TypeTree::Kind::Struct && depth < 3
                                          ? flat_members(member, symbols, depth + 1)
                                          : std::vector<TypeTree>();
        for (TypeTree& one : inner) one.name.insert(0, member.name + ".");
        if (inner.empty()) inner.push_back(member);
        std::ranges::move(inner, std::back_inserter(all));
    }
    return all;
}

bool has_one_of(const std::string& name, std::initializer_list<std::string_view> parts) {
    return std::ranges::any_of(parts, [&](std::string_view part) { return contains(name, part); });
}

void place_number(const std::string& path, Frame& frame) {
    const std::string name = lower_case(path.substr(path.rfind('.') + 1));
    const auto fill = [&](std::string& role, const char* otherwise) {
        role.empty() ? void(role = path) : void(frame.settings.emplace_back(path, otherwise));
    };
    if (names_a_width(name)) return fill(frame.width, "$w");
    if (names_a_height(name)) return fill(frame.height, "$h");
    if (contains(name, "max") ||
        is_one_of(name, {"colors", "colours", "couleurs", "levels", "niveaux", "depth"}))
        return fill(frame.maximum, "255");
    if (has_one_of(name, {"chan", "cana"}) || name == "c") return fill(frame.channels, "3");
    const char* value =
        has_one_of(name, {"bpp", "bitcount", "bit_count", "bits_per_pixel", "bitsperpixel"}) ? "24"
        : has_one_of(name, {"stride"})                                                       ? "$w"
        : is_one_of(name, {"count", "size", "length", "len", "n", "taille", "area"}) ||
                (contains(name, "pix") && has_one_of(name, {"n", "count", "total"}))
            ? "$w * $h"
            : nullptr;
    value != nullptr ? void(frame.settings.emplace_back(path, value)) : frame.blank.push_back(path);
}

/// A name, a magic number or a palette is no table of pixels, if there is another.
void keep_pixel_tables(std::vector<TypeTree>& tables, const SymbolTable& symbols, Frame& frame) {
    const auto is_short = [&](const TypeTree& one) {
        return one.depth() == 1 && constant_value(one.text, symbols).value_or(9999) <= 1024;
    };
    const auto is_a_string = [](const TypeTree& one) { return one.depth() == 1 && is_text(one); };
    for (const auto& is_aside :
         std::initializer_list<std::function<bool(const TypeTree&)>>{is_short, is_a_string}) {
        if (std::ranges::all_of(tables, is_aside)) continue;
        for (const TypeTree& one : tables) {
            if (is_aside(one)) frame.blank.push_back(one.name);
        }
        std::erase_if(tables, is_aside);
    }
}

std::optional<Form> framed_form(const TypeTree& type, const SymbolTable& symbols) {
    Frame frame{name_of_base(type)};
    std::vector<TypeTree> tables;
    for (const TypeTree& member : flat_members(type.base(), symbols))
        member.depth() > 0 ? tables.push_back(member) : place_number(member.name, frame);
    const auto is_blank = [&](const char* name) {
        return std::ranges::count(frame.blank, name) > 0;
    };
    if (frame.width.empty() && frame.height.empty() && frame.blank.size() == 2 && is_blank("x") &&
        is_blank("y"))
        frame = {frame.type, "x", "y", frame.maximum, frame.channels};
    if (frame.width.empty() || frame.height.empty() || tables.empty()) return std::nullopt;
    keep_pixel_tables(tables, symbols, frame);
    Form form = plain_form(tables[0], symbols);
    for (const TypeTree& table : tables) {
        frame.cells.push_back(table.name);
        if (tables.size() > 1 &&
            (tables.size() < 3 || tables.size() > 4 || form.channels > 1 ||
             !form.has_plain_cells() || !plain_form(table, symbols).is_like(form)))
            throw UnknownForm("members");
    }
    if (type.depth() > 2) throw UnknownForm("pointers");
    frame.is_flexible = tables[0].kind == TypeTree::Kind::Array && tables[0].text.empty();
    frame.is_inline = tables[0].kind == TypeTree::Kind::Array;
    if (frame.is_inline && form.holding >= Holding::Rows) throw UnknownForm("members");
    if (form.has_plain_cells() && !form.pixel_is_array)
        form.channels = tables.size() > 1 ? static_cast<int>(tables.size())
                        : !frame.channels.empty() || form.holding == Holding::Pixels ? 3
                                                                                     : 1;
    form.frame = frame;
    form.pointers = type.depth();
    form.is_const = has_const(type);
    form.is_image = form.has_own_size = true;
    return form;
}

/// `src_w` and `width2` count, as `w` and `width` do.
bool ends_in_one_of(const std::string& name, std::initializer_list<std::string_view> words) {
    std::string plain = lower_case(name);
    std::erase_if(plain, is_digit);
    const std::string last(split(plain, '_').back());
    std::erase(plain, '_');
    return std::ranges::any_of(words, [&](std::string_view word) {
        return word.size() > 3 ? plain.ends_with(word) : plain == word || last == word;
    });
}

}  // namespace

Form form_of(const TypeTree& type, const SymbolTable& symbols) {
    try {
        const std::optional<Form> framed = framed_form(type, symbols);
        return framed ? *framed : plain_form(type, symbols);
    } catch (const UnknownForm& unknown) {
        Form form{name_of_base(type), {}};
        form.pointers = type.depth();
        form.obstacle = unknown.reason;
        return form;
    }
}

std::pair<std::string, Form> read_form(TokenSpan tokens, const SymbolTable& symbols) {
    const TypeTree type =
        parse_declaration(tokens, symbols, squelette_types()).value_or(TypeTree());
    return {type.name, form_of(type, symbols)};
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
