#include "cohort/reading/table.h"

#include <charconv>
#include <cmath>
#include <map>

#include "cohort/reading/names.h"
#include "support/message.h"
#include "support/text.h"

namespace dessin {
namespace {

class TableParser {
public:
    TableParser(std::string_view text, char separator) : rest_(text), separator_(separator) {}

    /// Nothing if a quote never closes.
    std::optional<Table> run() {
        Table table;
        Row row;
        for (bool more = true; more;) {
            std::string& cell = row.emplace_back();
            if (rest_.starts_with('"') && !read_quoted(cell)) return std::nullopt;
            const std::size_t end =
                std::min(rest_.find_first_of(std::string{separator_, '\n'}), rest_.size());
            cell += rest_.substr(0, end);
            more = end < rest_.size();
            if (!more || rest_[end] == '\n') {
                table.push_back(row);
                row.clear();
            }
            rest_.remove_prefix(more ? end + 1 : end);
        }
        return table;
    }

private:
    bool read_quoted(std::string& cell) {
        for (;; cell += '"') {
            const std::size_t close = rest_.find('"', 1);
            if (close == std::string_view::npos) return false;
            cell += rest_.substr(1, close - 1);
            rest_.remove_prefix(close + 1);
            if (!rest_.starts_with('"')) return true;
        }
    }

    std::string_view rest_;
    char separator_;
};

/// Scores a guess at the separator: how many lines are in rows of the commonest number of cells,
/// above one. A wrong guess, such as a comma inside names, splits only some rows. Lines count, and
/// not rows, since a wrong guess makes a row of each line of a quoted cell.
std::size_t regularity(const Table& table) {
    std::map<std::size_t, std::size_t> lines_of_width;
    std::size_t best = 0;
    for (const Row& row : table) {
        if (row.size() < 2 || is_blank(row)) continue;
        const auto breaks = static_cast<std::size_t>(std::ranges::count(join(row, ""), '\n'));
        best = std::max(best, lines_of_width[row.size()] += 1 + breaks);
    }
    return best;
}

}  // namespace

bool is_blank(const Row& row) {
    return std::ranges::all_of(row, [](const std::string& cell) { return trim(cell).empty(); });
}

Table read_table(std::string_view bytes, const std::string& path) {
    Table table = read_text_tab(bytes, path).rows;
    std::erase_if(table, is_blank);
    return table;
}

Tab read_text_tab(std::string_view bytes, const std::string& path) {
    const auto text = decode_text(bytes);
    if (!text) throw InputError("error.table.binary", {{"path", path}});
    std::string_view rest = *text;
    std::string separators = "\t;,";
    if (rest.starts_with("sep=") && rest.find('\n') == 5) {
        separators = rest.substr(4, 1);
        rest.remove_prefix(6);
    }
    std::optional<Tab> best;
    bool quotes_close = true;
    for (const char separator : separators) {
        auto table = TableParser(rest, separator).run();
        quotes_close = quotes_close && table;
        if (table && (!best || regularity(*table) > regularity(best->rows)))
            best = {"", std::move(*table), separator};
    }
    if (!best || (!quotes_close && regularity(best->rows) == 0))
        throw InputError("error.table.quote", {{"path", path}});
    if (regularity(best->rows) == 0) best->separator.reset();
    return *best;
}

std::string write_table(const Table& table, char separator) {
    std::string text = "\uFEFF";
    for (const Row& row : table) {
        for (const std::string& cell : row) {
            if (&cell != row.data()) text += separator;
            const bool plain = cell.find_first_of("\"\n\t;") == std::string::npos &&
                               cell.find(separator) == std::string::npos;
            text += plain ? cell : '"' + replace_all(cell, "\"", "\"\"") + '"';
        }
        text += "\r\n";
    }
    return text;
}

std::string as_text_cell(std::string_view text) {
    std::string cell;
    // A spreadsheet in the other language would start a cell after the other separator too.
    bool at_start = true;
    for (const char c : one_line(text, 2000)) {
        if (at_start && contains("=+-@", std::string_view(&c, 1))) cell += '\'';
        cell += c;
        at_start = c == ';' || c == ',' || (at_start && (c == ' ' || c == '"'));
    }
    return cell;
}

std::optional<double> read_decimal(std::string_view cell) {
    const std::string text = replace_all(std::string(trim(cell)), ",", ".");
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value))
        return std::nullopt;
    return value;
}

std::optional<std::size_t> find_column(const Row& header,
                                       std::initializer_list<std::string_view> headings) {
    for (std::size_t i = 0; i < header.size(); ++i) {
        if (is_one_of(name_key(header[i]), headings)) return i;
    }
    return std::nullopt;
}

std::string cell_at(const Row& row, std::optional<std::size_t> column) {
    return column && *column < row.size() ? std::string(trim(row[*column])) : "";
}

}  // namespace dessin
