// The parts of a statement that the reference works out.

#pragma once

#include "mark/rubric.h"
#include "report/wording.h"

namespace dessin {

/// Reads `name(arguments)` for a function of this sheet or of a built-in one, on that canvas.
/// Throws std::invalid_argument.
std::pair<const Function*, Case> read_statement_call(std::string_view text, const Sheet& sheet,
                                                     std::shared_ptr<const Canvas> canvas);

/// Gives SVG. `heading` is `WIDTHxHEIGHT`, and perhaps a background: `12x8 black`. Throws
/// std::invalid_argument.
std::string draw_calls(std::string_view heading, const std::vector<std::string>& calls,
                       const Sheet& sheet);

/// What one call gives, as Markdown. `kind` is `pixels`, `levels`, `result` or `outputs`. Throws
/// std::invalid_argument.
std::string worked_value(std::string_view kind, std::string_view call, const Sheet& sheet,
                         const Wording& say);

/// A `figure` block or a sentence that shows a plain call of the function.
std::string example_of(const Function& function, const Wording& say);

}  // namespace dessin
