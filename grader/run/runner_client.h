#pragma once

#include <set>

#include "confine/process.h"
#include "run/messages.h"

namespace dessin {

/// A confined runner process, for one submission and one thread at a time.
class Runner {
public:
    /// Student code may read `libraries` and write in `workplace`, and nowhere else.
    Runner(const fs::path& libraries, fs::path workplace);
    Runner(const Runner&) = delete;
    Runner& operator=(const Runner&) = delete;
    ~Runner();

    /// Runs every family. A fault costs its own family; the next starts in a fresh process.
    Observation observe(const Setting& setting, const Function& function, const Families& families);

    /// Runs `main` in a workplace that holds these folders and nothing else.
    ProgramObservation run_program(const Setting& setting, const Function& main,
                                   const std::set<std::string>& folders, std::size_t memory_size);
    const fs::path& workplace() const { return workplace_; }

private:
    protocol::Outcome run_job(const std::string& request);
    std::string_view reply() const {
        return {static_cast<const char*>(reply_memory_), protocol::reply_size};
    }
    void clear_workplace() const;
    /// Throws a GraderError if the last job may have failed for want of disk space.
    void require_sound_disk() const;

    fs::path workplace_;
    Descriptor output_;
    Descriptor errors_;
    Descriptor request_;
    Descriptor reply_;
    Descriptor control_;
    void* reply_memory_ = nullptr;
    std::unique_ptr<Process> process_;
};

}  // namespace dessin
