#pragma once

#include "support/text.h"

namespace dessin {

/// The words of a Netpbm file.
class PpmWords {
public:
    explicit PpmWords(std::string_view bytes) : rest_(bytes) {}

    std::string_view next() {
        skip_blanks();
        std::size_t length = 0;
        while (!ends_word(length)) ++length;
        const std::string_view word = rest_.substr(0, length);
        rest_.remove_prefix(length);
        return word;
    }

    /// A number of the header, with the one character or comment that ends it, whichever that is.
    /// Takes nothing if it is not from 1 to `maximum`.
    std::optional<int> next_field(int maximum) {
        while (!rest_.empty() && contains(" \t\n\r#", rest_.substr(0, 1))) skip_one();
        const std::size_t length = std::min(rest_.find_first_not_of("0123456789"), rest_.size());
        const long value = parse_integer(rest_.substr(0, length)).value_or(0);
        if (value < 1 || value > maximum) return std::nullopt;
        rest_.remove_prefix(length);
        if (!rest_.empty()) skip_one();
        return static_cast<int>(value);
    }

    /// Takes the next word only if it is a number up to `maximum`.
    std::optional<int> next_level(int maximum) {
        skip_blanks();
        std::size_t length = 0;
        int level = 0;
        // As `printf("%.0f", -0.2)` writes it.
        if (rest_.starts_with("-0")) {
            length = 1;
            maximum = 0;
        }
        while (length < rest_.size() && is_digit(rest_[length]) && level <= maximum)
            level = level * 10 + (rest_[length++] - '0');
        if (length == 0 || level > maximum || !ends_word(length)) return std::nullopt;
        rest_.remove_prefix(length);
        return level;
    }

    void skip_blanks() {
        while (!rest_.empty() && (is_space(rest_.front()) || rest_.front() == '#')) skip_one();
    }

    std::string_view rest() const { return rest_; }

private:
    /// A comment and the CR or LF that ends it count as one character.
    void skip_one() {
        const std::size_t last = rest_.front() == '#' ? rest_.find_first_of("\r\n") : 0;
        rest_.remove_prefix(std::min(last, rest_.size() - 1) + 1);
    }

    bool ends_word(std::size_t at) const {
        return at == rest_.size() || is_space(rest_[at]) || rest_[at] == '#';
    }

    std::string_view rest_;
};

}  // namespace dessin
