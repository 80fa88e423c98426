#include "sheet_format/packing.h"

#include <sstream>

#include "image/ppm.h"
#include "sheet_format/lab_files.h"

namespace dessin {

std::string library_name(std::size_t index, Size size, bool of_other) {
    return "solution-" + std::to_string(index + 1) + (size == grading_size ? "" : "-even") +
           (of_other ? "-other.so" : ".so");
}

std::map<std::string, std::string> pack_sheet(Packing packing, Processors processors) {
    std::map<std::string, std::string> files;
    toml::array compiled;
    for (Solution* solution : packing.solutions) {
        files[library_name(compiled.size(), solution->ground.size, false)] = solution->library();
        if (processors == Processors::Both)
            files[library_name(compiled.size(), solution->ground.size, true)] =
                solution->other_library();
        toml::array defined;
        toml::array sized;
        for (const std::string& name : solution->defined) defined.push_back(name);
        for (const std::string& name : solution->sized) sized.push_back(name);
        toml::table entry{{"defined", defined}, {"sized", sized}};
        if (compiled.size() + packing.leaning >= packing.solutions.size())
            entry.insert("leans", true);
        compiled.push_back(entry);
    }
    packing.table.erase("solutions");
    packing.table.insert_or_assign("compiled", compiled);
    files[sheet_file] = (std::ostringstream() << packing.table << "\n").str();
    if (!packing.declarations.empty()) files[declarations_file] = packing.declarations;
    for (const auto& [path, text] : packing.files) files[packed_file_name(path)] = text;
    for (std::size_t i = 0; packing.pictures && i < packing.pictures->size(); ++i)
        files[packed_picture_name(i)] = write_ppm((*packing.pictures)[i]);
    return files;
}

}  // namespace dessin
