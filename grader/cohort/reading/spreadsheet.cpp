#include "cohort/reading/spreadsheet.h"

#include <pugixml.hpp>

#include <map>
#include <set>

#include "cohort/reading/cell_formats.h"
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

/// Without notes, phonetic guides and formulas. Spaces count only inside a paragraph or a value.
std::string text_in(Xml element, int depth = 0, bool in_text = false) {
    std::string text;
    for (const Xml child : element.children()) {
        const std::string_view name = local_name(child.name());
        if (child.type() != pugi::node_element && in_text) text += child.value();
        if (name == "s" || name == "tab") text += ' ';
        if (name == "line-break" || (name == "p" && !text.empty())) text += '\n';
        if (depth < 16 && !is_one_of(name, {"annotation", "rPh", "f"}))
            text += text_in(child, depth + 1, in_text || is_one_of(name, {"p", "t", "v"}));
    }
    return text;
}

std::string ods_text(Xml cell) {
    std::string shown = text_in(cell);
    const std::string type = attribute(cell, "value-type");
    if (const auto value = read_decimal(attribute(cell, "value"));
        value && is_one_of(type, {"float", "percentage"}))
        return cell_text(*value, type == "float" ? Shown::Plain : Shown::Percent, false);
    const std::string date = attribute(cell, "date-value");
    if (date.empty()) return shown;
    // Midnight is stored as a day alone, or a day alone as midnight: what is shown tells which.
    const bool is_midnight = date.size() == 10 || date.ends_with("T00:00:00");
    return is_midnight ? date.substr(0, 10) + (contains(shown, ":") ? "T00:00:00" : "") : date;
}

/// The column and the row of `B12`, each from 1; 0 where it is not given.
std::pair<std::size_t, std::size_t> position_of(std::string_view name) {
    std::size_t column = 0;
    for (int i = 0; i < 3 && !name.empty() && name[0] >= 'A' && name[0] <= 'Z'; ++i) {
        column = column * 26 + static_cast<std::size_t>(name[0] - 'A' + 1);
        name.remove_prefix(1);
    }
    return {column, std::clamp<long>(parse_integer(name).value_or(0), 0, cell_limit)};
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
            if (!parts_[entry->path].load_buffer(text.data(), text.size(),
                                                 pugi::parse_default | pugi::parse_ws_pcdata) &&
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

    /// A cell that is merged over several rows holds for each of them.
    void spread_down(std::size_t row, std::size_t column, std::size_t end) {
        const Table& rows = tabs_.back().rows;
        const std::string text = row < rows.size() ? cell_at(rows[row], column) : "";
        while (!text.empty() && ++row < end) put(row, column, text);
    }

    void read_ods_row(Xml line, std::size_t row) {
        std::size_t column = 0;
        for (const Xml cell : line.children()) {
            if (cell.type() != pugi::node_element) continue;
            const std::string text = ods_text(cell);
            const std::size_t repeats = count_in(cell, "number-columns-repeated", 1);
            for (std::size_t i = 0; i < repeats && !text.empty(); ++i) put(row, column + i, text);
            spread_down(row, column, row + count_in(cell, "number-rows-spanned", 1));
            column += repeats;
        }
    }

    void read_ods() {
        std::set<std::string> hidden;
        for (const Xml style : elements(parts_["content.xml"], "table-properties")) {
            if (attribute(style, "display") == "false")
                hidden.insert(attribute(style.parent(), "name"));
        }
        for (const Xml table : elements(parts_["content.xml"], "table")) {
            if (hidden.contains(attribute(table, "style-name"))) continue;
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

    std::vector<Shown> cell_styles() {
        std::map<std::size_t, std::string> formats;
        for (const Xml format : elements(parts_["xl/styles.xml"], "numFmt"))
            formats[count_in(format, "numFmtId", 0)] = attribute(format, "formatCode");
        std::vector<Shown> styles;
        for (const Xml list : elements(parts_["xl/styles.xml"], "cellXfs")) {
            for (const Xml style : elements(list, "xf")) {
                const std::size_t id = count_in(style, "numFmtId", 0);
                styles.push_back(shown_by(id, formats[id]));
            }
        }
        return styles;
    }

    std::string xlsx_text(Xml cell) const {
        std::string text = text_in(cell);
        const std::string type = attribute(cell, "t");
        if (type == "s") {
            const auto index = static_cast<std::size_t>(parse_integer(text).value_or(-1));
            if (index >= strings_.size()) reject();
            return strings_[index];
        }
        const auto value = type.empty() || type == "n" ? read_decimal(text) : std::nullopt;
        if (!value) return text;
        const std::size_t style = count_in(cell, "s", 0);
        return cell_text(*value, style < styles_.size() ? styles_[style] : Shown::Plain,
                         from_1904_);
    }

    void read_xlsx_tab(Xml sheet) {
        std::size_t row = 0;
        for (const Xml line : elements(sheet, "row")) {
            row = std::max<std::size_t>(count_in(line, "r", static_cast<long>(row) + 1), 1);
            std::size_t column = 0;
            for (const Xml cell : line.children()) {
                if (cell.type() != pugi::node_element) continue;
                const std::size_t named = position_of(attribute(cell, "r")).first;
                column = named > 0 ? named : column + 1;
                put(row - 1, column - 1, xlsx_text(cell));
            }
        }
        for (const Xml merged : elements(sheet, "mergeCell")) {
            const std::string range = attribute(merged, "ref");
            const auto corners = split(range, ':');
            const auto [column, top] = position_of(corners.front());
            if (column > 0 && top > 0)
                spread_down(top - 1, column - 1, position_of(corners.back()).second);
        }
    }

    void read_xlsx() {
        for (const Xml one : elements(parts_["xl/sharedStrings.xml"], "si"))
            strings_.push_back(text_in(one));
        std::map<std::string, std::string> targets;
        for (const Xml link : elements(parts_["xl/_rels/workbook.xml.rels"], "Relationship")) {
            const std::string target = attribute(link, "Target");
            targets[attribute(link, "Id")] =
                target.starts_with('/') ? target.substr(1) : "xl/" + target;
        }
        styles_ = cell_styles();
        for (const Xml settings : elements(parts_["xl/workbook.xml"], "workbookPr"))
            from_1904_ = from_1904_ || is_one_of(attribute(settings, "date1904"), {"1", "true"});
        for (const Xml sheet : elements(parts_["xl/workbook.xml"], "sheet")) {
            if (!is_one_of(attribute(sheet, "state"), {"", "visible"})) continue;
            tabs_.push_back({attribute(sheet, "name"), {}});
            const std::string& target = targets[attribute(sheet, "id")];
            read_xlsx_tab(parts_[target]);
            parts_.erase(target);
        }
    }

    std::string path_;
    std::map<std::string, pugi::xml_document> parts_;
    std::vector<Tab> tabs_;
    std::size_t cells_ = 0;
    std::vector<std::string> strings_;
    std::vector<Shown> styles_;
    bool from_1904_ = false;
};

}  // namespace

bool has_table_ending(const fs::path& file) {
    return is_one_of(lower_case(file.extension().string()),
                     {".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods"});
}

std::string read_table_file(const std::string& file) {
    std::string bytes = read_file(file, table_size_limit + 1);
    if (bytes.size() > table_size_limit)
        throw InputError("error.table.too_large",
                         {{"path", file}, {"limit", table_size_limit / mebibyte}});
    return bytes;
}

std::vector<Tab> read_tabs(std::string_view bytes, const std::string& file) {
    if (is_workbook(bytes)) return Workbook(file, bytes).tabs();
    if (bytes.starts_with("\xD0\xCF\x11\xE0"))
        throw InputError("error.table.xls", {{"path", file}});
    return {read_text_tab(bytes, file)};
}

}  // namespace dessin
