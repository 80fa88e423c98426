#include "author_commands/companions.h"

#include <algorithm>

#include "intake/folder.h"
#include "prepare/unit.h"
#include "support/text.h"
#include "syntax/symbol_table.h"

namespace dessin {
namespace {

constexpr std::size_t most_companions = 40;

}  // namespace

void merge_sources(Submission other, Submission& solution) {
    for (SubmittedFile& file : other.sources) {
        if (std::ranges::count(solution.sources, file.path, &SubmittedFile::path) == 0)
            solution.sources.push_back(std::move(file));
    }
}

std::vector<std::string> add_companions(const fs::path& folder, Submission& solution) {
    const bool may_add_partners = solution.partners.empty();
    std::vector<std::string> unused;
    const Unit alone = assemble_units(solution, {}).at(0);
    const SymbolTable symbols(alone.items);
    WantedNames defined;
    WantedNames lacking;
    WantedNames called;
    for (const TopLevelItem& item : alone.items) {
        if (item.is_function()) defined[item.name];
        if (!item.is_prototype() || item.file == 0 || symbols.defines(item.name)) continue;
        lacking[item.name];
        if (symbols.calls(item.name)) called[item.name];
    }
    if (lacking.empty() || lacking.contains("put_pixel")) return unused;
    std::set<fs::path> paths;
    for (const auto& entry : fs::directory_iterator(folder)) {
        if (is_c_file(entry.path().filename().string()) && paths.size() < most_companions)
            paths.insert(entry.path());
    }
    for (const fs::path& path : paths) {
        try {
            Submission other = read_path(path, nullptr);
            if (answered_functions(other.sources, lacking).empty() ||
                !answered_functions(other.sources, defined).empty())
                continue;
            const std::string name = path.filename();
            const bool is_needed = !answered_functions(other.sources, called).empty();
            const bool opens_files =
                std::ranges::any_of(other.sources, [](const SubmittedFile& file) {
                    return contains(file.content, "fopen") || contains(file.content, "fscanf") ||
                           contains(file.content, "fread");
                });
            if (!is_needed && (opens_files || !may_add_partners)) {
                unused.push_back(name);
                continue;
            }
            if (!is_needed) solution.partners.insert(name);
            merge_sources(std::move(other), solution);
        } catch (const InputError&) {
            // If it was needed, the compiler will name what is undefined.
        }
    }
    return unused;
}

}  // namespace dessin
