#include "sheet_format/lab_files.h"

#include "image/png_reader.h"
#include "image/ppm.h"
#include "sheet_format/given_text.h"
#include "sheet_format/packing.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

constexpr int longest_given_side = 48;

void limit_count(const Entry& list, std::size_t most) {
    if (list.items().size() > most) list.reject("too_many", std::to_string(most));
}

/// A kit holds it under this name, so it must stay inside.
std::string inner_path(const Entry& entry) {
    std::string path = entry.text();
    if (std::ranges::any_of(split(path, '/'), [](std::string_view part) {
            return part.empty() || part.starts_with('.');
        }))
        entry.reject("no_file", path);
    return path;
}

}  // namespace

NamedTexts::value_type read_inner_file(const Entry& entry, const SheetFolder& folder, bool packed) {
    const std::string path = inner_path(entry);
    const auto bytes = folder.read(packed ? packed_file_name(path) : path);
    const auto text = bytes ? decode_text(*bytes) : std::nullopt;
    if (!text || text->size() > source_size_limit || !(is_header(path) || is_c_file(path)))
        entry.reject("no_file", path);
    return {path, *text};
}

NamedTexts read_given_files(const Entry& list, const SheetFolder& folder, bool packed) {
    limit_count(list, 20);
    NamedTexts files;
    for (const Entry& entry : list.items()) files.push_back(read_inner_file(entry, folder, packed));
    return files;
}

std::string packed_picture_name(std::size_t index) {
    return "picture-" + std::to_string(index + 1) + ".ppm";
}

std::vector<Picture> read_pictures(const Entry& list, const SheetFolder& folder, bool packed) {
    limit_count(list, 8);
    std::vector<Picture> pictures;
    for (const Entry& entry : list.items()) {
        const auto bytes =
            folder.read(packed ? packed_picture_name(pictures.size()) : entry.text());
        if (!bytes) entry.reject("no_file", entry.text());
        auto picture = read_png(*bytes);
        if (!picture) picture = read_ppm(undo_text_encoding(*bytes).value_or("")).picture;
        if (!picture) entry.reject("picture", entry.text());
        pictures.push_back(shrink(std::move(*picture), longest_given_side));
    }
    return pictures;
}

std::map<std::string, std::string> read_diagrams(std::string_view statement,
                                                 const SheetFolder& folder) {
    constexpr std::string_view opening = "{{diagram ";
    std::map<std::string, std::string> diagrams;
    for (std::size_t at = 0; (at = statement.find(opening, at)) != std::string_view::npos;) {
        at += opening.size();
        const std::string name(trim(statement.substr(at, statement.find("}}", at) - at)));
        const auto svg =
            name.ends_with(".svg") && !contains(name, "/") ? folder.read(name) : std::nullopt;
        if (svg) diagrams[name] = *svg;
    }
    return diagrams;
}

std::string opening_of(const Unit& solution, std::size_t file,
                       const std::vector<std::string>& others,
                       const std::vector<std::string>& globals) {
    std::string text;
    for (const Token& token : lex(solution.files[file].content).tokens) {
        const Tokens words = token.kind == TokenKind::Directive ? directive_words(token) : Tokens();
        if (words.size() < 2 || words[0] != "include") continue;
        const auto is_it = [&](const std::string& path) {
            return contains(token.text, fs::path(path).filename().string());
        };
        if (words[1] == "<" || std::ranges::any_of(others, is_it))
            text += "#" + spell(words) + "\n";
    }
    for (const TopLevelItem& item : solution.items) {
        const bool is_given = std::ranges::count(others, solution.path_of(item)) > 0;
        const std::vector<std::string> names = defined_names(item);
        const bool is_a_global = std::ranges::find_first_of(names, globals) != names.end();
        const bool is_a_type = item.kind == ItemKind::Declaration && !item.is_prototype() &&
                               is_one_of(item.tokens[0].text, {"typedef", "struct", "enum"});
        // A macro with arguments may be part of the answer.
        if (!is_given &&
            (is_a_type || is_a_global || (item.is_macro() && !takes_arguments(all_words(item)))))
            text += "\n" + written_text(solution, item);
    }
    return text;
}

void supply_files(const NamedTexts& given, Submission& submission) {
    const auto name_of = [](const std::string& path) {
        return lower_case(fs::path(path).filename().string());
    };
    for (const auto& [path, text] : given) {
        const std::string name = name_of(path);
        if (std::ranges::none_of(submission.sources, [&](const SubmittedFile& own) {
                return name_of(own.path) == name;
            }))
            submission.sources.push_back({path, text});
    }
}

}  // namespace dessin
