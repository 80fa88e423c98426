// How a driver gets its case, and memory to put it in.

#include <cstdlib>

#include "run/runner/accesses.h"
#include "run/runner/driving.h"
#include "run/runner/faults.h"
#include "run/runner/memory.h"
#include "run/runner/numbers.h"
#include "run/runner/recorder.h"
#include "run/runner/steps.h"

namespace dessin::runner {
namespace {

std::vector<DriverInput> case_inputs;
std::size_t case_bytes = 0;
DriverInput* current_input = nullptr;
std::size_t next_number = 0;
bool case_is_refused = false;
std::int64_t steps_of_the_call = 0;
std::size_t large_turn = 0;

struct PixelLoop {
    int height;
    int width;
    void (*at_the_end)();
} pixel_loop;

/// To see afterwards whether the call changed it.
void copy_input() {
    current_input->copy.clear();
    for (const std::span<const char> bytes : current_input->places.all())
        current_input->copy.append(bytes.data(), bytes.size());
}

void end_input() {
    copy_input();
    std::ranges::for_each(current_input->places.all(), note_input);
}

/// An array with room for far more than its case is taken in turn, unguarded and not cleared:
/// that would cost more than the call.
void* large_memory(std::size_t size) {
    static std::array<std::pair<void*, std::size_t>, protocol::max_inputs> large;
    auto& [bytes, capacity] = large.at(large_turn++ % large.size());
    if (capacity < size) {
        std::free(bytes);
        bytes = std::calloc(capacity = size, 1);
    }
    return bytes;
}

}  // namespace

void Stretches::add(const char* place, std::size_t size) {
    // The members of a struct may come in any order, with padding between them. Planes take turns.
    constexpr std::ptrdiff_t gap = 16;
    for (std::span<const char>& one : std::span(all_).last(std::min<std::size_t>(all_.size(), 4))) {
        const char* end = one.data() + one.size();
        if (place - end > gap || one.data() - place > gap) continue;
        one = {std::min(one.data(), place), std::max(end, place + size)};
        return;
    }
    all_.emplace_back(place, size);
}

void read_inputs(protocol::Reader& request, const protocol::CaseHead& head,
                 std::string_view names) {
    release_arguments();
    case_inputs.clear();
    current_input = nullptr;
    case_is_refused = head.is_refused != 0;
    case_bytes = large_turn = 0;
    steps_of_the_call = 0;
    for (std::size_t i = 0; i < head.argument_count; ++i) {
        const std::string_view name = names.substr(0, names.find(' '));
        names.remove_prefix(std::min(names.size(), name.size() + 1));
        const auto input = request.read<protocol::InputHead>();
        case_inputs.push_back(
            {name, input, request.bytes(input.size), case_bytes / sizeof(double)});
        // A text has no elements.
        if (input.width > 0) case_bytes += input.size;
    }
    begin_reports();
}

std::span<DriverInput> driver_inputs() {
    return case_inputs;
}

DriverInput& input_named(const char* name) {
    forgive_driver();
    const auto found = std::ranges::find(case_inputs, std::string_view(name), &DriverInput::name);
    if (found == case_inputs.end()) fail(protocol::FaultKind::Abort);
    return *found;
}

void begin_pixels(int height, int width, void (*at_the_end)()) {
    pixel_loop = {height, width, at_the_end};
}

void forgive_driver() {
    if (!is_reporting()) steps_of_the_call = 0;
    if (is_reporting() && steps_of_the_call == 0) steps_of_the_call = steps_in_call();
    charge_steps(steps_of_the_call - steps_in_call());
}

extern "C" {

double dessin_number(const char* name) {
    return protocol::Reader(input_named(name).bytes).read<double>();
}

int dessin_height(const char* name) {
    return input_named(name).head.height;
}

int dessin_width(const char* name) {
    return input_named(name).head.width;
}

int dessin_maximum(const char* name) {
    return input_named(name).head.maximum;
}

int dessin_is_refused() {
    return case_is_refused ? 1 : 0;
}

char* dessin_text(const char* name) {
    const std::string_view text = input_named(name).bytes;
    void* block = allocate_argument(text.size() + 1);
    auto* copy = static_cast<char*>(block != nullptr ? block : large_memory(text.size() + 1));
    copy[text.copy(copy, text.size())] = '\0';
    return copy;
}

void* dessin_heap(std::size_t size) {
    forgive_driver();
    void* block = allocate_guarded(size);
    return block != nullptr ? block : std::calloc(size, 1);
}

void* dessin_memory(std::size_t size) {
    constexpr std::size_t largest_argument = 65536;
    forgive_driver();
    if (void* block = size <= largest_argument ? allocate_argument(size) : nullptr)
        return std::memset(block, 0, size);
    return size <= std::max(largest_argument, 4 * case_bytes) ? dessin_heap(size)
                                                              : large_memory(size);
}

int dessin_input(const char* name) {
    current_input = &input_named(name);
    next_number = 0;
    begin_pixels(current_input->head.height, current_input->head.width, end_input);
    return -1;
}

int dessin_next(int* row, int* column) {
    forgive_driver();
    if (++*column == pixel_loop.width) {
        *column = 0;
        ++*row;
    }
    if (*row < pixel_loop.height && pixel_loop.width > 0) return 1;
    pixel_loop.at_the_end();
    return 0;
}

void dessin_take(char* place, int type_code) {
    const Scalar scalar = scalar_of(type_code);
    const auto size = static_cast<std::size_t>(scalar.bytes);
    if (current_input == nullptr || next_number >= current_input->bytes.size() / sizeof(double))
        fail(protocol::FaultKind::Abort);
    check_access(place, size);
    store_number(place, scalar,
                 load_as<double>(&current_input->bytes[next_number * sizeof(double)]));
    // The driver's own variables are gone by the time that they would be looked at.
    if (!is_on_stack(place)) {
        current_input->places.add(place, size);
        if (is_recording) watch_cell(place, scalar, current_input->first_number + next_number);
    }
    ++next_number;
}

void dessin_hold(const void* pointer) {
    forgive_driver();
    if (pointer == nullptr) return;
    check_byte(pointer);
    const std::span<char> block = block_around(pointer);
    if (block.empty()) return;
    hold_block(block);
    if (is_reporting() || current_input == nullptr) return;
    current_input->places.add(block.data(), block.size());
    copy_input();
}

/// For drafting a driver: the size of the block that starts there, or 0.
long dessin_size(const void* pointer) {
    const std::span<char> block = block_around(pointer);
    return block.data() == pointer ? static_cast<long>(block.size()) : 0;
}

// The solutions in kits of `sheet/2` import these three, and are only ever entered elsewhere.
void dessin_room() {}
void dessin_cells() {}
void dessin_read_back() {}
}

}  // namespace dessin::runner
