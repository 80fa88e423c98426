#include "author_commands/contracts.h"

#include "author_commands/uses.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

/// Each term of each `assert`, with its macros that are numbers opened.
std::vector<Tokens> asserted_terms(const TopLevelItem& function, const SymbolTable& symbols) {
    std::vector<Tokens> terms;
    const TokenSpan body = function.body();
    for (std::size_t at = 0, blocks = 0; at + 2 < body.size(); ++at) {
        blocks += body[at] == "{" ? 1U : body[at] == "}" ? SIZE_MAX : 0U;
        // One under a test or in a loop may not hold of every call.
        if (body[at] != "assert" || blocks != 1 || !is_one_of(body[at - 1].text, {";", "{", "}"}))
            continue;
        std::vector<Tokens> own(1);
        for (int depth = 1, step = 2;
             (depth += bracket_step(body[at + static_cast<std::size_t>(step)])) > 0; ++step) {
            Token word = body[at + static_cast<std::size_t>(step)];
            if (const auto number =
                    word.is_word() ? constant_value(word.text, symbols) : std::nullopt)
                word = {TokenKind::Number, std::to_string(*number), word.line, -9};
            depth == 1 && word == "&&" ? void(own.emplace_back()) : own.back().push_back(word);
        }
        const auto has_a_choice = [](const Tokens& term) {
            return std::ranges::count(term, "||", &Token::text) > 0;
        };
        if (std::ranges::none_of(own, has_a_choice))
            std::ranges::move(own, std::back_inserter(terms));
    }
    return terms;
}

/// False unless the term compares one input with a number.
bool narrow_range(Tokens term, DraftExercise& exercise) {
    if (term.size() < 3) return false;
    const bool is_reversed = !term[0].is_word();
    const std::string name = (is_reversed ? term.back() : term[0]).text;
    const std::string sign = term[is_reversed ? term.size() - 2 : 1].text;
    const std::string text =
        replace_all(spell(TokenSpan(term).subspan(is_reversed ? 0 : 2, term.size() - 2)), " ", "");
    char* end = nullptr;
    double bound = std::strtod(text.c_str(), &end);
    const auto& inputs = exercise.signature.parameters;
    const auto input = std::ranges::find(inputs, name, &Parameter::name);
    if (input == inputs.end() || input->is_buffer() || *end != '\0' ||
        !is_listed(sign, "< <= > >=") || std::abs(bound) > 5000)
        return false;
    Guess& guess = exercise.guesses[static_cast<std::size_t>(input - inputs.begin())];
    if (is_coordinate(guess.role) || is_of_image(guess.role)) return false;
    const bool is_lowest = sign.starts_with('>') != is_reversed;
    if (sign.size() == 1) bound += (is_lowest ? 1 : -1) * (input->type == Type::Int ? 1 : 1.0 / 64);
    const Range range = guess.range.value_or(usual_range(guess.role));
    guess.range = is_lowest ? Range{bound, range.high > bound ? range.high : bound + 20}
                            : Range{range.low < bound ? range.low : bound - 20, bound};
    guess.is_sure = true;
    return true;
}

std::vector<double> characters_in(const Tokens& words) {
    std::set<double> codes;
    for (const Token& word : words) {
        if (word.text.size() == 3 && word.text[0] == '\'' && codes.size() < 12)
            codes.insert(word.text[1]);
    }
    return {codes.begin(), codes.end()};
}

/// Nothing unless the type is an enumeration whose constants follow one another from 0.
std::vector<double> constants_of(const std::string& type, const SymbolTable& symbols) {
    const TopLevelItem* item =
        type.empty() ? nullptr : symbols.definition(lex(type).tokens.back().text);
    if (item == nullptr || std::ranges::count(item->tokens, "enum", &Token::text) == 0) return {};
    std::vector<double> values;
    const Tokens& words = item->tokens;
    for (std::size_t at = 1; at + 2 < words.size() && words[at] != "}" && values.size() < 20;
         ++at) {
        if (!is_one_of(words[at - 1].text, {"{", ","})) continue;
        const double next = values.empty() ? 0 : values.back() + 1;
        values.push_back(
            words[at + 1] == "="
                ? static_cast<double>(constant_value(words[at + 2].text, symbols).value_or(0))
                : next);
    }
    return values;
}

bool are_compared(const std::string& a, const std::string& b, const TopLevelItem& function) {
    const TokenSpan body = function.body();
    for (std::size_t at = 1; at + 1 < body.size(); ++at) {
        if (is_listed(body[at].text, "< <= > >=") &&
            std::set{body[at - 1].text, body[at + 1].text} == std::set{a, b})
            return true;
    }
    return false;
}

void ask_about_bounds(const TopLevelItem& function, DraftExercise& exercise) {
    constexpr std::array<std::pair<const char*, const char*>, 9> ends{{{"lo", "hi"},
                                                                       {"low", "high"},
                                                                       {"lower", "upper"},
                                                                       {"min", "max"},
                                                                       {"inf", "sup"},
                                                                       {"start", "end"},
                                                                       {"begin", "end"},
                                                                       {"first", "last"},
                                                                       {"debut", "fin"}}};
    for (const Parameter& low : exercise.signature.parameters) {
        for (const Parameter& high : exercise.signature.parameters) {
            const auto are_its_ends = [&](const auto& pair) {
                return replace_all(lower_case(low.name), pair.first, pair.second) ==
                       lower_case(high.name);
            };
            // A segment may well go from right to left.
            const bool is_a_place = is_coordinate(
                exercise
                    .guesses[static_cast<std::size_t>(&low - exercise.signature.parameters.data())]
                    .role);
            if (&low != &high && !low.is_buffer() && !high.is_buffer() && !is_a_place &&
                std::ranges::any_of(ends, are_its_ends) &&
                !are_compared(low.name, high.name, function))
                exercise.unsettled.push_back(low.name + " <= " + high.name);
        }
    }
}

}  // namespace

void read_contract(const TopLevelItem& function, const SymbolTable& symbols,
                   const std::vector<Form>& forms, DraftExercise& exercise) {
    for (const Tokens& term : asserted_terms(function, symbols)) {
        if (narrow_range(term, exercise)) continue;
        try {
            read_formula(spell(term), exercise.signature);
            exercise.preconditions.push_back(spell(term));
        } catch (const std::invalid_argument&) {
            // The calls that break it are left out when the solution runs.
        }
    }
    const Tokens words = reached_words(function.name, symbols);
    for (std::size_t i = 0; i < forms.size(); ++i) {
        Guess& guess = exercise.guesses[i];
        const bool is_a_choice =
            forms[i].is_scalar() &&
            (contains(spell(words), exercise.signature.parameters[i].name + " == '") ||
             std::ranges::count(words, "case", &Token::text) > 0);
        if (guess.role == Role::Output) continue;
        guess.states = forms[i].cell == "char" && (is_a_choice || !forms[i].is_scalar())
                           ? characters_in(words)
                           : constants_of(forms[i].cell, symbols);
        if (forms[i].cell == "char" && guess.states.size() == 1)
            guess.states.insert(guess.states.begin(), guess.states[0] == ' ' ? '#' : ' ');
        if (!guess.states.empty()) guess.range.reset();
        if (!guess.states.empty() && forms[i].is_scalar())
            guess.range = Range{std::ranges::min(guess.states), std::ranges::max(guess.states)};
    }
    ask_about_bounds(function, exercise);
}

}  // namespace dessin
