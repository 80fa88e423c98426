#pragma once

#include "prepare/includes.h"
#include "prepare/unit.h"

namespace dessin {

using Names = std::set<std::string>;

/// Each version of a submission is graded in full, so their number is limited.
constexpr std::size_t most_versions_graded = 40;

/// A C file that the program could start from.
struct Candidate {
    Expansion expansion;
    Names defined;
    Names called;
    Names answers;  ///< The wanted functions that it writes, `main` aside.
    bool has_main = false;
    std::map<std::string, std::uint64_t> texts = {};  ///< A hash of each function but `main`.
};

Candidate study(Expansion expansion, const WantedNames& wanted);

/// Best first: most answers, then with a `main`, then the one that includes the fewest other files.
std::vector<Candidate> rank_candidates(const std::vector<SubmittedFile>& files,
                                       const WantedNames& wanted);

/// Whether `other` should be compiled with `program`. With `only_if_needed`, it is not enough that
/// it answers more exercises.
bool completes(const Candidate& other, const Candidate& program, bool only_if_needed);
void absorb(Candidate& other, Candidate& program);

/// Whether they answer the same exercises in different ways.
bool are_other_versions(const Candidate& a, const Candidate& b,
                        const std::vector<SubmittedFile>& files);

}  // namespace dessin
