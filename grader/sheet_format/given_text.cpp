#include "sheet_format/given_text.h"

#include "support/text.h"
#include "syntax/declarations.h"
#include "syntax/survey.h"

namespace dessin {

std::string written_text(const Unit& unit, const Chunk& chunk) {
    const auto lines = split(unit.files[chunk.file].content, '\n');
    std::string text;
    for (int line = chunk.first_line(); line <= chunk.last_line(); ++line) {
        std::string_view part = lines.at(static_cast<std::size_t>(line - 1));
        // What shares its last line may be an answer.
        if (line == chunk.last_line() && chunk.kind != ChunkKind::Directive)
            part = part.substr(0, static_cast<std::size_t>(chunk.tokens.back().column) +
                                      chunk.tokens.back().text.size());
        if (line == chunk.first_line())
            part.remove_prefix(
                std::min(part.size(), static_cast<std::size_t>(chunk.tokens.front().column)));
        text.append(part).append("\n");
    }
    // A macro's token holds all its lines; and columns are not bytes in every line.
    return chunk.kind == ChunkKind::Directive               ? chunk.tokens[0].text + "\n"
           : lex(text).tokens.size() == chunk.tokens.size() ? text
                                                            : spell(chunk.tokens) + "\n";
}

void write_given_texts(const Unit& solution, Sheet& sheet,
                       const std::map<std::string, Entry>& names) {
    const Survey survey(solution.chunks);
    std::set<std::string> there{"HEIGHT", "WIDTH", "rgb",   "canvas", "red",
                                "green",  "blue",  "black", "white",  "lightgray"};
    for (Function& given : sheet.given) {
        if (names.contains(given.name())) {
            const Entry& entry = names.at(given.name());
            if (survey.function(given.name()) == nullptr) entry.reject("unsolved", given.name());
            std::set<std::string> needed = survey.reach(given.name(), there);
            needed.insert(given.name());
            for (const Chunk& chunk : solution.chunks) {
                const std::vector<std::string> defined = defined_names(chunk);
                const auto is_wanted = [&](const std::string& name) {
                    return needed.contains(name) && !there.contains(name);
                };
                if (std::ranges::none_of(defined, is_wanted)) continue;
                if (chunk.name != given.name() &&
                    std::ranges::count(sheet.signatures(), chunk.name, &Signature::name) > 0)
                    entry.reject("given_needs", chunk.name);
                given.given_text +=
                    (given.given_text.empty() ? "" : "\n") + written_text(solution, chunk);
                there.insert(defined.begin(), defined.end());
            }
        }
        there.insert(given.name());
    }
}

}  // namespace dessin
