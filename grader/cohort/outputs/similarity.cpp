#include "cohort/outputs/similarity.h"

#include <algorithm>
#include <map>

#include "support/distinct.h"
#include "syntax/lexer.h"

namespace dessin {
namespace {

// docs/measurements.md gives the false and missed pairs at these settings.
constexpr std::size_t run_length = 16;
constexpr std::size_t least_shared = 120;
constexpr double least_share = 0.6;
constexpr std::size_t most_fingerprints = 20000;
constexpr std::size_t most_pairs = 200;

struct Atom {
    std::uint64_t hash;
    bool renamable;
    int line;
};

/// Hashes a run of tokens. Each identifier is replaced by the position of its first use in the run,
/// so that renaming variables changes nothing.
std::uint64_t hash_of_run(std::span<const Atom> run) {
    std::uint64_t hash = 0;
    for (const Atom& atom : run) {
        const std::uint64_t value =
            atom.renamable ? static_cast<std::uint64_t>(
                                 std::ranges::find(run, atom.hash, &Atom::hash) - run.begin())
                           : atom.hash;
        hash = (hash ^ value ^ (hash >> 29U)) * 0x9E3779B97F4A7C15 + 1;
    }
    return hash;
}

/// For each student, the fingerprints that few others have, and who has each of those.
struct Rarities {
    std::vector<Hashes> of_student;
    std::vector<std::pair<std::uint64_t, std::uint32_t>> holders;
};

Rarities find_rarities(const std::vector<Hashes>& students) {
    const std::size_t most_holders = std::clamp<std::size_t>(students.size() / 5, 5, 12);
    Rarities rare{std::vector<Hashes>(students.size()), {}};
    for (std::uint32_t i = 0; i < students.size(); ++i) {
        for (const std::uint64_t hash : students[i]) rare.holders.emplace_back(hash, i);
    }
    std::ranges::sort(rare.holders);
    auto kept = rare.holders.begin();
    for (auto first = rare.holders.begin(); first != rare.holders.end();) {
        const auto end = std::find_if(first, rare.holders.end(),
                                      [&](const auto& one) { return one.first != first->first; });
        if (static_cast<std::size_t>(end - first) <= most_holders) {
            for (auto one = first; one != end; ++one) {
                rare.of_student[one->second].push_back(one->first);
                *kept++ = *one;
            }
        }
        first = end;
    }
    rare.holders.erase(kept, rare.holders.end());
    return rare;
}

}  // namespace

std::vector<Fingerprint> fingerprints_of(std::string_view source,
                                         const std::set<std::string>& exercises,
                                         const Hashes& handed_out) {
    std::set<std::string, std::less<>> fixed_names{"rgb", "canvas", "put_pixel"};
    fixed_names.insert(exercises.begin(), exercises.end());
    std::vector<Atom> atoms;
    for (const Token& token : lex(source).tokens) {
        if (token.kind == TokenKind::Directive || token == "{" || token == "}") continue;
        atoms.push_back(
            {stable_hash(token.text),
             token.is_word() && !is_keyword(token.text) && !fixed_names.contains(token.text),
             token.line});
    }
    std::vector<Fingerprint> fingerprints;
    for (std::size_t at = 0; at + run_length <= atoms.size() && at < most_fingerprints; ++at) {
        const auto run = std::span(atoms).subspan(at, run_length);
        fingerprints.push_back({hash_of_run(run), run.front().line, run.back().line});
    }
    constexpr std::uint64_t left_out = 0;
    for (Fingerprint& one : fingerprints) {
        if (std::ranges::binary_search(handed_out, one.hash)) one.hash = left_out;
    }
    // In a large class every short run is common. So also fingerprint four runs in a row, which
    // stays distinctive.
    for (std::size_t at = 0, count = fingerprints.size(); at + 3 * run_length < count; ++at) {
        Fingerprint longer = fingerprints[at];
        for (const std::size_t next : {at + run_length, at + 2 * run_length, at + 3 * run_length}) {
            const bool whole = longer.hash != left_out && fingerprints[next].hash != left_out;
            longer.hash =
                whole ? longer.hash * 0x9E3779B97F4A7C15 + fingerprints[next].hash : left_out;
            longer.last_line = fingerprints[next].last_line;
        }
        fingerprints.push_back(longer);
    }
    std::erase_if(fingerprints, [](const Fingerprint& one) { return one.hash == left_out; });
    return fingerprints;
}

Hashes distinct_hashes(const std::vector<Fingerprint>& fingerprints) {
    Hashes hashes(fingerprints.size());
    std::ranges::transform(fingerprints, hashes.begin(), &Fingerprint::hash);
    sort_distinct(hashes);
    return hashes;
}

std::vector<SimilarPair> find_similar_pairs(const std::vector<Hashes>& students) {
    const Rarities rare = find_rarities(students);
    std::vector<SimilarPair> pairs;
    for (std::uint32_t first = 0; first < students.size(); ++first) {
        std::map<std::size_t, Hashes> shared_with;
        for (const std::uint64_t hash : rare.of_student[first]) {
            auto other = std::ranges::upper_bound(rare.holders, std::pair(hash, first));
            for (; other != rare.holders.end() && other->first == hash; ++other)
                shared_with[other->second].push_back(hash);
        }
        for (auto& [second, shared] : shared_with) {
            const std::size_t fewer =
                std::min(rare.of_student[first].size(), rare.of_student[second].size());
            const double share = static_cast<double>(shared.size()) / static_cast<double>(fewer);
            if (shared.size() >= least_shared && share >= least_share)
                pairs.push_back({first, second, share, std::move(shared)});
        }
    }
    std::ranges::stable_sort(pairs, std::greater(), &SimilarPair::share);
    pairs.resize(std::min(pairs.size(), most_pairs));
    return pairs;
}

std::vector<MatchingLines> matching_passages(const std::vector<Fingerprint>& first,
                                             const std::vector<Fingerprint>& second,
                                             const Hashes& shared) {
    std::multimap<std::uint64_t, std::array<int, 2>> places;
    for (const Fingerprint& one : second) {
        // A few places will do for code that is repeated, such as a table's rows.
        if (std::ranges::binary_search(shared, one.hash) && places.count(one.hash) < 8)
            places.insert({one.hash, {one.first_line, one.last_line}});
    }
    std::vector<Fingerprint> runs = first;
    std::ranges::stable_sort(runs, {}, &Fingerprint::first_line);
    const auto joins = [](const std::array<int, 2>& passage, const std::array<int, 2>& run) {
        return run[0] >= passage[0] && run[0] <= passage[1] + 1;
    };
    // A long match is cut into passages, so that both sides stay level all along it.
    constexpr int usual_lines = 12;
    std::vector<MatchingLines> passages;
    MatchingLines match{};
    for (const Fingerprint& run : runs) {
        const auto [begin, end] = places.equal_range(run.hash);
        if (begin == end) continue;
        const std::array here{run.first_line, run.last_line};
        const bool goes_on = !passages.empty() && joins(match[0], here);
        const auto there = std::find_if(begin, end, [&](const auto& place) {
            return goes_on && joins(match[1], place.second);
        });
        if (there != end) {
            if (match[0][1] - passages.back()[0][0] >= usual_lines && here[1] > match[0][1] &&
                there->second[1] > match[1][1])
                passages.push_back({{{match[0][1] + 1, 0}, {match[1][1] + 1, 0}}});
            passages.back()[0][1] = match[0][1] = std::max(match[0][1], here[1]);
            passages.back()[1][1] = match[1][1] = std::max(match[1][1], there->second[1]);
        } else if (!goes_on || here[0] >= match[0][1]) {
            match = {here, begin->second};
            passages.push_back(match);
        }
    }
    return passages;
}

std::vector<SimilarPair> compare_pairs(const std::vector<Hashes>& students,
                                       const StudentPairs& pairs) {
    const Rarities rare = find_rarities(students);
    std::vector<SimilarPair> compared;
    for (const auto& [first, second] : pairs) {
        Hashes shared;
        std::ranges::set_intersection(rare.of_student[first], rare.of_student[second],
                                      std::back_inserter(shared));
        // Divide by at least `least_shared`, so that two short files with a few runs in common do
        // not look alike.
        const std::size_t fewer = std::max(
            least_shared, std::min(rare.of_student[first].size(), rare.of_student[second].size()));
        compared.push_back({first, second,
                            static_cast<double>(shared.size()) / static_cast<double>(fewer),
                            std::move(shared)});
    }
    return compared;
}

}  // namespace dessin
