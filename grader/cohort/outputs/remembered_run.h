#pragma once

#include <map>
#include <optional>
#include <vector>

#include "support/files.h"

namespace dessin {

constexpr const char* remembered_run_file = ".batch.json";

/// By name, with its dashes.
using OptionValues = std::map<std::string, std::string>;

/// The `batch` command that made a class, as it was typed.
struct RememberedRun {
    fs::path folder;  ///< Where it was typed, and where its paths start.
    std::vector<std::string> inputs;
    OptionValues options;
};

/// A URL's credentials are left out.
void remember_run(RememberedRun run, const fs::path& out);

/// Nothing for a class of an earlier version. If the class has moved, and its inputs with it, they
/// are found in their new place.
std::optional<RememberedRun> recall_run(const fs::path& out);

/// The file that the class takes its decisions from: `given`, else the one that it remembers, else
/// that in its folder. Empty if there is none.
fs::path decisions_of_class(const fs::path& out, const fs::path& given);

}  // namespace dessin
