#pragma once

#include "compile/compiler.h"

// What can be learnt from a compiled library without running it.
namespace dessin {

struct LibraryFacts {
    std::vector<std::string> unresolved;  ///< Used, and defined neither by the C library nor by us.
    std::size_t memory_size = 0;
};

LibraryFacts inspect_library(const fs::path& library);

bool is_for_other_processor(std::string_view library);

/// Compiles that copy beside the library, unless it is there. Gives its path.
fs::path copy_with(Extra extra, const Compiler& compiler, Variant variant, const fs::path& library);

struct SourcePlace {
    std::size_t item;
    int line;
};

/// The student's line for an address in the library; nothing where addr2line is not installed.
std::optional<SourcePlace> locate_address(const Compiler& compiler, Variant variant,
                                          const fs::path& library, std::uint64_t address);

bool is_in_c_library(const std::string& symbol);

}  // namespace dessin
