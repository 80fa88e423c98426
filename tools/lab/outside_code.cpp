// Holds the parser to gcc on C from elsewhere, which is never run.

#include <fmt/format.h>

#include "explain/edits/candidate_writer.h"
#include "prepare/glue.h"
#include "prepare/glue_text.h"
#include "prepare/unit.h"
#include "support/text.h"
#include "testing/shell.h"
#include "tools/lab/lab.h"

namespace dessin {
namespace {

/// With its conditional code chosen, as the grader reads it.
std::vector<TopLevelItem> chunks_in(const std::string& source) {
    Submission submission;
    submission.sources.push_back({"a.c", source});
    const std::vector<Unit> units = assemble_units(submission, {{"main", {}}});
    Tokens tokens;
    for (const TopLevelItem& item : units.at(0).items)
        tokens.insert(tokens.end(), item.tokens.begin(),
                      item.tokens.end() - (item.semicolon_added ? 1 : 0));
    return split_valid_items(tokens);
}

ShellResult syntax_check(const std::string& source) {
    const ScratchFolder folder;
    write_file(folder.path() / "a.c", source);
    return run_shell("gcc -std=gnu17 -w -fsyntax-only a.c", folder.path());
}

/// gcc's first error in the file with all its edits in it. One in an edit only loses that edit.
std::string error_with_edits(std::vector<TopLevelItem> items) {
    const SymbolTable symbols(items);
    const Predeclared none;
    CandidateWriter writer({}, true);
    for (TopLevelItem& item : items) {
        const auto syntax = item.is_function() ? parse_function(item, symbols, none) : std::nullopt;
        if (syntax) item.other_body = writer.body_of({item, *syntax, symbols, none, {}, {}});
    }
    const std::string errors =
        syntax_check(edit_declarations() + write_c(items, {}, Variant::Everything)).err;
    for (const std::string_view line : split(errors, '\n')) {
        if (contains(line, "error:") && !line.starts_with(edit_mark)) return std::string(line);
    }
    return "";
}

}  // namespace

/// Takes a folder. With `edits` after it, gcc also reads each file as the search would write it.
bool parse_outside_code(const Words& arguments) {
    std::map<std::string, int> counts{{"functions not read, though gcc accepts their file", 0}};
    for (const auto& entry : fs::recursive_directory_iterator(arguments.at(0))) {
        if (entry.path().extension() != ".c") continue;
        const std::string source = decode_text(read_file(entry.path())).value_or("");
        const std::vector<TopLevelItem> items = chunks_in(source);
        const SymbolTable symbols(items);
        ++counts["files"];
        for (const TopLevelItem& item : items) {
            if (!item.is_function()) continue;
            const std::size_t stop = extent_of_syntax(item, symbols, {});
            if (stop == item.tokens.size()) {
                ++counts["functions read"];
            } else if (syntax_check(source).exit_code != 0) {
                ++counts["functions not read, in a file that gcc rejects"];
            } else {
                ++counts["functions not read, though gcc accepts their file"];
                const int line = item.tokens[stop].line;
                fmt::print("{}:{}: {}\n", entry.path().string(), line,
                           spell_line(item.tokens, line));
            }
        }
        if (arguments.size() < 2 || syntax_check(source).exit_code != 0) continue;
        const std::string error = error_with_edits(items);
        ++counts[error.empty() ? "files that compile with their edits"
                               : "files that their edits break"];
        if (!error.empty()) fmt::print("{}: {}\n", entry.path().string(), error);
    }
    for (const auto& [title, number] : counts) fmt::print("{:>6} {}\n", number, title);
    return counts["functions not read, though gcc accepts their file"] == 0;
}

}  // namespace dessin
