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

/// Where an output lies among an effect's results.
struct Yield {
    std::size_t parameter;
    std::size_t start;  ///< Before `first` if it is a struct, whose rows and columns come first.
    std::size_t first;
    std::size_t end;
};

std::vector<Yield> yields_of(const Signature& signature, const Case& call);

/// What a function that only returns this value leaves behind.
Effect no_effect(const Signature& signature, const Case& call, double returned);

}  // namespace dessin
