#pragma once

#include "cohort/review/decision_edits.h"

namespace dessin {

/// What takes each of the page's changes back. It is kept in the class's folder, so it outlasts the
/// server. A tab of the browser undoes its own changes, and those of earlier sittings.
class UndoLog {
public:
    explicit UndoLog(fs::path file);

    /// With `continues`, more typing in the same cell is part of the last change.
    void add(const std::string& tab, CellChanges undoing, bool continues);
    /// Empty if there is nothing to undo.
    CellChanges last_of(const std::string& tab) const;
    void drop_last_of(const std::string& tab);

private:
    struct Entry {
        std::string tab;
        CellChanges undoing;
    };

    std::optional<std::size_t> index_of_last(const std::string& tab) const;
    void save() const;

    fs::path file_;
    std::vector<Entry> entries_;
};

}  // namespace dessin
