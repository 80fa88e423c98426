#include "shelf/shelf.h"

#include "sheets/courbes/exercises.h"
#include "sheets/droites/exercises.h"
#include "sheets/lissage/exercises.h"
#include "support/text.h"

namespace dessin {

const std::vector<Sheet>& all_sheets() {
    static const std::vector<Sheet> sheets{dessin_sheet(), droites_sheet(), courbes_sheet(),
                                           lissage_sheet()};
    return sheets;
}

const Sheet& find_sheet(const std::string& name) {
    std::vector<std::string> names;
    for (const Sheet& sheet : all_sheets()) {
        if (sheet.name == name) return sheet;
        names.push_back(sheet.name);
    }
    throw InputError("error.no_such_sheet", {{"name", name}, {"known", join(names, ", ")}});
}

}  // namespace dessin
