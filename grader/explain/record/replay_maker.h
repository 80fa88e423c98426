#pragma once

#include "explain/record/outputs.h"
#include "judge/grading_context.h"

namespace dessin {

/// The steps around `opening`, which gets the note.
Replay make_replay(const CallRecord& record, RecordedOutput output, std::size_t opening,
                   Message note, const GradingContext& grading);

}  // namespace dessin
