#pragma once

#include <cstdio>
#include <span>
#include <string>
#include <vector>

#include "run/protocol.h"

// The runner's side of a call that a driver makes. docs/drivers.md says what a driver may ask for;
// prepare/driver_glue.cpp declares it.

namespace dessin::runner {

inline bool is_driving = false;

/// The bytes that some numbers lie in.
class Stretches {
public:
    void add(const char* place, std::size_t size);
    const std::vector<std::span<const char>>& all() const { return all_; }

private:
    std::vector<std::span<const char>> all_;
};

struct DriverInput {
    std::string_view name;
    protocol::InputHead head;
    std::string_view bytes;
    std::size_t first_number;  ///< Among those of all the inputs that are arrays.
    Stretches places = {};     ///< Where the driver put it.
    std::string copy = {};     ///< What was there before the call.
};

// driver_inputs.cpp

/// `names` has a space between its words.
void read_inputs(protocol::Reader& request, const protocol::CaseHead& head, std::string_view names);
std::span<DriverInput> driver_inputs();
/// Ends the call if the case has none of that name.
DriverInput& input_named(const char* name);
/// Starts the loop of `dessin_next`.
void begin_pixels(int height, int width, void (*at_the_end)());
/// Each function that a driver calls starts with this: its steps are not the student's.
void forgive_driver();

// driver_reports.cpp

/// The driver has asked for a check of memory.
bool is_checking_memory();
/// From the driver's first report on.
bool is_reporting();
void begin_reports();
void add_report(protocol::ReportHead head, std::string_view name, std::string_view bytes);
/// A DriverHead and the reports; none if the driver did not return.
std::string_view end_reports(bool has_returned);

// driver_files.cpp

void note_open_stream(std::FILE* stream);
void note_closed_stream(std::FILE* stream);
std::size_t streams_left_open();
/// `appends` if it is opened in a way that keeps what it held.
void note_written_file(const char* path, bool appends = false);
/// A file that the driver has reported would still hold what an earlier call wrote there.
bool appended_to_its_output();
/// What `freopen` does to a standard stream, in a way that lasts only for this call.
std::FILE* redirect_for_this_call(const char* path, const char* mode, std::FILE* stream);
/// Returns only if no driver is running `main`.
void leave_program(int status);
/// Takes away the last call's files, streams and input, and what a program did to its variables.
void tidy_after_call(bool is_first);

}  // namespace dessin::runner
