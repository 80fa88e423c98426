#include "confine/landlock.h"

#include <fcntl.h>
#include <linux/landlock.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cstdint>

namespace dessin {
namespace {

// Debian 12's header predates these rights.
constexpr std::uint64_t access_refer = 1ULL << 13U;
constexpr std::uint64_t access_truncate = 1ULL << 14U;

constexpr std::uint64_t access_read =
    LANDLOCK_ACCESS_FS_EXECUTE | LANDLOCK_ACCESS_FS_READ_FILE | LANDLOCK_ACCESS_FS_READ_DIR;
constexpr std::uint64_t access_write =
    LANDLOCK_ACCESS_FS_WRITE_FILE | LANDLOCK_ACCESS_FS_REMOVE_DIR | LANDLOCK_ACCESS_FS_REMOVE_FILE |
    LANDLOCK_ACCESS_FS_MAKE_DIR | LANDLOCK_ACCESS_FS_MAKE_REG | access_refer | access_truncate;
constexpr std::uint64_t access_of_files = LANDLOCK_ACCESS_FS_EXECUTE |
                                          LANDLOCK_ACCESS_FS_READ_FILE |
                                          LANDLOCK_ACCESS_FS_WRITE_FILE | access_truncate;

std::uint64_t known_rights(int version) {
    std::uint64_t rights = access_refer - 1;
    if (version >= 2) rights |= access_refer;
    if (version >= 3) rights |= access_truncate;
    return rights;
}

void allow(const Descriptor& ruleset, const fs::path& path, std::uint64_t rights) {
    const Descriptor target(open(path.c_str(), O_PATH | O_CLOEXEC));
    struct stat status {};
    if (!target || fstat(target.get(), &status) != 0) return;
    const landlock_path_beneath_attr rule{
        S_ISDIR(status.st_mode) ? rights : rights & access_of_files, target.get()};
    if (syscall(SYS_landlock_add_rule, ruleset.get(), LANDLOCK_RULE_PATH_BENEATH, &rule, 0) != 0) {
        throw_system_error("landlock_add_rule " + path.string());
    }
}

}  // namespace

int landlock_version() {
    static const long version =
        syscall(SYS_landlock_create_ruleset, nullptr, 0, LANDLOCK_CREATE_RULESET_VERSION);
    return version < 0 ? 0 : static_cast<int>(version);
}

Descriptor landlock_ruleset(const std::vector<fs::path>& readable, const fs::path& writable) {
    if (landlock_version() == 0) return {};
    const std::uint64_t handled = known_rights(landlock_version());
    Descriptor ruleset(
        static_cast<int>(syscall(SYS_landlock_create_ruleset, &handled, sizeof handled, 0)));
    if (!ruleset) throw_system_error("landlock_create_ruleset");
    for (const fs::path& path : readable) allow(ruleset, path, access_read);
    allow(ruleset, writable, (access_read | access_write) & handled);
    allow(ruleset, "/dev/null", access_of_files & handled);
    return ruleset;
}

std::vector<fs::path> system_libraries() {
    return {"/lib", "/lib64", "/usr/lib", "/usr/lib64", "/usr/local/lib", "/etc/ld.so.cache"};
}

}  // namespace dessin
