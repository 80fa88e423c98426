// Student code is linked with --wrap (compile/flags.cpp), so these calls to the C library end
// here.

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <ctime>

#include "run/runner/faults.h"
#include "run/runner/memory.h"
#include "run/runner/progress.h"
#include "run/runner/reuse.h"

namespace dessin::runner {
namespace {

/// A whole program may leave when it likes; a function may not.
void check_exit() {
    if (after_set_up != nullptr && reply->measured < 0) after_set_up();
    if (!whole_program) fail(protocol::FaultKind::Exited);
}

void* unguarded(void* block) {
    note_hidden_state();
    return block;
}

std::FILE* open_noted(const char* path, const char* mode) {
    std::FILE* file = std::fopen(path, mode);
    if (file != nullptr && mode[0] != 'r') file_being_written = file;
    return file;
}

void note_storage_error() {
    if (errno == ENOSPC || errno == EDQUOT || errno == EIO || errno == ENFILE || errno == EROFS)
        reply->storage_error = errno;
}

}  // namespace

// The linker and the compilers choose these names.
extern "C" {

void* __wrap_malloc(std::size_t size) {
    void* block = whole_program ? nullptr : allocate_guarded(size);
    if (block == nullptr) return unguarded(std::malloc(size));
    // Fresh pages are zero, which would hide a forgotten initialisation.
    return std::memset(block, 0xFE, size);
}

void* __wrap_calloc(std::size_t count, std::size_t size) {
    std::size_t total = 0;
    if (__builtin_mul_overflow(count, size, &total)) return nullptr;
    void* block = whole_program ? nullptr : allocate_guarded(total);
    return block != nullptr ? block : unguarded(std::calloc(count, size));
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

void* __wrap_realloc(void* block, std::size_t size) {
    if (block == nullptr) return __wrap_malloc(size);
    if (!is_guarded(block)) return std::realloc(block, size);
    const std::size_t kept = std::min(size, guarded_size(block));
    void* moved = __wrap_malloc(size);
    if (moved == nullptr) return nullptr;
    std::memcpy(moved, block, kept);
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
    return std::memset(to, byte, size);
}

[[gnu::alias("__wrap_memmove")]] void* __wrap_memcpy(void*, const void*, std::size_t);
[[gnu::alias("__wrap_memmove")]] void* __asan_memcpy(void*, const void*, std::size_t);
[[gnu::alias("__wrap_memmove")]] void* __asan_memmove(void*, const void*, std::size_t);
[[gnu::alias("__wrap_memset")]] void* __asan_memset(void*, int, std::size_t);

void __wrap_exit(int code) {
    check_exit();
    std::exit(code);
}

void __wrap__exit(int code) {
    check_exit();
    _exit(code);
}

void __wrap__Exit(int code) {
    __wrap__exit(code);
}

int __wrap_atexit(void (*handler)()) {
    return std::atexit(handler);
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

int __wrap_fclose(std::FILE* file) {
    if (std::ferror(file) != 0) note_storage_error();
    if (file == file_being_written) file_being_written = nullptr;
    const int status = std::fclose(file);
    if (status != 0) note_storage_error();
    return status;
}

/// Saving to /tmp/image.ppm, or into a folder that was not handed in, works at home: it is
/// redirected.
std::FILE* __wrap_fopen(const char* path, const char* mode) {
    std::FILE* file = open_noted(path, mode);
    if (file == nullptr) note_storage_error();
    if (file != nullptr || (errno != EACCES && errno != ENOENT) || !whole_program || mode[0] != 'w')
        return file;
    const char* slash = std::strrchr(path, '/');
    if (slash == nullptr || !std::string_view(slash).ends_with(".ppm")) return nullptr;
    return open_noted(slash + 1, mode);
}
}

}  // namespace dessin::runner
