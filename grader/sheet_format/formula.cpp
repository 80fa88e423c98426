#include "sheet_format/formula.h"

#include <cmath>
#include <map>

#include "support/text.h"
#include "syntax/lexer.h"

namespace dessin {
namespace {

struct Term {
    Formula value;
    bool whole;
};

using Operator = double (*)(double, double);

Operator operator_of(const std::string& sign, bool whole) {
    if (sign == "/" && whole)
        return [](double a, double b) -> double { return b == 0 ? NAN : std::trunc(a / b); };
    static const std::map<std::string, Operator> operators{
        {"||", [](double a, double b) -> double { return is_true(a) || is_true(b); }},
        {"&&", [](double a, double b) -> double { return is_true(a) && is_true(b); }},
        {"==", [](double a, double b) -> double { return a == b; }},
        {"!=", [](double a, double b) -> double { return a < b || a > b; }},
        {"<", [](double a, double b) -> double { return a < b; }},
        {"<=", [](double a, double b) -> double { return a <= b; }},
        {">", [](double a, double b) -> double { return a > b; }},
        {">=", [](double a, double b) -> double { return a >= b; }},
        {"+", [](double a, double b) { return a + b; }},
        {"-", [](double a, double b) { return a - b; }},
        {"*", [](double a, double b) { return a * b; }},
        {"/", [](double a, double b) -> double { return b == 0 ? NAN : a / b; }},
        // `fmod` would tie a kit to glibc 2.38.
        {"%",
         [](double a, double b) -> double { return b == 0 ? NAN : a - b * std::trunc(a / b); }},
        {"min", [](double a, double b) { return std::min(a, b); }},
        {"max", [](double a, double b) { return std::max(a, b); }}};
    return operators.at(sign);
}

Term combined(const std::string& sign, const Term& a, const Term& b) {
    const bool whole = (a.whole && b.whole) || !is_one_of(sign, {"+", "-", "*", "/", "min", "max"});
    const Operator operate = operator_of(sign, whole);
    return {[=](const std::vector<Value>& call) { return operate(a.value(call), b.value(call)); },
            whole};
}

Term constant(double value, bool whole = true) {
    return {[=](const std::vector<Value>&) { return value; }, whole};
}

class FormulaReader {
public:
    FormulaReader(std::string_view text, const Signature& signature)
        : tokens_(lex(text).tokens), signature_(signature) {}

    Formula run() {
        constexpr std::size_t longest = 200;
        if (tokens_.size() > longest) throw std::invalid_argument(tokens_[longest].text);
        const Term whole = read_above(0);
        if (at_ < tokens_.size()) throw std::invalid_argument(tokens_[at_].text);
        return whole.value;
    }

private:
    const Token& take() {
        if (at_ == tokens_.size())
            throw std::invalid_argument(tokens_.empty() ? "" : tokens_.back().text);
        return tokens_[at_++];
    }

    void expect(std::string_view word) {
        if (const Token& token = take(); token != word) throw std::invalid_argument(token.text);
    }

    Term read_above(int least) {
        static const std::map<std::string, int> strengths{
            {"||", 1}, {"&&", 2}, {"==", 3}, {"!=", 3}, {"<", 3}, {"<=", 3}, {">", 3},
            {">=", 3}, {"+", 4},  {"-", 4},  {"*", 5},  {"/", 5}, {"%", 5}};
        Term left = read_operand();
        for (int last = 0; at_ < tokens_.size() && strengths.contains(tokens_[at_].text) &&
                           strengths.at(tokens_[at_].text) > least;) {
            const std::string sign = take().text;
            // In C, `0 <= x <= 9` is always true.
            if (std::exchange(last, strengths.at(sign)) == 3 && last == 3)
                throw std::invalid_argument(sign);
            left = combined(sign, left, read_above(last));
        }
        return left;
    }

    /// `.width` or `.height`, which is NaN until the image has been made.
    Term read_side(std::size_t image) {
        expect(".");
        const std::string side = take().text;
        if (!is_one_of(side, {"width", "height"})) throw std::invalid_argument(side);
        const int channels = signature_.parameters[image].form->channels;
        return {[=](const std::vector<Value>& call) -> double {
                    const auto* block = std::get_if<Block>(&call[image]);
                    if (block == nullptr) return NAN;
                    return side == "width" ? block->cells().width / channels
                                           : block->cells().height;
                },
                true};
    }

    Term read_operand() {
        const Token& token = take();
        if (token == "-" || token == "!")
            return combined(token == "-" ? "-" : "==", constant(0), read_operand());
        if (token.kind == TokenKind::Number) {
            char* end = nullptr;
            const double number = std::strtod(token.text.c_str(), &end);
            if (*end != '\0') throw std::invalid_argument(token.text);
            return constant(number, is_number(token.text));
        }
        for (std::size_t i = 0; i < signature_.parameters.size(); ++i) {
            const Parameter& parameter = signature_.parameters[i];
            if (token == parameter.name && parameter.is_image()) return read_side(i);
            if (token != parameter.name || parameter.is_buffer()) continue;
            const bool whole = parameter.type == Type::Int;
            return {[=](const std::vector<Value>& call) {
                        return whole ? std::get<int>(call[i]) : std::get<double>(call[i]);
                    },
                    whole};
        }
        if (!is_one_of(token.text, {"(", "abs", "min", "max"}))
            throw std::invalid_argument(token.text);
        if (token != "(") expect("(");
        Term inner = read_above(0);
        if (token == "abs") inner = combined("max", inner, combined("-", constant(0), inner));
        if (token == "min" || token == "max") {
            expect(",");
            inner = combined(token.text, inner, read_above(0));
        }
        expect(")");
        return inner;
    }

    Tokens tokens_;
    const Signature& signature_;
    std::size_t at_ = 0;
};

}  // namespace

Formula read_formula(std::string_view text, const Signature& signature) {
    return FormulaReader(text, signature).run();
}

}  // namespace dessin
