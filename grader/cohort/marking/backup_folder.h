#pragma once

#include <set>

#include "support/files.h"

namespace dessin {

constexpr const char* backup_folder = "previous";

/// Keeps what a run would replace. The last run's things lie in `previous/`, and those of the runs
/// before in `previous/1/`, `previous/2/` and so on.
class BackupFolder {
public:
    explicit BackupFolder(fs::path folder) : folder_(std::move(folder)) {}

    /// Copies a file of the folder, or moves a subfolder. Does nothing if there is none.
    void keep(const std::string& name, const std::string& as = "");

    const std::set<std::string>& kept() const { return kept_; }
    fs::path path() const { return folder_ / backup_folder; }

private:
    void make_room() const;

    fs::path folder_;
    std::set<std::string> kept_;
};

}  // namespace dessin
