#pragma once

#include <string>
#include <vector>

namespace dessin {

/// The marking scheme: the functions that count, their points, and the maximum mark.
struct Scheme {
    struct Item {
        std::string exercise;
        std::string function;
        double max_score = 0;
    };

    std::vector<Item> items;
    double max_score = 0;

    /// Of an exercise or a function.
    double points_of(const std::string& name) const {
        double sum = 0;
        for (const Item& item : items)
            sum += item.exercise == name || item.function == name ? item.max_score : 0;
        return sum;
    }
};

}  // namespace dessin
