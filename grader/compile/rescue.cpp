#include "compile/rescue.h"

#include "prepare/fit.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

/// Whether its brackets and quotes all close within it.
bool is_balanced(const Chunk& chunk) {
    int depth = 0;
    for (const Token& token : chunk.tokens) {
        depth += bracket_step(token);
        if (depth < 0 || is_one_of(token.text, {"\"", "'", "/*"})) return false;
    }
    return chunk.is_function() && depth == 0;
}

/// A sentence that ends in a semicolon, or an `#error`: no other chunk's fault can explain its
/// error.
bool is_surely_at_fault(const Chunk& chunk, const Survey& survey) {
    const std::string& first = chunk.tokens[0].text;
    if (chunk.kind == ChunkKind::Directive) return first.starts_with("#error");
    return chunk.kind == ChunkKind::Declaration && !is_keyword(first) &&
           survey.definition(first) == nullptr && !first.ends_with("_t") &&
           !is_one_of(first, {"rgb", "bool", "FILE"});
}

Message compiler_said(const Diagnostic& diagnostic) {
    return {"compile_error", {{"error", diagnostic.text}}};
}

}  // namespace

void set_aside(Chunk& chunk, const std::vector<Chunk>& chunks, const std::vector<Signature>& sheet,
               Message error, int line) {
    // A function of the sheet gets a stand-in; another keeps its head so that its callers compile.
    const auto signature = std::ranges::find(sheet, chunk.name, &Signature::name);
    const bool trap = chunk.is_function() && chunk.state == ChunkState::Kept &&
                      chunk.name != "main" && chunk.head().back() == ")" &&
                      (signature == sheet.end() ||
                       fit_of(chunk, *signature, Survey(chunks)).kind == FitKind::Wrong);
    chunk.state = trap ? ChunkState::Trapped : ChunkState::Dropped;
    if (chunk.is_broken()) return;
    chunk.error = std::move(error);
    chunk.error_line = line;
}

bool set_aside_malformed(std::vector<Chunk>& chunks, const std::vector<Signature>& sheet,
                         const std::vector<Diagnostic>& diagnostics) {
    const Survey survey(chunks);
    const auto first_error = std::ranges::find_if(diagnostics, &Diagnostic::is_error);
    std::vector<Chunk*> malformed;
    for (Chunk& chunk : chunks) {
        const Chunk* macro = survey.definition(chunk.tokens[0].text);
        const bool prose = chunk.kind == ChunkKind::Text && chunk.tokens[0] != ";" &&
                           (macro == nullptr || !macro->is_macro());
        if (chunk.state == ChunkState::Kept && (prose || chunk.brace_excess != 0)) {
            malformed.push_back(&chunk);
        }
    }
    for (Chunk* chunk : malformed) {
        Message error{chunk->brace_excess > 0 ? "compile_error.unclosed"
                                              : "compile_error.overclosed"};
        int line = chunk->last_line();
        // An error in our glue would mean nothing to the student.
        const bool has_error =
            first_error != diagnostics.end() && !(first_error->mark && first_error->mark->glue);
        if (has_error) {
            error.arguments.emplace_back("error", first_error->text);
            if (first_error->mark && chunks.data() + first_error->mark->chunk == chunk)
                line = first_error->line;
        }
        // An error above the chunk is another mistake's.
        const bool is_its_error =
            chunk == malformed.front() && has_error &&
            (!first_error->mark || chunks.data() + first_error->mark->chunk >= chunk);
        if (!is_its_error) error.key += "_too";
        set_aside(*chunk, chunks, sheet, std::move(error), line);
    }
    return !malformed.empty();
}

bool set_aside_for_errors(std::vector<Chunk>& chunks, const std::vector<Signature>& sheet,
                          const std::vector<Diagnostic>& diagnostics) {
    const Survey survey(chunks);
    std::set<std::size_t> blamed;
    bool may_be_echo = false;
    for (const Diagnostic& diagnostic : diagnostics) {
        if (!diagnostic.is_error) continue;
        if (!diagnostic.mark || diagnostic.mark->chunk >= chunks.size()) break;
        Chunk& chunk = chunks[diagnostic.mark->chunk];
        if (may_be_echo && !is_surely_at_fault(chunk, survey)) continue;
        if (chunk.state == ChunkState::Dropped) continue;
        // To get over a syntax error the compiler skips tokens, and a brace may be among them.
        may_be_echo = may_be_echo || diagnostic.text.starts_with("expected ");
        if (!blamed.insert(diagnostic.mark->chunk).second) continue;
        const bool whole_head = chunk.is_function() && diagnostic.line > chunk.head().back().line;
        set_aside(chunk, chunks, sheet, compiler_said(diagnostic), diagnostic.line);
        // A broken head or declaration also makes errors in the sound code that uses it.
        may_be_echo = may_be_echo || !whole_head || !is_balanced(chunk);
    }
    return !blamed.empty();
}

bool set_aside_for_unresolved(std::vector<Chunk>& chunks, const std::vector<Signature>& sheet,
                              const std::vector<std::string>& symbols) {
    const Survey survey(chunks);
    bool any = false;
    for (Chunk& chunk : chunks) {
        if (chunk.state != ChunkState::Kept || chunk.is_macro() || chunk.tokens[0] == "extern")
            continue;
        for (const Token& word : survey.mentions(chunk)) {
            const Chunk* macro = survey.definition(word.text);
            const std::set<std::string> reached = macro != nullptr && macro->is_macro()
                                                      ? survey.reach(word.text)
                                                      : std::set{word.text};
            const auto symbol = std::ranges::find_first_of(symbols, reached);
            if (symbol == symbols.end()) continue;
            const char* key = survey.function(*symbol) != nullptr ? "compile_error.helper"
                                                                  : "compile_error.undefined";
            set_aside(chunk, chunks, sheet, {key, {{"name", *symbol}}}, word.line);
            any = true;
            break;
        }
    }
    return any;
}

bool refuses_parameters_of_main(const std::vector<Diagnostic>& diagnostics) {
    return std::ranges::any_of(diagnostics, [](const Diagnostic& one) {
        return one.is_error && contains(one.text, "parameter") &&
               (contains(one.text, " of 'main'") || contains(one.text, " for 'main'"));
    });
}

}  // namespace dessin
