#include "cohort/marking/backup_folder.h"

#include "support/text.h"

namespace dessin {

void BackupFolder::keep(const std::string& name, const std::string& as) {
    const fs::file_status status = fs::symlink_status(folder_ / name);
    const std::string kept_name = as.empty() ? name : as;
    if (!fs::exists(status) || kept_.contains(kept_name)) return;
    if (kept_.empty()) make_room();
    fs::create_directories((path() / kept_name).parent_path());
    if (fs::is_regular_file(status)) {
        write_file(path() / kept_name, read_file(folder_ / name));
    } else {
        fs::rename(folder_ / name, path() / kept_name);
    }
    kept_.insert(kept_name);
}

void BackupFolder::make_room() const {
    long last = 0;
    std::vector<fs::path> loose;
    std::error_code absent;
    for (const auto& entry : fs::directory_iterator(path(), absent)) {
        const auto number = parse_integer(entry.path().filename().string());
        last = std::max(last, number.value_or(0));
        if (!number) loose.push_back(entry.path());
    }
    const fs::path older = path() / std::to_string(last + 1);
    for (const fs::path& one : loose) {
        fs::create_directory(older);
        fs::rename(one, older / one.filename());
    }
}

}  // namespace dessin
