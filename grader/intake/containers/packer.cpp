#include "intake/containers/packer.h"

#include "intake/containers/libarchive.h"
#include "support/message.h"

namespace dessin {

Packer::Packer(std::string name, std::time_t time)
    : name_(std::move(name)), time_(time), writer_(archive_write_new(), archive_write_free) {
    require(archive_write_set_format_filter_by_ext(writer_.get(), name_.c_str()) == ARCHIVE_OK &&
            archive_write_open_fd(writer_.get(), output_.get()) == ARCHIVE_OK);
}

void Packer::add(const std::string& path, std::string_view content, bool executable) {
    const std::unique_ptr<archive_entry, void (*)(archive_entry*)> entry(archive_entry_new(),
                                                                         archive_entry_free);
    archive_entry_set_pathname(entry.get(), path.c_str());
    archive_entry_set_mode(entry.get(), AE_IFREG | (executable ? 0755U : 0644U));
    archive_entry_set_size(entry.get(), std::ssize(content));
    archive_entry_set_mtime(entry.get(), time_, 0);
    require(archive_write_header(writer_.get(), entry.get()) == ARCHIVE_OK &&
            archive_write_data(writer_.get(), content.data(), content.size()) ==
                std::ssize(content));
}

std::string Packer::finish() {
    require(archive_write_close(writer_.get()) == ARCHIVE_OK);
    return read_descriptor(output_);
}

void Packer::require(bool done) const {
    if (!done) throw GraderError("error.internal", {{"what", "libarchive, " + name_}});
}

}  // namespace dessin
