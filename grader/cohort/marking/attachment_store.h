#pragma once

#include "cohort/reading/student.h"

namespace dessin {

constexpr const char* attachments_folder = "attachments";
constexpr std::size_t most_pdf_pages = 20;

/// The image of a PDF's page, from 1.
std::string page_image(const Attachment& pdf, std::size_t page);

/// The copies of one student's attachments, in their folder of the class. Each is named after its
/// content, so that no name of theirs reaches the disk.
class AttachmentStore {
public:
    explicit AttachmentStore(fs::path student_folder) : folder_(std::move(student_folder)) {}

    SubmissionBuilder::Keep keeper() const;

    /// For work that has no code to grade.
    std::vector<Attachment> read(const Work& work) const;

    /// Gives these without repeats, and makes images of the PDFs' pages. Deletes all other copies.
    std::vector<Attachment> keep_only(const std::vector<Attachment>& wanted) const;

private:
    std::size_t render_pages(const Attachment& pdf) const;

    fs::path folder_;
};

}  // namespace dessin
