#pragma once

namespace dessin {

/// The whole of a kit's checker, which needs no library but the C library.
int run_checker(int argc, char** argv);

}  // namespace dessin
