#pragma once

#include <memory>
#include <set>

#include "confine/process.h"
#include "prepare/glue.h"
#include "support/processor.h"

namespace dessin {

/// The machine's C compiler.
struct Compiler {
    fs::path path;
    bool is_clang = false;
    int major_version = 0;
    std::string description;
    std::string_view processor = own_processor;  ///< That it compiles for.
    std::vector<fs::path> own_folders = {};      ///< Of its settings, and of its own C library.
};

/// The one named by `choice`, else by $CC, else gcc, cc or clang. Throws if there is none.
Compiler find_compiler(const std::string& choice = "");
/// gcc for the other processor. Throws an InputError that names its packages.
Compiler find_cross_compiler();

struct ToolResult {
    bool succeeded = false;
    bool hit_limit = false;
    std::string output;
};

/// A compiler or a binutils program at work, confined to `folder` and the toolchain.
class Tool {
public:
    Tool(const Compiler& compiler, std::vector<std::string> arguments, const fs::path& folder);
    /// Throws a GraderError if something other than its own limits ended it.
    ToolResult finish();

private:
    Descriptor output_;
    std::unique_ptr<Process> process_;
};

/// Copies of a library that are seldom needed, and so are compiled only then.
enum class Extra {
    None,
    Lines,  ///< With the table that a crash needs.
    Steps,  ///< Of `main`, with its steps counted.
};

/// Starts turning `folder/stem.c` into the library that the runner loads.
Tool start_compiling(const Compiler& compiler, Variant variant, const fs::path& folder,
                     const std::string& stem, Extra extra = Extra::None);
std::string library_file(const std::string& stem, Extra extra);

/// All that a library depends on, but for its text.
std::string recipe_of(const Compiler& compiler, Variant variant);

/// Starts checking the syntax of C files below `folder`, with these folders searched for headers.
Tool start_checking(const Compiler& compiler, const std::vector<std::string>& files,
                    const std::set<std::string>& header_folders, const fs::path& folder);

/// Starts turning `folder/stem.c` into `folder/stem.i`.
Tool start_preprocessing(const Compiler& compiler, const fs::path& folder, const std::string& stem);

}  // namespace dessin
