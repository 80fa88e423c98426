#include "cohort/outputs/transaction.h"

#include "support/message.h"

namespace dessin {

Transaction::~Transaction() {
    std::error_code ignored;
    for (const auto& [path, draft] : steps_) fs::remove(draft, ignored);
}

void Transaction::write(const fs::path& path, std::string_view bytes) {
    if (is_file(path) && read_file(path) == bytes) return;
    // The same name each time, so that the next run clears up after one that was killed.
    const fs::path draft = path.parent_path() / (".next-" + path.filename().string());
    try {
        write_file(draft, bytes);
    } catch (const GraderError& error) {
        throw GraderError("error.unwritable", {{"path", path}, error.message().arguments.back()});
    }
    const std::lock_guard lock(mutex_);
    steps_.emplace_back(path, draft);
}

void Transaction::remove(const fs::path& path) {
    const std::lock_guard lock(mutex_);
    steps_.emplace_back(path, "");
}

void Transaction::commit() {
    std::error_code ignored;
    for (const auto& [path, draft] : steps_) {
        if (draft.empty()) {
            fs::remove(path, ignored);
        } else {
            fs::rename(draft, path);
        }
    }
    steps_.clear();
}

}  // namespace dessin
