#pragma once

#include "cohort/marking/results.h"

namespace dessin {

/// The last state that went to a page, so that the next can leave out what has not changed.
class SentState {
public:
    /// As review_state() gives it. For a page that has the last one, which `known_version` tells,
    /// each student and mistake that is the same is null.
    Json next(const ClassResults& results, const Decided& decided,
              const std::set<std::string>& files, const Wording& say, long known_version,
              long version);

private:
    using Cells = std::map<std::string, std::string>;

    long version_ = -1;
    Scheme scheme_;
    std::vector<std::pair<StudentResult, Cells>> students_;  ///< In the page's order.
    Json mistakes_ = Json::array();
};

}  // namespace dessin
