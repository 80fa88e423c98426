#include "cli/instructor/class_setup.h"

#include "handout/squelette.h"
#include "intake/containers/git.h"
#include "support/text.h"

namespace dessin {

Scheme scheme_of(const Rubric& rubric) {
    Scheme scheme{{}, rubric.max_score(), rubric.by_hand, rubric.rounding};
    for (const Function& function : rubric.sheet->functions) {
        if (rubric.points.contains(function.name()))
            scheme.items.push_back(
                {function.exercise, function.name(), rubric.points.at(function.name())});
    }
    return scheme;
}

void require_free_part_names(const Rubric& rubric, const std::string& path) {
    if (const auto name = part_with_a_taken_name(scheme_of(rubric)))
        throw InputError("error.rubric.part_taken", {{"path", path}, {"key", "by_hand." + *name}});
}

Lab lab_of(const Sheet& sheet, const Wording& say) {
    std::string handed_out = write_squelette(default_rubric(sheet), say);
    for (std::size_t i = 1; i < sheet.materials.squelettes.size(); ++i)
        handed_out += write_squelette(default_rubric(sheet), say, i);
    Lab lab{say(sheet.title), handed_out, {}};
    for (const Function& function : sheet.functions) lab.functions.insert(function.name());
    return lab;
}

std::optional<Shard> parse_shard(const std::string& text) {
    if (text.empty()) return std::nullopt;
    const auto parts = split(text, '/');
    const long index = parse_integer(parts.front()).value_or(0);
    const long count = parse_integer(parts.back()).value_or(0);
    if (parts.size() != 2 || index < 1 || index > count || count > 10000)
        throw InputError("error.shard.option", {{"text", text}});
    return Shard{static_cast<int>(index), static_cast<int>(count), ""};
}

void keep_students_of_shard(Shard& shard, std::string conditions, Students& students) {
    Students kept;
    for (std::size_t i = 0; i < students.size(); ++i) {
        conditions += " " + students[i].id;
        if (static_cast<int>(i) % shard.count == shard.index - 1)
            kept.push_back(std::move(students[i]));
    }
    shard.class_digest = content_digest(conditions);
    students = std::move(kept);
}

}  // namespace dessin
