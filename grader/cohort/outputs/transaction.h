#pragma once

#include <mutex>
#include <vector>

#include "support/files.h"

namespace dessin {

/// Files that change together. Each is first written beside its place, so that a full disk changes
/// none of them. It may be used from several threads.
class Transaction {
public:
    Transaction() = default;
    Transaction(const Transaction&) = delete;
    Transaction& operator=(const Transaction&) = delete;
    ~Transaction();

    /// Does nothing if the file holds that already.
    void write(const fs::path& path, std::string_view bytes);
    void remove(const fs::path& path);
    /// In the order in which they were asked for.
    void commit();

private:
    std::mutex mutex_;
    std::vector<std::pair<fs::path, fs::path>> steps_;  ///< A path, and its draft or nothing.
};

}  // namespace dessin
