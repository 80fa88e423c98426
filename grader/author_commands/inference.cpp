#include "author_commands/inference.h"

#include "author_commands/image_inference.h"
#include "prepare/forms.h"
#include "support/text.h"
#include "syntax/symbol_table.h"

namespace dessin {
namespace {

/// `nbSides2` and `nb_sides_2` both give `nb` and `sides`.
std::vector<std::string> words_of_name(const std::string& name) {
    std::vector<std::string> words(1);
    for (const char c : name) {
        const bool capital = c >= 'A' && c <= 'Z';
        if ((capital || c == '_' || is_digit(c)) && !words.back().empty()) words.emplace_back();
        if (c != '_' && !is_digit(c)) words.back() += lower_case({&c, 1});
    }
    return words;
}

struct Meaning {
    std::string_view words;
    Role role;
    std::optional<Range> range;
};

/// The first that has one of the name's words.
const std::array<Meaning, 15> meanings{
    {{"dx dy vx vy", Role::Value, Range{-8, 8}},
     {"n nb count num number nombre steps sides cotes branches", Role::Count, Range{1, 12}},
     {"r radius rayon rx ry rad radii", Role::Radius, Range{0, 20}},
     {"thickness epaisseur", Role::Count, Range{1, 5}},
     {"size taille side cote width height largeur hauteur w h length longueur len half demi arm "
      "step pas period periode spacing cell dash gap",
      Role::Count, Range{1, 20}},
     {"x xs cx px ax bx xa xb xc xd xf xmin xmax col column colonne left right gauche droite "
      "abscisse",
      Role::X,
      {}},
     {"y ys cy py ay by ya yb yc yd yf ymin ymax row ligne top bottom haut bas ordonnee",
      Role::Y,
      {}},
     {"points pts sommets vertices poly polygon polygone coords", Role::Points, {}},
     {"depth profondeur order ordre niveau", Role::Count, Range{0, 4}},
     {"alpha beta t weight poids opacity opacite ratio coef coeff factor facteur", Role::Weight,
      Range{0, 1}},
     {"angle theta phi degrees degres", Role::Value, Range{-7, 7}},
     {"scale echelle zoom", Role::Value, Range{1, 3}},
     {"level levels niveaux gray grey gris intensity intensite threshold seuil pixel pixels image "
      "img red green blue rouge vert bleu",
      Role::Level, Range{0, 255}},
     {"amount delta offset gain percent pourcent pourcentage", Role::Value, Range{0, 100}},
     {"result out output res resultat sortie dest dst", Role::Output, {}}}};

Guess guess_by_name(const Parameter& parameter, bool draws) {
    const std::vector<std::string> words = words_of_name(parameter.name);
    const auto meaning = std::ranges::find_if(meanings, [&](const Meaning& one) {
        const auto known = split(one.words, ' ');
        const bool fits =
            parameter.type == Type::Colour
                ? one.role == Role::Output
                : parameter.is_buffer() || (one.role != Role::Output && one.role != Role::Points);
        return fits && std::ranges::find_first_of(words, known) != words.end();
    });
    if (meaning == meanings.end()) {
        if (parameter.type == Type::Colour) return {Role::Colour};
        return draws && !parameter.is_buffer()
                   ? Guess{Role::Count, Range{1, 12}, "", false}
                   : Guess{Role::Value, usual_range(Role::Value), "", false};
    }
    Guess guess{meaning->role, meaning->range};
    if (guess.role == Role::Level &&
        (parameter.type == Type::Real || parameter.type == Type::Reals))
        return {Role::Level, Range{0, 1}, "", false};
    if (parameter.type == Type::Int && guess.role == Role::Weight)
        return {Role::Value, Range{0, 100}, "", false};
    if (meaning->words.starts_with("angle") &&
        (parameter.type == Type::Int || contains(parameter.name, "deg")))
        guess.range = {-360, 360};
    return guess;
}

/// What its type says, where its name said less.
void correct_by_form(const Form& form, bool has_levels, bool on_canvas, Guess& guess) {
    const Scalar scalar = form.leaves[0].scalar;
    const bool is_a_point = form.leaves.size() == 2 && lower_case(form.leaves[0].path) == ".x";
    if (guess.role == Role::Output && !form.is_const && form.holding != Holding::Value) return;
    if (scalar.kind == Scalar::Kind::Truth && form.has_plain_cells()) {
        guess = {Role::Value, Range{0, 1}};
    } else if (is_a_point) {
        guess = on_canvas ? Guess{Role::Points} : Guess{Role::Value, Range{-20, 20}, "", false};
    } else if (form.has_own_size ||
               (form.leaves.size() >= 3 &&
                colour_places(form) != std::array<std::size_t, 3>{0, 1, 2}) ||
               is_one_of(lower_case(form.leaves[0].path), {".r", ".red", ".rouge"}) ||
               (scalar.bytes == 1 && (!guess.is_sure || !form.is_scalar())) ||
               (has_levels && !guess.is_sure && !form.is_scalar())) {
        guess = {Role::Level, Range{0, scalar.is_real() ? 1.0 : 255.0}, "", !scalar.is_real()};
    } else if (!form.has_plain_cells() || guess.role == Role::Output) {
        guess = {Role::Value, Range{0, 20}, "", false};
    }
}

/// Whether the function only ever writes `*name` or `name->`.
bool points_to_one(const TopLevelItem& function, const std::string& name) {
    const TokenSpan body = function.body();
    for (std::size_t i = 1; i + 1 < body.size(); ++i) {
        const bool is_opened = body[i + 1] == "->" ||
                               (body[i - 1] == "*" && !is_one_of(body[i + 1].text, {"[", "++"}));
        const bool is_tested = is_one_of(body[i + 1].text, {"==", "!=", "&&"}) ||
                               body[i - 1] == "!" || (i > 1 && body[i - 2] == "if");
        if (body[i] == name && !is_opened && !is_tested) return false;
    }
    return true;
}

void guess_length(const Signature& signature, std::size_t index, const Form& form,
                  const SymbolTable& symbols, std::vector<Guess>& guesses) {
    Guess& guess = guesses[index];
    // In a plain signature a length counts numbers; in a typed one, pixels.
    const long each = signature.parameters[index].type == Type::Block ? 1 : form.channels;
    if (form.channels == 2 && guess.role != Role::Output) guess = {Role::Points};
    long factor = each * std::max(form.capacity.width, 1) *
                  (form.has_plain_cells() && form.channels == 1 && form.holding == Holding::Flat &&
                           guess.role == Role::Points
                       ? 2
                       : 1);
    const std::string first = form.extents.empty() ? "" : form.extents[0];
    if (const auto count = constant_value(first, symbols); count && *count <= 1024) {
        guess.length = std::to_string(*count * each * std::max(form.capacity.width, 1));
        return;
    }
    guess.length = std::to_string(factor);
    if (points_to_one(*symbols.function(signature.name), signature.parameters[index].name)) return;
    for (std::size_t i = 0; i < guesses.size(); ++i) {
        const bool is_named = first == signature.parameters[i].name;
        if (is_named) guesses[i] = {Role::Count, Range{1, 12}};
        if (guesses[i].role != Role::Count || signature.parameters[i].type != Type::Int ||
            (!is_named && std::ranges::count(signature.parameters, first, &Parameter::name) > 0))
            continue;
        guess.length = (factor == 1 ? "" : guess.length + " * ") + signature.parameters[i].name;
        if (is_coordinate(guess.role)) guesses[i].range = {3, 7};
        return;
    }
    guess.is_sure = false;
    if (contains(lower_case(signature.parameters[index].name), "hist")) guess.length = "256";
}

void correct_by_company(const Signature& signature, bool draws, bool on_canvas,
                        std::vector<Guess>& guesses) {
    const auto& parameters = signature.parameters;
    const auto has = [&](const char* name) {
        return std::ranges::count(parameters, name, &Parameter::name) > 0;
    };
    // An `x` with no `y` is just a number, as in `clamp(x)`.
    const bool has_point = (std::ranges::count(guesses, Role::X, &Guess::role) > 0) ==
                           (std::ranges::count(guesses, Role::Y, &Guess::role) > 0);
    for (std::size_t i = 0; i < guesses.size(); ++i) {
        Guess& guess = guesses[i];
        if (has("r") && (has("g") || has("v")) && has("b") &&
            is_one_of(parameters[i].name, {"r", "g", "v", "b"}) && parameters[i].type == Type::Int)
            guess = {Role::Level, Range{0, 255}};
        // Where nothing is drawn or listed, an `n` may well be negative.
        if (guess.role == Role::Count && !draws &&
            std::ranges::none_of(parameters, &Parameter::is_buffer))
            guess.is_sure = false;
        if (draws || !is_coordinate(guess.role) || guess.role == Role::Points) continue;
        if (!has_point) {
            guess = {Role::Value, Range{-300, 300}, "", false};
        } else if (!on_canvas || parameters[i].type == Type::Real) {
            guess = {Role::Value, Range{-20, 20}, "", false};
        }
    }
}

/// The sides and the maximum level of an image that the function makes are never negative.
void correct_by_sides(const Signature& signature, std::vector<Guess>& guesses) {
    const auto& parameters = signature.parameters;
    if (std::ranges::none_of(parameters, names_a_width, &Parameter::name) ||
        std::ranges::none_of(parameters, names_a_height, &Parameter::name))
        return;
    for (std::size_t i = 0; i < guesses.size(); ++i) {
        const std::string& name = parameters[i].name;
        if (parameters[i].type != Type::Int) continue;
        if ((names_a_width(name) || names_a_height(name)) && guesses[i].role == Role::Value)
            guesses[i] = {Role::Count, Range{1, 20}, "", false};
        if (contains(lower_case(name), "max") &&
            (guesses[i].role == Role::Value || guesses[i].role == Role::Level))
            guesses[i] = {Role::Value, Range{1, 255}, "", false};
    }
}

}  // namespace

std::vector<Guess> guess_roles(const Signature& signature, const std::vector<Form>& forms,
                               const SymbolTable& symbols, bool on_canvas, bool has_a_screen) {
    const auto& parameters = signature.parameters;
    const std::set<std::string> reached = symbols.reach(signature.name);
    const bool draws =
        has_a_screen || (on_canvas && signature.result == Type::Void &&
                         (std::ranges::count(parameters, Type::Colour, &Parameter::type) > 0 ||
                          reached.contains("put_pixel")));
    on_canvas = on_canvas || has_a_screen;
    const Tokens& mentions = symbols.mentions(*symbols.function(signature.name));
    const bool has_levels = std::find(mentions.begin(), mentions.end(), "255") != mentions.end();
    std::vector<Guess> guesses;
    std::vector<bool> is_single;
    for (std::size_t i = 0; i < forms.size(); ++i) {
        guesses.push_back(guess_by_name(parameters[i], draws));
        if (parameters[i].type != Type::Colour)
            correct_by_form(forms[i], has_levels, on_canvas, guesses[i]);
        is_single.push_back(parameters[i].type == Type::Colour ||
                            forms[i].holding == Holding::Value ||
                            (!forms[i].has_own_size &&
                             points_to_one(*symbols.function(signature.name), parameters[i].name)));
    }
    if (!draws || std::ranges::any_of(forms, &Form::has_own_size))
        guess_images(signature, forms, is_single, symbols, guesses);
    if (!draws) correct_by_sides(signature, guesses);
    correct_by_company(signature, draws, on_canvas, guesses);
    for (std::size_t i = 0; i < forms.size(); ++i) {
        if (forms[i].holding != Holding::Value && !forms[i].has_own_size &&
            guesses[i].sizes.empty() && parameters[i].type != Type::Colour)
            guess_length(signature, i, forms[i], symbols, guesses);
        if (!on_canvas && guesses[i].role == Role::Points)
            guesses[i] = {Role::Value, Range{-20, 20}, guesses[i].length, false};
    }
    return guesses;
}

Signature with_colours(const Signature& signature, const Signature* known) {
    const std::size_t open = signature.text.find('(');
    const auto written = split(
        std::string_view(signature.text).substr(open + 1, signature.text.size() - open - 2), ',');
    std::vector<std::string> parameters(written.begin(), written.end());
    for (std::size_t i = 0; i < signature.parameters.size(); ++i) {
        const Parameter& parameter = signature.parameters[i];
        const bool is_colour =
            known != nullptr
                ? known->parameters[i].type == Type::Colour
                : is_one_of(words_of_name(parameter.name)[0],
                            {"c", "col", "color", "colour", "couleur", "ink", "rgb", "rvb"});
        if (parameter.type == Type::Ints && is_colour)
            parameters[i] = (i > 0 ? " rgb " : "rgb ") + parameter.name;
    }
    return parse_signature(signature.text.substr(0, open + 1) + join(parameters, ",") + ")");
}

}  // namespace dessin
