#pragma once

#include "cohort/enrolment/decisions.h"
#include "cohort/platforms/worksheet.h"
#include "prepare/unit.h"

namespace dessin {

struct EnrolmentRequest {
    std::vector<std::string> inputs;  ///< A table among them is a roster or a worksheet.
    std::string worksheet;
    std::string assignment;
    std::string zone;  ///< The time zone of dates that give none.
    WantedNames wanted;
    Register known;  ///< From the last run.
};

struct Enrolment {
    Students students;  ///< In order of id.
    std::optional<Worksheet> worksheet;
    std::string worksheet_path;
    Decided decided;
    /// Placeholder students, made for unmatched work that a decision has since given to its real
    /// owner.
    std::vector<Identity> former;
    Register past;                      ///< Those who have left the class.
    bool is_cut = false;                ///< An archive of students is damaged.
    std::vector<std::string> left_out;  ///< What is nobody's work.
    std::vector<Message> warnings;      ///< About the class as a whole.
};

/// Whether an input is a platform's worksheet.
bool is_worksheet(const std::string& input);

/// Reads every input of `batch`, and works out who is in the class and which work is theirs.
Enrolment enrol(const EnrolmentRequest& request, const Decisions& decisions);

}  // namespace dessin
