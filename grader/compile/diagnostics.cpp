#include "compile/diagnostics.h"

#include "support/text.h"

namespace dessin {
namespace {

/// Reads `file:line[:column]`.
void read_place(std::string_view place, Diagnostic& diagnostic) {
    const auto parts = split(place, ':');
    const auto mark = read_item_mark(parts[0]);
    if (!mark || parts.size() < 2) return;
    diagnostic.mark = mark;
    diagnostic.line = static_cast<int>(parse_integer(split(parts[1], ',')[0]).value_or(0));
}

}  // namespace

std::string first_quoted(std::string_view text) {
    const auto parts = split(text, '\'');
    return parts.size() > 2 ? std::string(parts[1]) : "";
}

std::vector<Diagnostic> parse_diagnostics(std::string_view output) {
    std::vector<Diagnostic> diagnostics;
    Diagnostic includer;
    for (const std::string_view line : split(output, '\n')) {
        if (line.starts_with("In file included from ") || trim(line).starts_with("from ")) {
            read_place(line, includer);
            continue;
        }
        const std::size_t end_of_place = line.find(": ");
        if (end_of_place == std::string_view::npos) continue;
        const std::string_view rest = line.substr(end_of_place + 2);
        for (const std::string_view severity : {"error: ", "fatal error: ", "warning: "}) {
            if (!rest.starts_with(severity)) continue;
            Diagnostic diagnostic = line.starts_with('/') ? includer : Diagnostic();
            read_place(line.substr(0, end_of_place), diagnostic);
            diagnostic.is_error = severity != "warning: ";
            diagnostic.text = one_line(rest.substr(severity.size()));
            // What gcc says of the code as written: see `glue_declarations`.
            if (first_quoted(diagnostic.text) == "dessin_end")
                diagnostic.text = "control reaches end of non-void function [-Wreturn-type]";
            if (diagnostic.is_error || !line.starts_with('/')) diagnostics.push_back(diagnostic);
        }
    }
    return diagnostics;
}

}  // namespace dessin
