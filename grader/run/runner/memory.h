#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

// The run-time half of the compilers' address checks (-fsanitize=kernel-address). It is ours
// rather than libasan so that marks are the same on a machine without sanitizer libraries.
namespace dessin::runner {

/// Maps the stack and the heap that student code uses, and their shadow.
bool map_student_memory(bool with_heap);

/// The student's library is mapped next, just below. What runs off the end of its variables must
/// not meet the request or the reply, whose sizes depend on the jobs that came before.
void map_fence();

/// Runs `body`, which must not return, on the student's stack.
void run_on_student_stack(void (*body)());

bool is_below_stack(const void* address);
/// Past the 8 MiB of an ordinary program, where an endless recursion would have crashed.
bool is_stack_deep();

bool is_on_stack(const void* address);

/// A block of zeros with forbidden bytes on both sides; null when the checked heap is full.
/// `allocator` is the code that asks for it, if that is the student's.
void* allocate_guarded(std::size_t size, const void* allocator = nullptr);

/// Like allocate_guarded, but valid only until `release_arguments`.
void* allocate_argument(std::size_t size);
void release_arguments();

/// Wipes the arguments and the heap of earlier calls.
void restore_student_memory();
bool heap_is_empty();

/// Before a driver's call. Empties the heap, unless a variable still points to what the student
/// allocated there.
void begin_heap_watch();
/// Says that the caller still has this block, and all that it points to.
void hold_block(std::span<char> block);

struct Leaks {
    std::size_t count = 0;
    const void* first_allocator = nullptr;
};

/// The blocks allocated since the watch began that are not freed, not held, and that no variable
/// leads to.
Leaks find_leaks();
bool is_freed(const void* address);

/// The stack from there upwards, the arguments and the heap.
std::array<std::span<char>, 3> memory_in_use(const void* stack);

bool is_guarded(const void* block);
/// Ends the child unless `block` is a live result of allocate_guarded.
std::size_t guarded_size(const void* block);
void free_guarded(void* block);

/// Ends the child if the address is in the part of the stack that calls below `frame` have left.
void check_live(const void* address, const void* frame);
/// After a jump back to `frame`. If it came from off the stack, as from a signal, calls that took
/// this many steps can only have gone so deep.
void forget_frames_below(const void* frame, const void* origin, std::int64_t steps);
void* dangling_pointer();
bool is_dangling(const void* address);

struct Store {
    char* start;
    std::size_t size;
};

/// Notes what student code writes, but for the variables of the calls below `frame`.
void watch_stores(const void* frame);
void note_store(char* start, std::size_t size);
/// Ends the watch.
std::span<const Store> watched_stores();

/// The argument or the block of the heap that holds this address; with no data if there is none.
std::span<char> block_around(const void* address);
/// Whether the address lies in the margin of an array or of a block.
bool is_beside_an_array(const void* address);

void check_byte(const void* address);
/// Ends the child if any of these bytes is forbidden.
void check_access(const void* address, std::size_t size);

}  // namespace dessin::runner
