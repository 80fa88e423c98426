#include "compile/compiler.h"

#include <csignal>
#include <map>
#include <mutex>
#include <set>

#include "compile/flags.h"
#include "confine/landlock.h"
#include "confine/syscall_filter.h"
#include "support/resources.h"
#include "support/text.h"

namespace dessin {
namespace {

using namespace std::chrono_literals;

constexpr rlim_t compiler_cpu_seconds = 10;

std::vector<fs::path> toolchain_folders(const Compiler& compiler) {
    std::vector<fs::path> folders = system_libraries();
    folders.insert(folders.end(), {"/bin", compiler.path,
                                   "/usr/" + std::string(compiler.processor) + "-linux-gnu"});
    const fs::path own_prefix = fs::canonical(compiler.path).parent_path().parent_path();
    for (const fs::path& prefix : std::set<fs::path>{"/usr", "/usr/local", own_prefix}) {
        for (const char* part : {"bin", "lib", "lib64", "libexec", "include"}) {
            folders.push_back(prefix / part);
        }
    }
    folders.push_back(fs::canonical(compiler.path));
    return folders;
}

/// Page faults are a twentieth of a short compile. Where memory is counted, none is spent on them.
std::string heap_tuning() {
    rlimit memory{};
    const bool is_free = getrlimit(RLIMIT_AS, &memory) == 0 && memory.rlim_cur == RLIM_INFINITY;
    return std::string("GLIBC_TUNABLES=") +
           (is_free ? "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=4194304" : "");
}

/// The first number of the form 12.2 in the first line of `--version`, outside parentheses.
int major_version_in(std::string_view banner) {
    int depth = 0;
    for (const std::string_view word : split(banner, ' ')) {
        depth += word.starts_with('(') ? 1 : 0;
        const auto major = parse_integer(word.substr(0, word.find('.')));
        if (depth == 0 && major && contains(word, ".")) return static_cast<int>(*major);
        depth -= word.ends_with(')') ? 1 : 0;
    }
    return 0;
}

std::optional<Compiler> identify(const fs::path& path) {
    // ccache would need its own folder, outside the confinement.
    if (contains(fs::canonical(path).filename().string(), "ccache")) return std::nullopt;
    const Descriptor output = memory_file();
    Process process(
        {.arguments = {path, "--version"}, .descriptors = {output.get(), output.get()}});
    const auto ending = process.wait(60s);
    if (!ending || ending->exit_code != 0) return std::nullopt;
    const std::string text = read_descriptor(output, 4096);
    const std::string banner(split(text, '\n').front());
    if (major_version_in(banner) == 0) return std::nullopt;
    return Compiler{path, contains(banner, "clang"), major_version_in(banner), banner};
}

}  // namespace

Compiler find_compiler(const std::string& choice) {
    static std::mutex mutex;
    static std::map<fs::path, std::optional<Compiler>> asked;
    const std::lock_guard lock(mutex);
    std::string chosen = choice.empty() ? environment("CC") : choice;
    if (chosen.starts_with("ccache ")) chosen.erase(0, 7);
    for (const std::string& name : chosen.empty() ? Flags{"gcc", "cc", "clang"} : Flags{chosen}) {
        for (const fs::path& path : find_programs(name)) {
            if (!asked.contains(path)) asked.emplace(path, identify(path));
            if (const auto& compiler = asked.at(path)) return *compiler;
        }
    }
    if (chosen.empty()) throw GraderError("error.no_compiler");
    throw GraderError("error.no_such_compiler", {{"name", chosen}});
}

Compiler find_cross_compiler() {
    const std::string name = std::string(other_processor) + "-linux-gnu-gcc";
    if (find_programs(name).empty())
        throw InputError("error.no_cross_compiler",
                         {{"name", name},
                          {"package", other_processor == "x86_64" ? "crossbuild-essential-amd64"
                                                                  : "crossbuild-essential-arm64"}});
    Compiler compiler = find_compiler(name);
    compiler.processor = other_processor;
    return compiler;
}

Tool::Tool(const Compiler& compiler, std::vector<std::string> arguments, const fs::path& folder)
    : output_(memory_file()) {
    const Descriptor ruleset = landlock_ruleset(toolchain_folders(compiler), folder);
    process_ = std::make_unique<Process>(
        Command{.arguments = std::move(arguments),
                .environment = {"PATH=" + compiler.path.parent_path().string() +
                                    ":/usr/bin:/bin:/usr/local/bin",
                                "LC_ALL=C", "TMPDIR=" + folder.string(), heap_tuning()},
                .folder = folder,
                .descriptors = {output_.get(), output_.get()},
                .limits = {{RLIMIT_CPU, compiler_cpu_seconds},
                           {RLIMIT_AS, 1024 * mebibyte},
                           {RLIMIT_FSIZE, 64 * mebibyte},
                           {RLIMIT_CORE, 0}},
                .landlock = ruleset.get(),
                .filter = compiler_filter()});
}

ToolResult Tool::finish() {
    const auto ending = process_->wait(10min);
    if (!ending) throw GraderError("error.stalled");
    ToolResult result{ending->exit_code == 0, false, read_descriptor(output_, mebibyte)};
    if (result.succeeded) return result;
    const auto says = [&](std::string_view words) { return contains(result.output, words); };
    if (ending->signal == SIGKILL || ending->signal == SIGTERM || says("Killed signal") ||
        says("Terminated signal") || says(": No space left on device") ||
        says(": Disk quota exceeded") || says(": Resource temporarily unavailable")) {
        throw GraderError("error.compiler_broken", {{"output", one_line(result.output)}});
    }
    result.hit_limit = ending->signal != 0 || says("limit exceeded") || says("out of memory") ||
                       says("memory exhausted");
    return result;
}

std::string library_file(const std::string& stem, Extra extra) {
    return stem + (extra == Extra::None ? ".so" : extra == Extra::Lines ? ".lines" : ".steps");
}

std::string recipe_of(const Compiler& compiler, Variant variant) {
    return compiler.description + join(compile_flags(compiler, variant, "", Extra::None), " ");
}

Tool start_compiling(const Compiler& compiler, Variant variant, const fs::path& folder,
                     const std::string& stem, Extra extra) {
    // It goes into kits, so it keeps no text and no name but those of the glue.
    if (variant == Variant::Solution)
        write_file(folder / "exports", "{ global: dessin_*; local: *; };\n");
    // gcc would start the linker through one more program, which C has no use for.
    if (!compiler.is_clang) write_file(folder / (stem + ".specs"), "*linker:\nld\n");
    if (compiler.processor == "aarch64")
        write_file(folder / (stem + ".arm64.h"), resource("conversions.h.in"));
    return {compiler, compile_flags(compiler, variant, stem, extra), folder};
}

Tool start_checking(const Compiler& compiler, const std::vector<std::string>& files,
                    const std::set<std::string>& header_folders, const fs::path& folder) {
    Flags flags{compiler.path, "-fsyntax-only", "-w", "-x", "c"};
    add_language_flags(flags, compiler);
    for (const std::string& one : header_folders)
        flags.insert(flags.end(), {"-iquote", "./" + one, "-idirafter", "./" + one});
    for (const std::string& file : files) flags.push_back("./" + file);
    return {compiler, std::move(flags), folder};
}

Tool start_preprocessing(const Compiler& compiler, const fs::path& folder,
                         const std::string& stem) {
    return {compiler,
            {compiler.path, "-E", "-w", "-std=gnu17", stem + ".c", "-o", stem + ".i"},
            folder};
}

}  // namespace dessin
