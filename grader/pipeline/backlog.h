#pragma once

#include <mutex>

#include "pipeline/assess.h"

namespace dessin {

/// Failures that wait to be explained together. Several threads may add to it.
class Backlog {
public:
    using Group = std::vector<std::unique_ptr<Failure>>;

    /// Gives back all that wait, once they hold too much memory.
    Group add(std::unique_ptr<Failure> failure) {
        constexpr std::size_t most_bytes = 16 * mebibyte;
        const std::lock_guard lock(mutex_);
        for (const Trial& trial : failure->attempt.trials())
            bytes_ += trial.effect->changes.size() * sizeof(Change) + trial.effect->printed.size();
        waiting_.push_back(std::move(failure));
        if (bytes_ <= most_bytes) return {};
        bytes_ = 0;
        return std::exchange(waiting_, {});
    }

    /// Deals out those that still wait, in no more groups than there are workers.
    std::vector<Group> deal(std::size_t workers) {
        std::vector<Group> groups(std::min(workers, waiting_.size()));
        for (std::size_t i = 0; i < waiting_.size(); ++i)
            groups[i % groups.size()].push_back(std::move(waiting_[i]));
        return groups;
    }

private:
    std::mutex mutex_;
    Group waiting_;
    std::size_t bytes_ = 0;
};

}  // namespace dessin
