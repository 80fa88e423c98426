#include "compile/compiler.h"

#include <csignal>
#include <map>
#include <mutex>
#include <set>

#include "confine/landlock.h"
#include "confine/syscall_filter.h"
#include "support/text.h"

namespace dessin {
namespace {

using namespace std::chrono_literals;
using Flags = std::vector<std::string>;

constexpr rlim_t compiler_cpu_seconds = 10;

#ifdef __x86_64__
constexpr bool is_x86_64 = true;
#else
constexpr bool is_x86_64 = false;
#endif

void add_flags(Flags& flags, std::string_view more) {
    for (const std::string_view flag : split(more, ' ')) flags.emplace_back(flag);
}

/// gcc 12's default language, on every compiler, and messages that can be parsed.
void add_language_flags(Flags& flags, const Compiler& compiler) {
    add_flags(flags,
              "-std=gnu17 -O0 -pipe -fwrapv -ffp-contract=off -fsigned-char "
              "-fno-stack-protector -fno-common -fdiagnostics-color=never -fmessage-length=0 "
              "-Wall -Wextra -Wno-unused-function -Wno-implicit-fallthrough "
              "-Wno-misleading-indentation");
    if (compiler.is_clang) {
        add_flags(flags,
                  "-fno-caret-diagnostics -ferror-limit=60 "
                  "-Wno-unknown-warning-option "
                  "-Wno-error=implicit-function-declaration -Wno-error=implicit-int "
                  "-Wno-error=int-conversion -Wno-error=incompatible-pointer-types "
                  "-Wno-error=incompatible-function-pointer-types -Wno-error=return-type "
                  "-Wno-error=return-mismatch");
    } else {
        add_flags(flags,
                  "-fno-diagnostics-show-caret -ftrack-macro-expansion=0 -fmax-errors=60 "
                  "-fno-use-linker-plugin");
        if (compiler.major_version >= 14) add_flags(flags, "-fpermissive");
    }
    // A variable read before it is set must go wrong the same way each time.
    if (compiler.major_version >= (compiler.is_clang ? 8 : 12)) {
        add_flags(flags, "-ftrivial-auto-var-init=pattern");
    } else if (is_x86_64) {
        add_flags(flags, "-pg -mfentry");  // See run/runner/instrumentation.cpp.
    }
}

/// The checks call into the runner (run/runner/memory.cpp), not into a sanitizer library.
void add_check_flags(Flags& flags, const Compiler& compiler) {
    if (compiler.is_clang) {
        add_flags(
            flags,
            "-fsanitize=kernel-address,array-bounds,integer-divide-by-zero "
            "-fno-sanitize-recover=array-bounds,integer-divide-by-zero -fno-sanitize-link-runtime "
            " -mllvm -asan-mapping-offset=0x7fff8000 "
            "-mllvm -asan-stack=1 -mllvm -asan-globals=1 -mllvm -asan-use-after-scope=1 "
            "-Xclang -fsanitize-address-use-after-scope "
            "-mllvm -asan-instrumentation-with-call-threshold=0");
    } else {
        add_flags(flags,
                  "-fsanitize=kernel-address,bounds-strict,integer-divide-by-zero "
                  "-fno-sanitize-recover=bounds-strict,integer-divide-by-zero "
                  "-fasan-shadow-offset=0x7fff8000 "
                  "-fsanitize-address-use-after-scope "
                  "--param=asan-stack=1 --param=asan-globals=1 --param=asan-instrument-allocas=1 "
                  "--param=asan-instrumentation-with-call-threshold=0");
    }
}

/// Linking against the C library costs a quarter of a compile; the runner has it loaded already.
void add_link_flags(Flags& flags) {
    add_flags(
        flags,
        "-fPIC -fno-plt -shared -nostdlib -lgcc -Wl,-Bsymbolic,--build-id=none,-z,noexecstack "
        "-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free "
        "-Wl,--wrap=memcpy,--wrap=memmove,--wrap=memset,--wrap=fopen,--wrap=fclose "
        "-Wl,--wrap=exit,--wrap=_exit,--wrap=_Exit,--wrap=atexit,--wrap=abort "
        "-Wl,--wrap=__assert_fail,--wrap=sleep,--wrap=usleep,--wrap=nanosleep,--wrap=pause");
}

Flags compile_flags(const Compiler& compiler, Variant variant, const std::string& stem,
                    bool with_lines) {
    Flags flags{compiler.path, stem + ".c", "-o", stem + (with_lines ? ".lines" : ".so")};
    add_language_flags(flags, compiler);
    if (with_lines) add_flags(flags, "-w -gdwarf-4 -g1");
    if (variant != Variant::Program && variant != Variant::Solution)
        add_check_flags(flags, compiler);
    if (variant == Variant::Solution) {
        add_flags(flags,
                  "-O1 -w -s -DNDEBUG -Wl,--version-script=exports "
                  "-fsanitize=bounds,integer-divide-by-zero -fsanitize-undefined-trap-on-error");
    } else if (variant == Variant::Edits) {
        add_flags(flags, "-w -fno-strict-aliasing -fno-asynchronous-unwind-tables");
    } else if (variant != Variant::Program) {
        flags.emplace_back(compiler.is_clang ? "-fsanitize-coverage=trace-pc,no-prune"
                                             : "-fsanitize-coverage=trace-pc");
    }
    add_link_flags(flags);
    return flags;
}

std::vector<fs::path> toolchain_folders(const Compiler& compiler) {
    std::vector<fs::path> folders = system_libraries();
    folders.insert(folders.end(), {"/bin", compiler.path});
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

std::string recipe_of(const Compiler& compiler, Variant variant) {
    return compiler.description + join(compile_flags(compiler, variant, "", false), " ");
}

Tool start_compiling(const Compiler& compiler, Variant variant, const fs::path& folder,
                     const std::string& stem, bool with_lines) {
    // It goes into kits, so it keeps no text and no name but those of the glue.
    if (variant == Variant::Solution)
        write_file(folder / "exports", "{ global: dessin_*; local: *; };\n");
    return {compiler, compile_flags(compiler, variant, stem, with_lines), folder};
}

Tool start_checking(const Compiler& compiler, const std::vector<std::string>& files,
                    const std::set<std::string>& header_folders, const fs::path& folder) {
    Flags flags{compiler.path, "-fsyntax-only", "-w", "-x", "c"};
    add_language_flags(flags, compiler);
    for (const std::string& one : header_folders)
        flags.insert(flags.end(), {"-iquote", "./" + one});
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
