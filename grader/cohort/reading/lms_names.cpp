#include "cohort/reading/lms_names.h"

#include <span>

#include "cohort/reading/names.h"
#include "support/text.h"

namespace dessin {
namespace {

/// Moodle escapes a group's name for HTML, then strips the ampersands.
std::string unescaped(std::string name) {
    for (const auto& [escaped, plain] :
         {std::pair{"&amp;", "&"}, {"amp;", "&"}, {"quot;", "\""}, {"#039;", "'"}})
        name = replace_all(name, escaped, plain);
    return name;
}

bool is_canvas_number(std::string_view text) {
    return is_number(text) && text[0] != '0';
}

}  // namespace

std::optional<LmsName> read_moodle_name(std::string_view entry) {
    constexpr std::string_view token = "_assignsubmission_";
    const std::size_t at = entry.find(token);
    if (at == std::string_view::npos) return std::nullopt;
    std::string_view who = entry.substr(0, at);
    const std::string_view plugin = entry.substr(at + token.size());
    LmsName name{"", "",
                 contains(plugin, "_") ? std::string(plugin.substr(plugin.find('_') + 1)) : ""};
    name.is_text = plugin.starts_with("onlinetext");
    const std::size_t last = who.rfind('_');
    if (last != std::string_view::npos &&
        (last + 1 == who.size() || is_number(who.substr(last + 1)))) {
        name.id = who.substr(last + 1);
        who = who.substr(0, last);
    }
    name.student = unescaped(std::string(who));
    return name;
}

std::string team_before(std::string_view whole, std::string_view member) {
    for (std::size_t at = whole.find('-'); at != std::string_view::npos;
         at = whole.find('-', at + 1)) {
        if (is_same_name(whole.substr(at + 1), member)) return std::string(whole.substr(0, at));
    }
    return "";
}

std::vector<LmsName> canvas_readings(std::string_view entry) {
    const bool late_first = entry.starts_with("LATE_anon_");
    if (late_first) entry.remove_prefix(5);
    const auto parts = split(entry, '_');
    const auto start_of = [&](std::size_t i) {
        return static_cast<std::size_t>(parts[i].data() - entry.data());
    };
    std::vector<LmsName> readings;
    for (std::size_t id = parts.size() - 1; id-- > 1 && !parts[0].empty();) {
        const bool is_text =
            id + 2 == parts.size() && is_one_of(parts.back(), {"link.html", "text.html"});
        const bool is_id = is_canvas_number(parts[id]) || (id == 1 && parts[0] == "anon");
        if (!is_id || !(is_text || (id + 2 < parts.size() && is_canvas_number(parts[id + 1]))))
            continue;
        const bool late = id > 1 && parts[id - 1] == "LATE";
        const LmsName name{std::string(entry.substr(0, start_of(late ? id - 1 : id) - 1)),
                           std::string(parts[id]),
                           std::string(entry.substr(start_of(is_text ? id + 1 : id + 2))),
                           late || late_first,
                           is_text ? "" : std::string(parts[id + 1]),
                           is_text};
        if (late || is_text) return {name};
        readings.push_back(name);
    }
    return readings;
}

}  // namespace dessin
