#pragma once

#include "cohort/review/class_view.h"
#include "cohort/review/decision_edits.h"
#include "cohort/review/follower.h"
#include "cohort/review/gate.h"
#include "cohort/review/sent_state.h"

namespace dessin {

/// Answers the review page: shows the class, and saves and undoes decisions.
class ReviewHandler {
public:
    /// Brings the folder's files up to date first. Throws an InputError if it holds no whole class,
    /// or is already under review. `lang` is empty for the class's own.
    ReviewHandler(const fs::path& folder, const fs::path& decisions, const std::string& lang);

    /// `path` comes after the token.
    WebReply answer(const std::string& path, const WebRequest& request);
    /// Reloads the class if its files were changed outside the review.
    void poll_for_changes();

    const ClassResults& results() const { return view_.results(); }

private:
    void take_in_changes();
    CellChanges write(const CellChanges& changes);
    CellChanges undo_or_redo(HistoryEntry::Kind kind, std::size_t number);
    void carry_out(const std::string& action, const Json& asked, Json& reply);
    WebReply act(const std::string& action, const std::string& body);
    Json state(std::optional<long> known_version = {});
    std::string problem() const;
    WebReply serve_up_to_date_file(const std::string& path);

    fs::path folder_;
    Descriptor lock_;
    ClassView view_;
    Wording say_;
    Follower follower_;
    DecisionHistory history_;
    std::string followed_;  ///< The decisions for which the follower was last started.
    long version_ = 1;
    SentState sent_;
    bool has_kept_marks_ = false;
};

}  // namespace dessin
