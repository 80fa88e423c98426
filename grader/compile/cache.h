#pragma once

#include <functional>
#include <string>

namespace dessin {

/// 32 hexadecimal digits, the same in every build and on every machine.
std::string content_hash(std::string_view bytes);

/// What `make` gave for this key, in this run or an earlier one of the same user. A cache that is
/// missing, damaged or cannot be written only costs time.
std::string cached(const std::string& key, const std::function<std::string()>& make);

}  // namespace dessin
