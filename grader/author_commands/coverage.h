#pragma once

#include "author_commands/probes.h"
#include "sheet_format/solution.h"

namespace dessin {

/// What some cases make the solution do.
struct Reach {
    std::vector<std::size_t> cases;  ///< For each branch, how many take it.
    std::size_t faults = 0;          ///< Families in which a call does not return.
    /// By exercise, the numbers that the others pass to it, a few for each call.
    std::map<std::string, std::set<std::vector<double>>> passed = {};

    std::size_t branches() const {
        return cases.size() - static_cast<std::size_t>(std::ranges::count(cases, 0U));
    }
};

/// A copy of a sheet's solution that tells which way it goes.
class Coverage {
public:
    explicit Coverage(const Sheet& sheet);

    Reach of(const Function& function) const;
    /// By any exercise's cases.
    std::vector<SolutionBranch> unreached(const Sheet& sheet) const;
    /// The functions with tests that could not be followed.
    const std::vector<std::string>& unread() const { return unread_; }

private:
    std::vector<SolutionBranch> branches_;
    std::vector<std::string> unread_;
    Solution* solution_ = nullptr;
};

}  // namespace dessin
