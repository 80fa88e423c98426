#pragma once

#include <span>

#include "run/events.h"
#include "run/protocol.h"

// Writes down what one call does. A frame is known by the address of its `dessin_vars`.
namespace dessin::runner {

inline bool is_recording = false;

void begin_record(protocol::Tracing tracing);
/// The events; none if nothing was recorded.
std::span<const std::byte> end_record();

/// At the depth of the last statement.
void record(Event event);
void record_entry(int site, const void* frame);
void record_site(int site, const void* frame);
void record_value(int slot, double value, const void* frame);

/// From now on its changes are recorded. `type_code` is that of its numbers.
void watch_variable(int slot, std::span<char> variable, int type_code, bool is_unset);
/// `number` is its place among the numbers of all the arguments.
void watch_cell(const char* place, Scalar scalar, std::size_t number);
/// The first number of the arguments in these bytes; -1 if there is none.
int cell_at(std::span<const char> bytes);

void watch_new_block(std::span<char> block);
/// Before student code writes there.
void record_write(std::span<const char> bytes);
/// Records an event if none of these bytes has been given a value.
void record_read(int slot, std::span<const char> bytes);

}  // namespace dessin::runner
