#pragma once

#include <string_view>

namespace dessin {

bool is_comparison(std::string_view sign);

}  // namespace dessin
