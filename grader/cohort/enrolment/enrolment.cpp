#include "cohort/enrolment/enrolment.h"

#include "cohort/enrolment/discovery.h"
#include "cohort/enrolment/roster.h"
#include "cohort/names.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::size_t table_size_limit = 16 * mebibyte;

Table load_table(const std::string& file) {
    const std::string bytes = read_file(file, table_size_limit + 1);
    if (bytes.size() > table_size_limit)
        throw InputError("error.table.too_large",
                         {{"path", file}, {"limit", table_size_limit / mebibyte}});
    return read_table(bytes, file);
}

bool is_table(const std::string& input) {
    std::error_code ignored;
    const std::string ending = lower_case(fs::path(input).extension().string());
    return is_one_of(ending, {".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods"}) &&
           !is_c_file(input) && fs::is_regular_file(input, ignored);
}

void give_ids(Students& students) {
    std::map<std::string, int> uses;
    std::vector<std::pair<std::string, std::size_t>> order;
    for (Student& student : students) {
        student.name = one_line(student.name, 200);
        student.id = slug_of(student.name.substr(0, 40) + " " +
                             (student.lms_id.empty() ? student.roster_id : student.lms_id));
        if (student.id.empty()) student.id = "student";
        order.emplace_back(student.id, order.size());
    }
    std::ranges::sort(order);
    Students sorted;
    for (const auto& [id, index] : order) {
        sorted.push_back(std::move(students[index]));
        // No slug holds an underscore, so this cannot be another student's id.
        if (++uses[id] > 1) sorted.back().id += "_" + std::to_string(uses[id]);
    }
    students = std::move(sorted);
}

}  // namespace

Enrolment enrol(const std::vector<std::string>& inputs, const std::string& worksheet_file) {
    Enrolment enrolment;
    if (!worksheet_file.empty())
        enrolment.worksheet.emplace(load_table(worksheet_file), worksheet_file);
    Students listed;
    std::set<std::string> seen;
    for (const std::string& input : inputs) {
        if (!seen.insert(input).second) continue;
        if (!is_table(input)) {
            std::ranges::move(discover_students(input), std::back_inserter(enrolment.students));
        } else if (Table table = load_table(input); !Worksheet::recognises(table)) {
            std::ranges::move(read_roster(table, input), std::back_inserter(listed));
        } else if (!enrolment.worksheet) {
            enrolment.worksheet.emplace(std::move(table), input);
        }
    }
    match_roster(std::move(listed), enrolment.students);
    if (enrolment.students.empty()) throw InputError("error.no_students");
    if (enrolment.worksheet) enrolment.worksheet->add_absentees(enrolment.students);
    give_ids(enrolment.students);
    return enrolment;
}

}  // namespace dessin
