// What the compilers' checks and our glue call. They choose these names.

#include <cstring>

#include "run/runner/faults.h"
#include "run/runner/memory.h"
#include "run/runner/unset.h"

namespace dessin::runner {

extern "C" {

#define DESSIN_ACCESS_CHECKS(size)                          \
    void __asan_load##size##_noabort(const char* address) { \
        check_live(address, __builtin_dwarf_cfa());         \
        check_byte(address + (size)-1);                     \
        note_load<size>(address);                           \
    }                                                       \
    void __asan_store##size##_noabort(char* address) {      \
        check_live(address, __builtin_dwarf_cfa());         \
        check_byte(address + (size)-1);                     \
        note_store(address, size);                          \
    }
DESSIN_ACCESS_CHECKS(1)
DESSIN_ACCESS_CHECKS(2)
DESSIN_ACCESS_CHECKS(4)
DESSIN_ACCESS_CHECKS(8)
DESSIN_ACCESS_CHECKS(16)

#define DESSIN_SHADOW_SETTER(state)                                  \
    void __asan_set_shadow_##state(void* shadow, std::size_t size) { \
        std::memset(shadow, 0x##state, size);                        \
    }
DESSIN_SHADOW_SETTER(00)
DESSIN_SHADOW_SETTER(f1)
DESSIN_SHADOW_SETTER(f2)
DESSIN_SHADOW_SETTER(f3)
DESSIN_SHADOW_SETTER(f8)

void __asan_loadN_noabort(const char* address, std::size_t size) {
    check_access(address, size);
    for (std::size_t at = 0; at + 4 <= size; at += 4) note_load<4>(address + at);
}

void __asan_storeN_noabort(char* address, std::size_t size) {
    check_access(address, size);
    note_store(address, size);
}

/// For an array on its way to the reference, which checks nothing. `frame` is the top of the
/// receiver's: on arm64, its variables lie above its frame pointer.
void* dessin_live(void* array, const void* frame) {
    if (whole_program) return array;
    check_live(array, frame);
    check_byte(array);
    return array;
}

/// A pointer into the frame that is returning is swapped for one whose every use is a fault.
void* dessin_returned(void* pointer, const void* frame) {
    const bool dies = !whole_program && pointer >= __builtin_dwarf_cfa() && pointer < frame;
    return dies ? dangling_pointer() : pointer;
}
}

#ifdef __x86_64__
// gcc 11 cannot give unset variables a pattern, so it is told to call this before each function. It
// fills the stack below with gcc 12's pattern, and touches no register that holds an argument.
asm(R"(.pushsection .text
.globl __fentry__
.type __fentry__, @function
__fentry__:
    movabsq $0xfefefefefefefefe, %r11
    movq %r11, %xmm15
    punpcklqdq %xmm15, %xmm15
    movq $-1024, %r11
1:  movups %xmm15, (%rsp,%r11)
    movups %xmm15, 16(%rsp,%r11)
    addq $32, %r11
    jnz 1b
    ret
.popsection)");
#endif

}  // namespace dessin::runner
