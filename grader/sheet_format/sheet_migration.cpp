#include "sheet_format/sheet_migration.h"

#include "sheet_format/entry.h"
#include "sheet_format/prototype.h"
#include "sheet_format/sheet_folder.h"

namespace dessin {

toml::table migrate_sheet(toml::table sheet, const std::string& path) {
    const Entry root(&sheet, path, "", 1);
    if (root["format"].text() != "dessin-grader/sheet/1") return sheet;
    const std::vector<Entry> exercises = root["exercise"].items();
    for (std::size_t i = 0; i < exercises.size(); ++i) {
        const Entry written = exercises[i]["prototype"];
        if (!written) continue;
        const auto plain = plain_prototype(lex(written.text()).tokens);
        if (!plain) written.reject("prototype");
        auto exercise = sheet["exercise"].is_array() ? sheet["exercise"][i] : sheet["exercise"];
        exercise["prototype"].ref<std::string>() = *plain;
    }
    sheet["format"].ref<std::string>() = sheet_format;
    for (const char* key : {"starting_pictures", "second_size", "check_solution"})
        sheet.insert(key, false);
    return sheet;
}

}  // namespace dessin
