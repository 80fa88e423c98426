#include "cohort/reading/cell_formats.h"

#include <fmt/format.h>

#include <cmath>

#include "cohort/reading/dates.h"
#include "support/text.h"

namespace dessin {
namespace {

/// Without what is quoted, escaped or in brackets, such as a colour or a locale.
std::string format_letters(const std::string& code) {
    std::string letters;
    for (std::size_t at = 0; at < code.size(); ++at) {
        if (code[at] == '"' || code[at] == '[') {
            at = std::min(code.find(code[at] == '[' ? ']' : '"', at + 1), code.size());
        } else if (contains("\\_*", code.substr(at, 1))) {
            ++at;
        } else {
            letters += code[at];
        }
    }
    return replace_all(lower_case(letters), "standard", "");
}

}  // namespace

Shown shown_by(std::size_t id, const std::string& code) {
    const std::string letters = format_letters(code);
    if (id == 9 || id == 10 || contains(letters, "%")) return Shown::Percent;
    if (id == 22) return Shown::DayAndTime;
    if (id >= 14 && id <= 17) return Shown::Day;
    if (letters.find_first_of("dy") == std::string::npos) return Shown::Plain;
    return contains(letters, "h") ? Shown::DayAndTime : Shown::Day;
}

std::string cell_text(double value, Shown shown, bool from_1904) {
    if (shown == Shown::Plain) return fmt::format("{:.15g}", value);
    if (shown == Shown::Percent) return fmt::format("{:.12g}%", value * 100);
    const double days_before_1970 = from_1904 ? 24107 : 25569;
    const std::string text =
        utc_text(std::lround((std::clamp(value, 0.0, 1e6) - days_before_1970) * one_day));
    return text.substr(0, shown == Shown::Day && value == std::floor(value) ? 10 : 19);
}

}  // namespace dessin
