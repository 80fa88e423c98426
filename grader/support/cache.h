#pragma once

#include <functional>
#include <optional>
#include <string>

namespace dessin {

/// 32 hexadecimal digits, the same in every build and on every machine.
std::string content_hash(std::string_view bytes);

/// What `make` gave for this key, in this run or an earlier one of the same user. A cache that is
/// missing, damaged or cannot be written only costs time.
std::string cached(const std::string& key, const std::function<std::string()>& make);

/// The same in two steps. Each shelf has its own limits, so that one kind of entry never drives out
/// another.
std::optional<std::string> recall_from_cache(std::string_view shelf, const std::string& key);
void store_in_cache(std::string_view shelf, const std::string& key, const std::string& bytes);

}  // namespace dessin
