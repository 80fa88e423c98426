#include "cohort/platforms/canvas_download.h"

#include "cohort/reading/vocabulary.h"
#include "support/text.h"

namespace dessin {
namespace {

struct CanvasEntry {
    Work::Part part;
    std::vector<CanvasName> readings;
    bool is_sure = true;
};

bool is_canvas_number(std::string_view text) {
    return is_number(text) && text[0] != '0';
}

/// Sorts the readings of a file name: a listed id first, then numbers as long as those in `plain`,
/// an unambiguous name of the same download. Returns whether one reading is clearly best.
bool put_likeliest_first(std::vector<CanvasName>& readings, const std::optional<CanvasName>& plain,
                         const DownloadContext& context) {
    const auto distance = [&](const CanvasName& one) {
        if (context.is_listed_id(one.id)) return -100L;
        if (!plain) return -std::min({std::ssize(one.id), std::ssize(one.upload), 4L});
        return std::abs(std::ssize(one.id) - std::ssize(plain->id)) +
               std::abs(std::ssize(one.upload) - std::ssize(plain->upload));
    };
    std::ranges::stable_sort(readings, {}, distance);
    return readings.size() == 1 || distance(readings[0]) < distance(readings[1]);
}

/// The newest upload first.
std::vector<CanvasEntry> take_canvas_entries(std::vector<Work::Part>& parts,
                                             const DownloadContext& context) {
    const bool mostly_canvas =
        std::ranges::count_if(parts, has_canvas_name, &Work::Part::node) * 2 > std::ssize(parts);
    std::vector<CanvasEntry> entries;
    std::optional<CanvasName> plain;
    std::erase_if(parts, [&](const Work::Part& part) {
        const std::vector<CanvasName> readings = canvas_readings(part.node);
        if (readings.empty() || !(mostly_canvas || has_canvas_name(part.node))) return false;
        if (readings.size() == 1 && !readings[0].upload.empty()) plain = readings[0];
        entries.push_back({part, readings});
        return true;
    });
    for (CanvasEntry& entry : entries)
        entry.is_sure = put_likeliest_first(entry.readings, plain, context);
    std::ranges::stable_sort(entries, std::greater(), [](const CanvasEntry& one) {
        return std::pair(one.readings[0].upload.size(), one.readings[0].upload);
    });
    return entries;
}

/// A file that is uploaded again gains `-1`, `-2`… and from the eighth time a UUID.
std::string first_upload_name(const std::string& file) {
    constexpr std::size_t uuid = 36;
    const std::string stem = without_ending(file);
    std::size_t dash = stem.rfind('-');
    if (stem.size() > uuid + 1 && stem[stem.size() - uuid - 1] == '-' &&
        stem.find_first_not_of("0123456789abcdef-", stem.size() - uuid) == std::string::npos) {
        dash = stem.size() - uuid - 1;
    } else if (dash == std::string::npos || !is_number(stem.substr(dash + 1))) {
        return file;
    }
    return stem.substr(0, dash) + file.substr(stem.size());
}

/// Undoes Canvas's renaming (`tp-1.h` back to `tp.h`) if the student's `#include` uses the original
/// name.
void restore_included_names(Work& work) {
    const auto is_renamed = [](const Work::Part& part) {
        return first_upload_name(part.path) != part.path;
    };
    if (work.parts.size() < 2 || std::ranges::none_of(work.parts, is_renamed)) return;
    std::string code;
    for (const Work::Part& part : work.parts) {
        try {
            if (part.node.read && (is_c_file(part.path) || is_header(part.path)))
                code += decode_text(part.node.read(source_size_limit)).value_or("");
        } catch (const InputError&) {
            // What cannot be read is told when it is graded.
        }
    }
    code = lower_case(replace_all(replace_all(replace_all(code, "<", "\""), ">", "\""), "/", "\""));
    const auto is_included = [&](const std::string& file) {
        return contains(code, "\"" + lower_case(file) + "\"");
    };
    for (Work::Part& part : work.parts) {
        if (!is_included(part.path) && is_included(first_upload_name(part.path)))
            part.path = first_upload_name(part.path);
    }
}

/// When two uploads have one name, the newest keeps it and each older one moves to a folder of its
/// own.
void list_uploads(Work& work) {
    std::set<std::string> taken;
    for (std::size_t i = 0; i < work.parts.size(); ++i) {
        std::string& path = work.parts[i].path;
        if (!taken.insert(path).second) path = work.uploads[i] + "/" + path;
        work.uploads[i] = path;
    }
}

}  // namespace

std::vector<CanvasName> canvas_readings(const Node& node) {
    if (node.is_folder) return {};
    std::string_view entry = node.name;
    const bool late_first = entry.starts_with("LATE_anon_");
    if (late_first) entry.remove_prefix(5);
    const auto parts = split(entry, '_');
    const auto start_of = [&](std::size_t i) {
        return static_cast<std::size_t>(parts[i].data() - entry.data());
    };
    std::vector<CanvasName> readings;
    for (std::size_t id = parts.size() - 1; id-- > 1 && !parts[0].empty();) {
        const bool is_text =
            id + 2 == parts.size() && is_one_of(parts.back(), {"link.html", "text.html"});
        const bool is_id = is_canvas_number(parts[id]) || (id == 1 && parts[0] == "anon");
        if (!is_id || !(is_text || (id + 2 < parts.size() && is_canvas_number(parts[id + 1]))))
            continue;
        const bool late = id > 1 && parts[id - 1] == "LATE";
        const CanvasName name{std::string(entry.substr(0, start_of(late ? id - 1 : id) - 1)),
                              std::string(parts[id]),
                              std::string(entry.substr(start_of(is_text ? id + 1 : id + 2))),
                              late || late_first,
                              is_text ? "" : std::string(parts[id + 1]),
                              is_text};
        if (late || is_text) return {name};
        readings.push_back(name);
    }
    return readings;
}

bool has_canvas_name(const Node& entry) {
    return std::ranges::any_of(canvas_readings(entry), is_personal, &CanvasName::student);
}

std::vector<Work> take_canvas_works(std::vector<Work::Part>& entries,
                                    const DownloadContext& context) {
    std::map<std::pair<std::string, std::string>, Work> by_student;
    for (const auto& [part, readings, is_sure] : take_canvas_entries(entries, context)) {
        const CanvasName& name = readings[0];
        Work& work = by_student[{name.student, name.id}];
        work.name = name.student;
        work.lms_id = name.id;
        if (work.parts.empty()) work.origin = part.node.name;
        work.late = work.late || name.late;
        if (!name.is_text) {
            work.parts.push_back({part.node, name.file, part.place});
            work.uploads.push_back(name.upload);
        }
        if (!is_sure)
            work.doubts.push_back(
                {"look.canvas_name", {{"path", part.node.name}, {"id", name.id}}});
    }
    std::vector<Work> works;
    for (auto& [who, work] : by_student) {
        restore_included_names(work);
        list_uploads(work);
        works.push_back(std::move(work));
    }
    return works;
}

}  // namespace dessin
