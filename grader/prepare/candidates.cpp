#include "prepare/candidates.h"

#include "prepare/merging.h"
#include "support/random.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {

Candidate study(Expansion expansion, const WantedNames& wanted) {
    Candidate candidate{std::move(expansion), {}, {}, {}};
    for (const TopLevelItem& item : candidate.expansion.items) {
        if (item.is_function() && has_empty_body(item)) continue;
        for (std::string& name : defined_names(item)) candidate.defined.insert(std::move(name));
        if (item.is_function() && item.name != "main") {
            std::uint64_t& hash = candidate.texts[item.name];
            for (const Token& token : item.tokens) hash = stable_hash(token.text, hash + 1);
        }
        if (!item.is_function() && item.tokens[0] != "extern") continue;
        const Names locals = item.is_function() ? local_names(item) : Names();
        for (const Token& token : item.tokens) {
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
        for (const TopLevelItem& item : candidates.back().expansion.items)
            studied += item.tokens.size();
        if (studied > most_tokens_studied) throw InputError("error.sources_too_tangled");
    }
    std::ranges::stable_sort(candidates, std::greater(), [](const Candidate& candidate) {
        return std::tuple(candidate.answers.size(), candidate.has_main,
                          -std::ssize(candidate.expansion.files));
    });
    return candidates;
}

bool completes(const Candidate& other, const Candidate& program, bool only_if_needed) {
    if (program.expansion.files.contains(other.expansion.root)) return false;
    const auto lacking = [&](const std::string& name) {
        return program.called.contains(name) && !program.defined.contains(name);
    };
    const auto uses_program = [&](const std::string& name) {
        return name != "main" && program.defined.contains(name);
    };
    if (std::ranges::any_of(other.defined, lacking)) return true;
    if (only_if_needed) return false;
    return !std::ranges::includes(program.answers, other.answers) ||
           (other.has_main && !program.has_main && std::ranges::any_of(other.called, uses_program));
}

void absorb(Candidate& other, Candidate& program) {
    merge_expansions(program.expansion, std::move(other.expansion));
    program.defined.merge(other.defined);
    program.called.merge(other.called);
    program.answers.merge(other.answers);
    program.has_main = program.has_main || other.has_main;
    other = Candidate{{program.expansion.root, {}, {}, {}, {}}, {}, {}, {}};
}

bool are_other_versions(const Candidate& a, const Candidate& b,
                        const std::vector<SubmittedFile>& files) {
    if (a.expansion.files.contains(b.expansion.root) ||
        b.expansion.files.contains(a.expansion.root) ||
        std::ranges::find_first_of(a.answers, b.answers) == a.answers.end())
        return false;
    if (a.answers == b.answers)
        return files[a.expansion.root].content != files[b.expansion.root].content;
    return std::ranges::any_of(a.texts, [&](const auto& text) {
        return b.texts.contains(text.first) && b.texts.at(text.first) != text.second;
    });
}

}  // namespace dessin
