#pragma once

#include <map>
#include <optional>
#include <string>

#include "run/protocol.h"

namespace dessin {

struct JobResult {
    protocol::Outcome outcome;
    std::string reply;
};

/// A library and what it answered to each job, kept in the user's cache. Only raw replies are kept,
/// and they are judged again, so a report cannot tell them from fresh ones. For one thread.
class JobMemo {
public:
    /// `recipe` is all that the library depends on, and all that runs beside it.
    explicit JobMemo(const std::string& recipe);

    /// What the compiler made: the library, or else its errors. Nothing if that is not known yet.
    struct Build {
        bool is_sound = false;
        std::string output;
    };
    const std::optional<Build>& build() const { return build_; }
    void set_build(Build build);

    /// The request names the library by `path`, which differs from run to run. May be null.
    const JobResult* find(std::string_view request, std::string_view path) const;
    void add(std::string_view request, std::string_view path, const JobResult& result);

    /// After a job that the clock ended, which another run may finish: nothing more is stored.
    void distrust() { is_trusted_ = false; }

    void store() const;

private:
    std::string key_;
    std::optional<Build> build_;
    std::map<std::string, JobResult> results_;  ///< By a hash of the request.
    std::size_t bytes_ = 0;
    bool has_news_ = false;
    bool is_trusted_ = true;
};

}  // namespace dessin
