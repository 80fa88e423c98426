#include "cohort/term/term_roll.h"

#include "cohort/enrolment/identity.h"
#include "support/text.h"

namespace dessin {
namespace {

/// Whether it is the same in every lab. Moodle numbers the participants of each assignment anew,
/// and a path says nothing of another download.
bool lasts_all_term(const std::string& key) {
    return is_one_of(kind_of_key(key), {"address:", "login:", "number:"}) &&
           !may_be_row_number(key);
}

std::string name_in_order(const Identity& student) {
    return is_anonymous(student.name) ? "" : join(words_in_usual_order(student), " ");
}

/// Two numbers at the school, or two addresses at one host.
bool are_two_people(const Identity& a, const Identity& b) {
    const std::string mine = key_of_login(a.roster_id);
    const std::string theirs = key_of_login(b.roster_id);
    return has_other_address(a.logins, b.logins) ||
           (!a.roster_id.empty() && !b.roster_id.empty() && lasts_all_term(mine) &&
            kind_of_key(mine) == kind_of_key(theirs) && lasts_all_term(theirs) && mine != theirs);
}

class RollMaker {
public:
    explicit RollMaker(const std::vector<TermLab>& labs) : labs_(labs) {}

    std::vector<TermStudent> run() {
        for (std::size_t lab = 0; lab < labs_.size(); ++lab) add_lab(lab);
        note_doubts();
        return std::move(roll_);
    }

private:
    using Handles = std::function<std::vector<std::string>(const StudentResult&)>;

    static std::vector<std::string> lasting_keys(const StudentResult& student) {
        std::vector<std::string> keys;
        std::ranges::copy_if(student.keys, std::back_inserter(keys), lasts_all_term);
        return keys;
    }
    static std::vector<std::string> plain_name(const StudentResult& student) {
        if (name_in_order(student).empty()) return {};
        const std::set<std::string> spellings{"name:" + name_in_order(student),
                                              "name:" + join(name_words(student.name), " ")};
        return {spellings.begin(), spellings.end()};
    }
    /// What tells namesakes apart, if it has not changed.
    static std::vector<std::string> name_and_more(const StudentResult& student) {
        std::vector<std::string> handles;
        for (const std::string& key : student.keys) {
            if (is_one_of(kind_of_key(key), {"platform:", "group:"}) &&
                !name_in_order(student).empty())
                handles.push_back(name_in_order(student) + "\n" + key);
        }
        return handles;
    }

    bool fits(const StudentResult& student, const std::string& handle, std::size_t row) const {
        return std::ranges::all_of(roll_[row].labs, [&](const StudentResult* known) {
            return known == nullptr || (lasts_all_term(handle) ? key_proves(handle, student, *known)
                                                               : !are_two_people(student, *known));
        });
    }

    /// Joins those who have a handle that one row has, and that nobody else in their lab has.
    void join_by(const Handles& handles_of, std::size_t lab,
                 std::vector<const StudentResult*>& left) {
        std::map<std::string, int> uses;
        for (const StudentResult& student : labs_[lab].results.students) {
            for (const std::string& handle : handles_of(student)) ++uses[handle];
        }
        std::erase_if(left, [&](const StudentResult* student) {
            std::set<std::size_t> rows;
            for (const std::string& handle : handles_of(*student)) {
                const std::set<std::size_t>& known = rows_[handle];
                if (uses[handle] == 1 && known.size() == 1 &&
                    fits(*student, handle, *known.begin()))
                    rows.insert(*known.begin());
            }
            if (rows.size() != 1 || roll_[*rows.begin()].labs[lab] != nullptr) return false;
            roll_[*rows.begin()].labs[lab] = student;
            return true;
        });
    }

    void add_lab(std::size_t lab) {
        const std::array<Handles, 3> kinds{lasting_keys, plain_name, name_and_more};
        std::vector<const StudentResult*> left = labs_[lab].results.in_order();
        for (const Handles& kind : kinds) join_by(kind, lab, left);
        for (const StudentResult* student : left) {
            roll_.push_back({labs_[lab].results.label(*student),
                             std::vector<const StudentResult*>(labs_.size())});
            roll_.back().labs[lab] = student;
        }
        for (std::size_t row = 0; row < roll_.size(); ++row) {
            if (roll_[row].labs[lab] == nullptr) continue;
            for (const Handles& kind : kinds) {
                for (const std::string& handle : kind(*roll_[row].labs[lab]))
                    rows_[handle].insert(row);
            }
        }
    }

    /// Two rows may be one person if they have the same words in their names, and no lab in common.
    void note_doubts() {
        std::map<NameWords, std::vector<std::size_t>> by_words;
        for (std::size_t row = 0; row < roll_.size(); ++row) {
            NameWords words =
                name_words((*std::ranges::find_if(roll_[row].labs, std::identity()))->name);
            std::ranges::sort(words);
            by_words[words].push_back(row);
        }
        for (const auto& [words, rows] : by_words) {
            for (const std::size_t row : rows) {
                const auto other = std::ranges::find_if(rows, [&](std::size_t one) {
                    return std::ranges::equal(
                        roll_[row].labs, roll_[one].labs,
                        [](const auto* a, const auto* b) { return a == nullptr || b == nullptr; });
                });
                if (other != rows.end())
                    roll_[row].notices.push_back(
                        {"term.maybe_same", {{"name", roll_[*other].name}}});
            }
        }
    }

    const std::vector<TermLab>& labs_;
    std::vector<TermStudent> roll_;
    std::map<std::string, std::set<std::size_t>> rows_;  ///< By handle.
};

}  // namespace

std::vector<TermStudent> term_roll(const std::vector<TermLab>& labs) {
    return RollMaker(labs).run();
}

}  // namespace dessin
