#pragma once

#include "sheets/sheet.h"

// For functions whose arguments are (xc, yc, radius, ...).
namespace dessin {

using RoundCall = std::function<Case(Point centre, int radius)>;

/// Every radius that fits, then clipped, large and random ones. The last family is radius 0.
Families round_families(CaseMaker& maker, const RoundCall& call);
/// For functions with one ink after the radius.
RoundCall in_any_ink(CaseMaker& maker);

Polyline circle_outline(Point centre, double radius);
std::vector<Polyline> ideal_circle(const Case& call);

/// The declaration shared by all functions under the circle rule.
Function circle_function(std::string exercise, std::string_view prototype, double points);

}  // namespace dessin
