// GitHub Classroom: its roster, and the repositories of a group assignment.

#include "cohort/platforms/platform.h"
#include "cohort/reading/names.h"
#include "support/text.h"

namespace dessin {
namespace {

using TeamsBySlug = std::map<std::string, People>;

/// A repository is named `ASSIGNMENT-TEAM`. Gives each assignment for which the rest is a team.
std::map<std::string, const People*> readings_of(const Work& work, const TeamsBySlug& teams) {
    const std::string slug = "-" + slug_in_full(work.name);
    std::map<std::string, const People*> readings;
    for (std::size_t at = 0; at != std::string::npos; at = slug.find('-', at + 1)) {
        if (const auto team = teams.find(slug.substr(at + 1)); team != teams.end())
            readings[slug.substr(0, at)] = &team->second;
    }
    return readings;
}

class GithubClassroom final : public Platform {
public:
    GithubClassroom() : Platform("classroom") {}

    /// `name` is the profile's nickname, and `identifier` the instructor's own name for the
    /// student.
    void correct_columns(const Row& headings, Columns& columns) const override {
        const auto identifier = find_column(headings, {"identifier"});
        if (!identifier || !find_column(headings, {"githubusername"}) ||
            !find_column(headings, {"githubid"}))
            return;
        std::erase_if(columns, [&](const auto& one) {
            return one.first == Column::Name || one.second == identifier;
        });
        columns.emplace(Column::Name, *identifier);
        if (const auto team = find_column(headings, {"groupname"}))
            columns.emplace(Column::Team, *team);
    }

    void find_owners(const std::vector<Work>& works, const Students& students,
                     std::vector<Match>& matches) const override {
        TeamsBySlug teams;
        for (std::size_t i = 0; i < students.size(); ++i) {
            if (students[i].on_roster && !students[i].team.empty())
                teams[slug_in_full(students[i].team)].push_back(i);
        }
        // `tp13-les-hiboux` could be team `hiboux`, but all share the assignment's name.
        std::map<std::string, int> uses;
        for (const Work& work : works) {
            for (const auto& [assignment, members] : readings_of(work, teams)) ++uses[assignment];
        }
        const auto usual = std::ranges::max_element(uses, {}, [](auto one) { return one.second; });
        for (std::size_t i = 0; i < works.size(); ++i) {
            const auto readings = readings_of(works[i], teams);
            if (works[i].platform != nullptr || readings.empty()) continue;
            const bool is_usual = readings.contains(usual->first);
            const People& members =
                *(is_usual ? readings.at(usual->first) : readings.begin()->second);
            const bool is_one_team = std::ranges::all_of(members, [&](std::size_t one) {
                return students[one].team == students[members[0]].team;
            });
            matches[i] = is_usual && is_one_team
                             ? Match{.owners = members, .by_team = true}
                             : Match{.candidates = members, .by_team = is_usual};
        }
    }
};

}  // namespace

const Platform& github_classroom() {
    static const GithubClassroom platform;
    return platform;
}

}  // namespace dessin
