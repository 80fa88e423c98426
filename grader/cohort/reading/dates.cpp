#include "cohort/reading/dates.h"

#include <fmt/format.h>

#include <array>
#include <map>
#include <set>

#include "cohort/reading/names.h"
#include "support/files.h"
#include "support/message.h"
#include "support/text.h"

namespace dessin {
namespace {

/// Sets the process's time zone until it is destroyed. An empty region changes nothing.
class LocalZone {
public:
    explicit LocalZone(const std::string& region) {
        if (!region.empty()) setenv("TZ", region.c_str(), 1);
        tzset();
    }
    LocalZone(const LocalZone&) = delete;
    LocalZone& operator=(const LocalZone&) = delete;
    ~LocalZone() { was_set_ ? setenv("TZ", before_.c_str(), 1) : unsetenv("TZ"); }

private:
    bool was_set_ = std::getenv("TZ") != nullptr;
    std::string before_ = environment("TZ");
};

std::string region_of(const std::string& zone) {
    static const std::map<std::string, std::string> regions{
        {"WET", "Europe/Lisbon"}, {"CET", "Europe/Paris"}, {"EET", "Europe/Athens"}};
    return regions.contains(zone) ? regions.at(zone) : zone;
}

/// The instants at which the region's clocks show these fields: none or two when they change.
std::set<std::time_t> instants_in(const std::tm& fields, const std::string& region) {
    const LocalZone local(region);
    std::set<std::time_t> instants;
    for (const int summer : {-1, 0, 1}) {
        std::tm shown = fields;
        shown.tm_isdst = summer;
        const std::time_t time = std::mktime(&shown);
        if (shown.tm_hour == fields.tm_hour && shown.tm_min == fields.tm_min) instants.insert(time);
    }
    return instants;
}

/// Seconds east of Greenwich, for `Z`, `UTC+1`, `-05:30` or `CEST`.
std::optional<Seconds> fixed_offset(std::string_view zone) {
    static const std::map<std::string_view, Seconds> hours{
        {"Z", 0},    {"UTC", 0},  {"GMT", 0},  {"WEST", 1}, {"CEST", 2}, {"EEST", 3},
        {"EDT", -4}, {"EST", -5}, {"MDT", -6}, {"MST", -7}, {"PDT", -7}, {"PST", -8}};
    if (hours.contains(zone)) return hours.at(zone) * 3600;
    if (zone.starts_with("UTC") || zone.starts_with("GMT")) zone = trim(zone.substr(3));
    if (!zone.starts_with('+') && !zone.starts_with('-')) return std::nullopt;
    const std::string digits = replace_all(std::string(zone.substr(1)), ":", "");
    if (!is_number(digits) || digits.size() > 4) return std::nullopt;
    const long clock = std::stol(digits) * (digits.size() <= 2 ? 100 : 1);
    if (clock > 1400 || clock % 100 >= 60) return std::nullopt;
    return (clock / 100 * 3600 + clock % 100 * 60) * (zone[0] == '-' ? -1 : 1);
}

/// From 1; 0 if the word is no month's name or its start.
int month_named(const std::string& word) {
    constexpr std::array<std::string_view, 24> names{
        "january", "february", "march",     "april",   "may",      "june",
        "july",    "august",   "september", "october", "november", "december",
        "janvier", "fevrier",  "mars",      "avril",   "mai",      "juin",
        "juillet", "aout",     "septembre", "octobre", "novembre", "decembre"};
    const auto found =
        std::ranges::find_if(names, [&](std::string_view name) { return name.starts_with(word); });
    return word.size() < 3 || found == names.end()
               ? 0
               : static_cast<int>(found - names.begin()) % 12 + 1;
}

class DateReader {
public:
    explicit DateReader(const std::string& text)
        : text_(text),
          spaced_(replace_all(replace_all(text, "\u00A0", " "), "\u202F", " ")),
          rest_(trim(spaced_)) {}

    Deadline read(const std::string& usual_zone) {
        read_date();
        read_time();
        const std::string zone = trim(rest_).empty() ? usual_zone : std::string(trim(rest_));
        std::tm normalised = fields_;
        const std::time_t as_utc = timegm(&normalised);
        if (normalised.tm_mday != fields_.tm_mday || normalised.tm_mon != fields_.tm_mon ||
            normalised.tm_min != fields_.tm_min || fields_.tm_year < 70)
            reject();
        if (const auto offset = fixed_offset(zone)) return {as_utc - *offset, zone};
        const std::string region = region_of(zone);
        if (!region.empty() && (contains(region, ".") || !is_file("/usr/share/zoneinfo/" + region)))
            reject();
        const std::set<std::time_t> instants = instants_in(fields_, region);
        if (instants.size() != 1)
            throw InputError("error.deadline.clock_change", {{"text", text_}});
        return {*instants.begin(), zone};
    }

private:
    [[noreturn]] void reject() const { throw InputError("error.deadline", {{"text", text_}}); }

    void skip(std::string_view characters) {
        rest_.remove_prefix(std::min(rest_.find_first_not_of(characters), rest_.size()));
    }

    bool take(std::string_view start) {
        if (!lower_case(rest_).starts_with(start)) return false;
        rest_.remove_prefix(start.size());
        return true;
    }

    bool at_digit() const { return !rest_.empty() && is_digit(rest_[0]); }

    int number() {
        const std::string_view digits = rest_.substr(0, rest_.find_first_not_of("0123456789"));
        if (digits.empty() || digits.size() > 4) reject();
        rest_.remove_prefix(digits.size());
        return std::stoi(std::string(digits));
    }

    /// As in "mar. 2026-02-03", where the word before is Tuesday and not March.
    bool at_three_numbers() const {
        const std::string_view next = trim(rest_.substr(std::min(rest_.find(' '), rest_.size())));
        const std::string_view date = next.substr(0, next.find_first_not_of("0123456789/.-"));
        return std::ranges::count_if(date, [](char c) { return !is_digit(c); }) >= 2;
    }

    void read_date() {
        std::vector<int> numbers;
        int month = 0;
        while (numbers.size() + (month > 0 ? 1 : 0) < 3) {
            skip(" ,/.-");
            if (at_digit()) {
                numbers.push_back(number());
                continue;
            }
            const std::string_view word = rest_.substr(0, rest_.find_first_of(" ,/.-0123456789"));
            if (word.empty()) reject();
            rest_.remove_prefix(word.size());
            // The name of the day comes first, and "1er" or "2nd" have an ending.
            const std::string key = name_key(word);
            if (numbers.empty() && at_three_numbers()) continue;
            if (month_named(key) > 0) {
                month = month_named(key);
            } else if (!numbers.empty() && !is_one_of(key, {"er", "st", "nd", "rd", "th"})) {
                reject();
            }
        }
        const bool year_first = numbers.front() > 31;
        if (year_first) std::ranges::reverse(numbers);
        if (month == 0) {
            if (!year_first && numbers[0] != numbers[1] && numbers[0] <= 12 && numbers[1] <= 12)
                throw InputError("error.deadline.ambiguous", {{"text", text_}});
            if (!year_first && numbers[1] > 12) std::swap(numbers[0], numbers[1]);
            month = numbers[1];
        }
        fields_.tm_mday = numbers.front();
        fields_.tm_mon = month - 1;
        fields_.tm_year = numbers.back() - 1900;
    }

    void read_time() {
        skip(" ,");
        const std::string_view after_date = rest_;
        if (take("t") || take("à") || take("at ")) skip(" ");
        if (!at_digit()) {
            rest_ = after_date;
            fields_.tm_hour = 23;
            fields_.tm_min = fields_.tm_sec = 59;
            return;
        }
        fields_.tm_hour = number();
        skip(" ");
        if (take(":") || take("h")) {
            skip(" ");
            if (at_digit()) fields_.tm_min = number();
            if (take(":")) fields_.tm_sec = number();
            if (take(".")) skip("0123456789");
            skip(" ");
        }
        const bool afternoon = take("pm");
        if (afternoon || (!lower_case(rest_).starts_with("america") && take("am"))) {
            if (fields_.tm_hour > 12) reject();
            fields_.tm_hour = fields_.tm_hour % 12 + (afternoon ? 12 : 0);
        }
    }

    const std::string& text_;
    std::string spaced_;
    std::string_view rest_;
    std::tm fields_{};
};

Seconds length_of_unit(std::string_view word) {
    if (word.size() > 1 && word.ends_with('s')) word.remove_suffix(1);
    if (is_one_of(word, {"year", "an", "annee"})) return 365 * one_day;
    if (is_one_of(word, {"d", "j", "day", "jour"})) return one_day;
    if (is_one_of(word, {"h", "hour", "heure"})) return 3600;
    if (is_one_of(word, {"m", "mn", "min", "minute"})) return 60;
    return is_one_of(word, {"s", "sec", "second", "seconde"}) ? 1 : 0;
}

}  // namespace

Deadline parse_deadline(const std::string& text, const std::string& usual_zone) {
    return DateReader(text).read(usual_zone);
}

std::time_t deadline_in_row(const std::string& text, const std::string& usual_zone,
                            const std::string& path, std::size_t row) {
    try {
        return parse_deadline(text, usual_zone).time;
    } catch (const InputError& error) {
        throw InputError(error.message().key + "_in_row",
                         {{"text", text}, {"path", path}, {"row", row}});
    }
}

std::string utc_text(std::time_t time) {
    std::tm fields{};
    std::array<char, 64> text{};
    if (gmtime_r(&time, &fields) != nullptr)
        std::strftime(text.data(), text.size(), "%Y-%m-%dT%H:%M:%SZ", &fields);
    return text.data();
}

std::string zoned_text(std::time_t time, const std::string& zone) {
    std::tm fields{};
    if (const auto offset = fixed_offset(zone)) {
        time += *offset;
        gmtime_r(&time, &fields);
    } else {
        const LocalZone local(region_of(zone));
        localtime_r(&time, &fields);
    }
    std::array<char, 64> text{};
    std::strftime(text.data(), text.size(), fields.tm_sec == 0 ? "%F %R" : "%F %T", &fields);
    return text.data() + (zone.empty() ? "" : " " + (zone == "Z" ? "UTC" : zone));
}

std::optional<Seconds> read_duration(std::string_view text, bool among_words) {
    if (!among_words && text.find_first_of("-.,:") != std::string_view::npos) return std::nullopt;
    const NameWords words = name_words(text);
    std::optional<Seconds> total;
    Seconds last_unit = 0;
    for (std::size_t i = 0; i < words.size(); ++i) {
        const bool last = i + 1 == words.size();
        Seconds unit = last ? 0 : length_of_unit(words[i + 1]);
        if (last && (last_unit == 3600 || words[i] == "0")) unit = 60;
        if (unit > 0 && is_number(words[i]) && words[i].size() < 8) {
            total = total.value_or(0) + std::stol(words[i++]) * unit;
            last_unit = unit;
        } else if (!among_words) {
            return std::nullopt;
        } else if (total) {
            break;
        }
    }
    return total;
}

std::string duration_text(Seconds seconds, bool french) {
    std::vector<std::string> parts;
    for (const auto& [length, unit] :
         {std::pair{one_day, french ? "j" : "d"}, {3600, "h"}, {60, "min"}, {1, "s"}}) {
        if (seconds >= length && parts.size() < 2)
            parts.push_back(fmt::format("{} {}", seconds / length, unit));
        seconds %= length;
    }
    return join(parts, " ");
}

}  // namespace dessin
