#include "run/runner/recorder.h"

#include <vector>

#include "reference/surface.h"
#include "run/runner/numbers.h"
#include "run/runner/screen.h"

namespace dessin::runner {
namespace {

constexpr std::size_t most_events = 30'000;
/// For what is kept after the cut.
constexpr std::size_t most_later_events = 5'000;
constexpr std::size_t most_numbers_shown = 9;
constexpr std::size_t most_cells_watched = 3'000;
/// The latest variables only, or each step of a deep recursion would take longer than the last.
constexpr std::size_t most_variables_watched = 64;

struct WatchedNumber {
    const char* place;
    Scalar scalar;
    double value = load_number(place, scalar);

    bool has_changed() {
        const double before = std::exchange(value, load_number(place, scalar));
        return before != value && !(std::isnan(before) && std::isnan(value));
    }
};

struct WatchedVariable {
    int slot;  ///< 0 for a block of the heap.
    int depth;
    std::span<char> bytes;
    std::vector<WatchedNumber> numbers;
    std::vector<bool> written;  ///< For each byte; empty if it began with a value.

    bool holds(const char* place) const {
        return place >= bytes.data() && place < bytes.data() + bytes.size();
    }
};

std::vector<Event> events;
std::vector<const void*> frames;
std::vector<WatchedVariable> variables_in_frames;
std::vector<WatchedVariable> heap_blocks;
std::vector<WatchedNumber> cells;
std::vector<int> cell_numbers;
std::vector<Point> screen_pixels_written;
std::vector<std::size_t> pixels_written;
std::vector<bool> sites_seen;
std::size_t whole_events = 0;
std::size_t kept_events = 0;
bool is_cut = false;
bool keeps_statement = false;
bool wrote_memory = false;

int call_depth() {
    return static_cast<int>(frames.size());
}

std::span<WatchedVariable> latest(std::vector<WatchedVariable>& all) {
    return std::span(all).last(std::min(all.size(), most_variables_watched));
}

WatchedVariable* holder_of(const char* place) {
    for (auto* all : {&variables_in_frames, &heap_blocks}) {
        const auto some = latest(*all);
        const auto found = std::find_if(some.rbegin(), some.rend(),
                                        [&](const auto& one) { return one.holds(place); });
        if (found != some.rend()) return &*found;
    }
    return nullptr;
}

/// The stack grows downwards.
void return_to(const void* frame) {
    while (!frames.empty() && frames.back() < frame) frames.pop_back();
    while (!variables_in_frames.empty() && variables_in_frames.back().depth > call_depth())
        variables_in_frames.pop_back();
}

void record_pixel(int x, int y, const int* colour) {
    record({EventKind::Pixel, 0, 0, y * reference::surface.width + x, pack(colour)});
}

void record_changed_outputs() {
    const reference::Surface& surface = reference::surface;
    for (const std::size_t pixel : pixels_written) {
        const int x = static_cast<int>(pixel) % surface.width;
        const int row = static_cast<int>(pixel) / surface.width;
        const int* colour = surface.levels + 3 * pixel;
        record_pixel(x, surface.at(x, row) == colour ? row : surface.height - 1 - row, colour);
    }
    pixels_written.clear();
    for (const Point p : screen_pixels_written) record_pixel(p.x, p.y, screen_colour(p).data());
    screen_pixels_written.clear();
    for (std::size_t i = 0; wrote_memory && !is_cut && i < cells.size(); ++i) {
        if (cells[i].has_changed())
            record({EventKind::Cell, 0, 0, cell_numbers[i], cells[i].value});
    }
    wrote_memory = false;
}

void record_changed_variables() {
    for (WatchedVariable& variable : latest(variables_in_frames)) {
        for (int i = 0; WatchedNumber & number : variable.numbers) {
            if (number.has_changed())
                events.push_back(
                    {EventKind::Changed, variable.slot, variable.depth, i, number.value});
            ++i;
        }
    }
}

/// Past the bound, drops the events of the last statement unless it was new or went wrong.
void end_statement() {
    record_changed_outputs();
    if (!is_cut) record_changed_variables();
    if (is_cut && (!keeps_statement || events.size() > whole_events + most_later_events))
        events.resize(kept_events);
    if (!is_cut && events.size() >= whole_events) {
        is_cut = true;
        record({EventKind::Cut, 0, 0});
    }
    kept_events = events.size();
    keeps_statement = false;
}

/// Each kind of event is new once at each slot.
bool is_new(EventKind kind, int slot) {
    const auto place = static_cast<std::size_t>(slot) * 16 + static_cast<std::size_t>(kind);
    if (place >= sites_seen.size()) sites_seen.resize(2 * place + 1);
    const bool was_seen = sites_seen[place];
    sites_seen[place] = true;
    return !was_seen;
}

}  // namespace

void begin_record(protocol::Tracing tracing) {
    is_recording = tracing != protocol::Tracing::None;
    if (!is_recording) return;
    whole_events = tracing == protocol::Tracing::Whole ? most_events : 0;
    is_cut = wrote_memory = false;
    events.clear();
    frames.clear();
    variables_in_frames.clear();
    heap_blocks.clear();
    cells.clear();
    cell_numbers.clear();
    screen_pixels_written.clear();
    pixels_written.clear();
    sites_seen.clear();
    reference::surface.on_set = record_pixel;
}

std::span<const std::byte> end_record() {
    if (!is_recording) return {};
    wrote_memory = true;
    record_changed_outputs();
    is_recording = false;
    reference::surface.on_set = nullptr;
    return std::as_bytes(std::span(events));
}

void record(Event event) {
    event.depth = call_depth();
    const bool matters = event.kind == EventKind::Site ||
                         (event.kind >= EventKind::Outside && event.kind <= EventKind::Narrowed);
    if (matters && is_new(event.kind, event.slot)) keeps_statement = true;
    if (events.size() < most_events + 2 * most_later_events) events.push_back(event);
}

void record_entry(int site, const void* frame) {
    return_to(static_cast<const char*>(frame) + 1);
    end_statement();
    frames.push_back(frame);
    record({EventKind::Site, site, 0});
}

void record_site(int site, const void* frame) {
    return_to(frame);
    end_statement();
    record({EventKind::Site, site, 0});
}

void record_value(int slot, double value, const void* frame) {
    return_to(frame);
    record({EventKind::Value, slot, 0, 0, value});
}

void watch_variable(int slot, std::span<char> variable, int type_code, bool is_unset) {
    const auto same = std::find_if(
        variables_in_frames.rbegin(), variables_in_frames.rend(),
        [&](const WatchedVariable& one) { return one.slot == slot || one.depth < call_depth(); });
    if (same != variables_in_frames.rend() && same->depth == call_depth())
        variables_in_frames.erase(same.base() - 1);
    WatchedVariable& watched = variables_in_frames.emplace_back(WatchedVariable{
        slot, call_depth(), variable, {}, std::vector<bool>(is_unset ? variable.size() : 0)});
    const Scalar scalar = scalar_of(type_code);
    const auto size = static_cast<std::size_t>(scalar.bytes);
    for (std::size_t at = 0;
         size > 0 && variable.size() <= most_numbers_shown * size && at < variable.size();
         at += size)
        watched.numbers.push_back({&variable[at], scalar});
    record({EventKind::Declared, slot, 0, static_cast<int>(watched.numbers.size()),
            is_unset ? 1.0 : 0.0});
    for (int i = 0; const WatchedNumber& number : watched.numbers) {
        if (!is_unset) record({EventKind::Changed, slot, 0, i++, number.value});
    }
}

void watch_cell(const char* place, Scalar scalar, std::size_t number) {
    if (cells.size() == most_cells_watched) return;
    cells.push_back({place, scalar});
    cell_numbers.push_back(static_cast<int>(number));
}

int cell_at(std::span<const char> bytes) {
    const auto found = std::ranges::find_if(cells, [&](const WatchedNumber& one) {
        return one.place >= bytes.data() && one.place < bytes.data() + bytes.size();
    });
    return found == cells.end() ? -1
                                : cell_numbers[static_cast<std::size_t>(found - cells.begin())];
}

void watch_new_block(std::span<char> block) {
    heap_blocks.push_back({0, 0, block, {}, std::vector<bool>(block.size())});
}

void record_write(std::span<const char> bytes) {
    constexpr std::size_t pixel_size = sizeof(int[3]);
    const reference::Surface& surface = reference::surface;
    const auto on_canvas =
        static_cast<std::size_t>(bytes.data() - reinterpret_cast<const char*>(surface.levels));
    const auto area = static_cast<std::size_t>(long{surface.width} * surface.height);
    for (std::size_t pixel = on_canvas / pixel_size;
         pixel < area && pixel * pixel_size < on_canvas + bytes.size(); ++pixel) {
        if (pixels_written.empty() || pixels_written.back() != pixel)
            pixels_written.push_back(pixel);
    }
    for (const char& byte : bytes.first(std::min(bytes.size(), most_events))) {
        const auto pixel = screen_pixel_at(&byte);
        if (!pixel) break;
        if (screen_pixels_written.empty() || screen_pixels_written.back() != *pixel)
            screen_pixels_written.push_back(*pixel);
    }
    WatchedVariable* variable = holder_of(bytes.data());
    wrote_memory = wrote_memory || variable == nullptr;
    if (variable == nullptr) return;
    const auto first = static_cast<std::size_t>(bytes.data() - variable->bytes.data());
    for (std::size_t at = first; at < std::min(first + bytes.size(), variable->written.size());
         ++at)
        variable->written[at] = true;
}

void record_read(int slot, std::span<const char> bytes) {
    // The C library's writes are not seen, so the bytes must also be those that we put there.
    if (!std::ranges::all_of(bytes, [](char byte) {
            return byte == static_cast<char>(protocol::UnsetFill::usual_byte);
        }))
        return;
    const WatchedVariable* variable = holder_of(bytes.data());
    if (variable != nullptr && !variable->written.empty() &&
        !variable->written[static_cast<std::size_t>(bytes.data() - variable->bytes.data())])
        record({EventKind::Unset, slot, 0, variable->slot});
}

}  // namespace dessin::runner
