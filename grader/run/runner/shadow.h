// Each 8 bytes of memory have one shadow byte: 0 if all may be used, 1 to 7 if only that many,
// negative if none. The compiler's code keeps the stack's shadow; the rest is kept by us.

#pragma once

#include <sys/mman.h>

#include <algorithm>
#include <cstdint>

namespace dessin::runner {

using Address = std::uintptr_t;

constexpr Address megabytes = Address{1} << 20U;
constexpr Address shadow_offset = 0x7fff8000;  // As given to the compiler in compile/flags.cpp.
// A fixed place keeps addresses, hence the behaviour of wrong code, the same from run to run.
constexpr Address stack_start = Address{1} << 36U;
constexpr Address arguments_start = stack_start + 32 * megabytes;
constexpr Address heap_start = arguments_start + megabytes;
constexpr Address heap_end = heap_start + 64 * megabytes;
/// Never mapped.
constexpr Address dangling_start = heap_end + 64 * megabytes;
constexpr Address margin = 64;

constexpr std::int8_t forbidden = -4;
constexpr std::int8_t freed = -5;
constexpr std::int8_t block_header = -6;

constexpr std::int8_t out_of_scope = -8;  // The compilers' own mark.

inline Address globals_start = 0;
inline Address globals_size = 0;

// NOLINTBEGIN(performance-no-int-to-ptr)
inline void* pointer_to(Address address) {
    return reinterpret_cast<void*>(address);
}
// NOLINTEND(performance-no-int-to-ptr)

inline Address address_of(const void* pointer) {
    return reinterpret_cast<Address>(pointer);
}

inline std::int8_t* shadow_of(Address address) {
    return static_cast<std::int8_t*>(pointer_to(address / 8 + shadow_offset));
}

inline Address round_up(Address value, Address unit) {
    return (value + unit - 1) / unit * unit;
}

inline bool map_fixed(Address start, Address end, int more_rights = 0) {
    constexpr Address largest_page = 65536;
    start -= start % largest_page;
    return mmap(pointer_to(start), round_up(end, largest_page) - start,
                PROT_READ | PROT_WRITE | more_rights,
                MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_FIXED_NOREPLACE, -1,
                0) == pointer_to(start);
}

inline bool map_shadow(Address start, Address end) {
    return map_fixed(address_of(shadow_of(start)), address_of(shadow_of(end) + 1));
}

inline void mark(Address start, Address end, std::int8_t state) {
    std::fill(shadow_of(start), shadow_of(end), state);
}

/// Forbids what lies between an object's last byte and `end`.
inline void mark_tail(Address object_end, Address end) {
    if (object_end % 8 != 0) *shadow_of(object_end) = static_cast<std::int8_t>(object_end % 8);
    mark(round_up(object_end, 8), end, forbidden);
}

}  // namespace dessin::runner
