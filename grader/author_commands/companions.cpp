#include "author_commands/companions.h"

#include <algorithm>

#include "intake/folder.h"
#include "prepare/unit.h"
#include "syntax/symbol_table.h"

namespace dessin {
namespace {

constexpr std::size_t most_companions = 40;

void merge_sources(Submission other, Submission& solution) {
    for (SubmittedFile& file : other.sources) {
        if (std::ranges::count(solution.sources, file.path, &SubmittedFile::path) == 0)
            solution.sources.push_back(std::move(file));
    }
}

}  // namespace

void add_companions(const fs::path& folder, Submission& solution) {
    const Unit alone = assemble_units(solution, {}).at(0);
    const SymbolTable symbols(alone.items);
    WantedNames defined;
    WantedNames lacking;
    for (const TopLevelItem& item : alone.items) {
        if (item.is_function()) defined[item.name];
        if (item.is_prototype() && item.file != 0 && symbols.calls(item.name) &&
            !symbols.defines(item.name))
            lacking[item.name];
    }
    if (lacking.empty() || lacking.contains("put_pixel")) return;
    std::set<fs::path> paths;
    for (const auto& entry : fs::directory_iterator(folder)) {
        if (is_c_file(entry.path().filename().string()) && paths.size() < most_companions)
            paths.insert(entry.path());
    }
    for (const fs::path& path : paths) {
        try {
            Submission other = read_path(path, nullptr);
            if (!answered_functions(other.sources, lacking).empty() &&
                answered_functions(other.sources, defined).empty())
                merge_sources(std::move(other), solution);
        } catch (const InputError&) {
            // If it was needed, the compiler will name what is undefined.
        }
    }
}

}  // namespace dessin
