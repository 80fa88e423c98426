#pragma once

#include "prepare/fit.h"

namespace dessin {

// The glue of a typed signature. The runner passes each struct or array as a Block, which an
// adapter turns into the file's own types and back (run/runner/blocks.cpp). One function stands in
// for another as C calls it, with no Block.

/// The adapter, which is the function's entry, and `dessin_native_NAME`.
std::string typed_entry(const Signature& signature, const Fit& fit);

/// hook_call() for a typed signature. Empty if the file's types have another layout than the
/// sheet's.
std::string typed_hook_call(const Signature& signature, const Fit& fit);

/// stand_in() for a typed signature. It must come after the declarations of the signature's types.
std::string typed_stand_in(const Signature& signature);

}  // namespace dessin
