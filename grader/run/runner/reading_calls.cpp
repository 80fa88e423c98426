// The C library is not instrumented, so what it reads into an array is checked here, afterwards.

#include <cstdarg>
#include <cstdio>
#include <cstring>
#include <string_view>

#include "run/runner/edits.h"
#include "run/runner/memory.h"

namespace dessin::runner {

// By their own names: newer headers lead to versions that an older C library lacks.
int c99_vfscanf(std::FILE*, const char*, va_list) asm("__isoc99_vfscanf");
int c99_vsscanf(const char*, const char*, va_list) asm("__isoc99_vsscanf");

namespace {

/// To go on past a small overrun is to leave it in the array's margin.
void check_written(const void* place, std::size_t size) {
    if (!is_on(WhatIf::GoOn)) check_access(place, size);
}

/// Checks each `%s` and `%[` among the first `assigned` conversions.
void check_scanned_words(const char* format, int assigned, va_list places) {
    while (assigned > 0 && (format = std::strchr(format, '%')) != nullptr) {
        const std::string_view flags(format + 1, std::strspn(format + 1, "*0123456789hlLjztqm'"));
        format += 1 + flags.size();
        const char conversion = *format++;
        if (conversion == '\0' || conversion == '$') return;
        if (conversion == '[') {
            const char* first = format + (*format == '^' ? 1 : 0);
            format = *first == '\0' ? first : strchrnul(first + 1, ']');
        }
        if (conversion == '%' || flags.starts_with('*')) continue;
        const char* place = va_arg(places, const char*);
        if (conversion != 'n') --assigned;
        if ((conversion == 's' || conversion == '[') &&
            flags.find_first_of("lm") == std::string_view::npos)
            check_written(place, std::strlen(place) + 1);
    }
}

template <typename Source, typename Scan>
int checked_scan(Scan scan, Source source, const char* format, va_list places) {
    va_list again;
    va_copy(again, places);
    const int assigned = scan(source, format, places);
    check_scanned_words(format, assigned, again);
    va_end(again);
    return assigned;
}

}  // namespace

// The linker chooses these names.
extern "C" {

std::size_t __wrap_fread(void* to, std::size_t size, std::size_t count, std::FILE* file) {
    count = std::fread(to, size, count, file);
    check_written(to, size * count);
    return count;
}

char* __wrap_fgets(char* to, int size, std::FILE* file) {
    char* line = std::fgets(to, size, file);
    if (line != nullptr) check_written(line, std::strlen(line) + 1);
    return line;
}

int __wrap___isoc99_fscanf(std::FILE* file, const char* format, ...) {
    va_list places;
    va_start(places, format);
    const int assigned = checked_scan(c99_vfscanf, file, format, places);
    va_end(places);
    return assigned;
}

int __wrap___isoc99_sscanf(const char* text, const char* format, ...) {
    va_list places;
    va_start(places, format);
    const int assigned = checked_scan(c99_vsscanf, text, format, places);
    va_end(places);
    return assigned;
}
}

}  // namespace dessin::runner
