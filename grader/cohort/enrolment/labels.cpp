#include "cohort/enrolment/labels.h"

#include "cohort/enrolment/identity.h"
#include "support/text.h"

namespace dessin {
namespace {

std::string spelling(const NameWords& words) {
    return "words:" + join(words, " ");
}

void keep_only(std::set<std::string>& ids, const std::set<std::string>& others) {
    std::erase_if(ids, [&](const std::string& id) { return !others.contains(id); });
}

}  // namespace

std::string RowLabel::whole_name() const {
    return std::string(trim(first_name + " " + name));
}

std::string RowLabel::text() const {
    std::vector<std::string> parts{whole_name()};
    parts.insert(parts.end(), numbers.begin(), numbers.end());
    parts.insert(parts.end(), {group, identity});
    std::erase(parts, "");
    return join(parts, ", ");
}

Labels::Labels(const std::vector<Identity>& students, const Register& past)
    : bindings_(past.bindings) {
    for (const Identity& one : students) add(one);
    for (const Identity& one : past.people) {
        add(one);
        departed_.insert(one.id);
    }
}

void Labels::add(const Identity& student) {
    by_id_.emplace(student.id, student);
    std::set<std::string> handles = all_keys(student);
    handles.insert({"id:" + student.id, "name:" + student.name,
                    spelling(words_in_usual_order(student)), "run:" + name_key(student.name)});
    if (!student.roster_id.empty()) handles.insert("listed:" + key_of_login(student.roster_id));
    for (const std::string& key : turned_keys(student.name)) handles.insert("turned:" + key);
    for (const std::string& handle : handles) {
        index_[handle].insert(student.id);
        const std::string_view value = value_of_key(handle);
        if (handle.starts_with("name:")) index_[spelling(name_words(value))].insert(student.id);
        if (handle.starts_with("address:"))
            index_[key_of_login(value.substr(0, value.find('@')))].insert(student.id);
    }
}

Labels::Ids Labels::ids_indexed_by(const std::string& handle) const {
    const auto found = index_.find(handle);
    return found == index_.end() || value_of_key(handle).empty() ? Ids() : found->second;
}

Labels::Ids Labels::by_number(const std::string& text) const {
    if (Ids ids = ids_indexed_by("id:" + text); !ids.empty()) return ids;
    Ids ids = ids_indexed_by(key_of_login(text));
    ids.merge(ids_indexed_by("listed:" + key_of_login(text)));
    ids.merge(ids_indexed_by("platform:" + text));
    return ids;
}

Labels::Ids Labels::by_name(const RowLabel& label) const {
    const Identity written{.name = label.whole_name(),
                           .surname = label.first_name.empty() ? "" : label.name};
    if (label.first_name.empty()) {
        if (Ids ids = ids_indexed_by("id:" + label.name); !ids.empty()) return ids;
        Ids ids = by_number(label.name);
        ids.merge(ids_indexed_by("name:" + label.name));
        if (!ids.empty()) return ids;
    }
    Ids ids = ids_indexed_by(spelling(name_words(written.name)));
    const NameWords surname = name_words(surname_of(written));
    if (surname.empty()) return ids;
    // The label shows which part is the surname, so it can match the name in either order.
    NameWords words = words_in_usual_order(written);
    for (int turn = 0; turn < 2 && surname.size() < words.size(); ++turn) {
        ids.merge(ids_indexed_by(spelling(words)));
        ids.merge(ids_indexed_by(spelling({join(words, "")})));
        std::rotate(words.begin(), words.end() - std::ssize(surname), words.end());
    }
    std::erase_if(ids, [&](const std::string& id) {
        const NameWords theirs = name_words(surname_of(by_id_.at(id)));
        return !theirs.empty() && std::ranges::find_first_of(theirs, surname) == theirs.end();
    });
    return ids;
}

Labels::Ids Labels::by_loose_name(const std::string& name) const {
    Ids ids = ids_indexed_by("turned:" + name_key(name));
    for (const std::string& key : turned_keys(name)) ids.merge(ids_indexed_by("run:" + key));
    return ids;
}

Labels::Ids Labels::by_identity(const RowLabel& label, const Ids& named) const {
    const bool has_name = !label.whole_name().empty();
    Ids ids = ids_indexed_by(label.identity);
    if (ids.empty()) ids = by_number(label.identity);
    Ids both = ids;
    keep_only(both, named);
    if (!both.empty() || !has_name) return has_name ? both : ids;
    // The name points to one student and the key to another: trust neither.
    if (!named.empty() && !ids.empty()) return {};
    std::erase_if(ids, [&](const std::string& id) {
        return !key_proves(label.identity, {label.whole_name()}, by_id_.at(id));
    });
    return ids;
}

Named Labels::read_ignoring_bindings(const RowLabel& label) const {
    const bool has_name = !label.whole_name().empty();
    Named named{has_name || label.numbers.empty() ? by_name(label) : by_number(label.numbers[0]),
                by_loose_name(label.whole_name())};
    if (!label.identity.empty()) {
        named.likely.insert(named.sure.begin(), named.sure.end());
        named.likely.merge(ids_indexed_by(label.identity));
        named.sure = by_identity(label, named.sure);
    }
    // An unknown number is allowed, but another student's number rules the match out. The student's
    // own number turns a likely match into a sure one.
    for (const std::string& number : label.numbers) {
        const Ids others = by_number(number);
        if (others.empty()) {
            std::erase_if(named.sure, [&](const std::string& id) {
                return has_other_address(by_id_.at(id).logins, label.numbers);
            });
            continue;
        }
        keep_only(named.sure, others);
        keep_only(named.likely, others);
        if (named.sure.empty() && label.identity.empty()) named.sure = named.likely;
    }
    Ids in_group = named.sure;
    std::erase_if(in_group, [&](const std::string& id) {
        return name_words(by_id_.at(id).group) != name_words(label.group);
    });
    if (in_group.size() == 1 && !label.group.empty()) named.sure = in_group;
    return named;
}

Named Labels::read(const RowLabel& label) const {
    Named named = read_ignoring_bindings(label);
    const auto bound = bindings_.find(label.text());
    const Ids first = bound == bindings_.end() ? Ids() : ids_indexed_by("id:" + bound->second);
    if (!first.empty()) named = {first, named.sure};
    if (first.empty() && named.sure.size() == 1 && !departed_.contains(*named.sure.begin()))
        named.likely.clear();
    std::erase_if(named.likely, [&](const std::string& id) {
        return departed_.contains(id) || named.sure.contains(id);
    });
    return named;
}

RowLabel Labels::label_of(const std::string& id) const {
    const Identity& student = by_id_.at(id);
    for (const std::string& key : student.keys) {
        // Do not identify a listed student by their work's path, since a decision may reassign that
        // work.
        const bool is_of_work = is_one_of(kind_of_key(key), {"work:", "place:"});
        RowLabel label{.name = student.name, .identity = key};
        if (!(is_of_work && student.is_listed()) && read(label).sure == Ids{id}) return label;
    }
    return {read({student.name}).sure == Ids{id} ? student.name : id};
}

std::string Labels::nearest_name(const std::string& label) const {
    const std::string key = name_key(label).substr(0, 60);
    const auto nearest = std::ranges::min_element(by_id_, {}, [&](const auto& one) {
        return std::pair(departed_.contains(one.first),
                         edit_distance(key, name_key(one.second.name)));
    });
    return nearest == by_id_.end() ? "" : nearest->second.name;
}

}  // namespace dessin
