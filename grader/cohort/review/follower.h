#pragma once

#include <list>

#include "confine/process.h"

namespace dessin {

/// Updates a class's files from its decisions, by the hidden command `follow`. It is a separate
/// process, so the page need not wait for it, and it finishes even if the server is killed.
class Follower {
public:
    /// `options` are given to each run.
    Follower(const fs::path& folder, const std::vector<std::string>& options);

    void start(const std::vector<std::string>& flags);
    /// False if some run is still at work after `limit`.
    bool wait(std::chrono::milliseconds limit);
    /// Why the last run to end failed; empty if it did not.
    const std::string& failure() const { return failure_; }

private:
    struct Run {
        Descriptor errors = memory_file();
        std::optional<Process> process;
    };

    std::vector<std::string> arguments_;
    std::list<Run> runs_;
    std::string failure_;
};

}  // namespace dessin
