#include "support/cache.h"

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

void drop_oldest_entries(const fs::path& shelf) {
    std::multimap<fs::file_time_type, fs::path, std::greater<>> newest_first;
    for (const auto& one : fs::directory_iterator(shelf))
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

std::optional<std::string> recall_from_cache(std::string_view shelf, const std::string& key) {
    const fs::path folder = cache_folder();
    const std::string name = content_hash(key);
    if (folder.empty() || !is_file(folder / shelf / name)) return std::nullopt;
    try {
        std::string bytes = read_file(folder / shelf / name, largest_entry);
        const std::string check = bytes.substr(0, name.size());
        // What is used is dropped last.
        std::error_code read_only;
        fs::last_write_time(folder / shelf / name, fs::file_time_type::clock::now(), read_only);
        if (content_hash(bytes.erase(0, name.size())) == check) return bytes;
    } catch (const Error&) {
        // It is made instead.
    }
    return std::nullopt;
}

void store_in_cache(std::string_view shelf, const std::string& key, const std::string& bytes) {
    const fs::path folder = cache_folder();
    const std::string name = content_hash(key);
    if (folder.empty() || name.size() + bytes.size() > largest_entry) return;
    try {
        fs::create_directories(folder / shelf);
        // Others on the machine may be students.
        fs::permissions(folder, fs::perms::owner_all);
        write_file(folder / shelf / name, content_hash(bytes) + bytes);
        // Listing the shelf takes longer than the rest, so one entry in sixteen does it.
        if (name[0] == '0' || bytes.size() > mebibyte) drop_oldest_entries(folder / shelf);
    } catch (const std::runtime_error&) {
        // It will be made again.
    }
}

std::string cached(const std::string& key, const std::function<std::string()>& make) {
    constexpr std::string_view shelf = "solutions";
    if (auto kept = recall_from_cache(shelf, key)) return std::move(*kept);
    std::string bytes = make();
    store_in_cache(shelf, key, bytes);
    return bytes;
}

}  // namespace dessin
