#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

namespace dessin {

/// Finds the person whose name or number is nearest to a text, in a time that does not grow with
/// the list. Only the keys that share the most runs of three letters with it are compared in full.
class NearestKey {
public:
    void add(const std::string& key, std::size_t person);

    /// Of equally near ones, the first added. Nothing if there is no key.
    std::optional<std::size_t> find(const std::string& text) const;

private:
    std::vector<std::pair<std::string, std::size_t>> keys_;
    std::unordered_map<std::string, std::vector<std::size_t>> by_trigram_;
};

}  // namespace dessin
