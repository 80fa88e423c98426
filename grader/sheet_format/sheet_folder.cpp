#include "sheet_format/sheet_folder.h"

#include "intake/folder.h"
#include "support/resources.h"

namespace dessin {

SheetFolder folder_on_disk(const fs::path& folder) {
    return {folder / sheet_file,
            [=](const std::string& name) -> std::optional<std::string> {
                if (!is_file(folder / name)) return std::nullopt;
                return read_file(folder / name, 16 * mebibyte);
            },
            [=](const std::string& name) { return read_path(folder / name, nullptr); }};
}

SheetFolder embedded_folder(const std::string& name) {
    const std::string prefix = "sheets/" + name + "/";
    return {
        prefix + sheet_file,
        [=](const std::string& file) -> std::optional<std::string> {
            if (!resources().contains(prefix + file)) return std::nullopt;
            return std::string(resource(prefix + file));
        },
        [](const std::string& file) {
            // Only those that it may include: they share the start of its name.
            const std::string own = fs::path(file).filename();
            Submission submission;
            for (const auto& [path, text] : resources()) {
                if (path.starts_with("reference/" + own.substr(0, own.find_first_of("-."))))
                    submission.sources.push_back({fs::path(path).filename(), std::string(text)});
            }
            return submission;
        }};
}

}  // namespace dessin
