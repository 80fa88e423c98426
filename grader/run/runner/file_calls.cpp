// Student code is linked with --wrap (compile/flags.cpp), so the calls that open files end here.
// What works at home is made to work inside the scratch folder, with no further right.

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>

#include "run/runner/clock.h"
#include "run/runner/driving.h"
#include "run/runner/faults.h"
#include "run/runner/progress.h"

namespace dessin::runner {
namespace {

/// Far above those that a program opens.
constexpr int noise_descriptor = 200;

bool is_noise_device(const char* path) {
    return path != nullptr &&
           (std::strcmp(path, "/dev/urandom") == 0 || std::strcmp(path, "/dev/random") == 0);
}

ssize_t read_noise(void* /*unused*/, char* buffer, std::size_t size) {
    fill_with_noise(buffer, size);
    return static_cast<ssize_t>(size);
}

void note_storage_error() {
    if (errno == ENOSPC || errno == EDQUOT || errno == EIO || errno == ENFILE || errno == EROFS)
        reply->storage_error = errno;
}

/// A file in /tmp, or in a folder that was not handed in, is kept in the scratch folder instead.
const char* reachable_path(const char* path, bool creates) {
    if (path == nullptr || (!whole_program && !is_driving && after_set_up == nullptr)) return path;
    const int file = open(path, creates ? O_WRONLY | O_CREAT : O_RDONLY, 0666);
    if (file >= 0) close(file);
    if (file >= 0 || (errno != EACCES && errno != ENOENT)) return path;
    const char* slash = std::strrchr(path, '/');
    return slash == nullptr ? path : slash + 1;
}

void note_failure_to_open(const char* path) {
    note_storage_error();
    // A missing image was opened in the wrong mode: had one been handed in, it would count instead.
    const bool is_image = path != nullptr && std::string_view(path).ends_with(".ppm");
    if (errno == EACCES || (errno == ENOENT && !is_image)) reply->refusal = protocol::Refusal::File;
}

std::FILE* noted(std::FILE* file, const char* path, const char* mode) {
    if (file == nullptr) note_failure_to_open(path);
    if (file != nullptr && mode[0] != 'r') file_being_written = file;
    if (mode[0] != 'r') note_written_file(path, mode[0] == 'a');
    note_closed_stream(file);
    note_open_stream(file);
    return file;
}

/// An exclusive creation would fail on the file that looking for a place has just made.
bool may_be_moved(const char* mode) {
    return std::strchr(mode, 'x') == nullptr;
}

bool is_standard(const std::FILE* stream) {
    return stream == stdin || stream == stdout || stream == stderr;
}

}  // namespace

// The linker chooses these names.
extern "C" {

std::FILE* __wrap_fopen(const char* path, const char* mode) {
    if (is_noise_device(path))
        return fopencookie(nullptr, "r", {read_noise, nullptr, nullptr, nullptr});
    if (may_be_moved(mode)) path = reachable_path(path, mode[0] != 'r');
    return noted(std::fopen(path, mode), path, mode);
}

std::FILE* __wrap_freopen(const char* path, const char* mode, std::FILE* stream) {
    // Once `main` has set things up, what a function prints must still reach us.
    if (after_set_up != nullptr && (stream == stdout || stream == stderr)) return stream;
    if (is_driving && is_standard(stream)) return redirect_for_this_call(path, mode, stream);
    if (may_be_moved(mode)) path = reachable_path(path, mode[0] != 'r');
    return noted(std::freopen(path, mode, stream), path, mode);
}

int __wrap_fclose(std::FILE* file) {
    // The next call needs them.
    if (is_driving && is_standard(file)) return std::fflush(file);
    note_closed_stream(file);
    if (std::ferror(file) != 0) note_storage_error();
    if (file == file_being_written) file_being_written = nullptr;
    const int status = std::fclose(file);
    if (status != 0) note_storage_error();
    return status;
}

int __wrap_open(const char* path, int flags, ...) {
    if (is_noise_device(path)) return dup2(STDIN_FILENO, noise_descriptor);
    if ((flags & O_EXCL) == 0) path = reachable_path(path, (flags & O_CREAT) != 0);
    const int file = open(path, flags, 0666);
    if (file < 0) note_failure_to_open(path);
    if ((flags & O_CREAT) != 0)
        note_written_file(path, (flags & (O_APPEND | O_TRUNC | O_EXCL)) == O_APPEND);
    return file;
}

/// A file that is removed first may then be appended to.
int __wrap_unlink(const char* path) {
    if (is_driving) path = reachable_path(path, false);
    note_written_file(path);
    return unlink(path);
}

int __wrap_remove(const char* path) {
    return __wrap_unlink(path);
}

ssize_t __wrap_read(int file, char* buffer, std::size_t size) {
    if (is_driving && file == STDIN_FILENO)
        return static_cast<ssize_t>(std::fread(buffer, 1, size, stdin));
    return file == noise_descriptor ? read_noise(nullptr, buffer, size) : read(file, buffer, size);
}
}

}  // namespace dessin::runner
