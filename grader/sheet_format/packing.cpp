#include "sheet_format/packing.h"

#include <sstream>

#include "sheet_format/sheet_folder.h"

namespace dessin {

std::string library_name(std::size_t index) {
    return "solution-" + std::to_string(index + 1) + ".so";
}

std::map<std::string, std::string> pack_sheet(toml::table table,
                                              const std::vector<Solution*>& solutions) {
    std::map<std::string, std::string> files;
    toml::array compiled;
    for (Solution* solution : solutions) {
        files[library_name(compiled.size())] = solution->library();
        toml::array defined;
        toml::array sized;
        for (const std::string& name : solution->defined) defined.push_back(name);
        for (const std::string& name : solution->sized) sized.push_back(name);
        compiled.push_back(toml::table{{"defined", defined}, {"sized", sized}});
    }
    table.erase("solutions");
    table.insert_or_assign("compiled", compiled);
    files[sheet_file] = (std::ostringstream() << table << "\n").str();
    return files;
}

}  // namespace dessin
