#pragma once

#include "judge/report.h"
#include "report/wording.h"

// The results that course platforms read.
namespace dessin {

std::string write_gradescope(const Report& report, const Wording& say, double seconds);
/// Tells why there is no report. Only an upload that holds no usable C file is given a 0.
std::string write_gradescope_refusal(const Error& error, const Wording& say);

/// The output of Moodle VPL's `vpl_execution`, with the mark brought into `grades`.
std::string write_vpl(const Report& report, const Wording& say, Range grades);
std::string write_vpl_refusal(const Error& error, const Wording& say);

}  // namespace dessin
