#pragma once

#include <string>

namespace dessin {

/// How a workbook shows a number.
enum class Shown { Plain, Percent, Day, DayAndTime };

/// For one of xlsx's number formats. `code` is empty for those that are built in.
Shown shown_by(std::size_t id, const std::string& code);

/// The number as a person would have typed it. Dates count days from 1900, or from 1904.
std::string cell_text(double value, Shown shown, bool from_1904);

}  // namespace dessin
