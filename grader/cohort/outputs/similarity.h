#pragma once

#include <array>
#include <cstdint>
#include <set>
#include <string>
#include <vector>

// Finds similar submissions, as a hint for the instructor. Nothing here changes a mark.
namespace dessin {

/// A run of tokens, the same whatever its names, layout, comments and braces.
struct Fingerprint {
    std::uint64_t hash;
    int first_line;
    int last_line;
};

using Hashes = std::vector<std::uint64_t>;

/// Leaves out every run that holds one of `handed_out`, which is sorted.
std::vector<Fingerprint> fingerprints_of(std::string_view source,
                                         const std::set<std::string>& exercises,
                                         const Hashes& handed_out);

/// Sorted, each once.
Hashes distinct_hashes(const std::vector<Fingerprint>& fingerprints);

struct SimilarPair {
    std::size_t first;
    std::size_t second;
    double share;   ///< Of the uncommon fingerprints of the one that has fewer.
    Hashes shared;  ///< The uncommon ones, sorted.
};

using StudentPairs = std::set<std::pair<std::size_t, std::size_t>>;

/// Most alike first. What is common in the class does not count.
std::vector<SimilarPair> find_similar_pairs(const std::vector<Hashes>& students);

/// For each of two files, the first and the last line.
using MatchingLines = std::array<std::array<int, 2>, 2>;

/// Where the `shared` fingerprints lie in both files, joined up, in the order of the first.
std::vector<MatchingLines> matching_passages(const std::vector<Fingerprint>& first,
                                             const std::vector<Fingerprint>& second,
                                             const Hashes& shared);

/// The share of each of these pairs, however small.
std::vector<SimilarPair> compare_pairs(const std::vector<Hashes>& students,
                                       const StudentPairs& pairs);

}  // namespace dessin
