#pragma once

#include "explain/image_evidence.h"

namespace dessin {

/// Says what the call gave back in place of result number `wrong`, the first that is not right.
void describe_results(const Function& function, const Trial& trial, std::size_t wrong,
                      Finding& finding);

}  // namespace dessin
