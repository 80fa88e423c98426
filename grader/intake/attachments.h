#pragma once

#include <string>
#include <string_view>

#include "support/files.h"

// What a student hands in beside the code, for a person to read.
namespace dessin {

constexpr std::size_t attachment_size_limit = 24 * mebibyte;
constexpr std::size_t attachment_total_limit = 96 * mebibyte;
constexpr std::size_t attachment_count_limit = 60;

/// `Other` is a document that no page can show, such as a `.docx`.
enum class AttachmentKind { None, Text, Pdf, Photograph, Other };

/// By its name. A kit's statement and the images of a report are not the student's.
AttachmentKind attachment_kind(std::string_view path);

struct Attachment {
    std::string path;       ///< In the submission.
    std::string file = {};  ///< In the student's folder of the class; empty if it was not kept.
    std::size_t pages = 0;  ///< Of a PDF: how many were made into images.
    bool operator==(const Attachment&) const = default;
};

}  // namespace dessin
