#include "cohort/reading/spreadsheet.h"

#include <fmt/format.h>
#include <pugixml.hpp>

#include <cmath>
#include <map>

#include "cohort/reading/dates.h"
#include "intake/containers/archive.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::size_t table_size_limit = 16 * mebibyte;
constexpr std::size_t cell_limit = 2'000'000;

using Xml = pugi::xml_node;

std::string_view local_name(const char* name) {
    const std::string_view whole = name;
    return whole.substr(whole.find(':') + 1);
}

/// Programs choose their own prefixes for XML's namespaces.
std::vector<Xml> elements(Xml parent, const std::string& name) {
    std::vector<Xml> found;
    for (const auto& one : parent.select_nodes((".//*[local-name()='" + name + "']").c_str()))
        found.push_back(one.node());
    return found;
}

std::string attribute(Xml element, std::string_view name) {
    for (const pugi::xml_attribute one : element.attributes()) {
        if (local_name(one.name()) == name) return one.value();
    }
    return "";
}

std::size_t count_in(Xml element, std::string_view name, long otherwise) {
    return static_cast<std::size_t>(std::clamp<long>(
        parse_integer(attribute(element, name)).value_or(otherwise), 0, cell_limit));
}

/// Without notes, phonetic guides and formulas.
std::string text_in(Xml element, int depth = 0) {
    std::string text;
    for (const Xml child : element.children()) {
        const std::string_view name = local_name(child.name());
        if (child.type() != pugi::node_element) text += child.value();
        if (name == "s" || (name == "p" && !text.empty())) text += name == "s" ? ' ' : '\n';
        if (depth < 16 && !is_one_of(name, {"annotation", "rPh", "f"}))
            text += text_in(child, depth + 1);
    }
    return text;
}

class Workbook {
public:
    Workbook(std::string path, std::string_view bytes) : path_(std::move(path)) {
        ArchiveReader reader(path_, bytes);
        std::size_t room = archive_size_limit;
        for (std::size_t count = 0; const auto entry = reader.next(); ++count) {
            if (count > entry_count_limit)
                throw InputError("error.too_many_files", {{"limit", entry_count_limit}});
            if (!entry->path.ends_with(".xml") && !entry->path.ends_with(".rels")) continue;
            const std::string text = reader.read(room + 1);
            if (text.size() > room)
                throw InputError("error.table.unpacked",
                                 {{"path", path_}, {"limit", archive_size_limit / mebibyte}});
            room -= text.size();
            if (!parts_[entry->path].load_buffer(
                    text.data(), text.size(), pugi::parse_default | pugi::parse_ws_pcdata_single) &&
                !text.empty())
                reject();
        }
    }

    std::vector<Tab> tabs() {
        if (parts_.contains("content.xml")) {
            read_ods();
        } else if (parts_.contains("xl/workbook.xml")) {
            read_xlsx();
        } else {
            reject();
        }
        std::erase_if(tabs_, [](const Tab& tab) { return tab.rows.empty(); });
        return std::move(tabs_);
    }

private:
    [[noreturn]] void reject() const { throw InputError("error.table.binary", {{"path", path_}}); }

    void put(std::size_t row, std::size_t column, const std::string& text) {
        if (text.empty()) return;
        Table& rows = tabs_.back().rows;
        const std::size_t width = row < rows.size() ? rows[row].size() : 0;
        cells_ += row + 1 - std::min(row + 1, rows.size()) + std::max(column + 1, width + 1) -
                  width + text.size() / 32;
        if (cells_ > cell_limit)
            throw InputError("error.table.cells", {{"path", path_}, {"limit", cell_limit}});
        rows.resize(std::max(rows.size(), row + 1));
        rows[row].resize(std::max(width, column + 1));
        rows[row][column] = text;
    }

    void read_ods_row(Xml line, std::size_t row) {
        std::size_t column = 0;
        for (const Xml cell : line.children()) {
            std::string text = attribute(cell, "date-value");
            if (attribute(cell, "value-type") == "float") text = attribute(cell, "value");
            if (text.empty()) text = text_in(cell);
            const std::size_t repeats = count_in(cell, "number-columns-repeated", 1);
            for (std::size_t i = 0; i < repeats && !text.empty(); ++i) put(row, column + i, text);
            column += repeats;
        }
    }

    void read_ods() {
        for (const Xml table : elements(parts_["content.xml"], "table")) {
            tabs_.push_back({attribute(table, "name"), {}});
            std::size_t row = 0;
            for (const Xml line : elements(table, "table-row")) {
                const std::size_t end = row + count_in(line, "number-rows-repeated", 1);
                for (std::size_t before = SIZE_MAX;
                     row < end && std::exchange(before, cells_) != cells_; ++row)
                    read_ods_row(line, row);
                row = end;
            }
        }
    }

    /// For each cell style, whether it shows a number as a date.
    std::vector<bool> date_styles() {
        std::map<std::size_t, std::string> formats;
        for (const Xml format : elements(parts_["xl/styles.xml"], "numFmt"))
            formats[count_in(format, "numFmtId", 0)] = lower_case(attribute(format, "formatCode"));
        std::vector<bool> dates;
        for (const Xml list : elements(parts_["xl/styles.xml"], "cellXfs")) {
            for (const Xml style : list.children()) {
                const std::size_t id = count_in(style, "numFmtId", 0);
                dates.push_back((id >= 14 && id <= 17) || id == 22 || contains(formats[id], "yy") ||
                                contains(formats[id], "dd"));
            }
        }
        return dates;
    }

    static std::string date_text(double days) {
        constexpr double days_before_1970 = 25569;
        const std::string text =
            utc_text(std::lround((std::clamp(days, 0.0, 1e6) - days_before_1970) * one_day));
        return text.substr(0, days == std::floor(days) ? 10 : 19);
    }

    void read_xlsx_tab(Xml sheet, const std::vector<std::string>& strings,
                       const std::vector<bool>& dates) {
        std::size_t row = 0;
        for (const Xml line : elements(sheet, "row")) {
            row = std::max<std::size_t>(count_in(line, "r", static_cast<long>(row) + 1), 1);
            std::size_t column = 0;
            for (const Xml cell : line.children()) {
                std::size_t named = 0;
                for (const char c : attribute(cell, "r").substr(0, 3))
                    named = c >= 'A' && c <= 'Z'
                                ? named * 26 + static_cast<std::size_t>(c - 'A' + 1)
                                : named;
                column = named > 0 ? named : column + 1;
                std::string text = text_in(cell);
                const std::string type = attribute(cell, "t");
                const std::size_t style = count_in(cell, "s", 0);
                const double value =
                    type.empty() || type == "n" ? read_decimal(text).value_or(NAN) : NAN;
                if (type == "s") {
                    const auto index = static_cast<std::size_t>(parse_integer(text).value_or(-1));
                    if (index >= strings.size()) reject();
                    text = strings[index];
                } else if (!std::isnan(value)) {
                    text = style < dates.size() && dates[style] ? date_text(value)
                                                                : fmt::format("{:.15g}", value);
                }
                put(row - 1, column - 1, text);
            }
        }
    }

    void read_xlsx() {
        std::vector<std::string> strings;
        for (const Xml one : elements(parts_["xl/sharedStrings.xml"], "si"))
            strings.push_back(text_in(one));
        std::map<std::string, std::string> targets;
        for (const Xml link : elements(parts_["xl/_rels/workbook.xml.rels"], "Relationship")) {
            const std::string target = attribute(link, "Target");
            targets[attribute(link, "Id")] =
                target.starts_with('/') ? target.substr(1) : "xl/" + target;
        }
        const std::vector<bool> dates = date_styles();
        for (const Xml sheet : elements(parts_["xl/workbook.xml"], "sheet")) {
            if (!is_one_of(attribute(sheet, "state"), {"", "visible"})) continue;
            tabs_.push_back({attribute(sheet, "name"), {}});
            const std::string& target = targets[attribute(sheet, "id")];
            read_xlsx_tab(parts_[target], strings, dates);
            parts_.erase(target);
        }
    }

    std::string path_;
    std::map<std::string, pugi::xml_document> parts_;
    std::vector<Tab> tabs_;
    std::size_t cells_ = 0;
};

}  // namespace

std::vector<Tab> load_tabs(const std::string& file) {
    const std::string bytes = read_file(file, table_size_limit + 1);
    if (bytes.size() > table_size_limit)
        throw InputError("error.table.too_large",
                         {{"path", file}, {"limit", table_size_limit / mebibyte}});
    if (bytes.starts_with("PK\x03\x04")) return Workbook(file, bytes).tabs();
    return {{"", read_every_row(bytes, file)}};
}

}  // namespace dessin
