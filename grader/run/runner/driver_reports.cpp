// How a driver tells what a call gave back. It is the grader that judges it.

#include <cstring>

#include "run/events.h"
#include "run/runner/driving.h"
#include "run/runner/faults.h"
#include "run/runner/memory.h"
#include "run/runner/numbers.h"

namespace dessin::runner {
namespace {

using protocol::ReportHead;

std::string reports;
bool has_begun = false;
bool checks_memory = false;
std::uint32_t shared_inputs = 0;

struct OpenTable {
    std::size_t head_at;
    std::string_view name;
    Stretches places = {};
} open_table;

bool overlap(const Stretches& some, const Stretches& others) {
    return std::ranges::any_of(some.all(), [&](std::span<const char> one) {
        return std::ranges::any_of(others.all(), [&](std::span<const char> other) {
            return one.data() < other.data() + other.size() &&
                   other.data() < one.data() + one.size();
        });
    });
}

void end_table() {
    const std::uint64_t size =
        reports.size() - open_table.head_at - sizeof(ReportHead) - open_table.name.size();
    store_as(&reports[open_table.head_at + offsetof(ReportHead, size)], size);
    for (std::uint32_t bit = 1; const DriverInput& input : driver_inputs()) {
        if (checks_memory && input.name != open_table.name &&
            overlap(input.places, open_table.places))
            shared_inputs |= bit;
        bit <<= 1U;
    }
    for (const std::span<const char> bytes : open_table.places.all())
        hold_block(block_around(bytes.data()));
}

bool was_modified(const DriverInput& input) {
    std::string_view before = input.copy;
    return std::ranges::any_of(input.places.all(), [&](std::span<const char> bytes) {
        const std::string_view was = before.substr(0, bytes.size());
        before.remove_prefix(was.size());
        return was != std::string_view(bytes.data(), bytes.size()) || is_freed(bytes.data());
    });
}

std::string_view bytes_of(const double& number) {
    return {reinterpret_cast<const char*>(&number), sizeof number};
}

int side_of(double number) {
    return static_cast<int>(std::clamp(number, -1e9, 1e9));
}

}  // namespace

bool is_checking_memory() {
    return is_driving && checks_memory;
}

bool is_reporting() {
    return is_driving && has_begun;
}

void begin_reports() {
    reports.assign(sizeof(protocol::DriverHead), '\0');
    has_begun = checks_memory = false;
    shared_inputs = 0;
}

void add_report(ReportHead head, std::string_view name, std::string_view bytes) {
    has_begun = true;
    forgive_driver();
    head.name_size = static_cast<std::uint32_t>(name.size());
    head.size = bytes.size();
    reports.append(reinterpret_cast<const char*>(&head), sizeof head).append(name).append(bytes);
}

std::string_view end_reports(bool has_returned) {
    has_begun = false;
    if (!has_returned) reports.resize(sizeof(protocol::DriverHead));
    protocol::DriverHead head{reports.size() - sizeof head, 0, shared_inputs, 0, 0, 0, 0};
    head.appended = has_returned && appended_to_its_output() ? 1 : 0;
    for (std::uint32_t bit = 1; const DriverInput& input : driver_inputs()) {
        if (has_returned && was_modified(input)) head.modified |= bit;
        bit <<= 1U;
    }
    if (has_returned && checks_memory) {
        const Leaks leaks = find_leaks();
        head.leaked = static_cast<std::uint32_t>(leaks.count);
        head.unclosed = streams_left_open() > 0 ? 1 : 0;
        head.leak_address = place_in_student_code(leaks.first_allocator);
    }
    store_as(reports.data(), head);
    return reports;
}

extern "C" {

void dessin_check_memory() {
    checks_memory = true;
}

void dessin_report(const char* name, double number) {
    add_report({ReportHead::Number, 0}, name, bytes_of(number));
}

int dessin_report_pointer(const char* name, const void* pointer) {
    add_report({ReportHead::Pointer, 0}, name, bytes_of(pointer != nullptr ? 1 : 0));
    if (pointer == nullptr) return 0;
    check_live(pointer, __builtin_dwarf_cfa());
    check_byte(pointer);
    hold_block(block_around(pointer));
    return 1;
}

void dessin_report_text(const char* name, const char* text) {
    if (dessin_report_pointer(name, text) == 0) return;
    std::size_t length = 0;
    for (; text[length] != '\0'; ++length) check_byte(text + length + 1);
    add_report({ReportHead::File, 0}, name, {text, length});
}

int dessin_output(const char* name, double height, double width) {
    constexpr double most_pixels = 4e6;
    open_table = {reports.size(), name};
    add_report({ReportHead::Table, 0, side_of(height), side_of(width)}, name, {});
    // Sizes that make no sense are wrong enough.
    const bool is_readable = height >= 1 && width >= 1 && height * width <= most_pixels;
    begin_pixels(is_readable ? side_of(height) : 0, side_of(width), end_table);
    return -1;
}

void dessin_give(const char* place, int type_code) {
    const Scalar scalar = scalar_of(type_code);
    const auto size = static_cast<std::size_t>(scalar.bytes);
    check_live(place, __builtin_dwarf_cfa());
    check_byte(place + size - 1);
    if (reports.size() > protocol::reply_size) fail(protocol::FaultKind::TooMuchResult);
    reports.append(bytes_of(load_number(place, scalar)));
    open_table.places.add(place, size);
}
}

}  // namespace dessin::runner
