#include "author_commands/inference.h"

#include "support/text.h"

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
const std::array<Meaning, 14> meanings{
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
     {"level gray grey gris intensity intensite threshold seuil", Role::Value, Range{0, 255}},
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
    if (parameter.type == Type::Int && guess.role == Role::Weight)
        return {Role::Value, Range{0, 100}, "", false};
    if (meaning->words.starts_with("angle") &&
        (parameter.type == Type::Int || contains(parameter.name, "deg")))
        guess.range = {-360, 360};
    return guess;
}

/// The sizes between its brackets; 0 for an empty pair.
std::vector<long> declared_sizes(const Signature& signature, std::size_t index) {
    const std::string_view text = split(signature.text, ',').at(index);
    std::vector<long> sizes;
    for (const std::string_view part : split(text, '[')) {
        if (contains(part, "]"))
            sizes.push_back(parse_integer(part.substr(0, part.find(']'))).value_or(0));
    }
    return sizes.empty() ? std::vector<long>{0} : sizes;
}

void guess_length(const Signature& signature, std::size_t index, std::vector<Guess>& guesses) {
    Guess& guess = guesses[index];
    const std::vector<long> sizes = declared_sizes(signature, index);
    if (sizes.size() == 2 && sizes[1] == 2 && guess.role != Role::Output) guess = {Role::Points};
    long factor = sizes.size() == 1 && sizes[0] == 0 && guess.role == Role::Points ? 2 : 1;
    for (const long size : sizes) factor *= std::max(size, 1L);
    guess.length = std::to_string(factor);
    for (std::size_t i = 0; i < guesses.size() && sizes[0] == 0; ++i) {
        if (guesses[i].role != Role::Count || signature.parameters[i].type != Type::Int) continue;
        guess.length = (factor == 1 ? "" : guess.length + " * ") + signature.parameters[i].name;
        if (is_coordinate(guess.role)) guesses[i].range = {3, 7};
        return;
    }
}

}  // namespace

std::vector<Guess> guess_roles(const Signature& signature) {
    const auto& parameters = signature.parameters;
    const bool draws = signature.result == Type::Void &&
                       std::ranges::count(parameters, Type::Colour, &Parameter::type) > 0;
    std::vector<Guess> guesses(parameters.size());
    std::ranges::transform(parameters, guesses.begin(),
                           [&](const Parameter& one) { return guess_by_name(one, draws); });
    // An `x` with no `y` is just a number, as in `clamp(x)`.
    const bool has_x = std::ranges::count(guesses, Role::X, &Guess::role) > 0;
    const bool has_y = std::ranges::count(guesses, Role::Y, &Guess::role) > 0;
    for (Guess& guess : guesses) {
        // Where nothing is drawn or listed, an `n` may well be negative.
        if (guess.role == Role::Count && !draws &&
            std::ranges::none_of(parameters, &Parameter::is_buffer))
            guess.is_sure = false;
        if (!draws && has_x != has_y && is_coordinate(guess.role))
            guess = {Role::Value, Range{-300, 300}, "", false};
    }
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        if (parameters[i].is_buffer() && parameters[i].type != Type::Colour)
            guess_length(signature, i, guesses);
    }
    return guesses;
}

bool computes_colours(const Signature& signature, const std::vector<Guess>& guesses,
                      const Survey& survey) {
    const auto colours = std::ranges::count(signature.parameters, Type::Colour, &Parameter::type);
    if (signature.result == Type::Real || (signature.result == Type::Int && colours == 0))
        return false;
    const std::set<std::string> reached = survey.reach(signature.name, {"put_pixel"});
    const bool only_copies = signature.result == Type::Void && colours == 1 &&
                             signature.parameters.back().type == Type::Colour &&
                             std::ranges::count(guesses, Role::Colour, &Guess::role) == 1 &&
                             !reached.contains("get_pixel") && !reached.contains("mix_pixel") &&
                             !reached.contains("canvas");
    const auto has_arithmetic = [&](const std::string& name) {
        const Chunk* chunk = survey.function(name);
        return chunk != nullptr && name != "put_pixel" &&
               std::ranges::any_of(chunk->tokens, [](const Token& token) {
                   return is_one_of(token.text, {"/", "/=", "double", "float"}) ||
                          (token.kind == TokenKind::Number && contains(token.text, "."));
               });
    };
    const auto names_a_colour = [&](const std::string& name) {
        const Chunk* chunk = survey.function(name);
        return chunk != nullptr && name != "put_pixel" &&
               std::ranges::count(chunk->body(), "rgb", &Token::text) > 0;
    };
    const bool rounds = has_arithmetic(signature.name) ||
                        std::ranges::any_of(reached, has_arithmetic) ||
                        reached.contains("mix_pixel") || reached.contains("mix");
    const bool makes_one =
        names_a_colour(signature.name) || std::ranges::any_of(reached, names_a_colour);
    return rounds && (makes_one || (!only_copies && (colours > 0 || reached.contains("canvas"))));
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
