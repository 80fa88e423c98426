#include "cohort/names.h"

#include "support/text.h"

namespace dessin {
namespace {

bool is_number(std::string_view text) {
    return !text.empty() && std::ranges::all_of(text, is_digit);
}

/// Words in lower case and without accents, each followed by a space.
std::string folded_words(std::string_view name) {
    // U+00C0 to U+00DF; the small letters repeat it.
    constexpr std::string_view latin = "aaaaaaaceeeeiiiidnooooo ouuuuyty";
    const std::string text = lower_case(replace_all(
        replace_all(replace_all(replace_all(std::string(name), "œ", "oe"), "Œ", "oe"), "’", "'"),
        "\u00A0", " "));
    std::string words;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const auto byte = static_cast<unsigned char>(text[i]);
        if (byte == 0xCC && i + 1 < text.size()) {
            ++i;  // A combining accent, as macOS writes them.
        } else if (byte == 0xC3 && i + 1 < text.size()) {
            words += latin[static_cast<unsigned char>(text[++i]) % 32U];
        } else if (byte >= 0x80 || is_digit(text[i]) || (byte >= 'a' && byte <= 'z')) {
            words += text[i];
        } else if (!words.empty() && !words.ends_with(' ')) {
            words += ' ';
        }
    }
    return words;
}

}  // namespace

std::optional<LmsName> read_moodle_name(std::string_view entry) {
    constexpr std::string_view token = "_assignsubmission_";
    const std::size_t at = entry.find(token);
    if (at == std::string_view::npos) return std::nullopt;
    const std::string_view who = entry.substr(0, at);
    const std::string_view plugin = entry.substr(at + token.size());
    LmsName name{std::string(who), "",
                 contains(plugin, "_") ? std::string(plugin.substr(plugin.find('_') + 1)) : ""};
    const std::size_t last = who.rfind('_');
    if (last != std::string_view::npos &&
        (last + 1 == who.size() || is_number(who.substr(last + 1)))) {
        name.student = who.substr(0, last);
        name.id = who.substr(last + 1);
    }
    return name;
}

std::optional<LmsName> read_canvas_name(std::string_view entry) {
    const auto parts = split(entry, '_');
    const bool late_first = parts[0] == "LATE";
    const bool late = late_first || (parts.size() > 1 && parts[1] == "LATE");
    const std::size_t id = late ? 2 : 1;
    if (parts.size() < id + 3) return std::nullopt;
    const std::string_view student = parts[late_first ? 1 : 0];
    if (student.empty() || parts[id].empty() || (student != "anon" && !is_number(parts[id])) ||
        !is_number(parts[id + 1]))
        return std::nullopt;
    const auto start_of_file = static_cast<std::size_t>(parts[id + 2].data() - entry.data());
    return LmsName{std::string(student), std::string(parts[id]),
                   std::string(entry.substr(start_of_file)), late};
}

std::string without_ending(std::string_view file_name) {
    const std::string lower = lower_case(file_name);
    for (const std::string_view ending : {".c.txt", ".tar.gz", ".tar.bz2", ".tar.xz", ".tar.zst"}) {
        if (lower.ends_with(ending))
            return std::string(file_name.substr(0, lower.size() - ending.size()));
    }
    return std::string(file_name.substr(0, file_name.rfind('.')));
}

std::string name_key(std::string_view name) {
    return replace_all(folded_words(name), " ", "");
}

bool is_same_name(std::string_view a, std::string_view b) {
    const std::string first = name_key(a);
    const std::string second = name_key(b);
    if (first.empty() || first.size() != second.size()) return false;
    const auto turned_round = [](const std::string& words, const std::string& key) {
        for (std::size_t at = words.find(' '); at != std::string::npos;
             at = words.find(' ', at + 1)) {
            if (name_key(words.substr(at) + words.substr(0, at)) == key) return true;
        }
        return false;
    };
    return first == second || turned_round(folded_words(a), second) ||
           turned_round(folded_words(b), first);
}

std::string slug_of(std::string_view name) {
    std::string words = folded_words(name);
    std::erase_if(words, [](char c) { return static_cast<unsigned char>(c) >= 0x80; });
    return replace_all(std::string(trim(words.substr(0, 60))), " ", "-");
}

}  // namespace dessin
