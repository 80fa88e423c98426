#include "cohort/review/sent_state.h"

#include "cohort/outputs/review_state.h"

namespace dessin {

Json SentState::next(const ClassResults& results, const Decided& decided,
                     const std::set<std::string>& files, const Wording& say, long known_version,
                     long version) {
    // A new namesake changes another student's label.
    const bool is_patch = std::exchange(version_, version) == known_version &&
                          scheme_ == results.scheme &&
                          std::ranges::equal(students_, results.in_order(),
                                             [](const auto& sent, const StudentResult* now) {
                                                 return sent.first.name == now->name;
                                             });
    scheme_ = results.scheme;
    students_.resize(results.students.size());
    Json state = review_state(
        results, decided, files, say, [&](std::size_t place, const StudentResult& student) {
            const auto decision = decided.find(student.id);
            const Cells cells = decision == decided.end() ? Cells() : decision->second.cells;
            const bool is_same =
                students_[place].first == student && students_[place].second == cells;
            if (!is_same) students_[place] = {student, cells};
            return is_patch && is_same;
        });
    Json& mistakes = state["mistakes"];
    for (std::size_t i = 0; i < mistakes.size(); ++i) {
        if (i >= mistakes_.size() || mistakes_[i] != mistakes[i]) {
            mistakes_[i] = mistakes[i];
        } else if (is_patch) {
            mistakes[i] = nullptr;
        }
    }
    mistakes_.erase(mistakes_.begin() + static_cast<std::ptrdiff_t>(mistakes.size()),
                    mistakes_.end());
    return state;
}

}  // namespace dessin
