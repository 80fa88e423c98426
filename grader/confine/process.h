#pragma once

#include <sys/resource.h>
#include <sys/types.h>

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "support/files.h"

namespace dessin {

struct ResourceLimit {
    int resource;
    rlim_t value;
};

/// All that a child process gets; it inherits nothing else. No shell is involved.
struct Command {
    std::vector<std::string> arguments;  ///< The first is the program's full path...
    int program = -1;                    ///< ...unless this descriptor holds the program.
    std::vector<std::string> environment = {};
    fs::path folder = ".";
    std::vector<int> descriptors = {};  ///< Become 1, 2, 3...; standard input is empty.
    std::vector<ResourceLimit> limits = {};
    int landlock = -1;
    std::string_view filter = {};
    bool outlives_us = false;  ///< It goes on if this program is killed.
};

struct Ending {
    int exit_code = -1;  ///< -1 if a signal ended it.
    int signal = 0;
    long peak_kilobytes = 0;
};

/// A child in a process group of its own, killed on destruction or when its parent thread ends.
class Process {
public:
    /// Throws a GraderError if the child cannot be confined or started.
    explicit Process(const Command& command);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    /// Gives nothing if the child still runs after `limit`.
    std::optional<Ending> wait(std::chrono::milliseconds limit);
    void send(int signal) const;

private:
    pid_t pid_ = -1;
};

/// For a child that is this program again.
std::vector<std::string> own_environment();

/// The path of the system's dynamic loader, which runs the program named by its first argument.
std::string dynamic_loader();

/// False if nothing can be read from `descriptor` within `limit`.
bool wait_readable(int descriptor, std::chrono::milliseconds limit);

/// Every executable of that name on the PATH, in order; or the name itself if it is a path.
std::vector<fs::path> find_programs(const std::string& name);

}  // namespace dessin
