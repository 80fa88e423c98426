#include "image/ppm.h"
#include "sheets/dessin/exercises.h"
#include "support/text.h"

namespace dessin {
namespace {

std::optional<Message> check_printed(std::string_view printed, const Picture& wanted) {
    const PpmReading reading = read_ppm(printed);
    if (!reading.picture) return reading.problem;
    const Size size = reading.picture->size;
    if (!reading.plain) return Message{"ppm.bad_magic", {{"word", "P6"}}};
    if (size != wanted.size) {
        return Message{"ppm.wrong_size",
                       {{"width", size.width},
                        {"height", size.height},
                        {"wanted_width", wanted.size.width},
                        {"wanted_height", wanted.size.height}}};
    }
    if (reading.maximum != 255) return Message{"ppm.wrong_maximum", {{"maximum", reading.maximum}}};
    if (!reading.rest.empty())
        return Message{"ppm.trailing", {{"word", one_line(reading.rest, 30)}}};
    const auto [got, want] = std::ranges::mismatch(reading.picture->bytes, wanted.bytes);
    if (want == wanted.bytes.end()) return std::nullopt;
    return Message{"ppm.wrong_level",
                   {{"rank", want - wanted.bytes.begin() + 1}, {"got", *got}, {"wanted", *want}}};
}

/// A PPM of `size` whose n-th pixel is the canvas's pixel `source(n)`.
Expectation printing(const Case& call, Size size, const std::function<Point(int)>& source) {
    Picture wanted{size, {}};
    for (int n = 0; n < size.width * size.height; ++n) {
        for (const int level : (*call.backdrop)[source(n)])
            wanted.bytes.push_back(static_cast<std::uint8_t>(level));
    }
    return {.further = [wanted](const Drawing& drawing, Difference& difference) {
        difference.note = check_printed(drawing.effect().printed, wanted);
    }};
}

enum class Order { RowsDownward, RowsUpward, Columns };

Rule printing_in(Order order, bool sides_swapped) {
    return [=](const Case& call) {
        const Size size = call.size();
        return printing(call, sides_swapped ? Size{size.height, size.width} : size, [&](int n) {
            if (order == Order::Columns)
                return Point{n / size.height, size.height - 1 - n % size.height};
            const int row = n / size.width;
            return Point{n % size.width, order == Order::RowsUpward ? row : size.height - 1 - row};
        });
    };
}

/// Any header, well formed, that does not follow the canvas's size.
Expectation with_fixed_size(const Case& call) {
    return {.further = [size = call.size()](const Drawing& drawing, Difference& difference) {
        const PpmReading reading = read_ppm(drawing.effect().printed);
        const bool fixed = reading.announced.area() > 0 && reading.announced.width != size.width &&
                           reading.announced.height != size.height && reading.maximum == 255 &&
                           std::abs(reading.announced.width - size.width) > 1 &&
                           reading.announced.width != size.height;
        if (!fixed) difference.note = Message();
    }};
}

/// The canvas's levels in order, after a few words that are not the header.
Expectation with_right_levels(const Case& call) {
    std::string levels;
    for (int y = call.size().height - 1; y >= 0; --y) {
        for (int x = 0; x < call.size().width; ++x) {
            for (const int level : (*call.backdrop)[{x, y}]) levels += std::to_string(level) + " ";
        }
    }
    return {.further = [levels](const Drawing& drawing, Difference& difference) {
        std::string words;
        for (const char c : drawing.effect().printed + " ") {
            if (!is_space(c))
                words += c;
            else if (!words.empty() && words.back() != ' ')
                words += ' ';
        }
        if (!words.ends_with(levels) || words.size() > levels.size() + 60)
            difference.note = Message();
    }};
}

Expectation with_any_malformed_image(const Case& /*unused*/) {
    return {.further = [](const Drawing& drawing, Difference& difference) {
        const PpmReading reading = read_ppm(drawing.effect().printed);
        if (reading.picture && reading.rest.empty()) difference.note = Message();
    }};
}

Families print_families(CaseMaker& maker) {
    Case noise = maker.call({});
    auto canvas = std::make_shared<Canvas>(maker.size(), Rgb{});
    for_each_point(maker.size(), [&](Point p) { (*canvas)[p] = maker.ink(); });
    (*canvas)[{0, 0}] = {0, 255, 9};
    noise.backdrop = canvas;
    return {{"whole_canvas", {maker.call({})}}, {"random", {noise}}};
}

}  // namespace

Function print_canvas_function() {
    return {.exercise = "XIII.1",
            .signature = parse_signature("void print_canvas(void)"),
            .points = 1.5,
            .families = print_families,
            .rule = printing_in(Order::RowsDownward, false),
            .mistakes =
                {instead(kinds::y_flipped, printing_in(Order::RowsUpward, false))
                     .told_as("rows_upward"),
                 instead(kinds::axes_swapped, printing_in(Order::RowsDownward, true))
                     .told_as("header_swapped"),
                 instead(kinds::axes_swapped, printing_in(Order::Columns, false))
                     .told_as("printed_by_columns"),
                 instead(kinds::axes_swapped, printing_in(Order::Columns, true))
                     .told_as("printed_by_columns"),
                 instead(kinds::fixed_size, with_fixed_size).at(Clue::Print),
                 instead(kinds::invalid_image, with_right_levels)
                     .told_as("faulty_header")
                     .at(Clue::Print),
                 instead(kinds::invalid_image, with_any_malformed_image).as(Gravity::WrongIdea)},
            .prints = true};
}

}  // namespace dessin
