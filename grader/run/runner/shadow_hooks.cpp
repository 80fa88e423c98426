// What the compilers call to keep the shadow of globals and of the stack.

#include <array>
#include <span>

#include "run/runner/faults.h"
#include "run/runner/shadow.h"

namespace dessin::runner {
namespace {

struct Global {
    Address start;
    Address size;
    Address size_with_margin;
    std::array<Address, 5> unused;
};

}  // namespace

// The compilers choose these names.
extern "C" {

void __asan_poison_stack_memory(Address start, Address size) {
    mark(start, round_up(start + size, 8), out_of_scope);
}

void __asan_unpoison_stack_memory(Address start, Address size) {
    mark(start, start + size, 0);
    mark_tail(start + size, round_up(start + size, 8));
}

void __asan_register_globals(const Global* first, std::size_t count) {
    const std::span globals(first, count);
    if (globals.empty() || globals_size != 0) return;
    Address start = first->start;
    Address end = start;
    for (const Global& global : globals) {
        start = std::min(start, global.start);
        end = std::max(end, global.start + global.size_with_margin);
    }
    if (!map_shadow(start, end))
        fail_at(protocol::FaultKind::NotLoaded, "no room for shadow memory", 0);
    globals_start = start;
    globals_size = end - start;
    for (const Global& global : globals) {
        mark_tail(global.start + global.size, global.start + global.size_with_margin);
    }
}

void __asan_unregister_globals() {}

/// Precedes a longjmp, which leaves frames without clearing their shadow.
void __asan_handle_no_return() {
    const Address frame = address_of(__builtin_frame_address(0));
    if (frame >= stack_start && frame < arguments_start) mark(frame, arguments_start, 0);
}

void __asan_alloca_poison(Address start, Address size) {
    mark(start - 32, start, forbidden);
    mark_tail(start + size, round_up(start + size, 32) + 32);
}

void __asan_allocas_unpoison(Address top, Address bottom) {
    if (top != 0 && top <= bottom) mark(top, bottom, 0);
}
}

}  // namespace dessin::runner
