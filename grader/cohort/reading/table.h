#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// CSV as spreadsheets save it.
namespace dessin {

using Row = std::vector<std::string>;
using Table = std::vector<Row>;

struct Tab {
    std::string name;                    ///< Empty for a CSV file.
    Table rows;                          ///< With the empty ones, so that each keeps its number.
    std::optional<char> separator = {};  ///< Of a CSV file that has several columns.
};

/// Any usual encoding, with commas, semicolons or tabs. Empty rows are left out. Throws an
/// InputError about `path` if the file is binary or a quote never closes.
Table read_table(std::string_view bytes, const std::string& path);
Tab read_text_tab(std::string_view bytes, const std::string& path);
bool is_blank(const Row& row);

/// UTF-8 with a byte order mark, which Excel needs to detect the encoding.
std::string write_table(const Table& table, char separator);

/// Keeps a spreadsheet from taking users' text for a formula.
std::string as_text_cell(std::string_view text);

/// With a decimal point or comma.
std::optional<double> read_decimal(std::string_view cell);

/// The first column whose heading is one of `headings`, which are given as by name_key.
std::optional<std::size_t> find_column(const Row& header,
                                       std::initializer_list<std::string_view> headings);
/// Trimmed; empty if there is no such column.
std::string cell_at(const Row& row, std::optional<std::size_t> column);

}  // namespace dessin
