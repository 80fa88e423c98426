#include "sheets/yields.h"

#include "image/image_file.h"
#include "support/text.h"

namespace dessin {
namespace {

/// The first result of a file, unless it is an image, whose first is the number of its format.
enum FileMark { Absent = -1, OfNumbers = -2, OfText = -3 };

void append_yield(Yield yield, std::initializer_list<double> head, std::span<const double> numbers,
                  Effect& effect) {
    std::vector<double>& results = effect.results;
    yield.start = results.size();
    results.insert(results.end(), head);
    yield.first = results.size();
    results.insert(results.end(), numbers.begin(), numbers.end());
    yield.end = results.size();
    effect.yields.push_back(std::move(yield));
}

std::optional<std::vector<double>> only_numbers(std::string_view bytes) {
    if (bytes.find_first_not_of("0123456789+-.eE \t\r\n") != std::string_view::npos)
        return std::nullopt;
    const std::string text(trim(bytes));
    std::vector<double> numbers;
    for (const char* at = text.c_str(); *at != '\0';) {
        char* end = nullptr;
        const double number = std::strtod(at, &end);
        // A row of digits may be a drawing, in which each one counts.
        if (end == at || (*end != '\0' && !is_space(*end)) || std::abs(number) > 1e15)
            return std::nullopt;
        numbers.push_back(number);
        at = end;
    }
    return numbers;
}

double hash_of_text(std::string_view bytes) {
    std::string text(bytes);
    if (!contains(bytes, {"\0", 1})) {
        text.clear();
        for (const std::string_view line : split(bytes, '\n'))
            text.append(line.substr(0, line.find_last_not_of(" \t\r") + 1)).append("\n");
        text.resize(text.find_last_not_of('\n') + 1);
    }
    // A double holds that many bits exactly.
    return static_cast<double>(stable_hash(text) >> 12U);
}

}  // namespace

void add_yield(Yield yield, std::span<const double> numbers, Effect& effect) {
    const Size size = yield.size;
    if (yield.kind == Yield::Kind::Number)
        return append_yield(std::move(yield), {}, numbers, effect);
    if (yield.kind == Yield::Kind::Pointer)
        return append_yield(std::move(yield), {numbers[0]}, {}, effect);
    append_yield(std::move(yield),
                 {1.0 * size.height, 1.0 * size.width, static_cast<double>(numbers.size())},
                 numbers, effect);
}

void add_file_yield(std::string name, std::optional<std::string_view> bytes, Effect& effect) {
    constexpr std::size_t most_kept = 8192;
    Yield yield{Yield::Kind::File, std::move(name)};
    if (!bytes) return append_yield(std::move(yield), {Absent}, {}, effect);
    yield.text = bytes->substr(0, most_kept);
    if (const auto image = read_image_file(*bytes)) {
        yield.size = image->size;
        yield.format = image->format;
        yield.maximum = image->maximum;
        const auto format = std::ranges::find(image_formats, image->format) - image_formats.begin();
        append_yield(std::move(yield),
                     {static_cast<double>(format), 1.0 * image->size.height,
                      1.0 * image->size.width, 1.0 * image->maximum},
                     image->levels, effect);
    } else if (const auto numbers = only_numbers(*bytes)) {
        append_yield(std::move(yield), {OfNumbers, static_cast<double>(numbers->size())}, *numbers,
                     effect);
    } else {
        append_yield(std::move(yield), {OfText, hash_of_text(*bytes)}, {}, effect);
    }
}

}  // namespace dessin
