#include "cohort/enrolment/labels.h"

#include "cohort/enrolment/directory.h"
#include "support/text.h"

namespace dessin {

Labels::Labels(std::vector<Identity> students) {
    for (Identity& one : students) {
        std::set<std::string> numbers = id_keys(one);
        numbers.insert({one.lms_id, one.row_id});
        for (const std::string& key : numbers) by_number_[key].insert(one.id);
        for (const std::string& key : turned_keys(one.name)) by_turned_name_[key].insert(one.id);
        by_name_[name_key(one.name)].insert(one.id);
        const std::string id = one.id;
        by_id_.emplace(id, std::move(one));
    }
}

std::set<std::string> Labels::students_called(const std::string& label) const {
    if (by_id_.contains(label)) return {label};
    std::set<std::string> ids;
    const auto add = [&](const auto& index, const std::string& key) {
        if (const auto found = index.find(key); !key.empty() && found != index.end())
            ids.insert(found->second.begin(), found->second.end());
    };
    add(by_number_, id_key(label));
    add(by_turned_name_, name_key(label));
    for (const std::string& key : turned_keys(label)) add(by_name_, key);
    return ids;
}

std::string Labels::label_of(const std::string& id) const {
    const std::string& name = by_id_.at(id).name;
    return students_called(name) == std::set{id} ? name : id;
}

std::string Labels::nearest_name(const std::string& label) const {
    const std::string key = name_key(label).substr(0, 60);
    const auto nearest = std::ranges::min_element(
        by_id_, {}, [&](const auto& one) { return edit_distance(key, name_key(one.second.name)); });
    return nearest == by_id_.end() ? "" : nearest->second.name;
}

const Identity* Labels::find(const std::string& id) const {
    const auto found = by_id_.find(id);
    return found == by_id_.end() ? nullptr : &found->second;
}

}  // namespace dessin
