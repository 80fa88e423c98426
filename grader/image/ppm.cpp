#include "image/ppm.h"

#include <fmt/format.h>

#include "image/ppm_words.h"

namespace dessin {
namespace {

std::uint8_t rescale(long level, int maximum) {
    return static_cast<std::uint8_t>(maximum == 255 ? level
                                                    : (level * 255 + maximum / 2) / maximum);
}

void note_too_few(std::size_t found, std::size_t wanted, PpmReading& reading) {
    reading.part_read = static_cast<double>(found) / static_cast<double>(wanted);
    reading.problem = {"ppm.too_few", {{"found", found}, {"wanted", wanted}}};
}

[[gnu::flatten]] void read_plain_levels(PpmWords& words, Picture picture, PpmReading& reading) {
    const std::size_t wanted = picture.size.area() * 3;
    picture.bytes.reserve(std::min(wanted, words.rest().size()));
    while (picture.bytes.size() < wanted) {
        const auto level = words.next_level(reading.maximum);
        if (!level) {
            const std::string_view word = words.next();
            if (word.empty()) return note_too_few(picture.bytes.size(), wanted, reading);
            reading.problem = {word.starts_with('-') ? "ppm.negative" : "ppm.bad_value",
                               {{"word", one_line(word, 30)}, {"maximum", reading.maximum}}};
            return;
        }
        picture.bytes.push_back(rescale(*level, reading.maximum));
    }
    words.skip_blanks();
    reading.rest = words.rest();
    reading.picture = std::move(picture);
}

void read_raw_levels(std::string_view raster, Picture picture, PpmReading& reading) {
    const std::size_t wanted = picture.size.area() * 3;
    const std::size_t width = reading.maximum > 255 ? 2 : 1;
    if (raster.size() / width < wanted) return note_too_few(raster.size() / width, wanted, reading);
    picture.bytes.resize(wanted);
    for (std::size_t i = 0; i < wanted; ++i) {
        long level = 0;
        for (const char byte : raster.substr(i * width, width)) {
            level = level * 256 + static_cast<unsigned char>(byte);
        }
        if (level > reading.maximum) {
            reading.problem = {"ppm.above_maximum",
                               {{"level", level}, {"maximum", reading.maximum}}};
            return;
        }
        picture.bytes[i] = rescale(level, reading.maximum);
    }
    reading.rest = trim(raster.substr(wanted * width));
    reading.picture = std::move(picture);
}

Message bad_start(std::string_view bytes) {
    const std::string_view word = PpmWords(bytes).next();
    if (word.empty()) return {"ppm.empty"};
    if (word.starts_with("P3") || word.starts_with("P6"))
        return {"ppm.late_magic", {{"word", std::string(word.substr(0, 2))}}};
    return {"ppm.bad_magic", {{"word", one_line(word, 30)}}};
}

}  // namespace

PpmReading read_ppm(std::string_view bytes) {
    PpmReading reading;
    const std::string_view magic = bytes.substr(0, 2);
    if (magic != "P3" && magic != "P6") {
        reading.problem = bad_start(bytes);
        return reading;
    }
    PpmWords words(bytes.substr(2));
    // The greatest width, height and level, then those of this image.
    std::array header{1 << 28, 1 << 28, 65535};
    for (int& field : header) {
        const auto value = words.next_field(field);
        if (!value) {
            const std::string word = one_line(words.next(), 30);
            reading.problem = {word.empty() ? "ppm.short_header" : "ppm.bad_header",
                               {{"word", word}}};
            return reading;
        }
        field = *value;
    }
    reading.plain = magic == "P3";
    reading.maximum = header[2];
    reading.announced = {header[0], header[1]};
    const Picture empty{reading.announced, {}};
    if (reading.plain) {
        read_plain_levels(words, empty, reading);
    } else {
        read_raw_levels(words.rest(), empty, reading);
    }
    return reading;
}

std::optional<std::string> undo_text_encoding(std::string bytes) {
    if (bytes.starts_with("P3") || bytes.starts_with("P6")) return bytes;
    std::string start = bytes.substr(0, 12);
    std::erase_if(start, [](char c) {
        return c == '\0' || contains("\xFF\xFE\xEF\xBB\xBF", {&c, 1});
    });
    if (start.starts_with("P3")) return decode_text(bytes);
    return start.starts_with("P6") ? std::nullopt : std::optional(std::move(bytes));
}

std::string write_ppm(const Picture& picture) {
    std::string text = fmt::format("P3\n{}\n{} {}\n255\n", own_ppm_comment, picture.size.width,
                                   picture.size.height);
    for (std::size_t i = 0; i < picture.bytes.size(); ++i) {
        // Five pixels fit the format's 70 columns.
        text += fmt::format_int(picture.bytes[i]).c_str();
        text += i % 15 == 14 || i + 1 == picture.bytes.size() ? '\n' : ' ';
    }
    return text;
}

}  // namespace dessin
