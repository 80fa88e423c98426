#include "support/files.h"

#include <fcntl.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstring>
#include <mutex>
#include <set>

#include "support/message.h"

namespace dessin {
namespace {

std::mutex scratch_mutex;

std::set<fs::path>& live_scratch_folders() {
    static std::set<fs::path> folders;
    return folders;
}

std::string last_error() {
    return std::generic_category().message(errno);
}

void grant_owner_access(const fs::path& path) {
    std::error_code ignored;
    if (!fs::is_directory(fs::symlink_status(path, ignored))) return;
    fs::permissions(path, fs::perms::owner_all, ignored);
    for (const auto& entry : fs::directory_iterator(path, ignored))
        grant_owner_access(entry.path());
}

}  // namespace

Descriptor::~Descriptor() {
    if (fd_ >= 0) close(fd_);
}

ScratchFolder::ScratchFolder() {
    const std::string chosen = environment("TMPDIR");
    std::string name = fs::absolute(chosen.empty() ? "/tmp" : chosen) / "dessin-XXXXXX";
    const std::lock_guard lock(scratch_mutex);
    if (mkdtemp(name.data()) == nullptr) throw_system_error("mkdtemp " + name);
    path_ = name;
    live_scratch_folders().insert(path_);
}

ScratchFolder::~ScratchFolder() {
    remove_tree(path_);
    const std::lock_guard lock(scratch_mutex);
    live_scratch_folders().erase(path_);
}

void ScratchFolder::remove_all_now() {
    scratch_mutex.lock();
    for (const fs::path& folder : live_scratch_folders()) remove_tree(folder);
}

void throw_system_error(std::string_view what) {
    throw GraderError("error.system", {{"what", std::string(what)}, {"reason", last_error()}});
}

bool is_there(const fs::path& path) {
    std::error_code ignored;
    return fs::exists(path, ignored);
}

bool is_file(const fs::path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored);
}

std::string read_descriptor(const Descriptor& file, std::size_t limit) {
    struct stat status {};
    if (fstat(file.get(), &status) != 0) throw_system_error("fstat");
    std::string bytes(std::min(limit, static_cast<std::size_t>(status.st_size)), '\0');
    std::size_t done = 0;
    while (done < bytes.size()) {
        const ssize_t count =
            pread(file.get(), bytes.data() + done, bytes.size() - done, static_cast<off_t>(done));
        if (count < 0 && errno != EINTR) throw_system_error("read");
        if (count == 0) break;
        if (count > 0) done += static_cast<std::size_t>(count);
    }
    bytes.resize(done);
    return bytes;
}

std::string read_file(const fs::path& path, std::size_t limit) {
    const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
    struct stat status {};
    if (!file || fstat(file.get(), &status) != 0) {
        throw InputError("error.unreadable", {{"path", path}, {"reason", last_error()}});
    }
    if (!S_ISREG(status.st_mode)) throw InputError("error.not_a_file", {{"path", path}});
    return read_descriptor(file, limit);
}

bool write_descriptor(const Descriptor& file, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = write(file.get(), bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR) return false;
        if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
    }
    return true;
}

void write_file(const fs::path& path, std::string_view bytes, bool executable) {
    static std::atomic<unsigned> serial;
    std::error_code ignored;
    fs::create_directories(path.parent_path(), ignored);
    // Renaming over /dev/stdout or a pipe would replace it instead of writing to it.
    const bool in_place = fs::is_other(path, ignored) || path.native().starts_with("/dev/std");
    const fs::path draft =
        path.parent_path() / (".part-" + std::to_string(getpid()) + "-" + std::to_string(serial++));
    const Descriptor file(open((in_place ? path : draft).c_str(),
                               O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, executable ? 0777 : 0666));
    if (file && write_descriptor(file, bytes) &&
        (in_place || rename(draft.c_str(), path.c_str()) == 0)) {
        return;
    }
    const std::string reason = last_error();
    unlink(draft.c_str());
    throw GraderError("error.unwritable", {{"path", path}, {"reason", reason}});
}

Descriptor memory_file(std::string_view bytes) {
    Descriptor file(memfd_create("dessin", MFD_CLOEXEC));
    if (!file || !write_descriptor(file, bytes)) throw_system_error("memfd_create");
    return file;
}

void remove_tree(const fs::path& path) {
    std::error_code error;
    fs::remove_all(path, error);
    if (!error) return;
    grant_owner_access(path);
    fs::remove_all(path, error);
}

fs::path own_program() {
    if (is_there("/proc/self/exe")) return "/proc/self/exe";
    return fs::absolute(
        reinterpret_cast<const char*>(getauxval(AT_EXECFN)));  // NOLINT(performance-no-int-to-ptr)
}

std::string environment(const char* name) {
    const char* value = std::getenv(name);
    return value == nullptr ? "" : value;
}

}  // namespace dessin
