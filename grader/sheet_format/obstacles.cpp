#include "sheet_format/obstacles.h"

#include <fmt/format.h>

#include <cmath>

#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

std::string first_reached(const SymbolTable& symbols, const std::string& function,
                          std::string_view names) {
    for (const std::string& name : symbols.reach(function)) {
        if (is_listed(name, names) && !symbols.defines(name) &&
            (symbols.calls(name) || name == "stdin"))
            return name;
    }
    return "";
}

bool is_inexact(const Token& token) {
    if (token.kind != TokenKind::Number || !contains(token.text, ".")) return false;
    const double scaled = std::strtod(token.text.c_str(), nullptr) * 4096;
    return scaled != std::floor(scaled);
}

void lean(Tokens& tokens, double part) {
    for (Token& token : tokens) {
        if (is_inexact(token))
            token.text =
                fmt::format("{:#.12g}", std::strtod(token.text.c_str(), nullptr) * (1 + part));
    }
}

}  // namespace

std::optional<Message> obstacle_in(const SymbolTable& symbols, const std::string& function,
                                   bool has_driver) {
    for (const auto& [key, names] :
         {std::pair{"unfit.random", "rand random rand_r drand48 lrand48"},
          {"unfit.random", has_driver ? "" : "time clock"},
          {"unfit.input",
           has_driver ? "" : "scanf fscanf getchar fgets fgetc getc fread fopen stdin"}}) {
        if (const std::string name = first_reached(symbols, function, names); !name.empty())
            return Message{key, {{"name", function}, {"parameter", name}}};
    }
    return std::nullopt;
}

bool prints_something(const SymbolTable& symbols, const std::string& function) {
    return !first_reached(symbols, function, "printf puts putchar fprintf fputs fputc putc fwrite")
                .empty();
}

void refuse_graphics(const std::vector<TopLevelItem>& items, const std::string& path) {
    for (const TopLevelItem& item : items) {
        const Tokens words = item.kind == ItemKind::Directive ? all_words(item) : Tokens();
        if (words.size() < 2 || words[0] != "include") continue;
        const std::string header = spell(TokenSpan(words).subspan(1));
        for (const char* start :
             {"sdl", "gl/", "glut", "glfw", "opengl", "graphics.h", "mlv", "allegro", "raylib",
              "x11/", "gtk", "cairo", "sfml", "opencv", "ncurses", "curses", "windows.h"}) {
            if (lower_case(header.substr(1)).starts_with(start))
                throw InputError("error.solution.graphics",
                                 {{"path", path}, {"name", one_line(header)}});
        }
    }
}

bool has_inexact_constants(const SymbolTable& symbols, const std::string& function) {
    return std::ranges::any_of(symbols.reached_code(function), [](const TopLevelItem* item) {
        return std::ranges::any_of(all_words(*item), is_inexact);
    });
}

void lean_constants(std::vector<TopLevelItem>& items, double part) {
    for (TopLevelItem& item : items) {
        lean(item.tokens, part);
        if (!item.is_macro()) continue;
        Tokens words = all_words(item);
        if (std::ranges::none_of(words, is_inexact)) continue;
        lean(words, part);
        item.tokens[0].text = "#" + spell(words);
    }
}

}  // namespace dessin
