#pragma once

#include "sheets/sheet.h"

namespace dessin {

/// Runs our reference in this process, or a solution confined. What a printing function prints is
/// its canvas as a PPM.
Effect call_reference(const Function& function, const Case& call);

Canvas canvas_after(const Case& call, const Effect& effect);
Canvas draw_figure(const Figure& figure);

/// The bytes of a buffer argument; none for any other.
std::span<const std::byte> buffer_bytes(const Value& value);

/// Fills in `results` and `modified_input` from what the call returned and left in its buffers.
void record_results(const Signature& signature, const Case& call, double returned,
                    std::span<const std::span<const std::byte>> buffers_after, Effect& effect);

/// What a function that only returns this value leaves behind. With a driver, the results are laid
/// out as those of `like`, and are NaN for what the call would have had to make.
Effect no_effect(const Signature& signature, const Case& call, double returned, const Effect& like);

}  // namespace dessin
