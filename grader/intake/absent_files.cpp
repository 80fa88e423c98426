#include "intake/absent_files.h"

#include "support/text.h"

namespace dessin {

bool lists_submodules(std::string_view path) {
    const fs::path file(path);
    return file.filename() == ".gitmodules" && !is_litter(file.parent_path().string());
}

std::vector<std::string> submodules_in(const std::string& path, std::string_view text) {
    std::vector<std::string> paths;
    for (const std::string_view line : split(text, '\n')) {
        const std::size_t sign = line.find('=');
        if (sign == std::string_view::npos || trim(line.substr(0, sign)) != "path") continue;
        const std::string name = replace_all(std::string(trim(line.substr(sign + 1))), "\"", "");
        if (!is_litter(name)) paths.push_back(fs::path(path).parent_path() / name);
    }
    return paths;
}

Message absent_submodule(const std::string& path) {
    return {"error.git.submodule", {{"path", path}}};
}

void forget_present_submodules(Submission& submission) {
    std::erase_if(submission.skipped, [&](const Message& reason) {
        return reason.key == "error.git.submodule" &&
               std::ranges::any_of(submission.sources, [&](const SubmittedFile& file) {
                   return file.path.starts_with(reason.arguments[0].value + "/");
               });
    });
}

bool is_lfs_pointer(std::string_view bytes) {
    return bytes.size() < lfs_pointer_size_limit &&
           bytes.starts_with("version https://git-lfs.github.com/spec/");
}

bool is_damage(const Message& reason) {
    return reason.key.starts_with("error.archive_corrupt");
}

bool may_hide_work(const Message& reason) {
    return is_damage(reason) || is_one_of(reason.key, {"error.git.submodule", "error.git.lfs"});
}

}  // namespace dessin
