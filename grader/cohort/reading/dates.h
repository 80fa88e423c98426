#pragma once

#include <ctime>
#include <optional>
#include <string>

namespace dessin {

using Seconds = long;
constexpr Seconds one_day = 86400;

struct Deadline {
    std::time_t time = 0;
    std::string zone;  ///< As it was written; empty for local time.
};

/// A date as people and programs write it, perhaps with a time and a zone. A date alone is that
/// day's last second. Throws an InputError if it is none, or could be read two ways. It sets TZ for
/// a moment, so no other thread may be at work.
Deadline parse_deadline(const std::string& text, const std::string& usual_zone = "");

/// The same for a cell of a table, with its row named in any error.
std::time_t deadline_in_row(const std::string& text, const std::string& usual_zone,
                            const std::string& path, std::size_t row);

std::string utc_text(std::time_t time);
/// As people write it in that zone, which is one that `parse_deadline` gave: `2026-03-04 18:00
/// CET`. Like that, it sets TZ for a moment.
std::string zoned_text(std::time_t time, const std::string& zone);

/// `15m`, `1h30`, `2 days 3 hours`, `1 jour`. With `among_words`, other text is passed over.
std::optional<Seconds> read_duration(std::string_view text, bool among_words = false);

/// `2 d 3 h`, or `2 j 3 h` in French.
std::string duration_text(Seconds seconds, bool french);

}  // namespace dessin
