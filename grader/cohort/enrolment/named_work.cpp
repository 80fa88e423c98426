#include "cohort/enrolment/named_work.h"

#include "cohort/reading/names.h"
#include "intake/containers/remote.h"
#include "support/text.h"

namespace dessin {
namespace {

std::optional<Node> descend(Node node, std::string_view path) {
    for (const std::string_view step : split(path, '/')) {
        if (!node.is_folder && !(is_archive(node.name) && node.read)) return std::nullopt;
        const std::vector<Node> children =
            (node.is_folder ? node : spool_archive(node, unpacked_limit).root).children();
        auto child = std::ranges::find(children, step, &Node::name);
        // A name that macOS decomposed looks the same as the one typed.
        if (child == children.end())
            child = std::ranges::find(children, name_key(step),
                                      [](const Node& one) { return name_key(one.name); });
        if (child == children.end()) return std::nullopt;
        node = *child;
    }
    return node;
}

/// The rest of `path` below this part, if `path` starts with the last steps of its place:
/// `ada/src/tp.c` gives `src/tp.c` for a part at `class/ada`.
std::optional<std::string> path_below_part(const Work::Part& part, const std::string& path) {
    const std::string place = "/" + part.place;
    for (std::size_t end = path.size(); end != std::string::npos && end > 0;
         end = path.rfind('/', end - 1)) {
        const std::string start = path.substr(0, end);
        std::error_code ignored;
        const bool fits =
            place.ends_with("/" + start) ||
            (fs::path(start).filename() == part.node.name && !part.node.on_disk.empty() &&
             fs::equivalent(start, part.node.on_disk, ignored));
        if (fits) return path.substr(std::min(end + 1, path.size()));
    }
    return std::nullopt;
}

std::optional<Work> narrowed(Work work, const Work::Part& part, const std::string& rest) {
    const auto node = rest.empty() ? part.node : descend(part.node, rest);
    if (!node) return std::nullopt;
    if (!node->is_folder && !is_archive(node->name)) {
        // The file may need the headers beside it.
        if (!rest.empty() || work.parts.size() > 1)
            work.chosen =
                (rest.empty() ? fs::path(part.path) : fs::path(part.path) / rest).string();
    } else if (!rest.empty() || work.parts.size() > 1) {
        work.parts = whole_work(*node, rest.empty() ? part.place : part.place + "/" + rest).parts;
    }
    if (!rest.empty()) work.origin += "/" + rest;
    return work;
}

bool lies_within(const Work::Part& inner, const Work::Part& outer) {
    const bool on_disk = !inner.node.on_disk.empty() && !outer.node.on_disk.empty();
    return on_disk
               ? (inner.node.on_disk.string() + "/").starts_with(outer.node.on_disk.string() + "/")
               : (inner.place + "/").starts_with(outer.place + "/");
}

}  // namespace

std::vector<Work> works_named(const std::string& path, const Discovery& found) {
    std::string tidy = is_url(path)
                           ? without_credentials(path)
                           : fs::path(replace_all(path, "\\", "/")).lexically_normal().string();
    while (tidy.ends_with('/')) tidy.pop_back();
    std::vector<Work> named;
    const auto add = [&](std::optional<Work> work) {
        if (work && std::ranges::count(named, work->place(), &Work::place) == 0)
            named.push_back(std::move(*work));
    };
    for (const Work& work : found.works) {
        if (work.parts.empty() && work.origin == tidy) add(work);
        for (const Work::Part& part : work.parts) {
            if (const auto rest = path_below_part(part, tidy)) add(narrowed(work, part, *rest));
        }
    }
    for (const Work::Part& container :
         named.empty() ? found.containers : std::vector<Work::Part>()) {
        const std::string rest = path_below_part(container, tidy).value_or(tidy);
        const auto node = rest.empty() ? container.node : descend(container.node, rest);
        if (node)
            add(whole_work(*node, rest.empty() ? container.place : container.place + "/" + rest));
    }
    return named;
}

bool works_overlap(const Work& a, const Work& b) {
    if (a.parts.empty() || b.parts.empty()) return a.place() == b.place();
    return std::ranges::any_of(a.parts, [&](const Work::Part& one) {
        return std::ranges::any_of(b.parts, [&](const Work::Part& other) {
            return lies_within(one, other) || lies_within(other, one);
        });
    });
}

}  // namespace dessin
