#include "cohort/review/copy_folder.h"

#include <fcntl.h>

#include "cohort/enrolment/added_copies.h"
#include "support/text.h"

namespace dessin {
namespace {

struct CopyBudget {
    std::size_t files = 0;
    std::size_t bytes = 0;
};

void copy_node(const Node& node, const fs::path& to, CopyBudget& used) {
    if (++used.files > entry_count_limit)
        throw InputError("error.too_many_files", {{"limit", entry_count_limit}});
    if (node.is_folder && is_there(node.on_disk / results_marker)) return;
    for (const Node& child : node.is_folder ? node.children() : std::vector<Node>())
        copy_node(child, to / child.name, used);
    if (!node.read) return;
    const std::string bytes = node.read(unpacked_limit - used.bytes + 1);
    used.bytes += bytes.size();
    if (used.bytes > unpacked_limit)
        throw InputError("error.add.too_large", {{"limit", unpacked_limit / mebibyte}});
    if (is_there(to)) throw InputError("error.add.twice", {{"name", node.name}});
    write_file(to, bytes);
}

}  // namespace

std::string new_copy_folder(const fs::path& decisions) {
    const fs::path all = decisions.parent_path() / added_folder;
    fs::create_directories(all);
    long number = 1;
    for (const auto& entry : fs::directory_iterator(all))
        number = std::max(number, parse_integer(entry.path().filename().string()).value_or(0) + 1);
    while (!fs::create_directory(all / std::to_string(number))) ++number;
    return added_folder + ("/" + std::to_string(number));
}

void copy_into(const fs::path& from, const fs::path& folder) {
    if (!is_there(from)) throw InputError("error.no_such_path", {{"path", from}});
    const Node node = disk_node(fs::canonical(from));
    CopyBudget used;
    copy_node(node, node.is_folder ? folder : folder / disk_node(from).name, used);
}

std::string receive_upload(const std::string& place, std::string_view bytes,
                           const fs::path& decisions) {
    const auto steps = split(place, '/');
    const std::string name(steps.back());
    if (steps.size() != 3 || name.empty() || name[0] == '.' || one_line(name, 200) != name ||
        (steps[0] != "new" && !is_number(steps[0])))
        throw InputError("error.review.unknown", {{"value", one_line(name)}});
    std::string copy = steps[0] == "new" ? new_copy_folder(decisions)
                                         : added_folder + ("/" + std::string(steps[0]));
    const fs::path file = decisions.parent_path() / copy / name;
    const std::uintmax_t size = is_there(file) ? fs::file_size(file) : 0;
    if (steps[1] != std::to_string(size)) throw InputError("error.add.twice", {{"name", name}});
    if (size + bytes.size() > archive_size_limit)
        throw InputError("error.add.too_large", {{"limit", archive_size_limit / mebibyte}});
    const Descriptor out(
        open(file.c_str(), O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666));
    if (!out || !write_descriptor(out, bytes))
        throw GraderError("error.unwritable",
                          {{"path", file}, {"reason", std::generic_category().message(errno)}});
    return copy;
}

}  // namespace dessin
