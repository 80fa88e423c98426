#pragma once

#include "cohort/marking/results.h"

namespace dessin {

constexpr const char* history_file = ".history.jsonl";
/// What version 1.1 kept in its place.
constexpr const char* undo_file = ".undo.json";

struct CellChange {
    std::string subject;  ///< The id of a student or of a mistake.
    std::string field;
    std::string was;
    std::string now;
};
using CellChanges = std::vector<CellChange>;

Json changes_json(const CellChanges& changes);
/// Throws nlohmann's exceptions.
CellChanges read_changes(const Json& json);
/// The changes that undo these.
CellChanges reversed(CellChanges changes);

/// One change of the decisions.
struct HistoryEntry {
    enum class Kind { Found, Review, Hand, Undo, Redo, Accept };

    Kind kind = Kind::Review;
    CellChanges changes;
    std::time_t time = 0;
    std::size_t number = 0;  ///< From 1.
};

Json entry_json(const HistoryEntry& entry);

/// All that was ever decided on a class, in the review or by hand. Its file only grows, by a line
/// for each entry, and the decisions themselves do not depend on it.
class DecisionHistory {
public:
    explicit DecisionHistory(fs::path folder) : folder_(std::move(folder)) {}

    /// Keeps other processes from adding to it while the result lives, and reads what they added.
    [[nodiscard]] Descriptor hold();

    /// Adds whatever differs between these decisions and the last entry.
    void note_file(const Decided& decided, const ClassResults& results);
    /// With `continues`, more typing in the same cell is part of the last entry.
    void add(HistoryEntry::Kind kind, CellChanges changes, bool continues = false);

    const std::vector<HistoryEntry>& entries() const { return entries_; }
    /// Either may be null.
    const HistoryEntry* to_undo() const { return top_of(done_); }
    const HistoryEntry* to_redo() const { return top_of(undone_); }
    /// Of all that were ever decided on, the ids that have the form of a remark's.
    std::set<std::string> remark_ids() const;

    /// Decisions of the review that an edit of the file overwrote, until that is accepted.
    CellChanges lost() const;

private:
    using Cell = std::pair<std::string, std::string>;

    const HistoryEntry* top_of(const std::vector<std::size_t>& stack) const {
        return stack.empty() ? nullptr : &entries_[stack.back()];
    }
    void read();
    void take(HistoryEntry entry, bool continues);
    void begin_with(std::map<Cell, std::string> cells);

    fs::path folder_;
    std::uintmax_t size_ = 0;  ///< Of the file, when it was last read or written.
    bool has_begun_ = false;
    std::map<std::string, std::string> new_ids_;  ///< By the ids that students had before.
    std::vector<HistoryEntry> entries_;
    std::vector<std::size_t> done_;
    std::vector<std::size_t> undone_;
    std::map<Cell, std::string> cells_;
    std::set<Cell> from_review_;
    std::map<Cell, std::string> lost_;
};

}  // namespace dessin
