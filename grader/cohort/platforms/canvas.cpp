// Canvas: its gradebook, and whose each file of a download is.

#include "cohort/platforms/canvas_download.h"
#include "cohort/reading/vocabulary.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr const char* unassigned_flag = "look.unassigned";

bool is_points_row(const Row& row) {
    return is_one_of(name_key(cell_at(row, 0)), {"pointspossible", "pointspossibles"});
}

bool has_split_names(const Row& heading) {
    return column_headed(cell_at(heading, 1)) == Column::FirstName;
}

bool is_canvas_heading(const Row& row) {
    return name_key(cell_at(row, has_split_names(row) ? 2 : 1)) == "id" &&
           column_headed(row[0]) == Column::Name;
}

/// `TP13 (77)` gives TP13 and 77.
std::optional<std::pair<std::string, std::string>> assignment_in(std::string_view heading) {
    const std::size_t open = heading.rfind('(');
    if (open == std::string_view::npos || !heading.ends_with(')')) return std::nullopt;
    const std::string number(heading.substr(open + 1, heading.size() - open - 2));
    if (!is_number(number)) return std::nullopt;
    return std::pair(std::string(heading.substr(0, open)), number);
}

std::size_t assignment_column(const Row& header, const std::string& path,
                              const std::string& assignment) {
    std::vector<std::string> all;
    std::vector<std::size_t> fitting;
    for (std::size_t i = 2; i < header.size(); ++i) {
        const auto named = assignment_in(trim(header[i]));
        if (!named) continue;
        all.push_back(header[i]);
        if (assignment.empty() ||
            is_one_of(name_key(assignment),
                      {name_key(named->first), named->second, name_key(header[i])}))
            fitting.push_back(i);
    }
    if (fitting.size() != 1)
        throw InputError("error.worksheet.assignment",
                         {{"path", path}, {"known", join(all, ", ")}});
    return fitting[0];
}

class CanvasLms final : public Platform {
public:
    CanvasLms() : Platform("canvas") {}

    Naming naming(const Node& entry) const override {
        return has_canvas_name(entry) ? Naming::Likely : Naming::None;
    }

    bool is_download(const std::string& folder, std::span<const Node> entries) const override {
        std::set<std::string> students;
        for (const Node& entry : entries) {
            if (has_canvas_name(entry)) students.insert(canvas_readings(entry).back().student);
        }
        return students.size() >= (is_name_of_class(folder) ? 1 : 2);
    }

    std::vector<Work> take_works(std::vector<Work::Part>& entries,
                                 const DownloadContext& context) const override {
        return take_canvas_works(entries, context);
    }

    bool has_worksheet_in(const Table& rows) const override {
        return std::ranges::any_of(rows, is_points_row) &&
               std::ranges::any_of(rows, is_canvas_heading);
    }

    void read_worksheet(Worksheet& sheet, const std::string& path,
                        const std::string& assignment) const override {
        sheet.start_at(is_canvas_heading);
        sheet.identifier = has_split_names(sheet.table[0]) ? 2 : 1;
        sheet.grade = assignment_column(sheet.table[0], path, assignment);
        const auto points = std::ranges::find_if(sheet.table, is_points_row);
        const std::string possible = points == sheet.table.end() ? "" : (*points)[sheet.grade];
        const double most = read_decimal(possible).value_or(0);
        if (most <= 0)
            throw InputError("error.worksheet.maximum",
                             {{"path", path}, {"row", sheet.title()}, {"value", possible}});
        sheet.french = contains(possible, ",");
        sheet.excused = "EX";
        sheet.scope = sheet.title() + " ";
        sheet.advice = "class.gradebook";
        for (std::size_t i = 1; i < sheet.table.size(); ++i) {
            const bool is_unassigned =
                is_one_of(lower_case(cell_at(sheet.table[i], sheet.grade)), {"n/a", "s/o"});
            if (!sheet.number_at(i).empty())
                sheet.slots.emplace(sheet.number_at(i),
                                    Worksheet::Slot{i, most, is_unassigned ? unassigned_flag : ""});
        }
    }

    Students participants(const Worksheet& sheet, const std::string& /*zone*/) const override {
        const bool is_split = has_split_names(sheet.table[0]);
        Students students = sheet.students([&](const Row& row, Student& student) {
            student.name = cell_at(row, 0).empty() ? "Participant" : cell_at(row, 0);
            if (is_split && !cell_at(row, 1).empty()) student.name += ", " + cell_at(row, 1);
            student.timing.is_unassigned = !sheet.slots.at(student.row_id).refusal.empty();
        });
        std::erase_if(students, [](const Student& one) { return one.name == "Student, Test"; });
        return students;
    }

    void find_owners(const std::vector<Work>& works, const Students& students,
                     std::vector<Match>& matches) const override {
        const auto rows = rows_of(*this, students);
        for (std::size_t i = 0; i < works.size() && !rows.empty(); ++i) {
            const Work& work = works[i];
            if (work.platform != this) continue;
            if (!rows.contains(work.lms_id)) {
                matches[i].doubt = {"look.other_id", {{"path", work.origin}, {"id", work.lms_id}}};
                continue;
            }
            matches[i].owners = {rows.at(work.lms_id)};
            const std::string& listed = students[matches[i].owners[0]].name;
            if (!is_same_name(listed, work.name) && !is_anonymous(work.name) &&
                !is_anonymous(listed))
                matches[i].doubt = {"look.canvas_group", {{"name", work.name}}};
        }
    }
};

}  // namespace

const Platform& canvas_lms() {
    static const CanvasLms platform;
    return platform;
}

}  // namespace dessin
