#pragma once

#include "sheet_format/exercise.h"
#include "sheet_format/lab_files.h"
#include "sheet_format/packing.h"

namespace dessin {

/// The solutions of one sheet, from its sources or from a kit's libraries.
class SolutionSet {
public:
    /// Reads the sources, and the files that students are given.
    SolutionSet(const Entry& root, const SheetFolder& folder, Ground ground, Materials& materials);

    /// The declarations of the first solution, or those that a kit keeps of it.
    const SymbolTable& types() const { return *types_; }
    /// Null in a kit, and in a sheet with no solution.
    const Unit* first_unit() const { return units_.empty() ? nullptr : units_.data(); }

    /// `entries` are those of the exercises, which each solution is checked against.
    void load(const std::vector<Signature>& sheet, const std::map<std::string, Exercise>& exercises,
              const std::map<std::string, Entry>& entries);

    /// The solutions that define the exercise, the reference first. Empty if the reference does
    /// not.
    std::vector<Solution*> of(const Exercise& exercise) const;

    Packing packing() const;

private:
    void add_partner(const Entry& file, Submission& submission) const;
    void read_sources();
    void load_libraries(const std::vector<Signature>& sheet);

    Entry root_;
    const SheetFolder& folder_;
    Ground ground_;
    Materials& materials_;
    std::vector<Unit> units_;
    std::vector<TopLevelItem> declarations_;
    std::optional<SymbolTable> types_;
    Packing packing_;
};

/// It lasts as long as the process, as do sheets and the runners that threads keep for them.
Solution& lasting_solution(Unit unit, std::vector<Signature> sheet,
                           const std::set<std::string>& solved, Ground ground);

}  // namespace dessin
