#include "cohort/outputs/decision_history.h"

#include <fcntl.h>
#include <sys/file.h>

#include "cohort/enrolment/identity.h"
#include "support/text.h"

namespace dessin {
namespace {

using StepKind = HistoryEntry::Kind;

constexpr std::array<std::string_view, 6> entry_kinds{"found", "review", "hand",
                                                      "undo",  "redo",   "accept"};

/// Whether this change only continues the typing of the last entry. If the first half of the text
/// changed, it is a new entry, so that the old text can be restored.
bool continues_typing(const HistoryEntry& last, const CellChanges& changes) {
    if (last.kind != StepKind::Review || last.changes.size() != 1 || changes.size() != 1)
        return false;
    const CellChange& before = last.changes[0];
    return before.subject == changes[0].subject && before.field == changes[0].field &&
           changes[0].now != before.was && !before.now.empty() &&
           changes[0].now.starts_with(before.now.substr(0, (before.now.size() + 1) / 2));
}

}  // namespace

Json changes_json(const CellChanges& changes) {
    Json all = Json::array();
    for (const CellChange& one : changes)
        all.push_back(
            {{"subject", one.subject}, {"field", one.field}, {"was", one.was}, {"now", one.now}});
    return all;
}

CellChanges read_changes(const Json& json) {
    CellChanges changes;
    for (const Json& one : json)
        changes.push_back({one.at("subject"), one.at("field"), one.at("was"), one.at("now")});
    return changes;
}

CellChanges reversed(CellChanges changes) {
    for (CellChange& one : changes) std::swap(one.was, one.now);
    return changes;
}

Json entry_json(const HistoryEntry& entry) {
    return {{"number", entry.number},
            {"time", entry.time},
            {"kind", entry_kinds.at(static_cast<std::size_t>(entry.kind))},
            {"changes", changes_json(entry.changes)}};
}

Descriptor DecisionHistory::hold() {
    Descriptor lock(open((folder_ / ".history.lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
    if (lock) flock(lock.get(), LOCK_EX);
    std::error_code absent;
    const std::uintmax_t size = fs::file_size(folder_ / history_file, absent);
    if ((absent ? 0 : size) != size_) read();
    return lock;
}

void DecisionHistory::read() {
    const std::string text =
        is_file(folder_ / history_file) ? read_file(folder_ / history_file) : "";
    auto new_ids = std::move(new_ids_);
    *this = DecisionHistory(folder_);
    new_ids_ = std::move(new_ids);
    size_ = text.size();
    for (const std::string_view line : split(text, '\n')) {
        try {
            const Json json = Json::parse(line.empty() ? "null" : line);
            const auto* kind = std::ranges::find(entry_kinds, json.at("kind").get<std::string>());
            if (kind != entry_kinds.end())
                take({static_cast<StepKind>(kind - entry_kinds.begin()),
                      read_changes(json.at("changes")), json.at("time")},
                     json.value("continues", false));
        } catch (const Json::exception&) {
            // A line that a full disk cut short. What it changed is noted again as an edit.
        }
    }
}

void DecisionHistory::take(HistoryEntry entry, bool continues) {
    has_begun_ = true;
    for (CellChange& change : entry.changes) {
        if (new_ids_.contains(change.subject)) change.subject = new_ids_.at(change.subject);
        const Cell cell{change.subject, change.field};
        const bool is_by_hand = entry.kind == StepKind::Hand || entry.kind == StepKind::Found;
        if (!is_by_hand || (lost_.contains(cell) && lost_.at(cell) == change.now))
            lost_.erase(cell);
        if (is_by_hand && from_review_.erase(cell) > 0) lost_[cell] = change.was;
        if (!is_by_hand) from_review_.insert(cell);
        cells_[cell] = change.now;
    }
    if (entry.kind == StepKind::Accept) return lost_.clear();
    if (continues && !entries_.empty() && continues_typing(entries_.back(), entry.changes)) {
        entries_.back().changes[0].now = entry.changes[0].now;
        return;
    }
    if (entry.kind == StepKind::Review || entry.kind == StepKind::Hand) {
        done_.push_back(entries_.size());
        undone_.clear();
    } else if (entry.kind != StepKind::Found) {
        auto& from = entry.kind == StepKind::Undo ? done_ : undone_;
        if (!from.empty()) {
            (entry.kind == StepKind::Undo ? undone_ : done_).push_back(from.back());
            from.pop_back();
        }
    }
    entry.number = entries_.size() + 1;
    entries_.push_back(std::move(entry));
}

void DecisionHistory::add(HistoryEntry::Kind kind, CellChanges changes, bool continues) {
    HistoryEntry entry{kind, std::move(changes), std::time(nullptr)};
    Json json = entry_json(entry);
    json.erase("number");
    if (continues) json["continues"] = true;
    const Descriptor file(
        open((folder_ / history_file).c_str(), O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0666));
    const std::string line = "\n" + std::string(trim(json_text(json, -1)));
    if (file && write_descriptor(file, line)) size_ += line.size();
    take(std::move(entry), continues);
}

/// Starts a history from the current decisions. It imports version 1.1's undo steps, where they
/// still agree with the file.
void DecisionHistory::begin_with(std::map<Cell, std::string> cells) {
    std::vector<CellChanges> steps;
    try {
        const Json undoings = Json::parse(read_file(folder_ / undo_file));
        for (auto undoing = undoings.rbegin(); undoing != undoings.rend(); ++undoing) {
            CellChanges step = reversed(read_changes(*undoing));
            std::erase_if(step, [&](const CellChange& one) {
                return cells[{one.subject, one.field}] != one.now;
            });
            for (const CellChange& one : step) cells[{one.subject, one.field}] = one.was;
            if (!step.empty()) steps.insert(steps.begin(), std::move(step));
        }
    } catch (const std::exception&) {
        // There are none.
    }
    CellChanges found;
    for (const auto& [cell, text] : cells) {
        if (!text.empty()) found.push_back({cell.first, cell.second, "", text});
    }
    if (!found.empty()) add(StepKind::Found, std::move(found));
    for (CellChanges& step : steps) add(StepKind::Review, std::move(step));
    has_begun_ = true;
}

void DecisionHistory::note_file(const Decided& decided, const ClassResults& results) {
    std::map<std::string, std::string> new_ids;
    for (const Identity& one : results.everyone().people) {
        for (const std::string& key : one.former_keys) {
            if (kind_of_key(key) == "id:") new_ids.emplace(value_of_key(key), one.id);
        }
    }
    if (std::exchange(new_ids_, new_ids) != new_ids) read();
    std::map<Cell, std::string> cells;
    for (const auto& [id, decision] : decided) {
        for (const auto& [field, text] : decision.cells) {
            if (!is_unknown_id(id)) cells[{id, field}] = text;
        }
    }
    if (!has_begun_) return begin_with(std::move(cells));
    for (const auto& [cell, text] : cells_) cells.try_emplace(cell);
    CellChanges changes;
    for (const auto& [cell, text] : cells) {
        if (cells_[cell] != text) changes.push_back({cell.first, cell.second, cells_[cell], text});
    }
    if (!changes.empty()) add(StepKind::Hand, std::move(changes));
}

std::set<std::string> DecisionHistory::remark_ids() const {
    std::set<std::string> ids;
    for (const auto& [cell, text] : cells_) {
        const std::string& id = cell.first;
        if (is_mistake_id(id) && is_number(id.substr(id.find(':') + 1))) ids.insert(id);
    }
    return ids;
}

CellChanges DecisionHistory::lost() const {
    CellChanges changes;
    for (const auto& [cell, text] : lost_)
        changes.push_back({cell.first, cell.second, text, cells_.at(cell)});
    return changes;
}

}  // namespace dessin
