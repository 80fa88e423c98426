#pragma once

#include <set>

#include "cohort/reading/dates.h"
#include "intake/containers/tree.h"

namespace dessin {

class Platform;

/// Something that was handed in, and where it is. Nothing has been read yet.
struct Work {
    struct Part {
        Node node;
        std::string path;   ///< In the submission.
        std::string place;  ///< In the inputs, from the input's own path.
    };

    /// One of several times that it was handed in.
    struct Attempt {
        Part part;
        std::time_t time = 0;
    };

    std::string name;         ///< The owner's name, as the file or platform gives it.
    std::string origin = {};  ///< For people to read; holds no credential.
    std::vector<Part> parts = {};
    std::string url = {};
    std::string group = {};              ///< The folder or archive of students that it lay in.
    const Platform* platform = nullptr;  ///< The platform that it was downloaded from.
    std::string lms_id = {};
    std::vector<std::string> logins = {};  ///< Its author's other numbers and addresses.
    std::optional<std::time_t> handed_in = {};
    std::vector<Attempt> attempts = {};  ///< The oldest first, where the platform keeps them all.
    std::string team = {};               ///< What older Moodles put before each member's name.
    bool late = false;                   ///< According to the platform.
    bool is_added = false;               ///< By the instructor, to a class that was graded.
    std::time_t downloaded = 0;
    std::vector<std::string> uploads = {};  ///< As in Submission.
    std::string chosen = {};
    std::optional<Message> failure = {};  ///< Why it cannot be graded, if already known.
    std::vector<Message> notices = {};
    /// Doubts about its owner. A roster or a decision can settle them.
    std::vector<Message> doubts = {};

    /// Equal for partners.
    std::string place() const {
        if (parts.empty()) return origin;
        return chosen.empty() ? parts[0].place : parts[0].place + "/" + chosen;
    }
};

/// The names and numbers by which a student is known.
struct Identity {
    std::string name;
    std::string id = {};  ///< Safe as a folder's name. A class never gives it to anyone else.
    std::string lms_id = {};
    std::string roster_id = {};  ///< The school's number, which says nothing of the platform's.
    std::string row_id = {};     ///< Of their row in the worksheet.
    std::string lms = {};        ///< The name of the platform that gave them `lms_id`.
    std::string group = {};
    std::vector<std::string> logins = {};  ///< E-mail addresses and further numbers too.
    std::string team = {};                 ///< Their group in a group assignment.
    std::size_t position = 0;  ///< In the instructor's list, from 1; 0 if they are not on it.
    std::string surname = {};  ///< Empty unless a column of its own gives it.

    /// What tells them from a namesake, as `KIND:VALUE`, the strongest first: see identity.h.
    std::vector<std::string> keys = {};
    std::set<std::string> former_keys = {};  ///< With the ids and the names that they had.

    bool is_listed() const { return position > 0 || !row_id.empty(); }
    bool operator==(const Identity&) const = default;
};

/// What the roster and the platform say of when the work was due and when it came.
struct Timing {
    std::optional<std::time_t> extension;
    std::optional<std::time_t> handed_in;
    Seconds late_by = 0;  ///< As in the platform's text, such as "2 days 3 hours late".
    bool late = false;
    bool draft = false;
    std::optional<std::time_t> due = {};  ///< On the platform.
    /// If the platform gives `late_by` but no due date: the class's deadline when that was first
    /// read.
    std::optional<std::time_t> assumed_due = {};
    bool is_judged = false;  ///< The platform has a deadline of its own, and `late` is its verdict.
    bool is_unsubmitted = false;    ///< Nothing was submitted when the worksheet was downloaded.
    bool is_unassigned = false;     ///< The platform does not assign them this work.
    std::string dated_digest = {};  ///< Of their sources when `handed_in` was first read.
    bool operator==(const Timing&) const = default;
};

struct Student : Identity {
    const Platform* platform = nullptr;  ///< Whose list they are on.
    std::string other_name = {};         ///< With another surname that they go by.
    bool on_roster = false;
    bool said_to_have_handed_in = false;
    Timing timing = {};
    std::string ref = {};
    std::vector<Work> works = {};  ///< Several if more than one bears their name.
    std::vector<Message> notices = {};
};

using Students = std::vector<Student>;

/// All that a person should know of who they are and which work is theirs.
inline std::vector<Message> notices_of(const Student& student) {
    std::vector<Message> all = student.notices;
    for (const Work& work : student.works) {
        for (const auto* some : {&work.doubts, &work.notices})
            all.insert(all.end(), some->begin(), some->end());
    }
    return all;
}

}  // namespace dessin
