#include "report/wording.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "support/files.h"
#include "support/resources.h"
#include "support/text.h"

namespace dessin {
namespace {

/// Of `count|pixel|pixels`, the word that agrees with that argument. In French, 0 and 1.5 are
/// singular.
std::optional<std::string_view> agreeing_word(std::string_view hole, const Message& message,
                                              bool is_french) {
    const auto parts = split(hole, '|');
    const auto count = std::ranges::find(message.arguments, parts.empty() ? "" : parts[0],
                                         &Message::Argument::name);
    if (parts.size() != 3 || count == message.arguments.end()) return std::nullopt;
    const double number = count->number.value_or(std::strtod(count->value.c_str(), nullptr));
    return parts[(is_french ? number < 2 : number == 1) ? 1 : 2];
}

/// Each key has its English and its French. A tree of them would be slow to build and to compile.
struct CatalogueReader : nlohmann::detail::json_sax_acceptor<nlohmann::ordered_json> {
    Catalogue messages;
    Catalogue::iterator entry;

    bool key(std::string& name) {
        entry = messages.try_emplace(std::move(name)).first;
        return true;
    }
    bool string(const std::string& text) {
        auto& [english, french] = entry->second;
        if (!english.empty()) french = with_french_spaces(text);
        if (english.empty()) english = text;
        return true;
    }
};

Catalogue read_catalogue(std::string_view json) {
    CatalogueReader reader;
    if (!nlohmann::ordered_json::sax_parse(std::string(json), &reader))
        throw std::logic_error("A file of messages is not JSON.");
    return std::move(reader.messages);
}

/// Every command needs its help before it can start, and the rest only later.
const Catalogue& catalogue_with(std::string_view key) {
    static const auto help = read_catalogue(resource("messages/help.json"));
    return help.contains(key) ? help : catalogue();
}

}  // namespace

std::string with_french_spaces(std::string_view text) {
    std::string spaced;
    std::size_t copied = 0;
    char quote = 0;
    for (std::size_t i = 0; i + 1 < text.size(); ++i) {
        const char c = text[i];
        if ((c == '`' || c == '$') && (quote == 0 || quote == c)) quote = quote == 0 ? c : '\0';
        if (c != ' ' || quote != 0) continue;
        const char next = text[i + 1];
        if (next == ':' || next == ';' || next == '?' || next == '!' || next == '%' ||
            text.substr(i + 1).starts_with("»") || text.substr(0, i).ends_with("«")) {
            spaced.append(text.substr(copied, i - copied)).append("\u00A0");
            copied = i + 1;
        }
    }
    return spaced.append(text.substr(copied));
}

const Catalogue& catalogue() {
    static const Catalogue all = [] {
        Catalogue messages;
        for (const auto& [name, text] : resources()) {
            if (name.starts_with("messages/") || name.ends_with("/messages.json"))
                messages.merge(read_catalogue(text));
        }
        return messages;
    }();
    return all;
}

Wording Wording::choose(std::string_view code, Language otherwise) {
    std::string locale(code);
    for (const char* variable : {"LC_ALL", "LC_MESSAGES", "LANG"}) {
        if (locale.empty()) locale = environment(variable);
    }
    if (locale.starts_with("fr")) return Wording(Language::French);
    return Wording(locale.starts_with("en") ? Language::English : otherwise);
}

std::string Wording::operator()(const Message& message) const {
    const Catalogue& messages = catalogue_with(message.key);
    const auto entry = messages.find(message.key);
    if (entry == messages.end()) return message.key;
    std::string_view rest = entry->second[static_cast<std::size_t>(language_)];
    std::string text;
    // In one pass, so that braces in a student's text are never read as a hole.
    for (std::size_t start = rest.find('{'); start != std::string_view::npos;
         start = rest.find('{')) {
        text += rest.substr(0, start);
        rest.remove_prefix(start);
        const std::string_view hole = rest.substr(1, rest.find('}') - 1);
        const auto argument = std::ranges::find(message.arguments, hole, &Message::Argument::name);
        if (const auto word =
                contains(hole, "|") ? agreeing_word(hole, message, is_french()) : std::nullopt) {
            text += *word;
            rest.remove_prefix(hole.size() + 2);
            continue;
        }
        if (argument == message.arguments.end()) {
            text += rest[0];
            rest.remove_prefix(1);
            continue;
        }
        if (argument->number) {
            text += number(*argument->number);
        } else if (hole == "fr") {
            text += with_french_spaces(one_line(argument->value, 1000));
        } else {
            text += hole == "family" ? family(argument->value) : one_line(argument->value, 1000);
        }
        rest.remove_prefix(hole.size() + 2);
    }
    return text.append(rest);
}

std::string Wording::number(double value) const {
    std::string text = fmt::format("{:.2f}", value);
    text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) text.pop_back();
    return is_french() ? replace_all(text, ".", ",") : text;
}

std::string Wording::family(const std::string& name) const {
    return catalogue().contains("family." + name) ? (*this)("family." + name)
                                                  : replace_all(name, "_", " ");
}

}  // namespace dessin
