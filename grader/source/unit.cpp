#include "source/unit.h"

#include "source/declarations.h"
#include "source/includes.h"
#include "source/merging.h"
#include "support/text.h"

namespace dessin {
namespace {

using Names = std::set<std::string>;

/// A C file that the program could start from.
struct Candidate {
    Expansion expansion;
    Names defined;
    Names called;
    Names answers;  ///< The wanted functions that it writes, `main` aside.
    bool has_main = false;
};

Candidate study(Expansion expansion, const WantedNames& wanted) {
    Candidate candidate{std::move(expansion), {}, {}, {}};
    for (const Chunk& chunk : candidate.expansion.chunks) {
        if (chunk.is_function() && has_empty_body(chunk)) continue;
        for (std::string& name : defined_names(chunk)) candidate.defined.insert(std::move(name));
        if (!chunk.is_function() && chunk.tokens[0] != "extern") continue;
        const Names locals = chunk.is_function() ? local_names(chunk) : Names();
        for (const Token& token : chunk.tokens) {
            if (token.is_word() && !locals.contains(token.text))
                candidate.called.insert(token.text);
        }
    }
    const auto defines = [&](const std::string& name) { return candidate.defined.contains(name); };
    for (const auto& [name, others] : wanted) {
        if (name != "main" && (defines(name) || std::ranges::any_of(others, defines))) {
            candidate.answers.insert(name);
        }
    }
    candidate.has_main = defines("main");
    return candidate;
}

/// Best first: most answers, then with a `main`, then the one that wraps the fewest other files.
std::vector<Candidate> rank_candidates(const std::vector<SubmittedFile>& files,
                                       const WantedNames& wanted) {
    constexpr std::size_t most_tokens_studied = 1500000;
    Names known{"put_pixel"};
    for (const auto& [name, others] : wanted) known.insert(name);
    const bool only_headers = std::ranges::all_of(files, is_header, &SubmittedFile::path);
    std::vector<Candidate> candidates;
    std::size_t studied = 0;
    for (std::size_t root = 0; root < files.size(); ++root) {
        if (is_header(files[root].path) && !only_headers) continue;
        candidates.push_back(study(expand_includes(files, root, known), wanted));
        for (const Chunk& chunk : candidates.back().expansion.chunks)
            studied += chunk.tokens.size();
        if (studied > most_tokens_studied) throw InputError("error.sources_too_tangled");
    }
    std::ranges::stable_sort(candidates, std::greater(), [](const Candidate& candidate) {
        return std::tuple(candidate.answers.size(), candidate.has_main,
                          -std::ssize(candidate.expansion.files));
    });
    return candidates;
}

bool completes(const Candidate& other, const Candidate& program) {
    if (program.expansion.files.contains(other.expansion.root)) return false;
    const auto lacking = [&](const std::string& name) {
        return program.called.contains(name) && !program.defined.contains(name);
    };
    const auto uses_program = [&](const std::string& name) {
        return name != "main" && program.defined.contains(name);
    };
    return !std::ranges::includes(program.answers, other.answers) ||
           std::ranges::any_of(other.defined, lacking) ||
           (other.has_main && !program.has_main && std::ranges::any_of(other.called, uses_program));
}

void absorb(Candidate& other, Candidate& program) {
    merge_expansions(program.expansion, std::move(other.expansion));
    program.defined.merge(other.defined);
    program.called.merge(other.called);
    program.answers.merge(other.answers);
    program.has_main = program.has_main || other.has_main;
    other = Candidate{{program.expansion.root, {}, {}, {}}, {}, {}, {}};
}

std::vector<Remark> report_ties(const std::vector<Candidate>& candidates,
                                const std::vector<SubmittedFile>& files) {
    const Candidate& best = candidates.front();
    const SubmittedFile& chosen = files[best.expansion.root];
    std::vector<std::string> rivals;
    for (const Candidate& other : candidates) {
        const SubmittedFile& file = files[other.expansion.root];
        if (!best.answers.empty() && other.answers == best.answers &&
            file.content != chosen.content &&
            !other.expansion.files.contains(best.expansion.root) &&
            !best.expansion.files.contains(other.expansion.root)) {
            rivals.push_back(file.path);
        }
    }
    if (rivals.empty()) return {};
    return {{{"tie", {{"chosen", chosen.path}, {"others", join(rivals, ", ")}}}, chosen.path}};
}

/// Pasted characters matter only in code: in pasted prose they are set aside with the rest.
void report_pasted(const Expansion& expansion, const std::vector<SubmittedFile>& files,
                   Unit& unit) {
    std::set<std::pair<std::size_t, int>> prose;
    for (const Chunk& chunk : expansion.chunks) {
        if (chunk.kind == ChunkKind::Text) prose.emplace(chunk.file, chunk.first_line());
    }
    Names told;
    for (const auto& [file, character] : expansion.pasted) {
        if (prose.contains({file, character.line}) || !told.insert(character.name).second) continue;
        const char* key = character.name.starts_with("U+") ? "pasted_space" : "pasted_character";
        unit.remarks.push_back(
            {{key, {{"character", character.name}}}, files[file].path, character.line});
    }
}

void keep_used_files(Expansion expansion, const std::vector<SubmittedFile>& files, Unit& unit) {
    std::map<std::size_t, std::size_t> new_index{{expansion.root, 0}};
    unit.files.push_back(files[expansion.root]);
    for (const std::size_t file : expansion.files) {
        if (new_index.emplace(file, unit.files.size()).second) unit.files.push_back(files[file]);
    }
    unit.chunks = std::move(expansion.chunks);
    for (Chunk& chunk : unit.chunks) chunk.file = new_index.at(chunk.file);
}

}  // namespace

Unit assemble_unit(const Submission& submission, const WantedNames& wanted) {
    std::vector<SubmittedFile> files = submission.sources;
    std::vector<Candidate> candidates = rank_candidates(files, wanted);
    if (!submission.lookalikes.empty() && (candidates.empty() || candidates[0].answers.empty())) {
        files.insert(files.end(), submission.lookalikes.begin(), submission.lookalikes.end());
        candidates = rank_candidates(files, wanted);
    }
    Unit unit{{}, {}, report_ties(candidates, files)};
    Candidate& program = candidates.front();
    drop_surplus_definitions(program.expansion);
    for (bool grew = true; std::exchange(grew, false);) {
        for (Candidate& other : candidates) {
            if (&other == &program || !completes(other, program)) continue;
            absorb(other, program);
            grew = true;
        }
    }
    for (const auto& [name, others] : wanted)
        adopt_other_name(program.expansion.chunks, name, others);
    report_pasted(program.expansion, files, unit);
    keep_used_files(std::move(program.expansion), files, unit);
    for (const Message& reason : submission.skipped) unit.remarks.push_back({reason});
    return unit;
}

}  // namespace dessin
