#include "support/text.h"

#include <iconv.h>
#include <utf8proc.h>

#include <cerrno>
#include <charconv>
#include <cstdint>

#include "support/message.h"

namespace dessin {
namespace {

constexpr std::string_view replacement_character = "\uFFFD";

/// The length of the well-formed UTF-8 character that starts `bytes`, or 0.
std::size_t character_length(std::string_view bytes) {
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t length = utf8proc_iterate(
        reinterpret_cast<const utf8proc_uint8_t*>(bytes.data()), std::ssize(bytes), &code);
    return length > 0 ? static_cast<std::size_t>(length) : 0;
}

bool is_control(std::string_view character) {
    if (character.size() == 1) {
        const char c = character[0];
        return (c < ' ' && c != '\n' && c != '\t') || c == '\x7F';
    }
    const auto between = [&](std::string_view low, std::string_view high) {
        return character >= low && character <= high;
    };
    // C1 controls, line separators and text-direction overrides, and what XML forbids.
    return between("\xC2\x80", "\xC2\x9F") ||
           (character.starts_with("\xE2\x80") && character[2] >= '\xA8' &&
            character[2] <= '\xAE') ||
           (character.starts_with("\xE2\x81") && character[2] >= '\xA6' &&
            character[2] <= '\xA9') ||
           between("\xEF\xBF\xBE", "\xEF\xBF\xBF");
}

const char* wide_encoding(std::string_view bytes) {
    using namespace std::string_view_literals;
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
    if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
    if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
    // Without a mark, mostly Latin UTF-16 shows as a NUL at every other byte.
    std::size_t even = 0;
    std::size_t odd = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        if (bytes[i] == '\0') ++(i % 2 == 0 ? even : odd);
    }
    if (odd * 3 > bytes.size() && even * 20 <= odd) return "UTF-16LE";
    if (even * 3 > bytes.size() && odd * 20 <= even) return "UTF-16BE";
    return nullptr;
}

/// A file edited on two systems mixes both encodings, so each stray byte is converted alone.
std::string from_utf8_or_windows(std::string_view bytes) {
    std::string text;
    std::string stray;
    while (!bytes.empty()) {
        const std::size_t length = character_length(bytes);
        if (length == 0) stray += bytes[0];
        if (!stray.empty() && (length > 0 || bytes.size() == 1)) {
            text += to_utf8(std::exchange(stray, {}), "WINDOWS-1252");
        }
        text += bytes.substr(0, length);
        bytes.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return text;
}

}  // namespace

std::string convert_text(std::string_view bytes, const char* encoding, const char* wanted) {
    iconv_t converter = iconv_open(wanted, encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        throw GraderError("error.no_iconv", {{"encoding", encoding}});
    }
    std::string input(bytes);
    std::string output(bytes.size() * 4, '\0');
    char* in = input.data();
    char* out = output.data();
    std::size_t in_left = input.size();
    std::size_t out_left = output.size();
    while (iconv(converter, &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1)) {
        out = std::ranges::copy(replacement_character, out).out;
        out_left -= replacement_character.size();
        ++in;
        --in_left;
    }
    iconv_close(converter);
    output.resize(output.size() - out_left);
    return output;
}

bool is_utf8(std::string_view bytes) {
    while (!bytes.empty()) {
        const std::size_t length = character_length(bytes);
        if (length == 0) return false;
        bytes.remove_prefix(length);
    }
    return true;
}

std::optional<std::string> decode_text(std::string_view bytes) {
    const char* wide = wide_encoding(bytes);
    if (wide == nullptr && std::ranges::count(bytes, '\0') > 8) return std::nullopt;
    std::string text = wide != nullptr ? to_utf8(bytes, wide) : from_utf8_or_windows(bytes);
    if (text.starts_with("\uFEFF")) text.erase(0, 3);
    // Old editors end a file with Ctrl-Z or NUL.
    while (text.ends_with('\x1A') || text.ends_with('\0')) text.pop_back();
    const auto controls = std::ranges::count_if(
        text, [](char c) { return static_cast<unsigned char>(c) < ' ' && !is_space(c); });
    if (static_cast<std::size_t>(controls) * 50 > text.size()) return std::nullopt;
    text = replace_all(replace_all(std::move(text), "\r\r\n", "\n"), "\r\n", "\n");
    std::ranges::replace(text, '\r', '\n');
    std::ranges::replace(text, '\0', ' ');
    return text;
}

std::string printable(std::string_view bytes) {
    const auto* const odd = std::ranges::find_if(bytes, [](char c) { return c < ' ' || c > '~'; });
    std::string text(bytes.begin(), odd);
    bytes.remove_prefix(text.size());
    while (!bytes.empty()) {
        const std::string_view character = bytes.substr(0, character_length(bytes));
        text += character.empty() || is_control(character) ? replacement_character : character;
        bytes.remove_prefix(std::max<std::size_t>(character.size(), 1));
    }
    return text;
}

std::string one_line(std::string_view bytes, std::size_t limit) {
    std::string text = printable(bytes);
    std::ranges::replace_if(text, is_space, ' ');
    if (text.size() <= limit) return text;
    const auto start_of_character = [&](std::size_t at) {
        while ((static_cast<unsigned char>(text[at]) & 0xC0U) == 0x80) --at;
        return at;
    };
    return text.substr(0, start_of_character(limit / 2)) + "…" +
           text.substr(start_of_character(text.size() - limit / 2));
}

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) {
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    }
    return lower;
}

std::string_view trim(std::string_view text) {
    while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
    return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (;;) {
        const std::size_t end = text.find(separator);
        parts.push_back(text.substr(0, end));
        if (end == std::string_view::npos) return parts;
        text.remove_prefix(end + 1);
    }
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
    std::string text;
    for (const std::string& part : parts) {
        if (&part != parts.data()) text += separator;
        text += part;
    }
    return text;
}

std::string replace_all(std::string text, std::string_view from, std::string_view to) {
    std::string result;
    std::size_t done = 0;
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, done)) {
        result.append(text, done, at - done).append(to);
        done = at + from.size();
    }
    if (done == 0) return text;
    return result.append(text, done);
}

std::size_t count_characters(std::string_view utf8) {
    return static_cast<std::size_t>(std::ranges::count_if(
        utf8, [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80; }));
}

std::optional<long> parse_integer(std::string_view text) {
    long value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
    return value;
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> costs((a.size() + 1) * (b.size() + 1));
    const auto cost = [&](std::size_t i, std::size_t j) -> std::size_t& {
        return costs[i * (b.size() + 1) + j];
    };
    for (std::size_t j = 0; j <= b.size(); ++j) cost(0, j) = j;
    for (std::size_t i = 1; i <= a.size(); ++i) {
        cost(i, 0) = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            cost(i, j) = std::min({cost(i - 1, j) + 1, cost(i, j - 1) + 1,
                                   cost(i - 1, j - 1) + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost(i, j) = std::min(cost(i, j), cost(i - 2, j - 2) + 1);
        }
    }
    return costs.back();
}

}  // namespace dessin
