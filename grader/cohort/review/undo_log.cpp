#include "cohort/review/undo_log.h"

namespace dessin {

UndoLog::UndoLog(fs::path file) : file_(std::move(file)) {
    try {
        for (const Json& one : Json::parse(read_file(file_)))
            entries_.push_back({"", read_changes(one)});
    } catch (const std::exception&) {
        entries_.clear();  // The decisions themselves do not depend on it.
    }
}

void UndoLog::add(const std::string& tab, CellChanges undoing, bool continues) {
    constexpr std::size_t most_entries = 500;
    if (continues && undoing.size() == 1 && !entries_.empty() && entries_.back().tab == tab &&
        entries_.back().undoing.size() == 1) {
        CellChange& last = entries_.back().undoing[0];
        if (last.subject == undoing[0].subject && last.field == undoing[0].field &&
            last.was == undoing[0].now) {
            last.was = undoing[0].was;
            return save();
        }
    }
    if (entries_.size() >= most_entries) entries_.erase(entries_.begin());
    entries_.push_back({tab, std::move(undoing)});
    save();
}

std::optional<std::size_t> UndoLog::index_of_last(const std::string& tab) const {
    for (std::size_t i = entries_.size(); i-- > 0;) {
        if (entries_[i].tab == tab || entries_[i].tab.empty()) return i;
    }
    return std::nullopt;
}

CellChanges UndoLog::last_of(const std::string& tab) const {
    const auto last = index_of_last(tab);
    return last ? entries_[*last].undoing : CellChanges();
}

void UndoLog::drop_last_of(const std::string& tab) {
    if (const auto last = index_of_last(tab))
        entries_.erase(entries_.begin() + static_cast<std::ptrdiff_t>(*last));
    save();
}

void UndoLog::save() const {
    Json all = Json::array();
    for (const Entry& entry : entries_) all.push_back(changes_json(entry.undoing));
    write_file(file_, json_text(all, -1));
}

}  // namespace dessin
