#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace dessin {

/// FNV-1a. The same on every machine, unlike std::hash.
inline std::uint64_t stable_hash(std::string_view bytes, std::uint64_t hash = 0xCBF29CE484222325) {
    for (const char c : bytes) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3;
    return hash;
}

/// The same for the bytes of some numbers.
template <typename Numbers>
std::uint64_t hash_of_all(const Numbers& numbers, std::uint64_t hash) {
    return stable_hash(
        {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(numbers[0])},
        hash + 1);
}

/// SplitMix64. Standard distributions differ between libraries, and a seed must fix the cases.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    /// Both ends included.
    int between(int low, int high) {
        std::uint64_t z = state_ += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27U)) * 0x94D049BB133111EB;
        return low + static_cast<int>((z ^ (z >> 31U)) % static_cast<unsigned>(high - low + 1));
    }

    std::size_t below(std::size_t count) {
        return static_cast<std::size_t>(between(0, static_cast<int>(count) - 1));
    }

    /// Keeps at most `count` of the items.
    template <typename Item>
    void sample(std::vector<Item>& items, std::size_t count) {
        for (std::size_t i = 0; i < items.size(); ++i)
            std::swap(items[i], items[i + below(items.size() - i)]);
        if (count < items.size()) items.resize(count);
    }

private:
    std::uint64_t state_;
};

}  // namespace dessin
