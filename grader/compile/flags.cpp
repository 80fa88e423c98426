#include "compile/flags.h"

#include "support/text.h"

namespace dessin {
namespace {

void add_flags(Flags& flags, std::string_view more) {
    for (const std::string_view flag : split(more, ' ')) flags.emplace_back(flag);
}

/// The checks call into the runner (run/runner/memory.cpp), not into a sanitizer library.
void add_check_flags(Flags& flags, const Compiler& compiler, Variant variant) {
    if (compiler.is_clang) {
        add_flags(
            flags,
            "-fsanitize=kernel-address,array-bounds,integer-divide-by-zero "
            "-fno-sanitize-recover=array-bounds,integer-divide-by-zero -fno-sanitize-link-runtime "
            "-mllvm -asan-mapping-offset=0x7fff8000 "
            "-mllvm -asan-stack=1 -mllvm -asan-globals=1 -mllvm -asan-initialization-order=0 "
            "-mllvm -asan-instrumentation-with-call-threshold=0");
    } else {
        add_flags(flags,
                  "-fsanitize=kernel-address,bounds-strict,integer-divide-by-zero "
                  "-fno-sanitize-recover=bounds-strict,integer-divide-by-zero "
                  "-fasan-shadow-offset=0x7fff8000 "
                  "--param=asan-stack=1 --param=asan-globals=1 --param=asan-instrument-allocas=1 "
                  "--param=asan-instrumentation-with-call-threshold=0");
    }
    // Edits take the address of every variable, so this would check each use of any.
    if (variant == Variant::Edits) return;
    if (compiler.is_clang) add_flags(flags, "-mllvm -asan-use-after-scope=1 -Xclang");
    add_flags(flags, "-fsanitize-address-use-after-scope");
}

/// The student's library has the one place for the shadow of globals. An index out of bounds traps.
void add_solution_check_flags(Flags& flags, const Compiler& compiler) {
    add_flags(flags, "-fsanitize=kernel-address");
    add_flags(flags, compiler.is_clang
                         ? "-fno-sanitize-link-runtime -mllvm -asan-mapping-offset=0x7fff8000 "
                           "-mllvm -asan-stack=1 -mllvm -asan-globals=0 "
                           "-mllvm -asan-instrumentation-with-call-threshold=0"
                         : "-fasan-shadow-offset=0x7fff8000 --param=asan-stack=1 "
                           "--param=asan-instrument-allocas=1 "
                           "--param=asan-instrumentation-with-call-threshold=0");
}

/// Linking against the C library costs a quarter of a compile; the runner has it loaded already.
void add_link_flags(Flags& flags) {
    add_flags(
        flags,
        "-fPIC -fno-plt -shared -nostdlib -lgcc -Wl,-Bsymbolic,--build-id=none,-z,noexecstack "
        "-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free "
        "-Wl,--wrap=memcpy,--wrap=memmove,--wrap=memset,--wrap=fopen,--wrap=fclose "
        "-Wl,--wrap=exit,--wrap=_exit,--wrap=_Exit,--wrap=atexit,--wrap=abort "
        "-Wl,--wrap=__assert_fail,--wrap=sleep,--wrap=usleep,--wrap=nanosleep,--wrap=pause "
        "-Wl,--wrap=freopen,--wrap=open,--wrap=read,--wrap=time,--wrap=clock,--wrap=times "
        "-Wl,--wrap=gettimeofday,--wrap=clock_gettime,--wrap=timespec_get,--wrap=getpid "
        "-Wl,--wrap=gettid,--wrap=getrandom,--wrap=getentropy,--wrap=arc4random "
        "-Wl,--wrap=arc4random_uniform,--wrap=arc4random_buf,--wrap=remove,--wrap=unlink "
        "-Wl,--wrap=fread,--wrap=fgets,--wrap=__isoc99_fscanf,--wrap=__isoc99_sscanf");
}

/// arm64 gives other results than x86-64 where C leaves them undefined. A mark must not show it.
void add_arm64_flags(Flags& flags, const Compiler& compiler, Variant variant,
                     const std::string& stem) {
    if (!compiler.is_clang) flags.insert(flags.end(), {"-include", stem + ".arm64.h"});
    if (variant != Variant::Program) return;
    add_flags(flags,
              "-fsanitize=integer-divide-by-zero -fno-sanitize-recover=integer-divide-by-zero");
    if (compiler.is_clang) add_flags(flags, "-fno-sanitize-link-runtime");
}

}  // namespace

void add_language_flags(Flags& flags, const Compiler& compiler) {
    add_flags(flags,
              "-std=gnu17 -O0 -pipe -fwrapv -ffp-contract=off -fsigned-char "
              "-fno-stack-protector -fno-common -fdiagnostics-color=never -fmessage-length=0");
    if (compiler.is_clang) {
        add_flags(flags,
                  "-fno-caret-diagnostics -ferror-limit=60 "
                  "-Wno-unknown-warning-option "
                  "-Wno-error=implicit-function-declaration -Wno-error=implicit-int "
                  "-Wno-error=int-conversion -Wno-error=incompatible-pointer-types "
                  "-Wno-error=incompatible-function-pointer-types -Wno-error=return-type "
                  "-Wno-error=return-mismatch -Wno-error=parentheses -Werror=gnu-folding-constant");
        if (compiler.major_version < 17) add_flags(flags, "-fdouble-square-bracket-attributes");
    } else {
        add_flags(flags,
                  "-fno-diagnostics-show-caret -ftrack-macro-expansion=0 -fmax-errors=60 "
                  "-fno-use-linker-plugin -fno-canonical-system-headers");
        if (compiler.major_version >= 14) add_flags(flags, "-fpermissive");
    }
    // A variable read before it is set must go wrong the same way each time.
    if (compiler.major_version >= (compiler.is_clang ? 8 : 12)) {
        add_flags(flags, "-ftrivial-auto-var-init=pattern");
    } else if (compiler.processor == "x86_64") {
        add_flags(flags, "-pg -mfentry");  // See run/runner/instrumentation.cpp.
    }
}

Flags compile_flags(const Compiler& compiler, Variant variant, const std::string& stem,
                    Extra extra) {
    Flags flags{compiler.path, stem + ".c", "-o", library_file(stem, extra)};
    add_language_flags(flags, compiler);
    // With `-w`, gcc would still look for what it does not tell.
    const bool warns = extra == Extra::None && !is_solution(variant) && variant != Variant::Edits;
    add_flags(flags, warns ? "-Wall -Wextra -Wno-unused-function -Wno-implicit-fallthrough "
                             "-Wno-misleading-indentation"
                           : "-w");
    // gcc takes quadratic time over a long `main` that uses exported variables.
    if (variant == Variant::Program) add_flags(flags, "-fvisibility=hidden");
    if (extra == Extra::Lines) add_flags(flags, "-gdwarf-4 -g1");
    if (variant != Variant::Program && !is_solution(variant))
        add_check_flags(flags, compiler, variant);
    if (variant == Variant::CheckedSolution) add_solution_check_flags(flags, compiler);
    if (is_solution(variant)) {
        // Optimised, an allocation that leaks or a read that strays could be dropped unseen.
        if (variant == Variant::Solution) add_flags(flags, "-O1");
        add_flags(flags,
                  "-s -DNDEBUG -Wl,--version-script=exports "
                  "-fsanitize=bounds,integer-divide-by-zero -fsanitize-undefined-trap-on-error");
    } else if (variant == Variant::Edits) {
        add_flags(flags, "-fno-strict-aliasing -fno-asynchronous-unwind-tables");
    } else if (variant != Variant::Program || extra == Extra::Steps) {
        flags.emplace_back(compiler.is_clang ? "-fsanitize-coverage=trace-pc,no-prune"
                                             : "-fsanitize-coverage=trace-pc");
    }
    if (compiler.processor == "aarch64") add_arm64_flags(flags, compiler, variant, stem);
    if (!compiler.is_clang) flags.push_back("-specs=" + stem + ".specs");
    add_link_flags(flags);
    return flags;
}

}  // namespace dessin
