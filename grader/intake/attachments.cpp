#include "intake/attachments.h"

#include "intake/submission.h"
#include "support/text.h"

namespace dessin {

AttachmentKind attachment_kind(std::string_view path) {
    const fs::path lower = lower_case(path);
    const std::string ending = lower.extension();
    const std::string stem = lower.stem();
    const bool is_of_a_report =
        ending == ".png" && lower.parent_path().filename() == "images" &&
        is_listed(stem.substr(stem.rfind('-') + 1), "expected obtained difference input");
    if (ending.empty() || is_litter(path) || is_c_file(path) || is_header(path) || is_of_a_report ||
        is_listed(lower.filename().string(),
                  "enonce.md statement.md cmakelists.txt cmakecache.txt") ||
        lower.native().ends_with("rapport/picture.png"))
        return AttachmentKind::None;
    if (is_listed(ending, ".txt .md .markdown .tex")) return AttachmentKind::Text;
    if (ending == ".pdf") return AttachmentKind::Pdf;
    if (is_listed(ending, ".jpg .jpeg .png .gif .webp .bmp")) return AttachmentKind::Photograph;
    return is_listed(ending, ".docx .doc .odt .rtf .pages .heic .heif .tif .tiff")
               ? AttachmentKind::Other
               : AttachmentKind::None;
}

}  // namespace dessin
