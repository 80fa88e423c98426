#include "cohort/enrolment/recognition.h"

#include <span>

#include "cohort/enrolment/identity.h"
#include "support/text.h"

namespace dessin {
namespace {

using PathSteps = std::vector<std::string>;

/// An identity, ready to be compared with many.
struct Profile {
    explicit Profile(const Identity& one) : who(&one), words(words_in_usual_order(one)) {
        for (const std::string& key : all_keys(one)) {
            // Numbers and addresses from earlier runs still count, even if the list that gave them
            // is no longer an input. Other former keys, such as a folder, do not.
            const bool lasts = is_one_of(kind_of_key(key), {"platform:", "number:", "address:"});
            if (lasts || !one.former_keys.contains(key))
                keys[std::string(kind_of_key(key))].insert(key);
        }
        for (const std::string& key : keys["place:"]) {
            for (const std::string_view step : split(value_of_key(key), '/')) {
                const std::string plain = join(name_words(step), " ");
                place.push_back(plain.empty() ? std::string(step) : plain);
            }
        }
    }

    PathSteps folder() const { return {place.begin(), place.end() - 1}; }

    const Identity* who;
    NameWords words;
    std::map<std::string, std::set<std::string>> keys;  ///< By kind.
    PathSteps place;                                    ///< Of their work; empty if they have none.
};

/// How well a student of this run matches one of an earlier run, compared element by element with
/// the strongest evidence first.
using MatchQuality = std::array<std::size_t, 7>;

class Recogniser {
public:
    Recogniser(std::vector<Profile> now, std::vector<Profile> then)
        : now_(std::move(now)), then_(std::move(then)) {
        for (std::size_t i = 0; i < then_.size(); ++i) {
            for (const std::string& handle : lookup_keys_of(then_[i]))
                by_lookup_key_[handle].insert(i);
            if (!then_[i].place.empty())
                folders_then_[then_[i].folder()].insert(then_[i].place.back());
        }
        const auto known = std::ranges::count_if(now_, [&](const Profile& one) {
            return by_lookup_key_.contains(join(one.words, " "));
        });
        is_same_class_ = known > 1 && known * 2 > std::ssize(now_);
        for (const Profile& one : now_) {
            if (!one.place.empty()) folders_now_[one.folder()].insert(one.place.back());
            for (const std::string& key : one.who->keys) {
                for (const std::size_t i : may_be_row_number(key) ? by_lookup_key_[key] : no_one_) {
                    if (std::ranges::count(then_[i].who->keys, key) > 0 &&
                        !key_proves(key, *one.who, *then_[i].who))
                        was_renumbered_ = true;
                }
            }
        }
    }

    /// For each student, who they were. A pair is made when each is the other's one best fit.
    std::map<std::size_t, std::size_t> pairs() {
        std::map<MatchQuality, std::vector<std::pair<std::size_t, std::size_t>>, std::greater<>>
            levels;
        for (std::size_t i = 0; i < now_.size(); ++i) {
            std::set<std::size_t> near;
            for (const std::string& handle : lookup_keys_of(now_[i]))
                near.insert(by_lookup_key_[handle].begin(), by_lookup_key_[handle].end());
            for (const std::size_t j : near) {
                if (const auto fit = likeness(now_[i], then_[j])) levels[*fit].emplace_back(i, j);
            }
        }
        for (auto& [fit, level] : levels) pair_unambiguous(level);
        return pairs_;
    }

private:
    static std::set<std::string> lookup_keys_of(const Profile& one) {
        std::set<std::string> handles;
        // Under anonymous marking everybody has the same name, so only their numbers are used.
        if (!is_anonymous(one.who->name) || one.who->lms_id.empty()) {
            handles.insert(one.words.empty() ? one.who->name : join(one.words, " "));
            if (!one.place.empty()) handles.insert(one.place.back());
        }
        for (const auto& [kind, keys] : one.keys) {
            if (kind != "group:") handles.insert(keys.begin(), keys.end());
        }
        return handles;
    }

    void pair_unambiguous(std::vector<std::pair<std::size_t, std::size_t>>& level) {
        std::erase_if(level, [&](const auto& pair) {
            return closed_now_.contains(pair.first) || closed_then_.contains(pair.second);
        });
        std::map<std::size_t, int> choices_now;
        std::map<std::size_t, int> choices_then;
        for (const auto& [i, j] : level) {
            ++choices_now[i];
            ++choices_then[j];
        }
        for (const auto& [i, j] : level) {
            // Namesakes whom nothing tells apart can only keep their order.
            const bool are_alike = now_[i].who->keys == then_[j].who->keys &&
                                   now_[i].who->id == then_[j].who->id &&
                                   choices_now[i] == choices_then[j];
            if ((choices_now[i] == 1 && choices_then[j] == 1) || are_alike) pairs_.emplace(i, j);
            closed_now_.insert(i);
            closed_then_.insert(j);
        }
    }

    /// Whether most of one folder's students are now in a folder that has taken its place.
    bool was_renamed(const PathSteps& from, const PathSteps& to) const {
        if (folders_now_.contains(from) || folders_then_.contains(to)) return false;
        const auto& before = folders_then_.at(from);
        const auto& after = folders_now_.at(to);
        const auto shared = std::ranges::count_if(
            after, [&](const std::string& name) { return before.contains(name); });
        return shared * 2 > std::min(std::ssize(before), std::ssize(after));
    }

    /// How many trailing folder names the two works' paths share; 0 if they are different works.
    std::size_t same_work(const Profile& now, const Profile& then) const {
        const auto ends = std::mismatch(now.place.rbegin(), now.place.rend(), then.place.rbegin(),
                                        then.place.rend());
        const auto steps = static_cast<std::size_t>(ends.first - now.place.rbegin());
        const bool is_whole = steps == std::min(now.place.size(), then.place.size());
        return steps != 1 || is_whole || was_renamed(then.folder(), now.folder()) ? steps : 0;
    }

    std::optional<MatchQuality> likeness(const Profile& now, const Profile& then) const {
        std::map<std::string, std::size_t> agree;
        std::set<std::string> differ;
        for (const auto& [kind, keys] : now.keys) {
            for (const std::string& key : keys) {
                if (!then.keys.contains(kind) || (was_renumbered_ && may_be_row_number(key)))
                    continue;
                if (then.keys.at(kind).contains(key) && key_proves(key, *now.who, *then.who)) {
                    agree[may_be_row_number(key) ? "rank:" : kind] = 1;
                } else if (!is_one_of(kind, {"work:", "place:"})) {
                    differ.insert(kind);
                }
            }
        }
        const std::size_t same_name = key_proves("name:", *now.who, *then.who) ? 1 : 0;
        const std::size_t work = same_work(now, then);
        const MatchQuality fit{agree["address:"] + agree["login:"],
                               (agree["platform:"] + agree["number:"]) * (1 + same_name),
                               agree["path:"],
                               agree["rank:"],
                               same_name * (1 + agree["group:"]),
                               work,
                               now.who->name == then.who->name ? 1U : 0U};
        if (fit[0] + fit[1] + fit[3] > 0) return fit;
        // The instructor may have corrected a group or a path in the roster. That difference is
        // ignored when the rest matches.
        const bool has_stayed = is_same_class_ && same_name > 0 && work > 0;
        if (fit[2] > 0 || has_stayed) differ.erase("group:");
        if (has_stayed) differ.erase("path:");
        const int listed = (now.who->is_listed() ? 1 : 0) + (then.who->is_listed() ? 1 : 0);
        // The same name is enough if both come from a list, or if one has no work. Otherwise it may
        // be only a folder's name, so the work's path must match too.
        const bool lacks_work = now.place.empty() || then.place.empty();
        const bool is_same =
            listed == 2 || lacks_work ? same_name > 0 : work > 0 && (listed == 1 || same_name > 0);
        return is_same && differ.empty() ? std::optional(fit) : std::nullopt;
    }

    std::vector<Profile> now_;
    std::vector<Profile> then_;
    std::map<std::string, std::set<std::size_t>> by_lookup_key_;
    std::set<std::size_t> no_one_;
    std::map<PathSteps, std::set<std::string>> folders_now_;
    std::map<PathSteps, std::set<std::string>> folders_then_;
    bool was_renumbered_ = false;
    bool is_same_class_ = false;  ///< Most of the names were there before.
    std::map<std::size_t, std::size_t> pairs_;
    std::set<std::size_t> closed_now_;
    std::set<std::size_t> closed_then_;
};

void carry_over(const Identity& before, Identity& student) {
    student.former_keys = all_keys(before);
    student.former_keys.insert({"id:" + before.id, "name:" + before.name});
    for (const std::string& key : student.keys) student.former_keys.erase(key);
    student.former_keys.erase("name:" + student.name);
}

}  // namespace

std::vector<Identity> recognise(const std::vector<Identity*>& students,
                                const std::vector<Identity>& known) {
    std::vector<Profile> now;
    now.reserve(students.size());
    for (const Identity* student : students) now.emplace_back(*student);
    const auto pairs = Recogniser(std::move(now), {known.begin(), known.end()}).pairs();
    std::set<std::string> taken;
    for (const Identity& one : known) {
        taken.insert("id:" + one.id);
        taken.insert(one.former_keys.begin(), one.former_keys.end());
    }
    std::set<std::size_t> returned;
    for (std::size_t i = 0; i < students.size(); ++i) {
        Identity& student = *students[i];
        const Identity* before = pairs.contains(i) ? &known[pairs.at(i)] : nullptr;
        if (before != nullptr) {
            returned.insert(pairs.at(i));
            carry_over(*before, student);
        }
        // An id is made of a name and a number, and follows them when they change.
        if (before != nullptr && is_same_name(before->name, student.name) &&
            before->lms_id == student.lms_id &&
            (before->roster_id == student.roster_id ||
             may_be_row_number(key_of_login(student.roster_id)))) {
            student.id = before->id;
        } else if (before == nullptr || !student.former_keys.contains("id:" + student.id)) {
            const std::string wanted = student.id;
            for (int n = 2; !taken.insert("id:" + student.id).second; ++n)
                student.id = wanted + "_" + std::to_string(n);
        }
        student.former_keys.erase("id:" + student.id);
    }
    std::vector<Identity> departed;
    for (std::size_t i = 0; i < known.size(); ++i) {
        if (!returned.contains(i)) departed.push_back(known[i]);
    }
    return departed;
}

}  // namespace dessin
