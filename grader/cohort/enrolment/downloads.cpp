#include "cohort/enrolment/downloads.h"

#include "cohort/enrolment/vocabulary.h"
#include "cohort/reading/lms_names.h"
#include "support/text.h"

namespace dessin {
namespace {

struct LmsEntry {
    Work::Part part;
    Platform platform;
    std::vector<LmsName> readings;
};

/// Canvas's numbers are about as long for everybody. Gives whether one reading stands out.
bool put_likeliest_first(std::vector<LmsName>& readings, const LmsName* plain,
                         const Evidence& evidence) {
    const auto distance = [&](const LmsName& one) {
        if (evidence.is_listed_id(one.id)) return -100L;
        if (plain == nullptr) return -std::min({std::ssize(one.id), std::ssize(one.upload), 4L});
        return std::abs(std::ssize(one.id) - std::ssize(plain->id)) +
               std::abs(std::ssize(one.upload) - std::ssize(plain->upload));
    };
    std::ranges::stable_sort(readings, {}, distance);
    return readings.size() == 1 || distance(readings[0]) < distance(readings[1]);
}

std::vector<LmsEntry> lms_entries(std::vector<Work::Part>& parts) {
    const auto readings_of = [](const Node& node) {
        return node.is_folder ? std::vector<LmsName>() : canvas_readings(node.name);
    };
    const auto is_named = [&](const Work::Part& part) {
        return std::ranges::any_of(readings_of(part.node), is_personal, &LmsName::student);
    };
    const bool mostly_canvas = std::ranges::count_if(parts, is_named) * 2 > std::ssize(parts);
    std::vector<LmsEntry> entries;
    std::erase_if(parts, [&](const Work::Part& part) {
        if (const auto name = read_moodle_name(part.node.name)) {
            entries.push_back({part, Platform::Moodle, {*name}});
        } else if (is_named(part) || (mostly_canvas && !readings_of(part.node).empty())) {
            entries.push_back({part, Platform::Canvas, readings_of(part.node)});
        } else {
            return false;
        }
        return true;
    });
    return entries;
}

void add_upload(Work& work, const LmsName& name, Work::Part part) {
    part.path = part.node.is_folder ? "" : name.file;
    if (!part.path.empty() && std::ranges::count(work.parts, part.path, &Work::Part::path) > 0)
        part.path = name.upload + "/" + part.path;
    if (work.platform == Platform::Canvas) work.uploads.push_back(part.path);
    work.parts.push_back(std::move(part));
}

/// The shortest start of `Group-Full Name` that names a team and leaves a person.
std::string team_in(const std::string& name) {
    for (std::size_t at = name.find('-'); at != std::string::npos; at = name.find('-', at + 1)) {
        const std::string member = name.substr(at + 1);
        if (is_name_of_team(name.substr(0, at)) && contains(member, " ") &&
            !is_name_of_team(member) && member.find('-') > 2)
            return name.substr(0, at);
    }
    return "";
}

/// Only where some group has two members: a group of today may have such a name too.
void find_older_teams(std::vector<Work>& works) {
    std::map<std::string, int> members;
    for (const Work& work : works)
        ++members[work.platform == Platform::Moodle ? team_in(work.name) : ""];
    members.erase("");
    if (std::ranges::none_of(members, [](const auto& one) { return one.second > 1; })) return;
    for (Work& work : works) work.team = team_in(work.name);
}

}  // namespace

std::vector<Work> take_lms_entries(std::vector<Work::Part>& parts, const Evidence& evidence) {
    std::vector<LmsEntry> entries = lms_entries(parts);
    std::optional<LmsName> plain;
    for (const LmsEntry& entry : entries) {
        if (entry.readings.size() == 1 && !entry.readings[0].upload.empty())
            plain = entry.readings[0];
    }
    std::set<std::string> unsure;
    for (LmsEntry& entry : entries) {
        if (!put_likeliest_first(entry.readings, plain ? &*plain : nullptr, evidence))
            unsure.insert(entry.part.node.name);
    }
    std::ranges::stable_sort(entries, std::greater(), [](const LmsEntry& one) {
        return std::pair(one.readings[0].upload.size(), one.readings[0].upload);
    });
    std::map<std::pair<std::string, std::string>, Work> by_student;
    for (const auto& [part, platform, readings] : entries) {
        const LmsName& name = readings[0];
        Work& work = by_student
                         .try_emplace({name.student, name.id}, Work{.name = name.student,
                                                                    .origin = part.node.name,
                                                                    .platform = platform,
                                                                    .lms_id = name.id})
                         .first->second;
        if (!name.is_text && work.parts.empty()) work.origin = part.node.name;
        work.late = work.late || name.late;
        if (!name.is_text) add_upload(work, name, part);
        if (unsure.contains(part.node.name))
            work.doubts.push_back(
                {"look.canvas_name", {{"path", part.node.name}, {"id", name.id}}});
    }
    std::vector<Work> works;
    for (auto& [who, work] : by_student) {
        if (work.parts.empty()) work.failure = {"error.only_text"};
        works.push_back(std::move(work));
    }
    find_older_teams(works);
    return works;
}

}  // namespace dessin
