#include "testing/sample_class.h"

#include <fmt/format.h>

#include <map>

#include "catalogue/catalogue.h"
#include "sheets/sheet.h"
#include "support/text.h"
#include "syntax/lexer.h"

namespace dessin {
namespace {

std::string restyled_line(std::string line, Random& random) {
    static const std::map<std::string, std::string> mirrors{
        {"<", ">"}, {">", "<"}, {"<=", ">="}, {">=", "<="}, {"==", "=="}, {"*", "*"}, {"+", "+"}};
    const Tokens tokens = lex(line).tokens;
    const auto is_operand = [&](std::size_t i) {
        return tokens[i].kind == TokenKind::Number ||
               (tokens[i].is_word() && !is_keyword(tokens[i].text));
    };
    const auto start_of = [&](std::size_t i) {
        return static_cast<std::size_t>(tokens[i].column - tokens[0].column) +
               line.find_first_not_of(' ');
    };
    for (std::size_t i = std::max<std::size_t>(tokens.size(), 2) - 2; i >= 2; --i) {
        const std::string& name = tokens[i - 1].text;
        const std::size_t start = start_of(i - 1);
        if (tokens[i] == "++" && tokens[i - 2] == ";" && tokens[i + 1] == ")") {
            const std::array forms{name + "++", "++" + name, name + " += 1",
                                   name + " = " + name + " + 1"};
            line.replace(start, name.size() + 2, forms.at(random.below(forms.size())));
        }
        if (!mirrors.contains(tokens[i].text) || i + 2 >= tokens.size() || !is_operand(i - 1) ||
            !is_operand(i + 1))
            continue;
        const bool alone =
            is_one_of(tokens[i - 2].text, {"(", ";", ",", "=", "&&", "||"}) &&
            is_one_of(tokens[i + 2].text, {")", ";", ",", "&&", "||", "?", "+", "-"}) &&
            (tokens[i] == "*" || !contains("+-", tokens[i + 2].text));
        if (!alone || random.below(2) == 0) continue;
        line.replace(start, start_of(i + 1) + tokens[i + 1].text.size() - start,
                     tokens[i + 1].text + " " + mirrors.at(tokens[i].text) + " " + name);
    }
    return line;
}

std::string with_own_main(const std::string& source, Random& random) {
    const auto written = [&](const std::string& name) {
        return contains(source, "void " + name + "(") && !contains(source, "/* " + name + " */");
    };
    const auto colour = [&] {
        return fmt::format("(rgb){{{}}}",
                           fmt::join(std::array{random.between(0, 255), random.between(0, 255),
                                                random.between(0, 255)},
                                     ", "));
    };
    std::string body =
        "    for (int i = 0; i < WIDTH * HEIGHT; i++) put_pixel(i % WIDTH, i / WIDTH, " + colour() +
        ");\n";
    for (int shapes = random.between(4, 9); shapes > 0; --shapes) {
        constexpr std::array names{"fill_rectangle", "fill_disk",   "fill_disk_gradient",
                                   "add_disk",       "draw_spokes", "draw_circle",
                                   "draw_rectangle"};
        const std::string name = names.at(random.below(names.size()));
        std::vector<std::string> arguments{std::to_string(random.between(5, 55)),
                                           std::to_string(random.between(5, 35)),
                                           std::to_string(random.between(3, 16))};
        if (contains(name, "rectangle") || name == "draw_spokes")
            arguments.push_back(std::to_string(random.between(5, 24)));
        if (contains(name, "gradient")) arguments.push_back(colour());
        if (written(name))
            body += "    " + name + "(" + join(arguments, ", ") + ", " + colour() + ");\n";
    }
    return source.substr(0, source.find("\nint main(")) + "\nint main(void) {\n" + body +
           "    print_canvas();\n    return 0;\n}\n";
}

/// Applies one of the table's rows for that function, if one still applies.
void vary(std::string& source, const std::string& table, const std::string& function,
          Random& random) {
    static const std::map<std::string, std::vector<Sample>> tables{
        {"right", load_samples("dessin", "right")},
        {"wrong", load_samples("dessin", "wrong")},
        {"files", load_samples("dessin", "files")}};
    std::vector<const Sample*> rows;
    for (const Sample& row : tables.at(table)) {
        const bool wanted =
            table == "files" ? row.expected.contains("compile_error") : row.function == function;
        if (wanted && row.function != "main") rows.push_back(&row);
    }
    try {
        if (!rows.empty()) source = rows[random.below(rows.size())]->applied_to(source);
    } catch (const std::invalid_argument&) {
        // An earlier change took away the text that this one replaces.
    }
}

}  // namespace

std::string restyled(const std::string& source, Random& random) {
    std::vector<std::string> lines;
    for (const std::string_view line : split(source, '\n')) {
        const bool is_statement = line.starts_with("    ") && !contains(line, "/*");
        lines.push_back(is_statement ? restyled_line(std::string(line), random)
                                     : std::string(line));
    }
    return join(lines, "\n");
}

std::string sample_submission(std::uint64_t seed, Ability ability) {
    Random random(stable_hash(std::to_string(seed)));
    const std::vector<Function>& functions = find_sheet("dessin").functions;
    const bool mixed = ability == Ability::Mixed;
    const int percent_wrong = mixed                           ? random.between(0, 45)
                              : ability == Ability::HalfWrong ? 50
                                                              : 0;
    const std::size_t reached =
        mixed ? std::min(functions.size(), 8 + random.below(18)) : functions.size();
    std::string source = sample_answer("dessin");
    for (std::size_t i = 0; i < functions.size(); ++i) {
        const std::string& name = functions[i].name();
        if (i >= reached) {
            const auto [start, end] = function_bounds(source, name);
            source.replace(
                start, end - start,
                source.substr(start, source.find(" {", start) - start) + "; /* " + name + " */\n");
        } else if (random.between(1, 100) <= percent_wrong) {
            vary(source, "wrong", name, random);
        } else if (random.below(2) == 0 && (name != "draw_h_line" || !mixed)) {
            vary(source, "right", name, random);
        }
    }
    if (mixed && random.below(6) == 0) vary(source, "files", "", random);
    source = replace_all(source.substr(source.find('\n')), " /*!*/", "");
    return fmt::format("/* Sample submission {}. */", seed) +
           with_own_main(restyled(source, random), random);
}

std::string disguised(const std::string& source, std::uint64_t seed) {
    Random random(seed);
    std::string text = "/* Sample copy, in disguise. */\n";
    for (const Token& token : lex(with_own_main(source, random)).tokens) {
        const bool renamed =
            (token.is_word() && token.text.size() <= 2 && !is_keyword(token.text)) ||
            is_one_of(token.text,
                      {"radius", "steps", "error", "angle", "alpha", "beta", "min", "max"});
        text += (renamed ? "my_" : "") + token.text;
        text += token.kind == TokenKind::Directive || is_one_of(token.text, {";", "{", "}"}) ? "\n"
                                                                                             : " ";
    }
    return text;
}

std::string sample_pdf(const std::string& line) {
    const std::string content = "BT /F 14 Tf 60 760 Td (" + line + ") Tj ET";
    const std::vector<std::string> objects{
        "<</Type/Catalog/Pages 2 0 R>>", "<</Type/Pages/Kids[3 0 R]/Count 1>>",
        "<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents 4 0 R/Resources<</Font<</F"
        "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>>",
        fmt::format("<</Length {}>>\nstream\n{}\nendstream", content.size(), content)};
    std::string pdf = "%PDF-1.4\n";
    std::string index = "xref\n0 5\n0000000000 65535 f \n";
    for (int number = 1; const std::string& object : objects) {
        index += fmt::format("{:010} 00000 n \n", pdf.size());
        pdf += fmt::format("{} 0 obj\n{}\nendobj\n", number++, object);
    }
    return fmt::format("{}{}trailer\n<</Size 5/Root 1 0 R>>\nstartxref\n{}\n%%EOF\n", pdf, index,
                       pdf.size());
}

}  // namespace dessin
