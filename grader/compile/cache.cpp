#include "compile/cache.h"

#include <fmt/format.h>
#include <xxhash.h>

#include <algorithm>
#include <map>

#include "support/files.h"
#include "support/message.h"

namespace dessin {
namespace {

constexpr std::size_t most_entries = 500;
constexpr std::size_t most_bytes = 100 * mebibyte;
constexpr std::size_t largest_entry = 16 * mebibyte;

fs::path cache_folder() {
    const fs::path chosen = environment("XDG_CACHE_HOME");
    const fs::path home = environment("HOME");
    if (!chosen.is_absolute() && !home.is_absolute()) return {};
    return (chosen.is_absolute() ? chosen : home / ".cache") / "dessin-grader";
}

void store_entry(const fs::path& entry, const std::string& bytes) {
    fs::create_directories(entry.parent_path());
    // Others on the machine may be students.
    fs::permissions(entry.parent_path(), fs::perms::owner_all);
    write_file(entry, content_hash(bytes) + bytes);
    std::multimap<fs::file_time_type, fs::path, std::greater<>> newest_first;
    for (const auto& one : fs::directory_iterator(entry.parent_path()))
        newest_first.emplace(one.last_write_time(), one);
    for (std::size_t count = 0, size = 0; const auto& [time, path] : newest_first) {
        size += fs::file_size(path);
        if (++count > most_entries || size > most_bytes) fs::remove(path);
    }
}

}  // namespace

std::string content_hash(std::string_view bytes) {
    const XXH128_hash_t hash = XXH3_128bits(bytes.data(), bytes.size());
    return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

std::string cached(const std::string& key, const std::function<std::string()>& make) {
    const fs::path folder = cache_folder();
    if (folder.empty()) return make();
    const std::string name = content_hash(key);
    try {
        const std::string kept = read_file(folder / name, largest_entry);
        std::string bytes = kept.substr(std::min(name.size(), kept.size()));
        if (kept.starts_with(content_hash(bytes))) return bytes;
    } catch (const Error&) {
        // It is made instead.
    }
    std::string bytes = make();
    try {
        if (name.size() + bytes.size() <= largest_entry) store_entry(folder / name, bytes);
    } catch (const std::runtime_error&) {
        // It will be made again.
    }
    return bytes;
}

}  // namespace dessin
