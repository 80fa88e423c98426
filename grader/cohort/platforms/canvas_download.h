#pragma once

#include "cohort/platforms/platform.h"

// Canvas's "Download Submissions".
namespace dessin {

/// `name[_LATE]_userid_attachmentid_filename`.
struct CanvasName {
    std::string student;
    std::string id;
    std::string file;  ///< The student's own name for it.
    bool late = false;
    std::string upload = {};  ///< Canvas's number for the file, which grows with time.
    bool is_text = false;     ///< A link, or text typed on the platform.
};

/// Numbers in a group's or a file's name can give several readings. The rightmost comes first.
std::vector<CanvasName> canvas_readings(const Node& entry);
/// Whether some reading starts with what could be a person's name.
bool has_canvas_name(const Node& entry);

std::vector<Work> take_canvas_works(std::vector<Work::Part>& entries,
                                    const DownloadContext& context);

}  // namespace dessin
