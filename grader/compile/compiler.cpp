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
    std::ranges::copy(compiler.own_folders, std::back_inserter(folders));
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

/// Empty if it fails.
std::string answer_to(const fs::path& compiler, const char* option) {
    const Descriptor output = memory_file();
    Process process({.arguments = {compiler, option}, .descriptors = {output.get(), output.get()}});
    const auto ending = process.wait(60s);
    return ending && ending->exit_code == 0 ? read_descriptor(output, 4096) : "";
}

std::vector<fs::path> own_folders_of(const Compiler& compiler, std::string_view version) {
    std::vector<fs::path> folders;
    constexpr std::string_view settings = "Configuration file: ";
    for (const std::string_view line : split(version, '\n')) {
        if (line.starts_with(settings))
            folders.push_back(fs::path(line.substr(settings.size())).parent_path());
    }
    const fs::path prefix = fs::canonical(compiler.path).parent_path().parent_path();
    if (prefix == "/usr") return folders;
    // A toolchain that is installed apart keeps its linker and its sysroot under its target's name.
    for (const char* option : {"-dumpmachine", "-print-sysroot"}) {
        const fs::path folder = trim(answer_to(compiler.path, option));
        if (folder.has_relative_path()) folders.push_back(prefix / folder);
    }
    return folders;
}

std::optional<Compiler> identify(const fs::path& path) {
    // ccache would need its own folder, outside the confinement.
    if (contains(fs::canonical(path).filename().string(), "ccache")) return std::nullopt;
    const std::string version = answer_to(path, "--version");
    const std::string banner = version.substr(0, version.find('\n'));
    if (major_version_in(banner) == 0) return std::nullopt;
    Compiler compiler{path, contains(banner, "clang"), major_version_in(banner), banner};
    compiler.own_folders = own_folders_of(compiler, version);
    return compiler;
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
    if (is_solution(variant)) write_file(folder / "exports", "{ global: dessin_*; local: *; };\n");
    // gcc would start the linker through one more program, which C has no use for.
    if (!compiler.is_clang) write_file(folder / (stem + ".specs"), "*linker:\nld\n");
    if (compiler.processor == "aarch64")
        write_file(folder / (stem + ".arm64.h"), resource("conversions.h.in"));
    return {compiler, compile_flags(compiler, variant, stem, extra), folder};
}

Tool start_checking(const Compiler& compiler, const std::vector<std::string>& files,
                    const std::set<std::string>& header_folders, const fs::path& folder) {
    Flags flags{compiler.path, "-fsyntax-only", "-x", "c"};
    // It would also silence what clang is told to refuse, as gcc does.
    if (!compiler.is_clang) flags.emplace_back("-w");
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
