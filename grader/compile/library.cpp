#include "compile/library.h"

#include <dlfcn.h>
#include <elf.h>
#include <fmt/format.h>

#include <cstring>
#include <mutex>

#include "support/resources.h"
#include "support/text.h"

namespace dessin {
namespace {

template <typename Record>
Record record_at(std::string_view file, std::size_t table, std::size_t index = 0) {
    Record record{};
    const std::size_t offset = table + index * sizeof record;
    if (offset > file.size() || file.size() - offset < sizeof record) {
        throw GraderError("error.compiler_broken", {{"output", "not a 64-bit ELF library"}});
    }
    std::memcpy(&record, file.data() + offset, sizeof record);
    return record;
}

bool is_provided(const std::string& symbol) {
    static const std::vector<std::string_view> lines = split(resource("exports.list"), '\n');
    const auto names_it = [&](std::string_view line) {
        line = trim(line);
        return line.ends_with("*;") ? symbol.starts_with(line.substr(0, line.size() - 2))
                                    : line == symbol + ";";
    };
    return std::ranges::any_of(lines, names_it) || is_in_c_library(symbol);
}

}  // namespace

bool is_in_c_library(const std::string& symbol) {
    // The maths library depends on the C library, so this searches both, as the runner will.
    static void* const system_library = dlopen("libm.so.6", RTLD_LAZY);
    return dlsym(system_library, symbol.c_str()) != nullptr;
}

bool is_for_other_processor(std::string_view library) {
    return library.size() >= sizeof(Elf64_Ehdr) &&
           record_at<Elf64_Ehdr>(library, 0).e_machine ==
               (other_processor == "x86_64" ? EM_X86_64 : EM_AARCH64);
}

LibraryFacts inspect_library(const fs::path& library) {
    const std::string file = read_file(library);
    const auto header = record_at<Elf64_Ehdr>(file, 0);
    LibraryFacts facts;
    for (std::size_t i = 0; i < header.e_shnum; ++i) {
        const auto section = record_at<Elf64_Shdr>(file, header.e_shoff, i);
        if ((section.sh_flags & SHF_ALLOC) != 0) facts.memory_size += section.sh_size;
        if (section.sh_type != SHT_DYNSYM) continue;
        const auto names = record_at<Elf64_Shdr>(file, header.e_shoff, section.sh_link);
        for (std::size_t j = 1; j < section.sh_size / sizeof(Elf64_Sym); ++j) {
            const auto symbol = record_at<Elf64_Sym>(file, section.sh_offset, j);
            if (symbol.st_shndx != SHN_UNDEF) continue;
            const std::string name = &file.at(names.sh_offset + symbol.st_name);
            // These would give a way into an instructor's solution.
            const bool loads = is_one_of(name, {"dlopen", "dlmopen", "dlsym", "dlvsym"});
            if (loads || (ELF64_ST_BIND(symbol.st_info) != STB_WEAK && !is_provided(name)))
                facts.unresolved.push_back(name);
        }
    }
    return facts;
}

fs::path copy_with(Extra extra, const Compiler& compiler, Variant variant,
                   const fs::path& library) {
    fs::path copy = library.parent_path() / library_file(library.stem(), extra);
    // Several threads may meet a crash in one library. Those of other submissions seldom wait.
    static std::array<std::mutex, 16> mutexes;
    const std::lock_guard lock(mutexes.at(fs::hash_value(library) % mutexes.size()));
    if (!fs::exists(copy))
        start_compiling(compiler, variant, library.parent_path(), library.stem(), extra).finish();
    return copy;
}

std::optional<SourcePlace> locate_address(const Compiler& compiler, Variant variant,
                                          const fs::path& library, std::uint64_t address) {
    const auto programs = find_programs("addr2line");
    if (programs.empty()) return std::nullopt;
    const fs::path table = copy_with(Extra::Lines, compiler, variant, library);
    Tool tool(compiler, {programs[0], "-e", table.filename(), fmt::format("{:#x}", address)},
              library.parent_path());
    const std::string output = tool.finish().output;
    const auto parts = split(trim(output), ':');
    if (parts.size() < 2) return std::nullopt;
    const auto mark = read_item_mark(parts[parts.size() - 2]);
    const auto line = parse_integer(split(parts.back(), ' ')[0]);
    if (!mark || mark->glue || !line) return std::nullopt;
    return SourcePlace{mark->item, static_cast<int>(*line)};
}

}  // namespace dessin
