#include "compile/cache.h"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "support/files.h"
#include "support/message.h"
#include "support/random.h"

namespace dessin {
namespace {

constexpr std::size_t most_entries = 200;

fs::path cache_folder() {
    const fs::path chosen = environment("XDG_CACHE_HOME");
    const fs::path home = environment("HOME");
    if (!chosen.is_absolute() && !home.is_absolute()) return {};
    return (chosen.is_absolute() ? chosen : home / ".cache") / "dessin-grader";
}

std::string seal_of(std::string_view bytes) {
    return fmt::format("{:016x}{:016x}", stable_hash(bytes), stable_hash(bytes, bytes.size()));
}

void store_entry(const fs::path& entry, const std::string& bytes) {
    fs::create_directories(entry.parent_path());
    // Others on the machine may be students.
    fs::permissions(entry.parent_path(), fs::perms::owner_all);
    const std::vector<fs::directory_entry> all{fs::directory_iterator(entry.parent_path()), {}};
    if (all.size() >= most_entries)
        fs::remove(
            std::ranges::min(all, {}, [](const auto& one) { return one.last_write_time(); }));
    write_file(entry, seal_of(bytes) + bytes);
}

}  // namespace

std::string cached(const std::string& key, const std::function<std::string()>& make) {
    const fs::path folder = cache_folder();
    if (folder.empty()) return make();
    const std::string name = seal_of(key);
    try {
        const std::string kept = read_file(folder / name, 16 * mebibyte);
        std::string bytes = kept.substr(std::min(name.size(), kept.size()));
        if (kept.starts_with(seal_of(bytes))) return bytes;
    } catch (const Error&) {
        // It is made instead.
    }
    std::string bytes = make();
    try {
        store_entry(folder / name, bytes);
    } catch (const std::runtime_error&) {
        // It will be made again.
    }
    return bytes;
}

}  // namespace dessin
