#include "cohort/enrolment/discovery.h"

#include "cohort/names.h"
#include "intake/containers/git.h"
#include "intake/containers/remote.h"
#include "support/text.h"

namespace dessin {
namespace {

/// What a student calls their work, rather than what an instructor calls a student.
bool is_name_of_work(const std::string& name) {
    std::string key = name_key(name);
    std::erase_if(key, is_digit);
    return is_one_of(key, {"squelette", "dessin", "main", "tp", "tpxiii", "tpdessin", "exo", "exos",
                           "exercice", "exercices", "src", "test"});
}

bool holds_work(const Node& node, int depth = 0) {
    if (!node.is_folder) return is_c_file(node.name) || is_archive(node.name);
    if (!find_git_folder(node.on_disk).empty()) return true;
    return depth < 4 && std::ranges::any_of(node.children(), [&](const Node& child) {
               return holds_work(child, depth + 1);
           });
}

bool is_one_students(const Node& folder) {
    if (!find_git_folder(folder.on_disk).empty()) return true;
    bool any = false;
    for (const Node& child : folder.children()) {
        if (!holds_work(child)) continue;
        if (child.is_folder
                ? name_key(child.name) != "src"
                : !is_c_file(child.name) || !is_name_of_work(without_ending(child.name)))
            return false;
        any = true;
    }
    return any;
}

Student whole_student(const Node& node) {
    const bool has_ending = !node.is_folder || node.name.ends_with(".git") || is_archive(node.name);
    return {.name = has_ending ? without_ending(node.name) : node.name,
            .origin = node.name,
            .parts = {{node, node.is_folder ? "" : node.name}}};
}

std::optional<LmsName> lms_name_of(const Node& node) {
    const auto moodle = read_moodle_name(node.name);
    return moodle || node.is_folder ? moodle : read_canvas_name(node.name);
}

/// Notes and hand-outs may lie in a class's folder; anything else is somebody's work, usable or
/// not.
bool is_stray(const Node& node) {
    std::error_code ignored;
    if (node.is_folder)
        return !node.on_disk.empty() && fs::exists(node.on_disk / results_marker, ignored);
    const std::string stem = lower_case(without_ending(node.name));
    const std::string ending = lower_case(fs::path(node.name).extension().string());
    return is_one_of(stem,
                     {"readme", "makefile", "squelette", "license", "notes", "enonce", "sujet"}) ||
           is_header(node.name) ||
           is_one_of(ending, {".csv", ".tsv", ".json", ".md", ".html", ".xlsx", ".ods", ".ppm",
                              ".png", ".sh", ".log"});
}

Students students_in(const Node& folder) {
    Students students;
    std::map<std::pair<std::string, std::string>, std::size_t> places;
    for (const Node& child : folder.children()) {
        const auto lms = lms_name_of(child);
        if (!lms) {
            if (!is_stray(child)) students.push_back(whole_student(child));
            continue;
        }
        const auto [place, is_new] =
            places.emplace(std::pair(lms->student, lms->id), students.size());
        if (is_new)
            students.push_back({.name = lms->student, .lms_id = lms->id, .origin = child.name});
        Student& student = students[place->second];
        student.parts.push_back({child, child.is_folder ? "" : lms->file});
        if (lms->late && student.notices.empty()) student.notices.push_back({"look.late"});
    }
    return students;
}

/// Archivers wrap a class in one more folder, and so does unpacking a download.
std::optional<Node> wrapped_class(const Node& folder, bool in_archive) {
    std::vector<Node> children = folder.children();
    std::erase_if(children, is_stray);
    if (children.size() != 1 || !children[0].is_folder || lms_name_of(children[0]) ||
        is_one_students(children[0]))
        return {};
    const std::vector<Node> inner = children[0].children();
    const bool from_lms =
        std::ranges::any_of(inner, [](const Node& node) { return lms_name_of(node).has_value(); });
    const auto works =
        std::ranges::count_if(inner, [](const Node& node) { return holds_work(node); });
    return from_lms || (in_archive && works > 1) ? std::optional(children[0]) : std::nullopt;
}

Students students_in_archive(const fs::path& file) {
    const SpooledArchive spooled = spool_archive(file);
    Students students = is_one_students(spooled.root)
                            ? Students()
                            : students_in(wrapped_class(spooled.root, true).value_or(spooled.root));
    if (students.empty() ||
        (students.size() == 1 && students[0].lms_id.empty() && is_name_of_work(students[0].name))) {
        return {student_at(file)};
    }
    if (!spooled.damage) return students;
    for (Student& student : students)
        student.notices.push_back({"look.archive_cut", {{"path", spooled.root.name}}});
    students.push_back(
        {.name = spooled.root.name, .origin = spooled.root.name, .failure = spooled.damage});
    return students;
}

}  // namespace

Student student_at(const std::string& place) {
    if (place.starts_with("file://")) return student_at(place.substr(7));
    if (!is_url(place)) {
        // A link that the instructor names is followed, unlike one found in a class.
        Node node = disk_node(fs::canonical(place));
        node.name = disk_node(place).name;
        return whole_student(node);
    }
    std::string shown = without_credentials(place);
    while (shown.ends_with('/')) shown.pop_back();
    const std::string last = shown.substr(shown.find_last_of("/:") + 1);
    return {.name = last.ends_with(".git") ? without_ending(last) : last,
            .origin = shown,
            .url = place};
}

Students discover_students(const std::string& input) {
    if (is_url(input)) return {student_at(input)};
    if (std::error_code ignored; !fs::exists(input, ignored))
        throw InputError("error.no_such_path", {{"path", input}});
    const Node node = disk_node(fs::canonical(input));
    if (const auto lms = read_moodle_name(node.name); lms && node.is_folder) {
        return {
            {.name = lms->student, .lms_id = lms->id, .origin = node.name, .parts = {{node, ""}}}};
    }
    if (!node.is_folder && is_archive(node.name)) return students_in_archive(input);
    if (!node.is_folder || is_one_students(node)) return {student_at(input)};
    return students_in(wrapped_class(node, false).value_or(node));
}

}  // namespace dessin
