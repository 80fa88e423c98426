#pragma once

// What the grader and the runner say to each other.
//
//   grader ── spawns, under Landlock and limits ──> runner ── forks ──> child
//
// The grader writes a Job and its cases in the request file, then sends a Start on the control
// socket. A new child closes that socket, installs the seccomp filter, and only then loads the
// student's library. It appends what each call did to the reply file. When it ends, or stops to
// wait for another job on that library (runner/reuse.h), the runner sends an Outcome. The runner
// never runs student code. So the Outcome can be trusted and the reply cannot: student code may
// have written anything there.

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>
#include <type_traits>

#include "image/change.h"
#include "reference/surface.h"
#include "run/switches.h"

namespace dessin::protocol {

constexpr int control_fd = 3;
constexpr int request_fd = 4;
constexpr int reply_fd = 5;

constexpr std::size_t reply_size = std::size_t{32} << 20U;
constexpr std::size_t folder_limit = std::size_t{256} << 20U;
constexpr std::size_t max_arguments = 12;
constexpr std::size_t max_reals = 8;

enum class Start : std::uint8_t {
    Afresh,
    /// In the last child, if it is waiting. For a plain job with the same library and limit on
    /// output, which keeps within the two bounds below.
    Resume,
};
constexpr std::size_t most_bytes_to_resume = std::size_t{2} << 20U;
constexpr std::int32_t most_milliseconds_of_calls = 8000;

/// A step is a basic block of student code. Counting them makes a time limit that no load moves.
struct Budget {
    std::int64_t steps_a_call;
    std::int64_t steps_in_all;
    std::int32_t milliseconds_a_call;  ///< CPU time, for loops that spend it in the C library.
    std::int32_t milliseconds_in_all;
    std::size_t bytes_of_output;  ///< For each call, in each stream or file.
};

constexpr int longest_side = 10000;

enum class CanvasAccess : std::uint8_t {
    Declared,  ///< The array that the glue points to, if it has the right shape.
    Ours,      ///< One that only the reference draws on.
    Located,   ///< Wherever the program's put_pixel writes.
    Cells,     ///< That array, with cells like the one that put_pixel writes for (0, 0).
    MeasureWidth,
    MeasureHeight,
};

/// Unless it is None, each reply holds the call's events (run/events.h) in place of its output.
enum class Tracing : std::uint8_t {
    None,
    Whole,
    Coverage,  ///< Only the first run of each statement.
};

/// What memory holds until student code gives it a value.
struct UnsetFill {
    static constexpr std::int64_t usual_byte = 0xFE;
    static constexpr std::int64_t everywhere = -1;
    static constexpr std::int64_t heap = -2;

    std::int64_t byte = usual_byte;
    std::int64_t site = everywhere;  ///< Or one of prepare/unset_variables.h; the rest is as usual.
};

/// Followed by strings (filter, library or nothing for the solution itself, function, replaced
/// functions, functions that draw, `main`'s command and its input, the inputs' names) and the
/// cases.
struct Job {
    Budget budget;
    UnsetFill unset;
    std::uint64_t case_count;
    std::int32_t width;
    std::int32_t height;
    reference::Layout layout;
    bool whole_program;  ///< Call `main` once, at the file's own canvas size.
    bool keep_output;
    bool after_main;  ///< `main` runs until it first draws, then the calls are made.
    CanvasAccess access;
    bool returns_real;
    bool probing;  ///< A fault ends only its own call, whose record says so.
    Tracing tracing;
    bool afresh;     ///< Each call finds the library's variables as the first did.
    bool by_driver;  ///< The function's entry is its driver, and its arguments are inputs.
    bool on_screen;  ///< The canvas is the one that the driver shows, and backdrops come as tiles.
    std::array<std::uint8_t, 5> padding = {};

    /// Calls that nothing has to set up.
    bool is_plain() const {
        return !whole_program && !after_main &&
               (access == CanvasAccess::Declared || access == CanvasAccess::Ours);
    }
};

/// A case is a CaseHead, the canvas's levels if they changed, its switches, then its arguments.
struct CaseHead {
    bool new_backdrop;
    bool repeats;  ///< It differs from the case before only by its switches.
    std::uint8_t argument_count;
    std::uint8_t switch_count;
    std::int32_t steps;  ///< If not 0, in place of the budget's.
    std::int32_t is_refused;
};

// Without padding, equal jobs are equal bytes, which a cache can know again.
static_assert(std::has_unique_object_representations_v<Job> &&
              std::has_unique_object_representations_v<CaseHead>);

enum class ArgumentKind : std::uint8_t { Integer, Real, Buffer, SameBuffer };

/// A screen's backdrop repeats its first columns and rows.
constexpr int tile_side = 61;
constexpr std::size_t max_inputs = 32;

/// An input of a driver. Its numbers follow as doubles, or else its text.
struct InputHead {
    std::int32_t height;
    std::int32_t width;  ///< In pixels or elements.
    std::int32_t maximum;
    std::uint32_t size;  ///< In bytes.
};

/// One thing that a driver reports. Its name follows, then its numbers as doubles or its bytes.
struct ReportHead {
    enum Kind : std::uint32_t { Number, Pointer, Table, File, NoFile };

    Kind kind;
    std::uint32_t name_size;
    std::int32_t height = 1;
    std::int32_t width = 1;
    std::uint64_t size = 0;
};

/// Followed by the reports.
struct DriverHead {
    std::uint64_t size;
    std::uint32_t modified;  ///< These two have a bit for each input.
    std::uint32_t shared;
    std::uint32_t leaked;
    std::uint16_t unclosed;
    std::uint16_t appended;
    std::uint64_t leak_address;
};

enum class FaultKind : std::uint32_t {
    None,
    Segfault,
    StackOverflow,
    DivisionByZero,
    Abort,
    BadIndex,
    BadAccess,
    UseAfterFree,
    Dangling,
    BadResult,  ///< What the call gave back cannot be read.
    BadFree,
    TooManySteps,
    TooMuchTime,
    TooMuchOutput,
    WantsInput,
    Sleeping,
    Exited,
    BrokenHelper,
    InSolution,  ///< An instructor's solution broke one of its own checks.

    Refused,  ///< The call breaks an `assert` of the solution.
    TooMuchResult,
    NotDefined,
    NotSetUp,  ///< `main` failed before it drew, or the canvas was not found.

    NotLoaded,
    Corrupted,
};

// What is known of a `main` that ran too long.
constexpr std::int64_t still_drawing = 1;
constexpr std::int64_t proved_endless = 2;
constexpr std::int64_t still_writing = 3;

/// Something that a program asked for, and might have had at home.
enum class Refusal : std::uint16_t { None, File, Memory };

struct ReplyHead {
    std::uint64_t size;  ///< Of the records that follow.
    FaultKind fault;
    std::int32_t
        storage_error;      ///< An errno if the disk failed the program, which is never a mark.
    std::int32_t measured;  ///< Pixels along one side; -1 until `main` has set things up.
    std::int32_t main_drew;
    std::int32_t line;
    std::uint16_t read_unset;  ///< It read what looks like memory that it has not set.
    Refusal refusal;
    std::int64_t detail;         ///< The bad index, the broken helper's item, or one of the above.
    std::uint64_t address;       ///< In the student's library, when the line is not known.
    std::array<char, 256> text;  ///< The file name that goes with `line`, or the loader's error.
};

/// Followed by the changes, a DriverHead or each buffer argument as the call left it, and what
/// was printed.
struct RecordHead {
    double returned;
    std::uint32_t change_count;
    std::uint32_t printed_size;
    std::uint32_t printed_anything;
    FaultKind fault = FaultKind::None;
    std::int32_t steps = 0;
};

struct Outcome {
    std::int32_t setup_error;  ///< An errno if the child could not be confined: our fault.
    std::int32_t signal;
    std::int32_t filled_folder;
};

/// Reads values off a byte range. Past its end it gives zeros and stays failed.
class Reader {
public:
    explicit Reader(std::string_view bytes) : rest_(bytes) {}

    std::string_view bytes(std::size_t count) {
        failed_ = failed_ || count > rest_.size();
        if (failed_) return {};
        const std::string_view taken(rest_.data(), count);
        rest_.remove_prefix(count);
        return taken;
    }

    template <typename Value>
    Value read() {
        Value value{};
        const std::string_view taken = bytes(sizeof value);
        if (!failed_) std::memcpy(&value, taken.data(), sizeof value);
        return value;
    }

    std::string_view string() { return bytes(read<std::uint32_t>()); }
    bool failed() const { return failed_; }
    bool at_end() const { return rest_.empty(); }

private:
    std::string_view rest_;
    bool failed_ = false;
};

}  // namespace dessin::protocol
