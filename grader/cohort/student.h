#pragma once

#include "intake/containers/tree.h"

namespace dessin {

/// One person or group of a class, and where their work is. Nothing has been read yet.
struct Student {
    struct Part {
        Node node;
        std::string path;  ///< In the submission.
    };

    std::string name;
    std::string lms_id = {};
    std::string roster_id = {};  ///< The school's number, which says nothing of the platform's.
    std::string id = {};         ///< Unique in the class, and safe as a folder's name.
    std::string origin = {};     ///< For people to read; holds no credential.
    std::vector<Part> parts = {};
    std::string url = {};
    std::string ref = {};
    std::optional<Message> failure = {};  ///< Already known to be beyond grading.
    std::vector<Message> notices = {};

    bool is_absent() const { return parts.empty() && url.empty() && !failure; }
};

using Students = std::vector<Student>;

}  // namespace dessin
