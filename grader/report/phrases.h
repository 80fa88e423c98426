#pragma once

#include "judge/report.h"
#include "report/wording.h"

// Pieces of text that several formats share.
namespace dessin {

/// As in the JSON.
const char* status_name(Status status);
/// The names of these kinds of mistake, each once.
std::string labels_text(const std::vector<std::string>& codes, const Wording& say);
/// A few words: the status, then the mistakes or the helpers at fault.
std::string verdict_text(const FunctionReport& function, const Wording& say);
/// A question mark if it was not tried.
std::string points_text(const FunctionReport& function, const Wording& say);
std::string fraction_text(const FunctionReport& function, const Wording& say);
/// `file:line`, or less if less is known.
std::string place_text(const std::string& file, int line);
std::string place_text(const Finding& finding, const Wording& say);
std::string remark_text(const Remark& remark, const Wording& say);
std::string remarks_text(const Report& report, const Wording& say);
std::string call_heading(const Finding& finding, const Wording& say);
/// Its snippet, with a comment in place of a declaration that would fill a screen.
std::vector<std::string> short_snippet(const Finding& finding, const Wording& say);

/// A finding in plain lines: where and what, the call, what went wrong, and the drawing.
std::vector<std::string> finding_lines(const Finding& finding, const Wording& say);
/// The same for all of a function's findings, after its verdict.
std::string function_text(const FunctionReport& function, const Wording& say);

}  // namespace dessin
