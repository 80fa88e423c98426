#include "compile/as_written.h"

#include "compile/library.h"
#include "prepare/glue_text.h"
#include "prepare/method.h"
#include "support/text.h"

namespace dessin {
namespace {

bool can_be_laid_out(const std::string& path) {
    return std::ranges::none_of(split(path, '/'), [](std::string_view part) {
        return part.empty() || part == ".." || part.size() > 200;
    });
}

/// Reads `./file:line:column: error: text`.
std::optional<Remark> read_rejection(std::string_view line) {
    const std::size_t at = line.find("error: ");
    if (at == std::string_view::npos) return std::nullopt;
    const std::string text = one_line(line.substr(at + 7));
    Remark remark{{"rejected", {{"error", text}}}};
    if (text.ends_with(": No such file or directory")) {
        remark.message = {"rejected.include", {{"name", text.substr(0, text.rfind(':'))}}};
    } else if (text.ends_with("' file not found")) {
        remark.message = {"rejected.include", {{"name", text.substr(1, text.rfind('\'') - 1)}}};
    }
    const auto place = split(line.substr(0, at), ':');
    if (line.starts_with("./") && place.size() > 2) {
        remark.file = place[0].substr(2);
        remark.line = static_cast<int>(parse_integer(place[1]).value_or(0));
    }
    return remark;
}

/// A function has no body to link to when each of its heads says `inline` and no more.
std::optional<Remark> inline_without_body(const Unit& unit) {
    std::set<std::string> linkable;
    std::vector<const TopLevelItem*> inlined;
    for (const TopLevelItem& item : unit.items) {
        if (!item.is_function() && !item.is_prototype()) continue;
        const auto says = [&](std::string_view word) {
            return std::ranges::count(TokenSpan(item.tokens).first(item.name_at), word,
                                      &Token::text) > 0;
        };
        if (!says("inline") || says("static") || says("extern")) linkable.insert(item.name);
        if (says("inline") && item.is_function()) inlined.push_back(&item);
    }
    for (const TopLevelItem* item : inlined) {
        const auto calls_it = [&](const TopLevelItem& other) {
            return other.is_function() && linkable.contains(other.name) &&
                   std::ranges::count(other.body(), item->name, &Token::text) > 0;
        };
        if (!linkable.contains(item->name) && std::ranges::any_of(unit.items, calls_it))
            return Remark{{"rejected.inline", {{"name", item->name}}},
                          unit.path_of(*item),
                          item->first_line()};
    }
    return std::nullopt;
}

/// The first use of a function that is written nowhere. Ours stands in for one of the sheet.
std::optional<Remark> link_failure(const Unit& unit, const std::vector<Signature>& sheet) {
    std::set<std::string> unwritten = names_of(sheet);
    for (const TopLevelItem& item : unit.items) {
        if (item.error.key == "compile_error.undefined")
            return Remark{
                {"rejected.undefined", item.error.arguments}, unit.path_of(item), item.error_line};
        if (item.is_function() || item.is_macro()) unwritten.erase(item.name);
    }
    if (auto remark = inline_without_body(unit)) return remark;
    unwritten.erase("main");
    if (unwritten.empty()) return std::nullopt;
    const SymbolTable symbols(unit.items);
    for (const TopLevelItem& item : unit.items) {
        if (!item.is_function()) continue;
        for (const Token& word : symbols.mentions(item)) {
            if (unwritten.contains(word.text) && symbols.calls(word.text) &&
                !symbols.defines(word.text) && !is_in_c_library(word.text))
                return Remark{
                    {"rejected.undefined", {{"name", word.text}}}, unit.path_of(item), word.line};
        }
    }
    return std::nullopt;
}

}  // namespace

bool was_mended(const Unit& unit) {
    const SymbolTable symbols(unit.items);
    const auto is_mended = [](const TopLevelItem& item) {
        return item.is_broken() || item.semicolon_added ||
               (item.kind == ItemKind::Text && item.tokens[0] != ";");
    };
    return unit.mended || std::ranges::any_of(unit.items, is_mended) ||
           !missing_squelette_names(symbols).empty() || lacks_booleans(unit.items, symbols) ||
           first_early_use(unit.items, symbols);
}

std::optional<Remark> rejection_of(const Unit& built, const std::vector<Signature>& sheet,
                                   std::optional<Remark> said) {
    if (!said) return link_failure(built, sheet);
    const auto is_told = [&](const Remark& one) {
        return one.message.key.starts_with("rejected") && one.file == said->file &&
               one.line == said->line;
    };
    if (std::ranges::any_of(built.remarks, is_told)) return std::nullopt;
    for (const NearMiss& one : built.near_misses) {
        if (one.message.key.starts_with("compile_error") &&
            (one.file != said->file || one.line <= said->line))
            return Remark{{"rejected.line"}, one.file, one.line};
    }
    for (const TopLevelItem& item : built.items) {
        if (item.is_broken() && item.brace_excess > 0 && built.path_of(item) == said->file &&
            item.last_line() < said->line)
            return Remark{{"rejected.line"}, said->file, item.last_line()};
    }
    return said;
}

Acceptance try_as_written(const Submission& submission, const Unit& unit, const Compiler& compiler,
                          const fs::path& folder) {
    const fs::path root = folder / "as-written";
    std::set<std::string> laid_out;
    std::set<std::string> header_folders;
    for (const auto* files : {&unit.files, &submission.sources}) {
        for (const SubmittedFile& file : *files) {
            // In an archive, one name can be both a file and a folder.
            const auto clashes = [&](const std::string& other) {
                return (file.path + "/").starts_with(other + "/") ||
                       other.starts_with(file.path + "/");
            };
            if (laid_out.size() >= 400 || !can_be_laid_out(file.path) ||
                std::ranges::any_of(laid_out, clashes))
                continue;
            laid_out.insert(file.path);
            write_file(root / file.path, file.content);
            if (is_header(file.path)) header_folders.insert(fs::path(file.path).parent_path());
        }
    }
    if (!std::ranges::all_of(unit.roots,
                             [&](const std::string& path) { return laid_out.contains(path); }))
        return {};
    const ToolResult result = start_checking(compiler, unit.roots, header_folders, root).finish();
    for (const std::string_view line :
         split(result.succeeded ? "" : std::string_view(result.output), '\n')) {
        if (auto remark = read_rejection(line)) return {false, remark};
    }
    return {result.succeeded};
}

}  // namespace dessin
