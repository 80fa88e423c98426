// Moodle's assignments: "Download all submissions", and the zip of feedback files.

#include "cohort/platforms/moodle_worksheet.h"
#include "cohort/platforms/platform.h"
#include "cohort/reading/vocabulary.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::string_view moodle_token = "_assignsubmission_";

/// `Full Name_123_assignsubmission_file_tp.c`.
struct MoodleName {
    std::string author;  ///< A student or a group.
    std::string id;      ///< Empty for the default group.
    std::string file;    ///< Empty for a folder.
    bool is_text = false;
};

std::optional<MoodleName> read_moodle_name(std::string_view entry) {
    const std::size_t at = entry.find(moodle_token);
    if (at == std::string_view::npos) return std::nullopt;
    const std::string_view plugin = entry.substr(at + moodle_token.size());
    MoodleName name{std::string(entry.substr(0, at)), "",
                    contains(plugin, "_") ? std::string(plugin.substr(plugin.find('_') + 1)) : "",
                    plugin.starts_with("onlinetext")};
    const std::size_t last = name.author.rfind('_');
    if (last != std::string::npos &&
        (last + 1 == name.author.size() || is_number(name.author.substr(last + 1)))) {
        name.id = name.author.substr(last + 1);
        name.author.erase(last);
    }
    // Moodle escapes a group's name for HTML, then strips the ampersands.
    for (const auto& [escaped, plain] :
         {std::pair{"&amp;", "&"}, {"amp;", "&"}, {"quot;", "\""}, {"#039;", "'"}})
        name.author = replace_all(name.author, escaped, plain);
    return name;
}

/// What Moodle leaves of a group's name in the name of a file. `TD1-12` is not `TD11-2`.
std::string as_file_name(std::string team) {
    std::erase_if(team, [](char c) { return contains("&<>\"`|':\\/", std::string(1, c)); });
    std::ranges::replace(team, '_', ' ');
    std::vector<std::string> words;
    for (const std::string_view word : split(team, ' ')) {
        if (!word.empty()) words.emplace_back(word);
    }
    return join(words, " ");
}

/// Older Moodles name each member's copy of a group's work `Group-Full Name`. Gives the group, or
/// nothing if `whole` does not end with that member.
std::string team_before(std::string_view whole, std::string_view member) {
    for (std::size_t at = whole.find('-'); at != std::string_view::npos;
         at = whole.find('-', at + 1)) {
        if (is_same_name(whole.substr(at + 1), member)) return std::string(whole.substr(0, at));
    }
    return "";
}

/// Like `team_before` when the member's name is unknown: the shortest prefix that looks like a team
/// and is followed by a person's name.
std::string team_in(const std::string& name) {
    for (std::size_t at = name.find('-'); at != std::string::npos; at = name.find('-', at + 1)) {
        const std::string member = name.substr(at + 1);
        if (is_name_of_team(name.substr(0, at)) && contains(member, " ") &&
            !is_name_of_team(member) && member.find('-') > 2)
            return name.substr(0, at);
    }
    return "";
}

/// Splits `Group-Full Name` entries, but only if some group appears twice: in newer Moodles a
/// group's own name may have that form.
void find_older_teams(std::vector<Work>& works) {
    std::map<std::string, int> members;
    for (const Work& work : works) ++members[team_in(work.name)];
    members.erase("");
    if (std::ranges::none_of(members, [](const auto& one) { return one.second > 1; })) return;
    for (Work& work : works) work.team = team_in(work.name);
}

/// The groups of a worksheet, as the download would name them.
class MoodleTeams {
public:
    MoodleTeams(const Students& students, const std::map<std::string, std::size_t>& rows,
                const std::vector<Work>& works)
        : students_(students) {
        std::set<std::string> downloaded;
        for (const Work& work : works) downloaded.insert(as_file_name(work.name));
        for (const auto& [id, i] : rows) {
            const std::string& team = students[i].team;
            if (team.empty()) continue;
            by_name_[as_file_name(team)].push_back(i);
            if (!downloaded.contains(as_file_name(team))) by_words_[name_words(team)].push_back(i);
        }
    }

    std::optional<Match> match(const Work& work) const {
        if (const auto found = by_name_.find(as_file_name(work.name)); found != by_name_.end())
            return of_one_team(found->second);
        // An archiver may have changed its accents.
        const auto found = by_words_.find(name_words(work.name));
        if (found == by_words_.end()) return std::nullopt;
        Match match = of_one_team(found->second);
        match.doubt = {"look.loose_match",
                       {{"path", work.origin}, {"names", students_[found->second[0]].team}}};
        return match;
    }

private:
    Match of_one_team(const People& people) const {
        const bool is_one = std::ranges::all_of(
            people, [&](std::size_t i) { return students_[i].team == students_[people[0]].team; });
        return is_one ? Match{.owners = people, .by_team = true}
                      : Match{.candidates = people, .by_team = true};
    }

    const Students& students_;
    std::map<std::string, People> by_name_;
    std::map<NameWords, People> by_words_;
};

bool names_their_team(const MoodleName& entry, const Identity& student) {
    return !student.team.empty() && as_file_name(entry.author) == as_file_name(student.team);
}

/// The entry of the download that is the student's own or their group's.
std::optional<MoodleName> own_entry(const Recipient& one) {
    for (const std::string_view step : split(one.origin, '/')) {
        auto entry = read_moodle_name(step);
        if (!entry || entry->id.empty()) continue;
        const bool is_own = !one.work_was_decided || entry->id == one.student->lms_id ||
                            names_their_team(*entry, *one.student);
        return is_own ? entry : std::nullopt;
    }
    return std::nullopt;
}

class Moodle final : public Platform {
public:
    Moodle() : Platform("moodle") {}

    Naming naming(const Node& entry) const override {
        return contains(entry.name, moodle_token) ? Naming::Sure : Naming::None;
    }

    std::vector<Work> take_works(std::vector<Work::Part>& entries,
                                 const DownloadContext& /*context*/) const override {
        std::map<std::pair<std::string, std::string>, Work> by_author;
        std::erase_if(entries, [&](Work::Part part) {
            const auto named = read_moodle_name(part.node.name);
            if (!named) return false;
            Work& work = by_author[{named->author, named->id}];
            work.name = named->author;
            work.lms_id = named->id;
            if (work.parts.empty()) work.origin = part.node.name;
            part.path = part.node.is_folder ? "" : named->file;
            if (!named->is_text) work.parts.push_back(std::move(part));
            return true;
        });
        std::vector<Work> works;
        works.reserve(by_author.size());
        for (auto& [author, work] : by_author) works.push_back(std::move(work));
        find_older_teams(works);
        return works;
    }

    bool has_worksheet_in(const Table& rows) const override {
        return std::ranges::any_of(rows, is_moodle_heading);
    }
    void read_worksheet(Worksheet& sheet, const std::string& path,
                        const std::string& /*assignment*/) const override {
        read_moodle_worksheet(sheet, path);
    }
    Students participants(const Worksheet& sheet, const std::string& zone) const override {
        return moodle_participants(sheet, zone);
    }

    void find_owners(const std::vector<Work>& works, const Students& students,
                     std::vector<Match>& matches) const override {
        const auto rows = rows_of(*this, students);
        const MoodleTeams teams(students, rows, works);
        for (std::size_t i = 0; i < works.size() && !rows.empty(); ++i) {
            const Work& work = works[i];
            if (work.platform != this) continue;
            const People row = rows.contains(work.lms_id) ? People{rows.at(work.lms_id)} : People();
            const std::string listed = row.empty() ? "" : students[row[0]].name;
            const std::string team = team_before(work.name, listed);
            const bool is_blind =
                is_anonymous(work.name) || (is_anonymous(listed) && !is_name_of_team(work.name));
            // A group's number is not a participant's, though the two may be equal.
            const auto of_team = is_same_name(listed, work.name) ? std::nullopt : teams.match(work);
            if (of_team) {
                matches[i] = *of_team;
            } else if (!row.empty() &&
                       (is_same_name(listed, work.name) || !team.empty() || is_blind)) {
                matches[i] = {.owners = row, .team = team};
            } else {
                matches[i] = {
                    {},
                    row,
                    Message{"look.other_id", {{"path", work.origin}, {"id", work.lms_id}}}};
            }
        }
    }

    /// The folders mirror those of the download, so a group gets one report.
    std::vector<std::string> feedback_folders(std::span<const Recipient> all) const override {
        // In a group assignment a participant's number would reach somebody else's group.
        bool by_group = false;
        bool has_download = false;
        for (const Recipient& one : all) {
            const auto entry = own_entry(one);
            has_download = has_download || entry;
            by_group = by_group || (entry && (names_their_team(*entry, *one.student) ||
                                              !is_one_of(one.student->lms_id, {"", entry->id})));
        }
        std::vector<std::string> folders;
        for (const Recipient& one : all) {
            auto entry = own_entry(one);
            if (!entry && has_download && !by_group && one.student->lms == name &&
                !one.student->lms_id.empty())
                entry = {one.student->name, one.student->lms_id, ""};
            std::string author = entry ? entry->author : "";
            for (const char sign : {'_', '/', '\\'}) std::ranges::replace(author, sign, ' ');
            folders.push_back(entry ? author + "_" + entry->id + "_assignsubmission_file" : "");
        }
        return folders;
    }
};

}  // namespace

const Platform& moodle() {
    static const Moodle platform;
    return platform;
}

}  // namespace dessin
