#pragma once

#include <ctime>
#include <memory>

#include "support/files.h"

struct archive;

namespace dessin {

/// Makes an archive in memory.
class Packer {
public:
    /// `name` ends in .zip or .tar.gz, and decides the format. Every entry is dated `time`.
    Packer(std::string name, std::time_t time);

    void add(const std::string& path, std::string_view content, bool executable = false);
    std::string finish();

private:
    void require(bool done) const;

    std::string name_;
    std::time_t time_;
    Descriptor output_ = memory_file();
    std::shared_ptr<archive> writer_;
};

}  // namespace dessin
