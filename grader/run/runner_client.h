#pragma once

#include <set>

#include "confine/process.h"
#include "run/messages.h"

namespace dessin {

constexpr rlim_t runner_memory_limit = 512 * mebibyte;

/// Whether this process was given less memory, or smaller files, than student code is allowed.
bool has_tight_limits();

constexpr const char* solution_file = "solution.so";

struct Measure {
    Size size;
    bool main_drew = false;
};

/// A confined runner process, for one submission and one thread at a time.
class Runner {
public:
    /// Student code may read `libraries` and write in `workplace`, and nowhere else.
    /// Runners in one folder share their program, so one thread must make them all.
    /// The functions in `solved` have their reference in the library `solution_file` there.
    Runner(const fs::path& libraries, fs::path workplace,
           const std::vector<std::string>& solved = {});
    ~Runner();
    Runner(const Runner&) = delete;
    Runner& operator=(const Runner&) = delete;
    /// Lets it end, without waiting for that. It takes no more jobs.
    void dismiss() { control_ = {}; }

    /// Runs every family. A fault costs its own family; the next starts in a fresh process.
    Observation observe(const Setting& setting, const Function& function, const Families& families);

    /// Makes the calls in one process, which outlives their faults.
    std::vector<Probed> probe(const Setting& setting, const Function& function,
                              const std::vector<Probe>& probes);

    /// Runs `main` in a workplace that holds these folders and nothing else.
    ProgramObservation run_program(const Setting& setting, const Function& main,
                                   const std::set<std::string>& folders, std::size_t memory_size);
    /// How far the program's put_pixel reaches, which may be nowhere; nothing if `main` fails
    /// first.
    std::optional<Measure> measure_canvas(Setting setting);

    /// The reply to a request from `encode_probes`.
    std::string answer(const Setting& setting, const std::string& request);

    const fs::path& workplace() const { return workplace_; }

private:
    protocol::Start start_for(const Setting& setting, const std::string& request);
    protocol::Outcome run_job(const Setting& setting, const std::string& request);
    /// Calls of a function, unless the setting's memo has their result.
    JobResult make_calls(const Setting& setting, const std::string& request);
    protocol::ReplyHead reply_head() const;
    std::string reply() const;
    void clear_workplace() const;
    /// Throws a GraderError if the last job may have failed for want of disk space.
    void require_sound_disk() const;

    fs::path workplace_;
    Descriptor output_;
    Descriptor errors_;
    Descriptor request_;
    Descriptor reply_;
    Descriptor control_;
    /// The last job's library and limit on output.
    std::optional<std::pair<std::string, std::size_t>> last_kind_;

    std::unique_ptr<Process> process_;
};

}  // namespace dessin
