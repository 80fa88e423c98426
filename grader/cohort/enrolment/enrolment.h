#pragma once

#include "cohort/enrolment/decisions.h"
#include "cohort/enrolment/worksheet.h"
#include "prepare/unit.h"

namespace dessin {

struct EnrolmentRequest {
    std::vector<std::string> inputs;  ///< A table among them is a roster or a worksheet.
    std::string worksheet;
    std::string assignment;
    std::string zone;  ///< For the times that name none.
    WantedNames wanted;
};

struct Enrolment {
    Students students;  ///< In order of id.
    std::optional<Worksheet> worksheet;
    std::string worksheet_path;
    Decided decided;
    std::vector<Identity> former;  ///< Those who stood for work that a decision gave to its owner.
    std::vector<std::string> left_out;  ///< What is nobody's work.
    std::vector<Message> warnings;      ///< About the class as a whole.
};

/// Reads every input of `batch`, and works out who is in the class and which work is theirs.
Enrolment enrol(const EnrolmentRequest& request, const Decisions& decisions);

}  // namespace dessin
