#pragma once

#include <ctime>
#include <string>

namespace dessin {

/// `2026-03-01`, which is that day's last second, or with `T18:00[:00]`; then perhaps `Z`, an
/// offset such as `+01:00`, or a zone such as `Europe/Paris`. Without any, local time. Throws an
/// InputError. It sets TZ for a moment, so no other thread may be at work.
std::time_t parse_deadline(const std::string& text);

std::string utc_text(std::time_t time);

}  // namespace dessin
