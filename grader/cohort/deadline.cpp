#include "cohort/deadline.h"

#include <array>

#include "support/files.h"
#include "support/message.h"
#include "support/text.h"

namespace dessin {
namespace {

std::optional<std::time_t> in_named_zone(std::tm fields, const std::string& zone) {
    if (std::error_code ignored; !fs::is_regular_file("/usr/share/zoneinfo/" + zone, ignored))
        return std::nullopt;
    const bool was_set = std::getenv("TZ") != nullptr;
    const std::string before = environment("TZ");
    setenv("TZ", zone.c_str(), 1);
    const std::time_t time = std::mktime(&fields);
    was_set ? setenv("TZ", before.c_str(), 1) : unsetenv("TZ");
    return time;
}

std::optional<std::time_t> in_zone(std::tm fields, const std::string& zone) {
    fields.tm_isdst = -1;
    if (zone.empty()) return std::mktime(&fields);
    std::tm offset{};
    const char* end = strptime(zone == "UTC" ? "Z" : zone.c_str(), "%z", &offset);
    if (end == nullptr) return in_named_zone(fields, zone);
    return *end == '\0' ? std::optional(timegm(&fields) - offset.tm_gmtoff) : std::nullopt;
}

}  // namespace

std::time_t parse_deadline(const std::string& text) {
    for (const char* format : {"%Y-%m-%dT%H:%M:%S", "%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M",
                               "%Y-%m-%d %H:%M", "%Y-%m-%d"}) {
        std::tm fields{};
        const char* rest = strptime(text.c_str(), format, &fields);
        if (rest == nullptr) continue;
        if (!contains(format, "%H")) {
            fields.tm_hour = 23;
            fields.tm_min = fields.tm_sec = 59;
        }
        std::tm normalised = fields;
        timegm(&normalised);
        const auto time = in_zone(fields, std::string(trim(rest)));
        if (time && normalised.tm_mday == fields.tm_mday && fields.tm_year >= 70) return *time;
        break;
    }
    throw InputError("error.deadline", {{"text", text}});
}

std::string utc_text(std::time_t time) {
    std::tm fields{};
    std::array<char, 64> text{};
    if (gmtime_r(&time, &fields) != nullptr)
        std::strftime(text.data(), text.size(), "%Y-%m-%dT%H:%M:%SZ", &fields);
    return text.data();
}

}  // namespace dessin
