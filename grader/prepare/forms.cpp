#include "prepare/forms.h"

#include "support/text.h"
#include "syntax/declarators.h"

namespace dessin {
namespace {

constexpr std::size_t most_leaves = 32;

std::optional<Scalar> scalar_of(const Tokens& base) {
    using Kind = Scalar::Kind;
    Scalar scalar;
    for (const Token& token : base) {
        const std::string& word = token.text;
        const bool is_sized =
            word.ends_with("_t") && (word.starts_with("int") || word.starts_with("uint"));
        const std::size_t digits = word.find('t') + 1;
        const long bits =
            is_sized ? parse_integer(word.substr(digits, word.size() - digits - 2)).value_or(0) : 0;
        if (bits >= 8) {
            scalar = {word[0] == 'u' ? Kind::Unsigned : Kind::Signed, static_cast<int>(bits / 8)};
        } else if (is_one_of(word, {"float", "double"}) && base.size() == 1) {
            scalar = {Kind::Real, word == "float" ? 4 : 8};
        } else if (is_one_of(word, {"bool", "_Bool"})) {
            scalar = {Kind::Truth, 1};
        } else if (is_one_of(word, {"unsigned", "size_t"})) {
            scalar = {Kind::Unsigned, word == "size_t" ? 8 : scalar.bytes};
        } else if (is_one_of(word, {"char", "short", "long"})) {
            scalar.bytes = word == "char" ? 1 : word == "short" ? 2 : 8;
        } else if (word != "int" && word != "signed") {
            return std::nullopt;
        }
    }
    return scalar;
}

bool is_text(const Declared& declared) {
    return declared.depth() > 0 && spell(declared.base) == "char";
}

void add_leaves(const Declared& declared, const std::string& path, const SymbolTable& symbols,
                std::vector<Leaf>& leaves) {
    if (declared.pointers > 0 || leaves.size() >= most_leaves || path.size() > 200)
        throw UnknownForm("members");
    if (!declared.extents.empty()) {
        const auto count = constant_value(declared.extents[0], symbols);
        if (!count || *count < 1) throw UnknownForm("members");
        Declared element = declared;
        element.extents.erase(element.extents.begin());
        for (long i = 0; i < *count; ++i)
            add_leaves(element, path + "[" + std::to_string(i) + "]", symbols, leaves);
    } else if (const auto scalar = scalar_of(declared.base)) {
        leaves.push_back({path, *scalar});
    } else if (const auto members = members_of(declared.base, symbols)) {
        for (const Declared& member : *members)
            add_leaves(member, path + "." + member.name, symbols, leaves);
    } else {
        throw UnknownForm("type");
    }
}

Form plain_form(Declared declared, const SymbolTable& symbols) {
    if (is_text(declared)) throw UnknownForm("text");
    Form form{declared.alias, {}};
    form.is_const = declared.is_const;
    const auto value = [&](const std::string& extent) {
        return static_cast<int>(
            std::clamp(constant_value(extent, symbols).value_or(0), 0L, 100'000'000L));
    };
    const int last = declared.extents.empty() ? 0 : value(declared.extents.back());
    const bool is_a_list = declared.extents.size() == 2 && value(declared.extents[0]) == 0;
    if (last >= 1 && last <= 4 &&
        (is_a_list || (declared.depth() == 3 && declared.pointers != 1))) {
        form.channels = last;
        declared.extents.pop_back();
    }
    if (declared.depth() > 2) throw UnknownForm("pointers");
    form.extents = declared.extents;
    form.holding = declared.depth() == 0   ? Holding::Value
                   : declared.depth() == 1 ? Holding::Flat
                   : declared.pointers > 0 ? Holding::Rows
                                           : Holding::Grid;
    if (form.holding == Holding::Grid)
        form.capacity = {value(form.extents[1]), value(form.extents[0])};
    if (declared.depth() > 0 || spell(declared.base) != "void")
        add_leaves({declared.base}, "", symbols, form.leaves);
    return form;
}

std::optional<Form> framed_form(const Declared& declared, const SymbolTable& symbols) {
    Frame frame{declared.alias, "", "", ""};
    std::optional<Form> form;
    int channels = 1;
    std::vector<Declared> tables;
    for (const Declared& member :
         members_of(declared.base, symbols).value_or(std::vector<Declared>())) {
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
    if (tables.size() > 1 || declared.depth() > 1)
        throw UnknownForm(tables.size() > 1 ? "members" : "pointers");
    form = plain_form(tables[0], symbols);
    frame.cells = tables[0].name;
    frame.by_pointer = declared.depth() == 1;
    frame.is_inline = !tables[0].extents.empty() && !tables[0].extents[0].empty();
    if (frame.is_inline && form->holding == Holding::Rows) throw UnknownForm("members");
    if (form->has_plain_cells()) form->channels = std::max(form->channels, channels);
    form->frame = frame;
    form->is_const = declared.is_const;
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
    const std::vector<Declared> all = read_declarators(tokens);
    if (all.size() != 1) throw UnknownForm("type");
    Declared declared = all[0];
    // A file may rely on the squelette for it.
    if (spell(declared.base) == "rgb" && symbols.definition("rgb") == nullptr) {
        declared.base = lex("int").tokens;
        declared.alias = "int";
        declared.extents.emplace_back("3");
    }
    declared = without_typedefs(declared, symbols);
    const std::optional<Form> framed = framed_form(declared, symbols);
    return {declared.name, framed ? *framed : plain_form(declared, symbols)};
}

bool declares_a_number(TokenSpan tokens, const SymbolTable& symbols) {
    const std::vector<Declared> all = read_declarators(tokens);
    if (all.size() != 1) return false;
    const Declared plain = without_typedefs(all[0], symbols);
    return plain.depth() == 0 && !plain.base.empty() &&
           (scalar_of(plain.base) || plain.base.back() == "double");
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
