#include "cohort/enrolment/decision_cells.h"

#include <set>

#include "support/text.h"

namespace dessin {
namespace {

/// Removes the digits at the start of `text`, and gives their value.
std::optional<long> take_digits(std::string_view& text) {
    const std::size_t count = std::min(text.find_first_not_of("0123456789"), text.size());
    const auto number = parse_integer(text.substr(0, count));
    if (number) text.remove_prefix(count);
    return number;
}

}  // namespace

PartCell read_part_cell(std::string_view cell) {
    std::string number;
    std::set<long> remarks;
    while (!cell.empty()) {
        const char first = cell[0];
        cell.remove_prefix(1);
        if (const auto remark = first == '#' ? take_digits(cell) : std::nullopt) {
            remarks.insert(*remark);
            if (cell.starts_with(", ") || cell.starts_with(",#")) cell.remove_prefix(1);
        } else {
            number += first;
        }
    }
    return {std::string(trim(number)), {remarks.begin(), remarks.end()}};
}

std::optional<LineComment> read_line_comment(std::string_view line) {
    for (std::size_t colon = line.find(':'); colon != std::string_view::npos;
         colon = line.find(':', colon + 1)) {
        std::string_view rest = line.substr(colon + 1);
        const auto number = take_digits(rest);
        if (!number || colon == 0 || !(rest.starts_with(' ') || rest.starts_with(':'))) continue;
        rest = trim(rest.substr(1));
        std::optional<std::string> scope;
        if (const std::size_t end = rest.find("] `");
            rest.starts_with('[') && end != std::string_view::npos) {
            scope = rest.substr(1, end - 1);
            rest.remove_prefix(end + 2);
        }
        std::optional<std::string> code;
        if (const std::size_t end = rest.find('`', 1);
            rest.starts_with('`') && end != std::string_view::npos) {
            code = rest.substr(1, end - 1);
            rest = trim(rest.substr(end + 1));
        }
        if (rest.empty()) return std::nullopt;
        return LineComment{std::string(line.substr(0, colon)),
                           *number,
                           scope,
                           code,
                           std::string(rest),
                           std::string(line)};
    }
    return std::nullopt;
}

}  // namespace dessin
