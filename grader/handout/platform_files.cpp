#include "handout/platform_files.h"

#include <archive.h>
#include <archive_entry.h>

#include "report/markup.h"
#include "support/resources.h"
#include "support/text.h"

namespace dessin {
namespace {

/// `name` ends in .zip or .tar.gz, and decides the format.
std::string pack(const std::vector<HandedFile>& files, const char* name) {
    const Descriptor output = memory_file();
    const std::unique_ptr<archive, int (*)(archive*)> writer(archive_write_new(),
                                                             archive_write_free);
    const auto require = [&](bool done) {
        if (!done)
            throw GraderError("error.internal", {{"what", std::string("libarchive, ") + name}});
    };
    require(archive_write_set_format_filter_by_ext(writer.get(), name) == ARCHIVE_OK &&
            archive_write_open_fd(writer.get(), output.get()) == ARCHIVE_OK);
    for (const HandedFile& file : files) {
        const std::unique_ptr<archive_entry, void (*)(archive_entry*)> entry(archive_entry_new(),
                                                                             archive_entry_free);
        archive_entry_set_pathname(entry.get(), file.path.c_str());
        archive_entry_set_mode(entry.get(), AE_IFREG | (file.executable ? 0755U : 0644U));
        archive_entry_set_size(entry.get(), std::ssize(file.content));
        archive_entry_set_mtime(entry.get(), std::time(nullptr), 0);
        require(archive_write_header(writer.get(), entry.get()) == ARCHIVE_OK &&
                archive_write_data(writer.get(), file.content.data(), file.content.size()) ==
                    std::ssize(file.content));
    }
    require(archive_write_close(writer.get()) == ARCHIVE_OK);
    return read_descriptor(output);
}

HandedFile script(const std::string& name, const Wording& say) {
    return {name, replace_all(std::string(resource("platforms/" + name)), "@LANG@", say.code()),
            true};
}

/// Without the hidden folder, which upload forms may drop.
std::vector<HandedFile> bare_checker(const Rubric& rubric) {
    std::vector<HandedFile> files = checker_files(rubric);
    for (HandedFile& file : files) file.path = fs::path(file.path).filename();
    return files;
}

}  // namespace

std::string gradescope_zip(const Rubric& rubric, const Wording& say) {
    std::vector<HandedFile> files = bare_checker(rubric);
    files.push_back(script("setup.sh", say));
    files.push_back(script("run_autograder", say));
    return pack(files, "autograder.zip");
}

std::vector<HandedFile> vpl_files(const Rubric& rubric, const Wording& say) {
    const std::string digits = base64(pack(bare_checker(rubric), "checker.tar.gz"));
    std::string lines;
    for (std::size_t at = 0; at < digits.size(); at += 76) lines += digits.substr(at, 76) + "\n";
    return {script("vpl_evaluate.sh", say), {"dessin-checker.base64", lines}};
}

}  // namespace dessin
