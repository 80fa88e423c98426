#include "catalogue/catalogue.h"

#include <list>
#include <map>
#include <mutex>

#include "sheet_format/sheet_folder.h"
#include "sheets/courbes/exercises.h"
#include "sheets/droites/exercises.h"
#include "sheets/lissage/exercises.h"
#include "support/resources.h"
#include "support/text.h"

namespace dessin {
namespace {

/// One in the instructors' format is read only when it is asked for.
const Sheet* carried_sheet(const std::string& name) {
    const auto found = std::ranges::find(built_in_sheets(), name, &Sheet::name);
    if (found != built_in_sheets().end()) return &*found;
    if (!resources().contains("sheets/" + name + "/" + sheet_file)) return nullptr;
    static std::mutex mutex;
    static std::map<std::string, Sheet> read;
    const std::lock_guard lock(mutex);
    if (!read.contains(name))
        read.emplace(name, read_sheet_folder(embedded_folder(name), built_in_sheets()));
    return &read.at(name);
}

const Sheet* sheet_in(const fs::path& folder) {
    static auto& read = *new std::list<Sheet>;
    if (!is_file(folder / sheet_file)) return nullptr;
    return &read.emplace_back(read_sheet_folder(folder_on_disk(folder), built_in_sheets()));
}

}  // namespace

const std::vector<Sheet>& built_in_sheets() {
    static const std::vector<Sheet> sheets{dessin_sheet(), droites_sheet(), courbes_sheet(),
                                           lissage_sheet()};
    return sheets;
}

const std::vector<Sheet>& all_sheets() {
    static const std::vector<Sheet> sheets = [] {
        std::vector<Sheet> all = built_in_sheets();
        for (const auto& [path, text] : resources()) {
            if (fs::path(path).filename() == sheet_file)
                all.push_back(*carried_sheet(fs::path(path).parent_path().filename()));
        }
        return all;
    }();
    return sheets;
}

const Sheet& find_sheet(const std::string& name_or_folder) {
    const fs::path path = name_or_folder;
    std::error_code ignored;
    const bool is_a_folder = is_there(path / sheet_file);
    if (const Sheet* sheet = carried_sheet(name_or_folder)) {
        if (is_a_folder) throw InputError("error.two_sheets", {{"name", name_or_folder}});
        return *sheet;
    }
    if (const Sheet* sheet = sheet_in(path.filename() == sheet_file ? path.parent_path() : path))
        return *sheet;
    if (fs::is_directory(path, ignored)) throw InputError("error.not_a_sheet", {{"path", path}});
    std::vector<std::string> names;
    for (const Sheet& sheet : all_sheets()) names.push_back(sheet.name);
    throw InputError("error.no_such_sheet",
                     {{"name", name_or_folder}, {"known", join(names, ", ")}});
}

const Sheet* sheet_of_rubric(const std::string& name, const fs::path& rubric) {
    const bool is_built_in = std::ranges::count(built_in_sheets(), name, &Sheet::name) > 0;
    const Sheet* beside = is_built_in ? nullptr : sheet_in(rubric.parent_path());
    return beside != nullptr && beside->name == name ? beside : carried_sheet(name);
}

}  // namespace dessin
