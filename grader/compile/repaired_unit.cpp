#include "compile/repaired_unit.h"

#include "compile/repairs.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

constexpr std::size_t most_repairs_checked = 12;

std::vector<Passage> passages_of(const std::vector<Chunk>& chunks) {
    std::vector<Passage> passages;
    for (const Chunk& chunk : chunks) {
        if (passages.empty() || passages.back().owners[0]->file != chunk.file)
            passages.emplace_back();
        Passage& passage = passages.back();
        passage.tokens.insert(passage.tokens.end(), chunk.tokens.begin(),
                              chunk.tokens.end() - (chunk.semicolon_added ? 1 : 0));
        passage.owners.resize(passage.tokens.size(), &chunk);
    }
    return passages;
}

std::string line_of(const Tokens& tokens, int line) {
    Tokens on_it;
    std::ranges::copy_if(tokens, std::back_inserter(on_it),
                         [&](const Token& token) { return token.line == line; });
    return spell(on_it);
}

class Repairer {
public:
    Repairer(const Unit& unit, const BuildSite& site)
        : unit_(unit), site_(site), passages_(passages_of(unit.chunks)) {
        const Survey survey(unit.chunks);
        std::size_t uncertain = 0;
        for (std::size_t i = 0; i < passages_.size(); ++i) {
            for (Repair& repair : find_repairs(passages_[i], survey, site.sheet)) {
                if (!repair.is_certain && ++uncertain > most_repairs_checked) continue;
                for (Splice& splice : repair.splices) splice.chunk = i;
                repairs_.push_back(std::move(repair));
            }
        }
    }

    std::optional<Unit> run() {
        drop_needless_repairs();
        if (repairs_.empty()) return std::nullopt;
        Unit unit = unit_;
        unit.mended = true;
        unit.chunks = chunks_with(repairs_);
        const std::vector<Chunk> texts = texts_with(repairs_);
        for (Repair& repair : repairs_) {
            const std::size_t index = repair.splices[0].chunk;
            NearMiss& told = unit.near_misses.emplace_back(std::move(repair.near_miss));
            told.file = unit_.path_of(*passages_[index].owners[0]);
            told.before = line_of(passages_[index].tokens, told.line);
            told.after = line_of(texts[index].tokens, told.line);
        }
        return unit;
    }

private:
    /// With every other repair made, the compiler must find more errors without it than with it.
    void drop_needless_repairs() {
        if (std::ranges::all_of(repairs_, &Repair::is_certain)) return;
        auto fewest = count_errors(repairs_);
        for (std::size_t i = repairs_.size(); i-- > 0;) {
            if (repairs_[i].is_certain) continue;
            std::vector<Repair> others = repairs_;
            others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
            const auto errors = count_errors(others);
            if (errors > fewest) continue;
            fewest = errors;
            repairs_ = std::move(others);
        }
    }

    std::ptrdiff_t count_errors(const std::vector<Repair>& repairs) const {
        std::vector<Chunk> chunks = chunks_with(repairs);
        for (;;) {
            write_file(
                site_.folder / "repaired.c",
                write_c(chunks, site_.sheet, Variant::Everything, {.may_skip_headers = false}));
            const std::string output =
                start_checking(site_.compiler, {"repaired.c"}, {}, site_.folder).finish().output;
            const std::vector<Diagnostic> said = parse_diagnostics(output);
            // The compiler reads no further than a header that it cannot find.
            const auto mark = said.empty() ? std::nullopt : said.back().mark;
            Chunk* last = mark && mark->chunk < chunks.size() ? &chunks[mark->chunk] : nullptr;
            if (last == nullptr || last->is_broken() || !contains(output, "fatal error: ") ||
                last->kind != ChunkKind::Directive)
                return std::ranges::count_if(said, &Diagnostic::is_error);
            last->state = ChunkState::Dropped;
            last->error = {"compile_error"};
        }
    }

    /// One for each passage.
    std::vector<Chunk> texts_with(const std::vector<Repair>& repairs) const {
        std::vector<Chunk> texts;
        for (const Passage& passage : passages_) texts.push_back({ChunkKind::Text, passage.tokens});
        Splices splices;
        for (const Repair& repair : repairs)
            std::ranges::copy(repair.splices, std::back_inserter(splices));
        // Of two texts put at one place, the one that is applied last comes first.
        std::ranges::reverse(splices);
        apply_splices(texts, splices);
        return texts;
    }

    std::vector<Chunk> chunks_with(const std::vector<Repair>& repairs) const {
        const std::vector<Chunk> texts = texts_with(repairs);
        std::vector<Chunk> chunks;
        for (std::size_t i = 0; i < texts.size(); ++i) {
            for (Chunk& chunk : split_chunks(texts[i].tokens, names_of(site_.sheet))) {
                chunk.file = passages_[i].owners[0]->file;
                chunks.push_back(std::move(chunk));
            }
        }
        return chunks;
    }

    const Unit& unit_;
    const BuildSite& site_;
    const std::vector<Passage> passages_;
    std::vector<Repair> repairs_;
};

bool has_output(const std::set<std::string>& names) {
    return std::ranges::any_of(names, [](const std::string& name) {
        return is_listed(name, "printf fprintf puts fputs putchar putc fputc fwrite write");
    });
}

/// The statements of `main` that are a name alone, or a prototype with no parameter.
std::vector<std::pair<Token, Splice>> idle_mentions(const Chunk& main) {
    std::vector<std::pair<Token, Splice>> found;
    std::size_t first = main.body_at + 1;
    for (std::size_t end = first; end < main.tokens.size(); ++end) {
        if (!is_one_of(main.tokens[end].text, {";", "{", "}"})) continue;
        const TokenSpan words = TokenSpan(main.tokens).subspan(first, end - first);
        const bool is_a_prototype =
            (words.size() == 4 || (words.size() == 5 && words[3] == "void")) &&
            words[0] == "void" && words[2] == "(";
        if (is_a_prototype || words.size() == 1) {
            const Token& name = words[is_a_prototype ? 1 : 0];
            found.emplace_back(name, Splice{0, first, end, name.text + "()"});
        }
        first = end + 1;
    }
    return found;
}

}  // namespace

std::optional<Unit> with_repairs(const Unit& unit, const BuildSite& site) {
    return Repairer(unit, site).run();
}

void mend_missed_call(Unit& unit) {
    const auto main = std::ranges::find_if(
        unit.chunks, [](const Chunk& one) { return one.is_function() && one.name == "main"; });
    if (main == unit.chunks.end()) return;
    for (const auto& [name, splice] : idle_mentions(*main)) {
        std::vector<Chunk> without = unit.chunks;
        apply_splice(without[static_cast<std::size_t>(main - unit.chunks.begin())],
                     {0, splice.first, splice.end, ""});
        const Survey survey(without);
        const Chunk* callee = survey.function(name.text);
        if (callee == nullptr || !parameters_of(*callee).empty() ||
            !has_output(survey.reach(name.text)) || has_output(survey.reach("main")))
            continue;
        const std::string before = line_of(main->tokens, name.line);
        apply_splice(*main, splice);
        unit.near_misses.push_back({{"not_called", {{"name", name.text}}},
                                    unit.path_of(*main),
                                    name.line,
                                    "main",
                                    before,
                                    line_of(main->tokens, name.line)});
        return;
    }
}

}  // namespace dessin
