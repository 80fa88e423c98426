#pragma once

#include "run/protocol.h"
#include "sheets/case.h"

namespace dessin {

using protocol::FaultKind;

/// How student code failed to return. A failure of the sandbox is a GraderError instead.
struct Fault {
    FaultKind kind = FaultKind::None;
    std::int64_t detail = 0;
    std::uint64_t address = 0;  ///< In the library; 0 if unknown.
    std::string text;           ///< An item mark, to go with `line`.
    int line = 0;

    bool is_timeout() const {
        return kind >= FaultKind::TooManySteps && kind <= FaultKind::Sleeping;
    }
    bool is_memory_error() const {
        return kind >= FaultKind::BadIndex && kind <= FaultKind::BadFree;
    }
};

/// A fault ends its family: it happened in the case after the last effect.
struct FamilyObservation {
    std::vector<Effect> effects;
    std::optional<Fault> fault;
};

struct Observation {
    std::vector<FamilyObservation> families;
    bool printed_anything = false;
    bool read_unset = false;
};

struct ProgramObservation {
    std::optional<Fault> fault;
    std::string output;  ///< Only its start, if the program ran on and the rest is of no use.
    protocol::Refusal refusal = protocol::Refusal::None;
    std::size_t output_limit = 0;

    /// `detail` is what the runner knows of it.
    bool ran_out_of_time(std::int64_t detail) const {
        return fault && fault->kind == FaultKind::TooMuchTime && fault->detail == detail;
    }
    /// A menu that asks again, once it has drawn, would have gone on at a keyboard.
    bool ran_on() const {
        return fault && fault->is_timeout() && fault->kind != FaultKind::WantsInput;
    }
};

}  // namespace dessin
