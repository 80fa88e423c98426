#include "cohort/enrolment/nearest_key.h"

#include <algorithm>
#include <set>

#include "support/text.h"

namespace dessin {
namespace {

std::set<std::string> trigrams_of(const std::string& text) {
    const std::string padded = " " + text + " ";
    std::set<std::string> all;
    for (std::size_t at = 0; at + 3 <= padded.size(); ++at) all.insert(padded.substr(at, 3));
    return all;
}

}  // namespace

void NearestKey::add(const std::string& key, std::size_t person) {
    for (const std::string& trigram : trigrams_of(key))
        by_trigram_[trigram].push_back(keys_.size());
    keys_.emplace_back(key, person);
}

std::optional<std::size_t> NearestKey::find(const std::string& text) const {
    constexpr std::size_t most_compared = 24;
    constexpr std::size_t most_gathered = 300;
    std::vector<const std::vector<std::size_t>*> lists;
    for (const std::string& trigram : trigrams_of(text)) {
        if (const auto found = by_trigram_.find(trigram); found != by_trigram_.end())
            lists.push_back(&found->second);
    }
    // The rarest tell the most.
    std::ranges::stable_sort(lists, {}, [](const auto* list) { return list->size(); });
    std::unordered_map<std::size_t, int> shared;
    for (std::size_t gathered = 0; const auto* list : lists) {
        for (std::size_t i = 0; i < list->size() && gathered < most_gathered; ++i, ++gathered)
            ++shared[(*list)[i]];
    }
    for (std::size_t i = 0; i < keys_.size() && shared.size() < most_compared; ++i)
        shared.try_emplace(i);
    std::vector<std::pair<int, std::size_t>> likeliest;
    likeliest.reserve(shared.size());
    for (const auto& [index, count] : shared) likeliest.emplace_back(-count, index);
    const auto end =
        likeliest.begin() + static_cast<std::ptrdiff_t>(std::min(most_compared, likeliest.size()));
    std::nth_element(likeliest.begin(), end, likeliest.end());
    std::pair nearest{SIZE_MAX, SIZE_MAX};
    for (auto one = likeliest.begin(); one != end; ++one)
        nearest = std::min(nearest, {edit_distance(text, keys_[one->second].first), one->second});
    return keys_.empty() ? std::nullopt : std::optional(keys_[nearest.second].second);
}

}  // namespace dessin
