#pragma once

#include <memory>

#include "run/events.h"
#include "run/job_memo.h"
#include "run/observation.h"
#include "sheets/sheet.h"

// The grader's side of the byte formats of protocol.h.
namespace dessin {

/// What `main` is given.
struct Invocation {
    std::string arguments;
    std::string input;
};

/// Which of the student's code to run, and with what in place of its own.
struct Setting {
    std::string library;
    Size size;
    std::vector<std::string> replaced = {};
    reference::Layout layout = reference::Layout::TopRowFirst;
    protocol::CanvasAccess access = protocol::CanvasAccess::Declared;
    bool after_main = false;
    std::vector<std::string> drawing = {};  ///< The functions whose first call ends the set-up.
    Invocation invocation = {};
    std::vector<Switch> switches = {};
    bool stops_at_a_fault = false;
    protocol::Tracing tracing = protocol::Tracing::None;
    protocol::UnsetFill unset = {};
    bool afresh = false;    ///< See protocol::Job.
    bool is_brief = false;  ///< `main` gets a tenth of its time, and a function fewer steps.

    std::shared_ptr<JobMemo> memo = {};  ///< Of `library`, if its jobs are to be remembered.

    bool is_traced() const { return tracing != protocol::Tracing::None; }
};

std::string encode_request(const Setting& setting, const Function& function,
                           protocol::Budget budget, std::span<const Family> families);

/// One call with some edits switched on.
struct Probe {
    const Case* call;
    std::vector<Switch> switches;
    std::int64_t steps;  ///< The most that it may take; 0 for the budget's.
};

struct Probed {
    std::optional<Effect> effect;  ///< Nothing if it did not return.
    std::int64_t steps = 0;
    FaultKind fault = FaultKind::None;
    std::vector<Event> events = {};
};

std::string encode_probes(const Setting& setting, const Function& function, protocol::Budget budget,
                          std::span<const Probe> probes);

/// As many as the reply holds.
std::vector<Probed> decode_probes(std::string_view bytes, const Signature& signature,
                                  std::span<const Probe> probes, bool traced);

struct Reply {
    std::size_t families_done = 0;  ///< Wholly, or up to the fault.
    std::optional<Fault> fault;
};

/// Appends to `observation` the families that the reply covers, the one cut short included. The
/// bytes may be anything: what does not parse is a fault of the student's.
Reply decode_reply(std::string_view bytes, const protocol::Outcome& outcome,
                   const Signature& signature, std::span<const Family> families,
                   Observation& observation);

/// How the child ended, if not by returning or exiting.
std::optional<Fault> decode_fault(std::string_view bytes, const protocol::Outcome& outcome);

}  // namespace dessin
