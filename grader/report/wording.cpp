#include "report/wording.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "support/files.h"
#include "support/resources.h"
#include "support/text.h"

namespace dessin {
namespace {

/// Every command needs its help before it can start, and the rest only later.
const Catalogue& catalogue_with(std::string_view key) {
    static const auto help = nlohmann::json::parse(resource("messages/help.json")).get<Catalogue>();
    return help.contains(key) ? help : catalogue();
}

}  // namespace

const Catalogue& catalogue() {
    static const Catalogue all = [] {
        Catalogue messages;
        for (const auto& [name, text] : resources()) {
            if (name.starts_with("messages/") || name.ends_with("/messages.json"))
                messages.merge(nlohmann::json::parse(text).get<Catalogue>());
        }
        return messages;
    }();
    return all;
}

Wording Wording::choose(std::string_view code) {
    std::string locale(code);
    for (const char* variable : {"LC_ALL", "LC_MESSAGES", "LANG"}) {
        if (locale.empty()) locale = environment(variable);
    }
    return Wording(locale.starts_with("fr") ? Language::French : Language::English);
}

std::string Wording::operator()(const Message& message) const {
    const Catalogue& messages = catalogue_with(message.key);
    const auto entry = messages.find(message.key);
    if (entry == messages.end()) return message.key;
    std::string_view rest = entry->second[static_cast<std::size_t>(language_)];
    std::string text;
    // In one pass, so that braces in a student's text are never read as a hole.
    while (!rest.empty()) {
        const std::string_view hole = rest[0] == '{' ? rest.substr(1, rest.find('}') - 1) : "";
        const auto argument = std::ranges::find(message.arguments, hole, &Message::Argument::name);
        if (argument == message.arguments.end()) {
            text += rest[0];
            rest.remove_prefix(1);
            continue;
        }
        if (argument->number) {
            text += number(*argument->number);
        } else {
            text += hole == "family" ? family(argument->value) : one_line(argument->value, 1000);
        }
        rest.remove_prefix(hole.size() + 2);
    }
    return text;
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
