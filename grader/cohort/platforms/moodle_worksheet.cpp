#include "cohort/platforms/moodle_worksheet.h"

#include "cohort/reading/names.h"
#include "support/text.h"

namespace dessin {
namespace {

std::optional<std::time_t> moodle_time(std::string_view cell, const std::string& zone) {
    try {
        return parse_deadline(std::string(cell), zone).time;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// "Extension granted until: Friday, 6 March 2026, 6:00 PM", among the parts of a status.
std::optional<std::time_t> extension_in(const std::string& status, const std::string& zone) {
    const std::string parts = replace_all(status, " - ", "\n");
    for (const std::string_view part : split(parts, '\n')) {
        if (!contains(name_key(part), "extension") && !contains(name_key(part), "prolong"))
            continue;
        for (std::size_t at = part.find(' '); at != std::string::npos;
             at = part.find(' ', at + 1)) {
            if (const auto time = moodle_time(part.substr(at), zone)) return time;
        }
    }
    return std::nullopt;
}

/// "Submitted for grading - 2 days 3 hours late", "Brouillon (non remis)".
void read_status(const std::string& status, Student& student) {
    const NameWords words = name_words(status);
    if (words.empty()) return;
    const auto says = [&](std::initializer_list<std::string_view> any) {
        return std::ranges::any_of(words,
                                   [&](const std::string& word) { return is_one_of(word, any); });
    };
    Timing& timing = student.timing;
    timing.is_judged = true;
    timing.draft = says({"draft", "brouillon"});
    timing.is_unsubmitted = is_one_of(words[0], {"no", "pas", "aucun", "aucune"});
    student.said_to_have_handed_in = is_one_of(words[0], {"submitted", "remis"});
    // "Overdue" counts up to the download, for work that has not been submitted.
    if (timing.draft || timing.is_unsubmitted) return;
    timing.late = says({"late", "retard"});
    if (timing.late) timing.late_by = read_duration(status, true).value_or(0);
}

/// A due date that is later than most students' is an extension.
void find_overrides(Students& students) {
    std::map<std::time_t, int> counts;
    for (const Student& student : students) {
        if (student.timing.due) ++counts[*student.timing.due];
    }
    const auto usual = std::ranges::max_element(counts, {}, [](auto one) { return one.second; });
    for (Student& student : students) {
        Timing& timing = student.timing;
        if (timing.due && *timing.due > usual->first)
            timing.extension = std::max(timing.extension, timing.due);
        // Moodle counts lateness from the extension.
        if (timing.extension) timing.due = timing.extension;
    }
}

}  // namespace

bool is_moodle_heading(const Row& row) {
    return find_column(row, {"identifier", "identifiant"}) && find_column(row, {"grade", "note"});
}

void read_moodle_worksheet(Worksheet& sheet, const std::string& path) {
    sheet.start_at(is_moodle_heading);
    const Row& header = sheet.table[0];
    const auto need = [&](std::optional<std::size_t> column, const char* title) {
        if (!column)
            throw InputError("error.worksheet.column", {{"path", path}, {"column", title}});
        return *column;
    };
    sheet.identifier = find_column(header, {"identifier", "identifiant"}).value_or(0);
    sheet.grade = find_column(header, {"grade", "note"}).value_or(0);
    const std::size_t maximum = need(find_column(header, {"maximumgrade", "notemaximale"}),
                                     "Maximum grade / Note maximale");
    need(find_column(header, {"lastmodifiedgrade", "dernieremodificationnote"}),
         "Last modified (grade) / Dernière modification (note)");
    sheet.feedback = find_column(header, {"feedbackcomments", "feedbackparcommentaires"});
    std::optional<std::size_t> lock;
    for (std::size_t i = 0; i < header.size(); ++i) {
        const std::string key = name_key(header[i]);
        if (key == "gradecanbechanged" ||
            (contains(key, "note") && (contains(key, "peutetre") || contains(key, "modifiable"))))
            lock = i;
    }
    sheet.french = name_key(header[sheet.grade]) == "note";
    sheet.advice = "class.worksheet";
    for (std::size_t i = 1; i < sheet.table.size(); ++i) {
        const Row& row = sheet.table[i];
        if (sheet.number_at(i).empty()) continue;
        const double most = read_decimal(row[maximum]).value_or(0);
        if (most <= 0)
            throw InputError(
                "error.worksheet.maximum",
                {{"path", path}, {"row", row[sheet.identifier]}, {"value", cell_at(row, maximum)}});
        const bool is_locked = is_one_of(name_key(cell_at(row, lock)), {"no", "non"});
        sheet.slots.emplace(sheet.number_at(i),
                            Worksheet::Slot{i, most, is_locked ? "look.locked" : ""});
    }
}

Students moodle_participants(const Worksheet& sheet, const std::string& zone) {
    const Row& header = sheet.table[0];
    const auto name = find_column(header, {"fullname", "nomcomplet"});
    const auto team = find_column(header, {"group", "groupe"});
    const auto status = find_column(header, {"status", "statut", "etat"});
    const auto handed_in =
        find_column(header, {"lastmodifiedsubmission", "dernieremodificationtravailremis",
                             "dernieremodificationremise"});
    const auto due = find_column(
        header, {"duedate", "datelimite", "datederemise", "dateecheance", "datedecheance"});
    Students students = sheet.students([&](const Row& row, Student& student) {
        student.name = cell_at(row, name).empty() ? "Participant" : cell_at(row, name);
        student.team = cell_at(row, team);
        read_status(cell_at(row, status), student);
        student.timing.extension = extension_in(cell_at(row, status), zone);
        student.timing.handed_in = moodle_time(cell_at(row, handed_in), zone);
        student.timing.due = moodle_time(cell_at(row, due), zone);
    });
    find_overrides(students);
    return students;
}

}  // namespace dessin
