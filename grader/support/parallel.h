#pragma once

#include <cstddef>
#include <functional>
#include <mutex>

namespace dessin {

/// The cores that this process may use.
unsigned available_cores();

/// Calls `task(index, worker)` for each index below `count`, in order of starting, on `workers`
/// threads, the caller's among them. The first exception stops the rest and is thrown again.
void parallel_for(std::size_t count, unsigned workers,
                  const std::function<void(std::size_t, unsigned)>& task);

/// Is told how much of a long job is done, from any thread.
using OnProgress = std::function<void(std::size_t done, std::size_t total)>;

/// Like std::call_once, through which an exception cannot pass when libgcc is linked statically.
class Once {
public:
    void run(const std::function<void()>& task) {
        const std::lock_guard lock(mutex_);
        if (!done_) task();
        done_ = true;
    }

private:
    std::mutex mutex_;
    bool done_ = false;
};

}  // namespace dessin
