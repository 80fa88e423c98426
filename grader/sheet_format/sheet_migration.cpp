#include "sheet_format/sheet_migration.h"

#include "sheet_format/entry.h"
#include "sheet_format/prototype.h"
#include "sheet_format/sheet_folder.h"

namespace dessin {

namespace {

void migrate_first_sheet(toml::table& sheet, const Entry& root) {
    const std::vector<Entry> exercises = root["exercise"].items();
    for (std::size_t i = 0; i < exercises.size(); ++i) {
        const Entry written = exercises[i]["prototype"];
        if (!written) continue;
        const auto plain = plain_prototype(lex(written.text()).tokens);
        if (!plain) written.reject("prototype");
        auto exercise = sheet["exercise"].is_array() ? sheet["exercise"][i] : sheet["exercise"];
        exercise["prototype"].ref<std::string>() = *plain;
    }
    for (const char* key : {"starting_pictures", "second_size", "check_solution"})
        sheet.insert(key, false);
}

}  // namespace

toml::table migrate_sheet(toml::table sheet, const std::string& path) {
    const Entry root(&sheet, path, "", 1);
    const std::string format = root["format"].text();
    if (format == "dessin-grader/sheet/1") {
        migrate_first_sheet(sheet, root);
    } else if (format != "dessin-grader/sheet/2") {
        return sheet;
    }
    sheet["format"].ref<std::string>() = sheet_format;
    sheet.insert("leave_out_faults", false);
    if (root["compiled"]) sheet.insert("compiled_without_drivers", true);
    return sheet;
}

}  // namespace dessin
