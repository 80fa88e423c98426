#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>

namespace dessin {

namespace fs = std::filesystem;

constexpr std::size_t mebibyte = std::size_t{1} << 20U;

/// An open file descriptor, closed on destruction.
class Descriptor {
public:
    Descriptor() = default;
    explicit Descriptor(int fd) : fd_(fd) {}
    Descriptor(Descriptor&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(fd_, other.fd_);
        return *this;
    }
    ~Descriptor();
    int get() const { return fd_; }
    explicit operator bool() const { return fd_ >= 0; }

private:
    int fd_ = -1;
};

/// A private folder, removed with all it holds on destruction.
class ScratchFolder {
public:
    ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder();
    const fs::path& path() const { return path_; }

    /// For an interrupted process, whose destructors will not run. No folder can be made after it.
    static void remove_all_now();

private:
    fs::path path_;
};

/// Throws a GraderError for the system call that just failed.
[[noreturn]] void throw_system_error(std::string_view what);

/// Both follow links, and are false where the system will not tell.
bool is_there(const fs::path& path);
bool is_file(const fs::path& path);

/// Reads at most `limit` bytes. Throws an InputError if the file cannot be read.
std::string read_file(const fs::path& path, std::size_t limit = std::string::npos);
std::string read_descriptor(const Descriptor& file, std::size_t limit = std::string::npos);

/// Readers see the old file or the new one, never a part. Creates the folders above it.
void write_file(const fs::path& path, std::string_view bytes, bool executable = false);
bool write_descriptor(const Descriptor& file, std::string_view bytes);

/// A file that lives in memory only.
Descriptor memory_file(std::string_view bytes = {});

/// Removes a tree, even one whose folders were made without permissions.
void remove_tree(const fs::path& path);

/// The running program, even where /proc is not mounted.
fs::path own_program();

/// The value of an environment variable, empty if it is not set.
std::string environment(const char* name);

}  // namespace dessin
