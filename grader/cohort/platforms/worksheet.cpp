#include "cohort/platforms/worksheet.h"

#include "cohort/platforms/platform.h"
#include "support/text.h"

namespace dessin {
namespace {

const Platform* platform_of(const Table& rows) {
    const auto found = std::ranges::find_if(
        platforms(), [&](const Platform* one) { return one->has_worksheet_in(rows); });
    return found == platforms().end() ? nullptr : *found;
}

}  // namespace

bool Worksheet::recognises(const Table& rows) {
    return platform_of(rows) != nullptr;
}

Worksheet::Worksheet(Table rows, const std::string& path, const std::string& assignment)
    : platform(platform_of(rows)), table(std::move(rows)) {
    if (platform == nullptr)
        throw InputError("error.worksheet.column",
                         {{"path", path},
                          {"column",
                           "Identifier, Grade / Identifiant, Note (Moodle); Student, ID, Points "
                           "Possible (Canvas)"}});
    std::erase_if(table, is_blank);
    platform->read_worksheet(*this, path, assignment);
}

Students Worksheet::participants(const std::string& zone) const {
    return platform->participants(*this, zone);
}

void Worksheet::start_at(bool (*is_heading)(const Row&)) {
    table.erase(table.begin(), std::ranges::find_if(table, is_heading));
    for (Row& row : table) row.resize(std::max(row.size(), table[0].size()));
}

std::string Worksheet::number_at(std::size_t row) const {
    std::string digits = cell_at(table[row], identifier);
    if (digits.ends_with(".0") || digits.ends_with(",0")) digits.resize(digits.size() - 2);
    std::erase_if(digits, std::not_fn(is_digit));
    return digits;
}

Students Worksheet::students(const std::function<void(const Row&, Student&)>& complete) const {
    const Columns columns = columns_in(table[0]);
    Students all;
    for (std::size_t row = 1; row < table.size(); ++row) {
        if (number_at(row).empty()) continue;
        Student& student = all.emplace_back();
        student.lms_id = student.row_id = number_at(row);
        student.platform = platform;
        student.lms = platform->name;
        for (const auto& [kind, i] : columns) {
            if (i != identifier && (kind == Column::Login || kind == Column::Number) &&
                !cell_at(table[row], i).empty())
                student.logins.push_back(cell_at(table[row], i));
        }
        complete(table[row], student);
    }
    return all;
}

}  // namespace dessin
