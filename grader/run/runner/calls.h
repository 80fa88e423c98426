#pragma once

#include "reference/registry.h"
#include "run/protocol.h"

namespace dessin::runner {

/// Calls `function` on each case left in `request`, and appends what it did to the reply.
void call_each_case(const protocol::Job& job, protocol::Reader& request, void* function,
                    std::string_view input_names);

}  // namespace dessin::runner
