#include "run/runner/memory.h"

#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <span>
#include <utility>
#include <vector>

#include "run/runner/faults.h"
#include "run/runner/numbers.h"
#include "run/runner/recorder.h"
#include "run/runner/reuse.h"
#include "run/runner/shadow.h"

namespace dessin::runner {
namespace {

using protocol::FaultKind;

Address stack_floor = stack_start;
Address heap_limit = heap_end;
std::array<Store, 32> stores;
std::size_t store_count = 0;
Address watched_frame = 0;
Address next_argument = arguments_start;
Address arguments_reach = arguments_start;
Address next_block = heap_start;

// Both in the order of their addresses.
std::vector<std::span<char>> argument_blocks;
std::vector<std::span<char>> allocated_blocks;
std::vector<const void*> allocators;  ///< Of each of the latter.
std::size_t first_watched_block = 0;
std::vector<std::span<char>> held_blocks;

void* carve(Address& next, Address limit, std::size_t size) {
    if (size > limit - next || round_up(size, 16) + 2 * margin > limit - next) return nullptr;
    const Address block = next + margin;
    const Address end = block + round_up(size, 16);
    mark(next, block, forbidden);
    *shadow_of(block - 8) = block_header;
    std::memcpy(pointer_to(block - 8), &size, sizeof size);
    mark(block, end, 0);
    mark_tail(block + size, end + margin);
    next = end;
    (block < heap_start ? argument_blocks : allocated_blocks)
        .emplace_back(static_cast<char*>(pointer_to(block)), size);
    return pointer_to(block);
}

/// 0 if the byte may be used.
inline std::int8_t forbidden_as(Address address) {
    if (address - stack_start >= heap_end - stack_start && address - globals_start >= globals_size)
        return 0;
    const std::int8_t state = *shadow_of(address);
    return static_cast<std::int8_t>(address % 8) < state ? std::int8_t{0} : state;
}

inline void check_address(Address address) {
    const std::int8_t state = forbidden_as(address);
    if (state == 0) return;
    if (state == out_of_scope) fail(FaultKind::Dangling);
    fail(state == freed ? FaultKind::UseAfterFree : FaultKind::BadAccess);
}

void empty_heap() {
    if (allocated_blocks.empty()) return;
    std::memset(pointer_to(heap_start), 0, next_block - heap_start);
    mark(heap_start, std::exchange(next_block, heap_start) + margin, 0);
    allocated_blocks.clear();
    allocators.clear();
}

/// For each block of the heap, whether a root or a block that is reached holds its address.
std::vector<bool> blocks_reached_from(std::vector<std::span<char>> roots) {
    std::vector<bool> reached(allocated_blocks.size());
    const auto reach = [&](Address address) {
        if (address - heap_start >= next_block - heap_start) return;
        const std::span<char> block = block_around(pointer_to(address));
        if (block.data() == nullptr || is_freed(block.data())) return;
        const auto index = static_cast<std::size_t>(
            std::ranges::lower_bound(allocated_blocks, block.data(), {}, &std::span<char>::data) -
            allocated_blocks.begin());
        if (!reached[index]) roots.push_back(block);
        reached[index] = true;
    };
    for (std::size_t i = 0; i < roots.size(); ++i) {
        const Address start = address_of(roots[i].data());
        const Address end = start + roots[i].size();
        reach(start);
        for (Address at = round_up(start, 8); at + 8 <= end; at += 8)
            reach(load_as<Address>(static_cast<const char*>(pointer_to(at))));
    }
    return reached;
}

bool is_live(std::size_t block) {
    return *shadow_of(address_of(allocated_blocks[block].data()) - 8) == block_header;
}

}  // namespace

bool map_student_memory(bool with_heap) {
    rlimit memory{};
    if (getrlimit(RLIMIT_AS, &memory) == 0 && memory.rlim_cur < 256 * megabytes) {
        stack_floor = arguments_start - 12 * megabytes;
        heap_limit = heap_start + 8 * megabytes;
    }
    // gcc calls a nested function through code that it writes on the stack.
    const bool has_stack = map_fixed(stack_floor, arguments_start, PROT_EXEC) ||
                           map_fixed(stack_floor, arguments_start);
    // An endless recursion would spend most of its time on faults of small pages.
    madvise(pointer_to(stack_floor), arguments_start - stack_floor - 2 * megabytes, MADV_HUGEPAGE);
    return has_stack && (!with_heap || (map_fixed(arguments_start, heap_limit) &&
                                        map_shadow(stack_start, heap_end)));
}

void map_fence() {
    constexpr std::size_t size = std::size_t{1} << 20U;
    void* fence = mmap(nullptr, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    // An ordinary program often survives a small overrun.
    if (fence != MAP_FAILED) mprotect(fence, 4096, PROT_READ | PROT_WRITE);
}

std::span<char> block_around(const void* address) {
    const Address at = address_of(address);
    if (at - arguments_start >= heap_end - arguments_start) return {};
    const auto& blocks = at < heap_start ? argument_blocks : allocated_blocks;
    const auto next = std::ranges::upper_bound(
        blocks, at, {}, [](std::span<char> block) { return address_of(block.data()); });
    return next != blocks.begin() && at - address_of(next[-1].data()) <= next[-1].size()
               ? next[-1]
               : std::span<char>();
}

bool is_beside_an_array(const void* address) {
    const std::int8_t state = forbidden_as(address_of(address));
    return state != 0 && state != out_of_scope && state != freed;
}

void check_byte(const void* address) {
    check_address(address_of(address));
}

void check_live(const void* address, const void* frame) {
    if (address_of(address) - stack_start < address_of(frame) - stack_start || is_dangling(address))
        fail(FaultKind::Dangling);
}

void forget_frames_below(const void* frame, const void* origin, std::int64_t steps) {
    const Address top = address_of(frame);
    const Address depth = address_of(origin) >= stack_floor && address_of(origin) < top
                              ? top - address_of(origin)
                              : 65536 + 1024 * static_cast<Address>(steps);
    mark(top - std::min(depth, top - stack_floor), top, 0);
}

void* dangling_pointer() {
    return pointer_to(dangling_start + 16 * megabytes);
}

bool is_dangling(const void* address) {
    return address_of(address) - dangling_start < 32 * megabytes;
}

void watch_stores(const void* frame) {
    watched_frame = address_of(frame);
    store_count = 0;
}

void note_store(char* start, std::size_t size) {
    if (is_recording) record_write({start, size});
    if (watched_frame != 0 && store_count < stores.size() &&
        address_of(start) - stack_start > watched_frame - stack_start)
        stores[store_count++] = {start, size};
}

std::span<const Store> watched_stores() {
    watched_frame = 0;
    return std::span(stores).first(store_count);
}

void run_on_student_stack(void (*body)()) {
    static ucontext_t context;
    if (getcontext(&context) != 0) return;
    context.uc_stack = {pointer_to(stack_floor), 0, arguments_start - stack_floor};
    makecontext(&context, body, 0);
    setcontext(&context);
}

bool is_below_stack(const void* address) {
    return stack_floor - address_of(address) <= stack_start / 16;
}

bool is_stack_deep() {
    return address_of(__builtin_frame_address(0)) < arguments_start - 8 * megabytes;
}

bool is_on_stack(const void* address) {
    return address_of(address) - stack_start < arguments_start - stack_start;
}

void* allocate_guarded(std::size_t size, const void* allocator) {
    void* block = carve(next_block, heap_limit, size);
    if (block != nullptr) allocators.push_back(allocator);
    return block;
}

bool is_freed(const void* address) {
    return forbidden_as(address_of(address)) == freed;
}

void begin_heap_watch() {
    held_blocks.clear();
    const auto is_the_students = [](std::size_t i) {
        return allocators[i] != nullptr && is_live(i);
    };
    std::vector<bool> reached;
    bool is_in_use = false;
    for (std::size_t i = 0; i < allocated_blocks.size() && !is_in_use; ++i) {
        if (!is_the_students(i)) continue;
        if (reached.empty())
            reached = blocks_reached_from({library_variables().begin(), library_variables().end()});
        is_in_use = reached[i];
    }
    if (!is_in_use) empty_heap();
    first_watched_block = allocated_blocks.size();
}

void hold_block(std::span<char> block) {
    if (block.data() != nullptr &&
        (held_blocks.empty() || held_blocks.back().data() != block.data()))
        held_blocks.push_back(block);
}

Leaks find_leaks() {
    const auto lost_from = [](const std::vector<std::span<char>>& roots) {
        const std::vector<bool> reached = blocks_reached_from(roots);
        Leaks leaks;
        for (std::size_t i = first_watched_block; i < reached.size(); ++i) {
            if (reached[i] || !is_live(i)) continue;
            ++leaks.count;
            if (leaks.first_allocator == nullptr) leaks.first_allocator = allocators[i];
        }
        return leaks;
    };
    if (first_watched_block == allocated_blocks.size() || lost_from(held_blocks).count == 0)
        return {};
    // The variables may be large, so they are searched last.
    held_blocks.insert(held_blocks.end(), library_variables().begin(), library_variables().end());
    return lost_from(held_blocks);
}

void* allocate_argument(std::size_t size) {
    return carve(next_argument, heap_start, size);
}

void release_arguments() {
    arguments_reach = std::max(arguments_reach, next_argument + margin);
    next_argument = arguments_start;
    argument_blocks.clear();
}

bool heap_is_empty() {
    return allocated_blocks.empty();
}

void restore_student_memory() {
    release_arguments();
    std::memset(pointer_to(arguments_start), 0, arguments_reach - arguments_start);
    mark(arguments_start, std::exchange(arguments_reach, arguments_start), 0);
    empty_heap();
}

std::array<std::span<char>, 3> memory_in_use(const void* stack) {
    const auto between = [](Address start, Address end) {
        return std::span(static_cast<char*>(pointer_to(start)), end - start);
    };
    return {between(address_of(stack), arguments_start), between(arguments_start, next_argument),
            between(heap_start, next_block)};
}

bool is_guarded(const void* block) {
    return address_of(block) - stack_start < heap_end - stack_start ||
           address_of(block) - globals_start < globals_size;
}

std::size_t guarded_size(const void* block) {
    const Address start = address_of(block);
    if (start < heap_start || start >= heap_end || start % 8 != 0 ||
        *shadow_of(start - 8) != block_header) {
        fail(FaultKind::BadFree);
    }
    std::size_t size = 0;
    std::memcpy(&size, pointer_to(start - 8), sizeof size);
    return size;
}

void free_guarded(void* block) {
    const Address start = address_of(block);
    mark(start - 8, start + round_up(guarded_size(block), 8), freed);
}

void check_access(const void* address, std::size_t size) {
    if (size == 0 || whole_program || !is_guarded(address)) return;
    const Address start = address_of(address);
    for (Address offset = 0; offset < std::min(size, heap_end - stack_start); offset += 8) {
        check_address(start + offset);
    }
    check_address(start + size - 1);
}

}  // namespace dessin::runner
