// Student code is linked with --wrap (compile/flags.cpp), so these calls to the C library end
// here.

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <ctime>

#include "run/runner/accesses.h"
#include "run/runner/driving.h"
#include "run/runner/faults.h"
#include "run/runner/memory.h"
#include "run/runner/recorder.h"
#include "run/runner/reuse.h"
#include "run/runner/unset.h"

namespace dessin::runner {
namespace {

/// A whole program may leave when it likes; a function may not.
void check_exit(int status) {
    leave_program(status);
    if (after_set_up != nullptr && reply->measured < 0) after_set_up();
    if (!whole_program) fail(protocol::FaultKind::Exited);
}

void* unguarded(void* block, std::size_t size) {
    note_hidden_state();
    // A smaller block fails after a leak, and a larger one on any machine.
    if (block == nullptr && size >= 16 * megabytes && size <= 8192 * megabytes)
        reply->refusal = protocol::Refusal::Memory;
    return block;
}

/// A call that has the solution allocate nothing, or a negative size, is none that it was meant
/// for.
void require_a_sound_size(std::size_t size) {
    if ((size == 0 || size > 1024 * megabytes) && is_checking_memory() && is_trying_the_solution())
        fail(protocol::FaultKind::Refused);
}

void* allocate_unset(std::size_t size, const void* allocator) {
    require_a_sound_size(size);
    void* block = whole_program ? nullptr : allocate_guarded(size, allocator);
    if (block == nullptr) return unguarded(std::malloc(size), size);
    // Fresh pages are zero, which would hide a forgotten initialisation.
    fill_unset(block, size, protocol::UnsetFill::heap);
    note_allocation({static_cast<char*>(block), size});
    return block;
}

}  // namespace

// The linker and the compilers choose these names.
extern "C" {

void* __wrap_malloc(std::size_t size) {
    return allocate_unset(size, __builtin_return_address(0));
}

void* __wrap_calloc(std::size_t count, std::size_t size) {
    std::size_t total = 0;
    const bool overflows = __builtin_mul_overflow(count, size, &total);
    require_a_sound_size(overflows ? 0 : total);
    if (overflows) return nullptr;
    void* block = whole_program ? nullptr : allocate_guarded(total, __builtin_return_address(0));
    return block != nullptr ? block : unguarded(std::calloc(count, size), total);
}

void __wrap_free(void* block) {
    // A `main` that ends without drawing must leave its canvas behind.
    if (after_set_up != nullptr) return;
    if (is_guarded(block)) {
        free_guarded(block);
    } else {
        std::free(block);
    }
}

void* __wrap_memmove(void* to, const void* from, std::size_t size);

void* __wrap_realloc(void* block, std::size_t size) {
    if (block == nullptr) return allocate_unset(size, __builtin_return_address(0));
    if (!is_guarded(block)) return std::realloc(block, size);
    const std::size_t kept = std::min(size, guarded_size(block));
    void* moved = allocate_unset(size, __builtin_return_address(0));
    if (moved == nullptr) return nullptr;
    __wrap_memmove(moved, block, kept);
    free_guarded(block);
    return moved;
}

void* __wrap_memmove(void* to, const void* from, std::size_t size) {
    check_access(to, size);
    check_access(from, size);
    note_store(static_cast<char*>(to), size);
    return std::memmove(to, from, size);
}

void* __wrap_memset(void* to, int byte, std::size_t size) {
    check_access(to, size);
    if (is_recording) record_write({static_cast<char*>(to), size});
    return std::memset(to, byte, size);
}

[[gnu::alias("__wrap_memmove")]] void* __wrap_memcpy(void*, const void*, std::size_t);
[[gnu::alias("__wrap_memmove")]] void* __asan_memcpy(void*, const void*, std::size_t);
[[gnu::alias("__wrap_memmove")]] void* __asan_memmove(void*, const void*, std::size_t);
[[gnu::alias("__wrap_memset")]] void* __asan_memset(void*, int, std::size_t);

void __wrap_exit(int code) {
    check_exit(code);
    std::exit(code);
}

void __wrap__exit(int code) {
    check_exit(code);
    _exit(code);
}

void __wrap__Exit(int code) {
    __wrap__exit(code);
}

int __wrap_atexit(void (*handler)()) {
    return is_driving ? 0 : std::atexit(handler);
}

void __wrap_abort() {
    fail(protocol::FaultKind::Abort);
}

unsigned __wrap_sleep(unsigned seconds) {
    charge_sleep(seconds);
    return 0;
}

int __wrap_usleep(unsigned microseconds) {
    charge_sleep(microseconds / 1e6);
    return 0;
}

int __wrap_nanosleep(const timespec* pause, timespec* /*unused*/) {
    charge_sleep(static_cast<double>(pause->tv_sec) + static_cast<double>(pause->tv_nsec) / 1e9);
    return 0;
}

int __wrap_pause() {
    fail(protocol::FaultKind::Sleeping);
}
}

}  // namespace dessin::runner
