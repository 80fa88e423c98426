#include "cohort/enrolment/roster.h"

#include "cohort/enrolment/discovery.h"
#include "cohort/names.h"
#include "intake/containers/remote.h"
#include "support/text.h"

namespace dessin {
namespace {

struct RosterColumns {
    explicit RosterColumns(const Row& header)
        : name(find_column(header, {"name", "nom", "fullname", "nomcomplet", "student",
                                    "studentname", "etudiant", "eleve", "lastname", "surname",
                                    "nomdefamille", "nomprenom", "prenomnom", "rosteridentifier"})),
          first_name(find_column(header, {"firstname", "prenom", "givenname"})),
          id(find_column(header, {"id", "identifier", "identifiant", "studentid", "numero"})),
          place(find_column(
              header,
              {"repository", "repo",     "url",           "git",        "path",
               "folder",     "file",     "source",        "submission", "location",
               "depot",      "depotgit", "chemin",        "dossier",    "fichier",
               "rendu",      "lien",     "repositoryurl", "repourl",    "studentrepositoryurl"})),
          commit(find_column(header, {"commit", "sha"})),
          ref(find_column(header, {"ref", "branch", "branche", "tag", "etiquette"})) {}

    std::optional<std::size_t> name;
    std::optional<std::size_t> first_name;
    std::optional<std::size_t> id;
    std::optional<std::size_t> place;
    std::optional<std::size_t> commit;
    std::optional<std::size_t> ref;
};

Student listed_student(const Row& row, const RosterColumns& columns, const fs::path& folder) {
    std::string place = cell_at(row, columns.place);
    if (place.starts_with("file://")) place.erase(0, 7);
    Student student;
    if (is_url(place)) {
        student = student_at(place);
    } else if (!place.empty()) {
        const fs::path path = folder / replace_all(place, "\\", "/");
        std::error_code ignored;
        if (fs::exists(path, ignored)) {
            student = student_at(path);
        } else {
            student.notices.push_back({"error.no_such_path", {{"path", place}}});
        }
    }
    const std::string name(
        trim(cell_at(row, columns.first_name) + " " + cell_at(row, columns.name)));
    student.roster_id = cell_at(row, columns.id);
    // A spreadsheet may have taken it for a decimal number.
    if (student.roster_id.ends_with(".0") || student.roster_id.ends_with(",0"))
        student.roster_id.resize(student.roster_id.size() - 2);
    if (!name.empty() || student.name.empty())
        student.name = name.empty() ? student.roster_id : name;
    student.ref = cell_at(row, cell_at(row, columns.commit).empty() ? columns.ref : columns.commit);
    return student;
}

fs::path disk_place(const Student& student) {
    return student.parts.size() == 1 ? student.parts[0].node.on_disk : fs::path();
}

using Match = bool (*)(const Student& listed, const Student& found);

/// Surest first. An id counts only with a name that agrees or tells nothing: a school's numbers are
/// not its platform's.
constexpr std::array<Match, 3> matches{
    [](const Student& listed, const Student& found) {
        return !disk_place(listed).empty() && disk_place(listed) == disk_place(found);
    },
    [](const Student& listed, const Student& found) {
        if (!listed.is_absent() || listed.roster_id.empty()) return false;
        return listed.roster_id == found.name || (listed.roster_id == found.lms_id &&
                                                  (is_one_of(found.name, {"Participant", "anon"}) ||
                                                   is_same_name(listed.name, found.name)));
    },
    [](const Student& listed, const Student& found) {
        return listed.is_absent() && is_same_name(listed.name, found.name);
    }};

}  // namespace

Students read_roster(const Table& table, const fs::path& file) {
    auto row = std::ranges::find_if(table, [](const Row& one) {
        const RosterColumns columns(one);
        return columns.name || columns.first_name || columns.place;
    });
    if (row == table.end()) throw InputError("error.roster.no_heading", {{"path", file}});
    const RosterColumns columns(*row);
    Students students;
    while (++row != table.end()) {
        Student student = listed_student(*row, columns, file.parent_path());
        if (!student.name.empty()) students.push_back(std::move(student));
    }
    return students;
}

void match_roster(Students listed, Students& found) {
    std::vector<bool> taken(found.size());
    std::vector<bool> settled(listed.size());
    for (const Match match : matches) {
        for (std::size_t row = 0; row < listed.size(); ++row) {
            for (std::size_t i = 0; i < taken.size() && !settled[row]; ++i) {
                if (taken[i] || !match(listed[row], found[i])) continue;
                taken[i] = settled[row] = true;
                const auto rivals = std::ranges::count_if(
                    listed, [&](const Student& other) { return match(other, found[i]); });
                if (rivals > 1) found[i].notices.push_back({"look.namesake"});
                found[i].name = listed[row].name;
                found[i].ref = listed[row].ref;
                found[i].roster_id = listed[row].roster_id;
            }
        }
    }
    for (std::size_t row = 0; row < listed.size(); ++row) {
        if (!settled[row]) found.push_back(std::move(listed[row]));
    }
}

}  // namespace dessin
