#include "cohort/marking/attachment_store.h"

#include <fmt/format.h>

#include "confine/landlock.h"
#include "confine/process.h"
#include "confine/syscall_filter.h"
#include "intake/containers/git.h"
#include "support/text.h"

namespace dessin {
namespace {

/// A browser would run the scripts in a PDF, so Poppler makes images of it, confined like the
/// compiler. Gives them in order; none without Poppler, or if it cannot read the file.
std::set<fs::path> draw_pdf_pages(const fs::path& pdf, const fs::path& folder) {
    const std::vector<fs::path> programs = find_programs("pdftoppm");
    if (programs.empty()) return {};
    std::vector<fs::path> readable = system_libraries();
    readable.insert(readable.end(),
                    {programs[0], pdf, "/etc/fonts", "/usr/share", "/var/cache/fontconfig"});
    const Descriptor ruleset = landlock_ruleset(readable, folder);
    const Descriptor output = memory_file();
    Process poppler({.arguments = {programs[0], "-q", "-jpeg", "-scale-to", "1600", "-l",
                                   std::to_string(most_pdf_pages), pdf, "page"},
                     .folder = folder,
                     .descriptors = {output.get(), output.get()},
                     .limits = {{RLIMIT_CPU, 20},
                                {RLIMIT_AS, 1024 * mebibyte},
                                {RLIMIT_FSIZE, 16 * mebibyte},
                                {RLIMIT_CORE, 0}},
                     .landlock = ruleset.get(),
                     .filter = compiler_filter()});
    // Part of a document could pass for the whole.
    if (poppler.wait(std::chrono::minutes(2)).value_or(Ending()).exit_code != 0) return {};
    std::set<fs::path> pages;
    for (const auto& entry : fs::directory_iterator(folder)) {
        if (!entry.is_symlink() && entry.is_regular_file()) pages.insert(entry.path());
    }
    return pages;
}

}  // namespace

std::string page_image(const Attachment& pdf, std::size_t page) {
    return fmt::format("{}-{}.jpg", pdf.file, page);
}

SubmissionBuilder::Keep AttachmentStore::keeper() const {
    return [folder = folder_](const std::string& path, std::string_view bytes) {
        std::string file =
            fmt::format("{}/{}{}", attachments_folder, content_digest(bytes).substr(0, 16),
                        lower_case(fs::path(path).extension().string()));
        if (!is_there(folder / file)) write_file(folder / file, bytes);
        return file;
    };
}

std::vector<Attachment> AttachmentStore::read(const Work& work) const {
    SubmissionBuilder builder(unpack_archive, keeper());
    try {
        for (const Work::Part& part : work.parts) part.node.add(part.path, builder);
    } catch (const InputError&) {
        // Grading has told of it.
    }
    return builder.attachments();
}

std::size_t AttachmentStore::render_pages(const Attachment& pdf) const {
    std::size_t count = 0;
    while (is_there(folder_ / page_image(pdf, count + 1))) ++count;
    if (count > 0) return count;
    const ScratchFolder scratch;
    const std::set<fs::path> pages =
        draw_pdf_pages(fs::absolute(folder_ / pdf.file), scratch.path());
    // The first page is written last, so that a run that is cut short leaves none that counts.
    count = pages.size();
    for (auto page = pages.rbegin(); page != pages.rend(); ++page)
        write_file(folder_ / page_image(pdf, count--), read_file(*page));
    return pages.size();
}

std::vector<Attachment> AttachmentStore::keep_only(const std::vector<Attachment>& wanted) const {
    std::vector<Attachment> kept;
    std::set<fs::path> files;
    for (Attachment one : wanted) {
        // Past the limit, one that is not kept stands for the rest.
        if (one.file.empty() ? kept.size() > attachment_count_limit
                             : !files.insert(folder_ / one.file).second)
            continue;
        one.path = one_line(one.path);
        if (attachment_kind(one.file) == AttachmentKind::Pdf) one.pages = render_pages(one);
        for (std::size_t page = 1; page <= one.pages; ++page)
            files.insert(folder_ / page_image(one, page));
        kept.push_back(std::move(one));
    }
    std::error_code absent;
    for (const auto& entry : fs::directory_iterator(folder_ / attachments_folder, absent)) {
        if (!files.contains(entry.path())) fs::remove(entry.path(), absent);
    }
    if (files.empty()) fs::remove(folder_ / attachments_folder, absent);
    return kept;
}

}  // namespace dessin
