#pragma once

#include "judge/replay.h"
#include "report/wording.h"

namespace dessin {

/// What pages/stepper.js takes, with its words.
std::string replay_json(const Replay& replay, const Wording& say);

}  // namespace dessin
