#include "run/runner/accesses.h"

#include <climits>
#include <vector>

#include "run/runner/edits.h"
#include "run/runner/faults.h"
#include "run/runner/memory.h"
#include "run/runner/numbers.h"
#include "run/runner/recorder.h"
#include "run/runner/shadow.h"

namespace dessin::runner {
namespace {

/// An access outside an array goes here.
alignas(16) std::array<char, 65536> nowhere;

struct Input {
    std::span<const char> bytes;
    std::size_t copy;  ///< Where it starts in `originals`.
};

std::vector<Input> inputs;
std::vector<char> originals;

/// The value that a small variable was meant to hold. Two may share a place, which loses one.
struct WideValue {
    const char* place;
    unsigned call;
    int value;
    int kept;
};

std::array<WideValue, 4096> wide_values;
unsigned call_number = 0;

// Asked once for each call.
bool reads_originals = false;
bool keeps_wide_values = false;

bool is_nowhere(const void* place) {
    return address_of(place) - address_of(nowhere.data()) < nowhere.size();
}

char* go_outside(int slot, protocol::FaultKind fault, double index, double count) {
    if (is_recording) record({EventKind::Outside, slot, 0, 0, index, count});
    if (!is_on(WhatIf::GoOn)) fail(fault);
    return nowhere.data();
}

char* checked(int slot, char* place, std::size_t size) {
    if (size > 0 && (is_beside_an_array(place) || is_beside_an_array(place + size - 1)))
        place = go_outside(slot, protocol::FaultKind::BadAccess, -1, -1);
    if (!is_nowhere(place)) return place;
    if (size > nowhere.size() / 2) fail(protocol::FaultKind::BadAccess);
    return static_cast<char*>(std::memset(nowhere.data(), 0, size));
}

/// Null unless it is part of an argument.
char* original_of(const char* place, std::size_t size) {
    for (const Input& input : inputs) {
        const Address offset = address_of(place) - address_of(input.bytes.data());
        if (offset < input.bytes.size() && offset + size <= input.bytes.size())
            return &originals[input.copy + offset];
    }
    return nullptr;
}

WideValue& wide_value_at(const char* place) {
    return wide_values[address_of(place) % (wide_values.size() - 3)];
}

double wide_number(const char* place, Scalar scalar) {
    const double kept = load_number(place, scalar);
    const WideValue& wide = wide_value_at(place);
    return wide.place == place && wide.call == call_number && wide.kept == kept ? wide.value : kept;
}

char* read_from(int slot, char* place, std::size_t size, int type_code) {
    check_access(place, size);
    const Scalar scalar = scalar_of(type_code);
    if (is_recording && is_guarded(place)) record_read(slot, {place, size});
    if (keeps_wide_values && is_guarded(place) && type_code != 0 && scalar.bytes < 4)
        replace_next_value(slot, wide_number(place, scalar));
    char* original = original_of(place, size);
    if (original == nullptr || std::memcmp(original, place, size) == 0) return place;
    if (is_recording)
        record({EventKind::Stale, slot, 0, cell_at({place, size}),
                type_code != 0 ? load_number(place, scalar) : NAN,
                type_code != 0 ? load_number(original, scalar) : NAN});
    if (reads_originals) replace_next_value(0, 0);
    return reads_originals ? original : place;
}

/// NaN for an operator that is not followed.
double result_of(int sign, double old, double operand) {
    return sign == '='   ? operand
           : sign == '+' ? old + operand
           : sign == '-' ? old - operand
           : sign == '*' ? old * operand
           : sign == '/' ? old / operand
                         : NAN;
}

void record_store(int slot, int type_code, double exact) {
    const Scalar scalar = scalar_of(type_code);
    std::array<char, 8> bytes{};
    store_number(bytes.data(), {Scalar::Kind::Signed, 8}, exact);
    const double kept = scalar.is_real() ? exact : load_number(bytes.data(), scalar);
    record({EventKind::Stored, slot, 0, 0, kept});
    if (scalar.bytes < 4 && kept != std::trunc(exact))
        record({EventKind::Narrowed, slot, 0, type_code, std::trunc(exact), kept});
}

}  // namespace

void forget_accesses() {
    ++call_number;
    inputs.clear();
    originals.clear();
    reads_originals = is_on(WhatIf::Original);
    keeps_wide_values = is_on(WhatIf::Wide);
}

void note_input(std::span<const char> bytes) {
    if (!is_recording && !reads_originals) return;
    // The copy is aligned as the original is.
    originals.resize(round_up(originals.size(), 16) + address_of(bytes.data()) % 16);
    inputs.push_back({bytes, originals.size()});
    originals.insert(originals.end(), bytes.begin(), bytes.end());
}

void note_allocation(std::span<char> block) {
    if (is_on(WhatIf::Zeroed)) std::ranges::fill(block, 0);
    if (is_recording) watch_new_block(block);
}

// explain/edits/access_hooks.cpp writes the calls to these.
extern "C" {

void dessin_enter(int site, void* const* variables) {
    if (is_recording) record_entry(site, variables);
}

void* dessin_declare(int slot, char* variable, std::size_t size, int type_code, int is_unset) {
    constexpr std::size_t largest_filled = 65536;
    if (is_unset != 0 && (size <= largest_filled || is_recording || is_on(WhatIf::Zeroed)))
        std::memset(variable, is_on(WhatIf::Zeroed) ? 0 : protocol::UnsetFill::usual_byte, size);
    if (is_recording) watch_variable(slot, {variable, size}, type_code, is_unset != 0);
    return nullptr;
}

/// The address of `base[index]`. `holder` is that of the array itself, or of the pointer to it.
void* dessin_index(int slot, const void* holder, std::size_t holder_size, char* base,
                   std::size_t cell_size, long index) {
    if (is_nowhere(holder) || is_nowhere(base)) return nowhere.data();
    const auto size = static_cast<long>(cell_size);
    const std::span<char> array =
        holder == base ? std::span(base, holder_size) : block_around(base);
    if (array.data() == nullptr || size == 0) return base + index * size;
    const long count = (array.data() + array.size() - base) / size;
    if (index >= (array.data() - base) / size && index < count) return base + index * size;
    return go_outside(slot, protocol::FaultKind::BadIndex, static_cast<double>(index),
                      base == array.data() ? static_cast<double>(count) : -1);
}

void* dessin_read(int slot, char* place, std::size_t size, int type_code) {
    place = checked(slot, place, size);
    return is_recording || reads_originals || keeps_wide_values
               ? read_from(slot, place, size, type_code)
               : place;
}

void* dessin_write(int slot, char* place, std::size_t size) {
    place = checked(slot, place, size);
    if (is_recording) record_write({place, size});
    return place;
}

/// Before `*place SIGN= operand`.
void* dessin_store(int slot, char* place, int type_code, int sign, double operand) {
    const Scalar scalar = scalar_of(type_code);
    const auto size = static_cast<std::size_t>(scalar.bytes);
    place = checked(slot, place, size);
    if (!is_recording && !keeps_wide_values) return place;
    check_access(place, size);
    const double old = sign == '='         ? 0
                       : keeps_wide_values ? wide_number(place, scalar)
                                           : load_number(place, scalar);
    if (is_recording && sign != '=') record_read(slot, {place, size});
    if (is_recording) record_write({place, size});
    const double exact = result_of(sign, old, operand);
    if (!(std::abs(exact) < INT_MAX) || scalar.kind == Scalar::Kind::Truth) return place;
    if (is_recording) record_store(slot, type_code, exact);
    if (!keeps_wide_values || scalar.bytes >= 4) return place;
    // The assignment itself is then made to a copy.
    char* copy = static_cast<char*>(std::memmove(nowhere.data(), place, size));
    const double kept = scalar.held(std::trunc(exact));
    store_number(place, scalar, kept);
    wide_value_at(place) = {place, call_number, static_cast<int>(exact), static_cast<int>(kept)};
    return copy;
}
}

}  // namespace dessin::runner
