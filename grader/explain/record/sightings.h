#pragma once

#include "explain/record/record.h"
#include "judge/grading_context.h"

namespace dessin {

/// Something wrong that a record shows by itself, with no right answer to compare it with.
struct Sighting {
    Finding finding;
    std::size_t step;
};

/// The first access outside an array, read of what has no value, read of a cell that the call has
/// overwritten, or value that does not fit its type: whichever that rule would spare the call.
std::optional<Sighting> sighting_for(WhatIf rule, const CallRecord& record,
                                     const GradingContext& grading);

/// Why the call did not return, if the record says more than the fault's kind does.
std::optional<Sighting> sighting_of_fault(const CallRecord& record, const GradingContext& grading);

/// The call changes cells of its arguments, then changes them all back.
std::optional<Sighting> sighting_of_undoing(const CallRecord& record,
                                            const GradingContext& grading);

/// "On this line, `x = 3`…"; nothing if the step reads no value.
std::optional<Message> values_detail(const CallRecord& record, std::size_t step,
                                     const CodeSite* within = nullptr);

}  // namespace dessin
