#include "cohort/review/follower.h"

#include <unistd.h>

#include "support/text.h"

namespace dessin {

Follower::Follower(const fs::path& folder, const std::vector<std::string>& options)
    : arguments_{own_program(), "follow", folder} {
    arguments_.insert(arguments_.end(), options.begin(), options.end());
}

void Follower::start(const std::vector<std::string>& flags) {
    std::list<Run> started(1);
    Command command{.arguments = arguments_,
                    .environment = own_environment(),
                    .descriptors = {STDOUT_FILENO, started.back().errors.get()},
                    .outlives_us = true};
    command.arguments.insert(command.arguments.end(), flags.begin(), flags.end());
    started.back().process.emplace(command);
    runs_.splice(runs_.end(), started);
}

bool Follower::wait(std::chrono::milliseconds limit) {
    constexpr int exit_not_done = 2;
    for (; !runs_.empty(); runs_.pop_front()) {
        const auto ending = runs_.front().process->wait(limit);
        if (!ending) return false;
        const std::string said = read_descriptor(runs_.front().errors);
        const bool failed = ending->exit_code < 0 || ending->exit_code >= exit_not_done;
        failure_ = !failed              ? ""
                   : trim(said).empty() ? "signal " + std::to_string(ending->signal)
                                        : std::string(split(trim(said), '\n').back());
    }
    return true;
}

}  // namespace dessin
