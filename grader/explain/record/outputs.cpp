#include "explain/record/outputs.h"

#include <fmt/format.h>

#include "judge/compare.h"
#include "sheets/block_text.h"
#include "sheets/reference_call.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::size_t most_pixels_replayed = 4096;

Rgb unpacked(double colour) {
    const int bits = colour >= 0 && colour <= 0xFFFFFF ? static_cast<int>(colour) : 0;
    return {bits >> 16, bits >> 8 & 255, bits & 255};
}

}  // namespace

RecordedOutput::RecordedOutput(const Function& function, const Case& call,
                               const Expectation& expected, const CallRecord& record)
    : function_(function), call_(call), expected_(expected), record_(record) {
    if (record.effect() && !function.prints)
        difference_ =
            compare_for_showing(expected, call, *record.effect(), call_reference(function, call));
    frame_image();
    if (form_ == nullptr && function.plane != Plane::None) frame_canvas();
}

Point RecordedOutput::point_of(const Event& pixel) const {
    return {pixel.index % call_.size().width, pixel.index / call_.size().width};
}

void RecordedOutput::frame_canvas() {
    const Size canvas = call_.size();
    Point low{canvas.width, canvas.height};
    Point high{-1, -1};
    const auto take_in = [&](Point p) {
        if (!canvas.contains(p)) return;
        low = {std::min(low.x, std::max(p.x - 1, 0)), std::min(low.y, std::max(p.y - 1, 0))};
        high = {std::max(high.x, std::min(p.x + 1, canvas.width - 1)),
                std::max(high.y, std::min(p.y + 1, canvas.height - 1))};
    };
    for (const Demand& demand : expected_.pixels) take_in(demand.at);
    record_.first(EventKind::Pixel,
                  [&](const Event& one) { return take_in(point_of(one)), false; });
    const Size size{high.x - low.x + 1, high.y - low.y + 1};
    if (high.x < 0 || size.area() > most_pixels_replayed) return;
    const bool counts_down = function_.plane == Plane::Downward;
    picture_ = {size, {low.x, counts_down ? low.y : high.y}, counts_down};
    const auto place_of = [&](Point p) {
        return static_cast<std::size_t>(std::abs(p.y - picture_.first.y) * size.width + p.x -
                                        low.x);
    };
    for (const Change& change : call_reference(function_, call_).changes) {
        if (size.contains(change.point() - low))
            picture_.wanted.push_back(place_of(change.point()));
    }
    if (!function_.reads_canvas) return;
    for_each_point(size, [&](Point p) {
        picture_.pixels.push_back({place_of(low + p), (*call_.backdrop)[low + p]});
    });
}

void RecordedOutput::frame_image() {
    const Signature& signature = function_.signature;
    const std::vector<Yield> yields =
        signature.has_image() ? call_reference(function_, call_).yields : std::vector<Yield>();
    for (std::size_t i = 0; i < signature.parameters.size() && form_ == nullptr; ++i) {
        const auto yield = std::ranges::find(yields, std::optional(i), &Yield::parameter);
        std::vector<double> numbers = numbers_in(call_.arguments[i]);
        // A call that resizes its image leaves the cells that are watched.
        if (!signature.parameters[i].is_image() || yield == yields.end() ||
            yield->size.height != std::get<Block>(call_.arguments[i]).cells().height ||
            yield->end - yield->first != numbers.size()) {
            first_cell_ += numbers.size();
            continue;
        }
        form_ = &*signature.parameters[i].form;
        numbers_ = std::move(numbers);
        picture_ = {yield->size, {}, true};
        first_result_ = yield->first;
    }
    if (form_ == nullptr) return;
    numbers_.resize(picture_.size.area() * form_->numbers_a_pixel());
    if (form_->leaves[0].scalar.kind >= Scalar::Kind::Truth &&
        std::ranges::all_of(numbers_, [](double one) { return one <= 1; }))
        brightening_ = 255;
    for (std::size_t place = 0; place < picture_.size.area(); ++place)
        picture_.pixels.push_back(image_pixel(place));
}

Replay::Pixel RecordedOutput::image_pixel(std::size_t place) const {
    const auto numbers =
        std::span(numbers_).subspan(place * form_->numbers_a_pixel(), form_->numbers_a_pixel());
    Rgb colour{};
    for (std::size_t k = 0; const std::size_t level : colour_places(*form_))
        colour.at(k++) = numbers[level] > 0
                             ? static_cast<int>(std::min(numbers[level] * brightening_, 255.0))
                             : 0;
    std::vector<std::string> texts;
    std::ranges::transform(numbers, std::back_inserter(texts), value_text);
    return {place, colour, join(texts, " ")};
}

bool RecordedOutput::is_wrong_pixel(const Event& event) const {
    const Point p = point_of(event);
    if (!record_.effect() || !call_.size().contains(p)) return false;
    if (std::ranges::count(difference_.extra, p) > 0) return true;
    const auto& changes = record_.effect()->changes;
    const auto change = std::ranges::find(changes, p, &Change::point);
    return std::ranges::count(difference_.wrong_colour, p) > 0 && change != changes.end() &&
           pack(change->colour().data()) == event.value;
}

/// Only a value that stays: a cell may be built up in several steps.
bool RecordedOutput::is_wrong_cell(const Event& event) const {
    const std::size_t number = static_cast<std::size_t>(event.index) - first_cell_;
    const std::size_t result = first_result_ + number;
    return record_.effect() && number < numbers_.size() && result < expected_.results.size() &&
           record_.effect()->result(result) == event.value &&
           !expected_.results[result].holds(event.value);
}

std::optional<Replay::Pixel> RecordedOutput::apply(const Event& event) {
    if (event.kind == EventKind::Cell && form_ != nullptr) {
        const std::size_t number = static_cast<std::size_t>(event.index) - first_cell_;
        if (number >= numbers_.size()) return std::nullopt;
        numbers_[number] = event.value;
        const std::size_t each = form_->numbers_a_pixel();
        Replay::Pixel pixel = image_pixel(number / each);
        for (std::size_t i = pixel.place * each; i < (pixel.place + 1) * each; ++i) {
            const Event level{event.kind, 0, 0, static_cast<int>(first_cell_ + i), numbers_[i]};
            pixel.is_wrong = pixel.is_wrong || (i <= number && is_wrong_cell(level));
        }
        return pixel;
    }
    if (event.kind != EventKind::Pixel || form_ != nullptr) return std::nullopt;
    const Point p = point_of(event) - picture_.first;
    const Point cell{p.x, picture_.counts_down ? p.y : -p.y};
    if (!picture_.size.contains(cell)) return std::nullopt;
    return Replay::Pixel{static_cast<std::size_t>(cell.y * picture_.size.width + cell.x),
                         unpacked(event.value), "", is_wrong_pixel(event)};
}

Message RecordedOutput::cell_message(const char* key, std::size_t number) const {
    const auto pixel = static_cast<int>(number / form_->numbers_a_pixel());
    return {
        key,
        {{"row", pixel / picture_.size.width},
         {"column", pixel % picture_.size.width},
         {"got", value_text(record_.effect()->result(first_result_ + number))},
         {"wanted", value_text(call_reference(function_, call_).results[first_result_ + number])}}};
}

/// The last step of the loop around the last statement that gave any output. With no output, the
/// last statement that a loop ran.
std::optional<std::size_t> RecordedOutput::end_of_the_loop(EventKind output) const {
    const auto last = record_.last(output, {});
    const std::vector<CallRecord::Step>& steps = record_.steps();
    int loop = record_.statement_at(last ? last->step : steps.size() - 1).loop;
    // A helper may plot for the loop of its caller.
    for (std::size_t step = last ? last->step : steps.size() - 1; step < steps.size(); ++step) {
        if (loop == 0 && record_.statement_at(step).role == CodeSite::Role::Loop)
            loop = steps[step].statement;
    }
    for (std::size_t step = steps.size(); step-- > 0;) {
        const CodeSite& statement = record_.statement_at(step);
        if (!last && statement.loop != 0 && statement.role == CodeSite::Role::Statement)
            return step;
    }
    for (std::size_t step = steps.size(); step-- > 0;) {
        if (steps[step].statement == loop) return step;
    }
    return std::nullopt;
}

/// A step that only copies a wrong value got it from the last one that stored that value.
std::size_t RecordedOutput::source_of(const CallRecord::Moment& wrong) const {
    const auto has_it = [&](const Event& one) { return one.value == wrong.event.value; };
    const auto is_read = [&](const Event& one) {
        const CodeSite& site = record_.site(one.slot);
        return one.kind == EventKind::Value && has_it(one) &&
               site.role == CodeSite::Role::Operand && site.function->tokens[site.end - 1] != ")";
    };
    const std::vector<Event>& events = record_.steps()[wrong.step].events;
    const bool copies = std::ranges::any_of(events, is_read) ||
                        std::ranges::count(events, EventKind::Stored, &Event::kind) == 0;
    for (const EventKind kind : {EventKind::Stored, EventKind::Changed}) {
        const auto source = copies ? record_.last(kind, has_it, wrong.step) : std::nullopt;
        // A counter may hold the same number by chance.
        if (source && record_.statement_at(source->step).role == CodeSite::Role::Statement)
            return source->step;
    }
    return wrong.step;
}

/// The call that chose the pixel, if the step is in a helper that only plots, or in a recursion.
std::size_t RecordedOutput::caller_of_plot(std::size_t step) const {
    const std::vector<CallRecord::Step>& steps = record_.steps();
    const TokenSpan body = record_.statement_at(step).function->body();
    const auto decides = [](const Token& word) {
        return is_one_of(word.text, {"for", "while", "if"});
    };
    for (std::size_t caller = step; caller-- > 0;) {
        if (steps[caller].depth >= steps[step].depth) continue;
        const bool recurses =
            record_.statement_at(caller).function == record_.statement_at(step).function;
        return recurses || std::ranges::none_of(body, decides) ? caller : step;
    }
    return step;
}

std::optional<RecordedOutput::Fault> RecordedOutput::first_fault() const {
    if (!record_.effect() || record_.steps().empty() || record_.is_cut() ||
        (difference_.pixel_count() == 0 && !difference_.wrong_result &&
         (!difference_.note || function_.signature.is_typed())))
        return std::nullopt;
    const auto point_message = [](const char* key, Point p) {
        return Message{key, {{"x", p.x}, {"y", p.y}}};
    };
    if (const auto drawn = record_.first(EventKind::Pixel,
                                         [&](const Event& one) { return is_wrong_pixel(one); })) {
        const Point p = point_of(drawn->event);
        const bool is_extra = std::ranges::count(difference_.extra, p) > 0;
        return Fault{drawn->step, point_message(is_extra ? "run.extra" : "run.colour", p), false,
                     caller_of_plot(drawn->step)};
    }
    const std::size_t last = record_.steps().size() - 1;
    if (const auto stored =
            record_.first(EventKind::Cell, [&](const Event& one) { return is_wrong_cell(one); }))
        return Fault{
            stored->step,
            cell_message("run.cell", static_cast<std::size_t>(stored->event.index) - first_cell_),
            false, source_of(*stored)};
    if (!difference_.missing.empty())
        return Fault{end_of_the_loop(EventKind::Pixel).value_or(last),
                     point_message("run.missing", difference_.missing[0]), true};
    const std::size_t number = difference_.wrong_result.value_or(SIZE_MAX) - first_result_;
    if (difference_.wrong_result && number < numbers_.size()) {
        // Where another level of that pixel is written, this one should have been.
        const std::size_t each = form_->numbers_a_pixel();
        const auto beside = record_.first(EventKind::Cell, [&](const Event& one) {
            return (static_cast<std::size_t>(one.index) - first_cell_) / each == number / each;
        });
        const std::size_t end = end_of_the_loop(EventKind::Cell).value_or(last);
        return Fault{end, cell_message("run.unchanged", number), true, beside ? beside->step : end};
    }
    const Signature& signature = function_.signature;
    const bool returns_no_number = signature.result == Type::Void;
    // The record does not follow a new image or a file, so its last store may be any other.
    if (returns_no_number &&
        (!signature.driver.text.empty() || (signature.returned && signature.returned->frame)))
        return std::nullopt;
    const auto stored = returns_no_number ? record_.last(EventKind::Stored, {}) : std::nullopt;
    return Fault{stored ? stored->step : last, {"run.result"}, stored.has_value()};
}

}  // namespace dessin
