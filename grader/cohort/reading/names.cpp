#include "cohort/reading/names.h"

#include <utf8proc.h>

#include <clocale>
#include <memory>

#include "support/text.h"

namespace dessin {
namespace {

/// Unicode does not decompose œ, ø or ł; the C library knows their plain forms.
std::string plain_latin(const std::string& letter) {
    static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    const locale_t before = uselocale(utf8);
    const std::string plain = convert_text(letter, "UTF-8", "ASCII//TRANSLIT");
    uselocale(before);
    return contains(plain, "?") ? letter : lower_case(plain);
}

/// Words in lower case and without accents, with one space between them.
std::string folded_words(std::string_view name) {
    const std::string valid = printable(name);
    utf8proc_uint8_t* bytes = nullptr;
    const auto options =
        static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD |
                                       UTF8PROC_STRIPMARK | UTF8PROC_IGNORE);
    const utf8proc_ssize_t size =
        utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(valid.data()), std::ssize(valid),
                     &bytes, options);
    const std::unique_ptr<void, void (*)(void*)> owner(bytes, std::free);
    constexpr utf8proc_int32_t end_of_latin = 0x250;
    std::string words;
    for (utf8proc_ssize_t at = 0; at < size;) {
        utf8proc_int32_t code = 0;
        const utf8proc_ssize_t length = utf8proc_iterate(bytes + at, size - at, &code);
        const std::string character(bytes + at, bytes + at + length);
        at += length;
        if (utf8proc_category_string(code)[0] == 'L' || is_digit(character[0])) {
            words += code >= 0x80 && code < end_of_latin ? plain_latin(character) : character;
        } else if (!words.empty() && !words.ends_with(' ')) {
            words += ' ';
        }
    }
    return std::string(trim(words));
}

}  // namespace

NameWords name_words(std::string_view name) {
    NameWords words;
    char before = ' ';
    for (const char c : folded_words(name)) {
        if (c != ' ' && (before == ' ' || is_digit(before) != is_digit(c))) words.emplace_back();
        if (c != ' ') words.back() += c;
        before = c;
    }
    return words;
}

std::string name_key(std::string_view name) {
    return replace_all(folded_words(name), " ", "");
}

std::vector<std::string> turned_keys(std::string_view name) {
    const std::string words = folded_words(name.substr(0, 200));
    std::vector<std::string> keys;
    for (std::size_t at = 0; at < words.size(); at = words.find(' ', at + 1))
        keys.push_back(replace_all(words.substr(at) + words.substr(0, at), " ", ""));
    return keys;
}

bool is_same_name(std::string_view a, std::string_view b) {
    const auto first = turned_keys(a);
    const auto second = turned_keys(b);
    return !first.empty() && !second.empty() &&
           (std::ranges::count(first, second[0]) > 0 || std::ranges::count(second, first[0]) > 0);
}

std::string marked_surname(const std::string& full_name) {
    if (contains(full_name, ",")) return full_name.substr(0, full_name.find(','));
    const auto words = split(full_name, ' ');
    std::vector<std::string> capitals;
    for (const std::string_view word : words) {
        if (name_key(word).size() > 1 && lower_case(word) != word &&
            std::ranges::none_of(word,
                                 [](char c) { return (c >= 'a' && c <= 'z') || is_digit(c); }))
            capitals.emplace_back(word);
    }
    return capitals.size() == words.size() ? "" : join(capitals, " ");
}

bool is_anonymous(const std::string& name) {
    return is_one_of(name, {"Participant", "anon"});
}

std::string id_key(std::string_view id) {
    std::string key = name_key(id);
    if (is_number(key)) key.erase(0, std::min(key.find_first_not_of('0'), key.size() - 1));
    return key;
}

std::string slug_in_full(std::string_view name) {
    return replace_all(folded_words(name), " ", "-");
}

std::string slug_of(std::string_view name) {
    std::string words = folded_words(name);
    std::erase_if(words, [](char c) { return static_cast<unsigned char>(c) >= 0x80; });
    return replace_all(std::string(trim(words.substr(0, 60))), " ", "-");
}

std::string without_ending(std::string_view file_name) {
    const std::string lower = lower_case(file_name);
    for (const std::string_view ending : {".c.txt", ".tar.gz", ".tar.bz2", ".tar.xz", ".tar.zst"}) {
        if (lower.ends_with(ending))
            return std::string(file_name.substr(0, lower.size() - ending.size()));
    }
    return std::string(file_name.substr(0, file_name.rfind('.')));
}

}  // namespace dessin
