// Holds the parser to gcc on C from elsewhere, which is never run.

#include <fmt/format.h>

#include "explain/edits/switchboard.h"
#include "prepare/glue.h"
#include "prepare/unit.h"
#include "support/text.h"
#include "testing/shell.h"
#include "tools/lab/lab.h"

namespace dessin {
namespace {

/// With its conditional code chosen, as the grader reads it.
std::vector<Chunk> chunks_in(const std::string& source) {
    Submission submission;
    submission.sources.push_back({"a.c", source});
    const std::vector<Unit> units = assemble_units(submission, {{"main", {}}});
    Tokens tokens;
    for (const Chunk& chunk : units.at(0).chunks)
        tokens.insert(tokens.end(), chunk.tokens.begin(),
                      chunk.tokens.end() - (chunk.semicolon_added ? 1 : 0));
    return split_valid_chunks(tokens);
}

ShellResult syntax_check(const std::string& source) {
    const ScratchFolder folder;
    write_file(folder.path() / "a.c", source);
    return run_shell("gcc -std=gnu17 -w -fsyntax-only a.c", folder.path());
}

/// gcc's first error in the file with all its edits in it. One in an edit only loses that edit.
std::string error_with_edits(std::vector<Chunk> chunks) {
    const Survey survey(chunks);
    const Callees none;
    Switchboard board({});
    for (Chunk& chunk : chunks) {
        const auto syntax =
            chunk.is_function() ? parse_function(chunk, survey, none) : std::nullopt;
        if (syntax) chunk.other_body = board.body_of({chunk, *syntax, survey, none, {}, {}}, true);
    }
    const std::string errors = syntax_check(write_c(chunks, {}, Variant::Everything)).err;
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
        const std::vector<Chunk> chunks = chunks_in(source);
        const Survey survey(chunks);
        ++counts["files"];
        for (const Chunk& chunk : chunks) {
            if (!chunk.is_function()) continue;
            const std::size_t stop = extent_of_syntax(chunk, survey, {});
            if (stop == chunk.tokens.size()) {
                ++counts["functions read"];
            } else if (syntax_check(source).exit_code != 0) {
                ++counts["functions not read, in a file that gcc rejects"];
            } else {
                ++counts["functions not read, though gcc accepts their file"];
                const int line = chunk.tokens[stop].line;
                fmt::print("{}:{}: {}\n", entry.path().string(), line,
                           spell_line(chunk.tokens, line));
            }
        }
        if (arguments.size() < 2 || syntax_check(source).exit_code != 0) continue;
        const std::string error = error_with_edits(chunks);
        ++counts[error.empty() ? "files that compile with their edits"
                               : "files that their edits break"];
        if (!error.empty()) fmt::print("{}: {}\n", entry.path().string(), error);
    }
    for (const auto& [title, number] : counts) fmt::print("{:>6} {}\n", number, title);
    return counts["functions not read, though gcc accepts their file"] == 0;
}

}  // namespace dessin
