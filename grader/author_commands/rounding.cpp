#include "author_commands/rounding.h"

#include "sheets/reference_call.h"
#include "support/text.h"
#include "syntax/declarations.h"
#include "syntax/expressions.h"

namespace dessin {
namespace {

/// Its own and those of the functions and macros that it uses, but the given one.
std::vector<Tokens> texts_of(const std::string& function, const SymbolTable& symbols) {
    std::vector<Tokens> texts;
    for (const TopLevelItem* item : symbols.reached_code(function, {"put_pixel"})) {
        if (item->name == "put_pixel" && item->name != function) continue;
        if (item->is_function()) texts.emplace_back(item->body().begin(), item->body().end());
        if (item->is_macro()) texts.push_back(all_words(*item));
    }
    return texts;
}

/// Other than in an index or in the head of a loop.
bool divides(const Tokens& text) {
    int skipped = 0;
    for (std::size_t i = 1; i < text.size(); ++i) {
        const Token& token = text[i];
        if (skipped > 0 || token == "[" || text[i - 1] == "for") {
            skipped += bracket_step(token);
        } else if (is_one_of(token.text, {"/", "/=", "double", "float", "sqrt", "pow"}) ||
                   (token.kind == TokenKind::Number && contains(token.text, "."))) {
            return true;
        }
    }
    return false;
}

/// By a call, by adding 0.5, or by adding half the divisor.
bool rounds_to_nearest(const Tokens& text) {
    for (std::size_t i = 0; i + 4 < text.size(); ++i) {
        const bool adds_a_number = text[i] == "+" && text[i + 1].kind == TokenKind::Number;
        const double added = adds_a_number ? std::strtod(text[i + 1].text.c_str(), nullptr) : 0;
        const bool then_divides = text[i + 2] == ")" && text[i + 3] == "/";
        if (is_one_of(text[i].text,
                      {"round", "roundf", "lround", "lroundf", "rint", "lrint", "nearbyint"}) ||
            (added == 0.5 && is_one_of(text[i + 2].text, {")", ";"})) ||
            (then_divides &&
             ((text[i] == "/" && text[i + 1] == "2") ||
              (added >= 1 &&
               added == std::floor(std::strtod(text[i + 4].text.c_str(), nullptr) / 2)))))
            return true;
    }
    return false;
}

bool gives_levels(const Signature& signature, const std::vector<Guess>& guesses,
                  const SymbolTable& symbols) {
    const bool takes_levels = std::ranges::any_of(guesses, [](const Guess& one) {
        return one.role == Role::Colour || (one.range && one.range->high == 255);
    });
    const auto is_whole = [](const Parameter& one) {
        return one.type == Type::Ints ||
               (one.type == Type::Block && !one.form->leaves[0].scalar.is_real());
    };
    if (signature.name == "main") return signature.has_image();
    if (signature.result == Type::Real) return false;
    // A number that is returned may be a count, unless it is a byte or comes from a colour.
    const bool changes_an_image =
        signature.has_image() &&
        std::ranges::any_of(guesses, [](const Guess& one) { return one.role >= Role::Output; });
    if (signature.result == Type::Int && !changes_an_image)
        return std::ranges::count(signature.parameters, Type::Colour, &Parameter::type) > 0 ||
               (signature.returned &&
                signature.returned->leaves[0].scalar == Scalar{Scalar::Kind::Unsigned, 1});
    if (std::ranges::any_of(signature.parameters, is_whole) &&
        (takes_levels || signature.has_image()) &&
        !symbols.reach(signature.name).contains("put_pixel"))
        return true;
    const std::set<std::string> reached = symbols.reach(signature.name, {"put_pixel"});
    const bool makes_one = std::ranges::any_of(
        texts_of(signature.name, symbols),
        [](const Tokens& text) { return std::ranges::count(text, "rgb", &Token::text) > 0; });
    const auto colours = std::ranges::count(signature.parameters, Type::Colour, &Parameter::type);
    const bool reads = reached.contains("get_pixel") || reached.contains("mix_pixel") ||
                       reached.contains("canvas");
    return makes_one || reads || colours > 1 ||
           (colours == 1 && std::ranges::count(guesses, Role::Colour, &Guess::role) == 0);
}

bool moves_within(const Case& call, const Effect& effect) {
    std::set<double> levels{0, 255};
    std::set<Rgb> colours;
    if (!effect.changes.empty())
        colours.insert(call.backdrop->pixels().begin(), call.backdrop->pixels().end());
    for (const Value& value : call.arguments) {
        if (const auto* colour = std::get_if<Rgb>(&value)) {
            colours.insert(*colour);
            levels.insert(colour->begin(), colour->end());
        }
        if (const auto* number = std::get_if<int>(&value)) levels.insert(*number);
        if (const auto* list = std::get_if<std::vector<int>>(&value))
            levels.insert(list->begin(), list->end());
        if (const auto* block = std::get_if<Block>(&value))
            levels.insert(block->numbers().begin(), block->numbers().end());
    }
    for (const Yield& yield : effect.yields)
        levels.insert(effect.results.begin() + static_cast<std::ptrdiff_t>(yield.start),
                      effect.results.begin() +
                          static_cast<std::ptrdiff_t>(yield.kind == Yield::Kind::Number &&
                                                              effect.yields.size() > 1
                                                          ? yield.end
                                                          : yield.first));
    return std::ranges::all_of(effect.results, [&](double one) { return levels.contains(one); }) &&
           std::ranges::all_of(effect.changes, [&](const Change& one) {
               return colours.contains(one.colour()) ||
                      std::ranges::all_of(one.levels,
                                          [](int level) { return level == 0 || level == 255; });
           });
}

}  // namespace

bool leaves_rounding_open(const Signature& signature, const std::vector<Guess>& guesses,
                          const SymbolTable& symbols) {
    const std::set<std::string> reached = symbols.reach(signature.name, {"put_pixel"});
    const std::vector<Tokens> texts = texts_of(signature.name, symbols);
    const bool takes_reals =
        std::ranges::count(signature.parameters, Type::Real, &Parameter::type) > 0;
    return gives_levels(signature, guesses, symbols) &&
           (reached.contains("mix_pixel") || reached.contains("mix") ||
            ((takes_reals || std::ranges::any_of(texts, divides)) &&
             std::ranges::none_of(texts, rounds_to_nearest)));
}

bool only_moves_levels(const Function& function) {
    for (const Family& one : make_families(function, grading_size, default_seed)) {
        for (const Case& call :
             std::span(one.cases).first(std::min<std::size_t>(one.cases.size(), 20))) {
            if (!moves_within(call, function.solved->effect(call))) return false;
        }
    }
    return true;
}

std::vector<double> compared_constants(const std::string& function, const SymbolTable& symbols) {
    constexpr std::size_t most = 6;
    std::set<double> numbers;
    for (const Tokens& text : texts_of(function, symbols)) {
        for (std::size_t i = 1; i + 1 < text.size(); ++i) {
            const auto leads = [&](std::size_t at) {
                return is_comparison(text[at].text) || text[at] == "case";
            };
            const bool is_negative = i > 1 && text[i - 1] == "-" && leads(i - 2);
            if (!is_negative && !leads(i - 1) && !is_comparison(text[i + 1].text)) continue;
            const auto number =
                static_cast<double>(constant_value(text[i].text, symbols).value_or(0));
            if (number > 4 && number <= 400'000 && numbers.size() < most &&
                !is_one_of(text[i].text, {"WIDTH", "HEIGHT"}))
                numbers.insert(is_negative ? -number : number);
        }
    }
    return {numbers.begin(), numbers.end()};
}

}  // namespace dessin
