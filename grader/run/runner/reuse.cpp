#include "run/runner/reuse.h"

#include <dlfcn.h>
#include <link.h>
#include <stdio_ext.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <span>
#include <string>
#include <vector>

#include "run/runner/memory.h"
#include "run/runner/shadow.h"
#include "support/text.h"

namespace dessin::runner {
namespace {

struct Copy {
    char* place;
    std::string bytes;
};

std::vector<Copy> copies;
std::vector<std::span<char>> variables;
bool is_reusable = true;
bool hides_state = false;

/// A name that is missing here only costs time.
bool keeps_no_state(std::string_view name) {
    constexpr std::string_view maths =
        "sqrt cbrt hypot pow exp log log2 log10 sin cos tan sincos asin acos atan atan2 fabs "
        "floor ceil trunc round lround llround rint lrint nearbyint fmod modf fmin fmax copysign";
    constexpr std::string_view others =
        "abs labs llabs memcmp strlen strcmp stdin stdout stderr scanf __isoc99_scanf getchar "
        "printf fprintf sprintf snprintf puts "
        "fputs putchar putc fputc fwrite fflush __wrap_memcpy __wrap_memmove __wrap_memset "
        "__wrap_malloc __wrap_calloc __wrap_realloc __wrap_free __wrap_exit __wrap_abort "
        "__wrap___assert_fail __sanitizer_cov_trace_pc __fentry__";
    return name.starts_with("__asan_") || name.starts_with("__ubsan_") ||
           name.starts_with("dessin_") || is_listed(name, others) || is_listed(name, maths) ||
           (name.ends_with('f') && is_listed(name.substr(0, name.size() - 1), maths));
}

bool imports_no_state(const link_map& library) {
    const auto entry = [&](ElfW(Sxword) tag) -> Address {
        for (const ElfW(Dyn)* one = library.l_ld; one->d_tag != DT_NULL; ++one) {
            if (one->d_tag == tag) return one->d_un.d_ptr;
        }
        return 0;
    };
    // Some loaders make these addresses absolute, and some leave them.
    const auto table = [&](ElfW(Sxword) tag) {
        return pointer_to(entry(tag) + (entry(tag) < library.l_addr ? library.l_addr : 0));
    };
    const auto* symbols = static_cast<const ElfW(Sym)*>(table(DT_SYMTAB));
    const auto* names = static_cast<const char*>(table(DT_STRTAB));
    const auto is_harmless = [&](const ElfW(Rela) & use) {
        const ElfW(Sym)& symbol = symbols[ELF64_R_SYM(use.r_info)];
        return symbol.st_name == 0 || symbol.st_shndx != SHN_UNDEF ||
               keeps_no_state(names + symbol.st_name);
    };
    const auto are_harmless = [&](ElfW(Sxword) start, ElfW(Sxword) size) {
        return std::ranges::all_of(std::span(static_cast<const ElfW(Rela)*>(table(start)),
                                             entry(size) / sizeof(ElfW(Rela))),
                                   is_harmless);
    };
    return are_harmless(DT_RELA, DT_RELASZ) && are_harmless(DT_JMPREL, DT_PLTRELSZ);
}

int copy_variables(dl_phdr_info* loaded, std::size_t /*unused*/, void* wanted) {
    if (loaded->dlpi_addr != static_cast<const link_map*>(wanted)->l_addr) return 0;
    const std::span segments(loaded->dlpi_phdr, loaded->dlpi_phnum);
    Address constants_end = 0;
    for (const ElfW(Phdr) & segment : segments) {
        if (segment.p_type == PT_GNU_RELRO) constants_end = segment.p_vaddr + segment.p_memsz;
        if (segment.p_type == PT_TLS) note_hidden_state();
    }
    for (const ElfW(Phdr) & segment : segments) {
        const Address start = std::max<Address>(segment.p_vaddr, constants_end);
        const Address end = segment.p_vaddr + segment.p_memsz;
        if (segment.p_type != PT_LOAD || (segment.p_flags & PF_W) == 0 || end <= start) continue;
        if (end - start > megabytes) rule_out_reuse();
        auto* place = static_cast<char*>(pointer_to(loaded->dlpi_addr + start));
        variables.emplace_back(place, end - start);
        if (is_reusable) copies.push_back({place, {place, end - start}});
    }
    return 1;
}

}  // namespace

void remember_library(void* library) {
    link_map* code = nullptr;
    // What a constructor printed or allocated would be seen by the first job alone.
    if (__fpending(stdout) + __fpending(stderr) > 0 || !heap_is_empty()) rule_out_reuse();
    const bool is_found = dlinfo(library, RTLD_DI_LINKMAP, &code) == 0;
    if (!is_found || !imports_no_state(*code)) note_hidden_state();
    if (is_found && dl_iterate_phdr(copy_variables, code) == 0) note_hidden_state();
}

void rule_out_reuse() {
    is_reusable = false;
}

bool may_be_reused() {
    return is_reusable;
}

std::span<const std::span<char>> library_variables() {
    return variables;
}

void SavedVariables::save() {
    copies_.clear();
    for (const std::span<char> bytes : variables) copies_.emplace_back(bytes.data(), bytes.size());
}

void SavedVariables::restore() const {
    for (std::size_t i = 0; i < copies_.size(); ++i)
        copies_[i].copy(variables[i].data(), variables[i].size());
}

bool has_no_hidden_state() {
    return !variables.empty() && !hides_state;
}

void note_hidden_state() {
    hides_state = true;
    rule_out_reuse();
}

bool restore_child() {
    if (!is_reusable) return false;
    restore_student_memory();
    for (const Copy& copy : copies) copy.bytes.copy(copy.place, copy.bytes.size());
    for (std::FILE* stream : {stdin, stdout, stderr}) {
        __fpurge(stream);
        std::clearerr(stream);
    }
    errno = 0;
    return true;
}

}  // namespace dessin::runner
