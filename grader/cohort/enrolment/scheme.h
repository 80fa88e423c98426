#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "judge/hand_part.h"
#include "mark/class_rules.h"

namespace dessin {

/// The marking scheme: the functions that count, their points, and the maximum mark.
struct Scheme {
    struct Item {
        std::string exercise;
        std::string function;
        double max_score = 0;
        bool operator==(const Item&) const = default;
    };

    std::vector<Item> items;
    double max_score = 0;

    std::vector<HandPart> by_hand = {};
    MarkRounding rounding = {};

    bool is_hand_part(const std::string& name) const {
        return std::ranges::count(by_hand, name, &HandPart::name) > 0;
    }
    /// Of an exercise, a function or a part marked by hand.
    double points_of(const std::string& name) const {
        double sum = 0;
        for (const Item& item : items)
            sum += item.exercise == name || item.function == name ? item.max_score : 0;
        for (const HandPart& part : by_hand) sum += part.name == name ? part.max_score : 0;
        return sum;
    }
    bool operator==(const Scheme&) const = default;
};

}  // namespace dessin
