#pragma once

namespace dessin {

/// The whole of `dessin-grader`.
int run_grader(int argc, char** argv);

}  // namespace dessin
