#pragma once

#include <algorithm>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dessin {

/// Turns a saved file (UTF-8, UTF-16, UTF-32 or Windows-1252, any line ends) into UTF-8 with `\n`.
/// Gives nothing for binary data.
std::optional<std::string> decode_text(std::string_view bytes);

/// Converts with iconv; bytes that mean nothing in `encoding` become U+FFFD.
std::string convert_text(std::string_view bytes, const char* encoding, const char* wanted);
inline std::string to_utf8(std::string_view bytes, const char* encoding) {
    return convert_text(bytes, encoding, "UTF-8");
}
bool is_utf8(std::string_view bytes);

/// Valid UTF-8 that no terminal or XML reader takes as a command. Keeps newlines and tabs.
std::string printable(std::string_view bytes);
/// `printable` on one line, cut in the middle if it is over `limit` bytes.
std::string one_line(std::string_view bytes, std::size_t limit = 300);

std::string lower_case(std::string_view text);
std::string_view trim(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& parts, std::string_view separator);
std::string replace_all(std::string text, std::string_view from, std::string_view to);
std::size_t count_characters(std::string_view utf8);
std::optional<long> parse_integer(std::string_view text);

inline bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

/// `list` has a space between its words.
inline bool is_listed(std::string_view word, std::string_view list) {
    return contains(" " + std::string(list) + " ", " " + std::string(word) + " ");
}

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
    // The first letter settles most, and costs no call.
    for (const std::string_view one : words) {
        if (one.size() == word.size() && (one.empty() || one[0] == word[0]) && one == word)
            return true;
    }
    return false;
}

inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

inline bool is_space(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

/// Levenshtein's distance, with a swap of neighbours counted once.
std::size_t edit_distance(std::string_view a, std::string_view b);

inline bool is_number(std::string_view text) {
    return !text.empty() && std::ranges::all_of(text, is_digit);
}

}  // namespace dessin
