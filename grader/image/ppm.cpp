#include "image/ppm.h"

#include <fmt/format.h>

#include "support/text.h"

namespace dessin {
namespace {

class PpmWords {
public:
    explicit PpmWords(std::string_view bytes) : rest_(bytes) {}

    std::string_view next() {
        skip_blanks();
        std::size_t length = 0;
        while (!ends_word(length)) ++length;
        const std::string_view word = rest_.substr(0, length);
        rest_.remove_prefix(length);
        return word;
    }

    /// Takes the next word only if it is a number up to `maximum`.
    std::optional<int> next_level(int maximum) {
        skip_blanks();
        std::size_t length = 0;
        int level = 0;
        // As `printf("%.0f", -0.2)` writes it.
        if (rest_.starts_with("-0")) {
            length = 1;
            maximum = 0;
        }
        while (length < rest_.size() && is_digit(rest_[length]) && level <= maximum)
            level = level * 10 + (rest_[length++] - '0');
        if (length == 0 || level > maximum || !ends_word(length)) return std::nullopt;
        rest_.remove_prefix(length);
        return level;
    }

    void skip_blanks() {
        while (!rest_.empty() && (is_space(rest_.front()) || rest_.front() == '#')) {
            rest_.remove_prefix(rest_.front() == '#' ? std::min(rest_.find('\n'), rest_.size())
                                                     : 1);
        }
    }

    std::string_view rest() const { return rest_; }

private:
    bool ends_word(std::size_t at) const {
        return at == rest_.size() || is_space(rest_[at]) || rest_[at] == '#';
    }

    std::string_view rest_;
};

std::uint8_t rescale(long level, int maximum) {
    return static_cast<std::uint8_t>(maximum == 255 ? level : level * 255 / maximum);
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
            reading.problem = {"ppm.bad_value",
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
        picture.bytes[i] = rescale(std::min<long>(level, reading.maximum), reading.maximum);
    }
    reading.rest = trim(raster.substr(wanted * width));
    reading.picture = std::move(picture);
}

}  // namespace

PpmReading read_ppm(std::string_view bytes) {
    PpmReading reading;
    PpmWords words(bytes);
    const std::string_view magic = words.next();
    if (magic != "P3" && magic != "P6") {
        reading.problem = {magic.empty() ? "ppm.empty" : "ppm.bad_magic",
                           {{"word", one_line(magic, 30)}}};
        return reading;
    }
    std::array<int, 3> header{};
    for (int& field : header) {
        const std::string_view word = words.next();
        const long value = parse_integer(word).value_or(0);
        if (value < 1 || value > 65535) {
            reading.problem = {"ppm.bad_header", {{"word", one_line(word, 30)}}};
            return reading;
        }
        field = static_cast<int>(value);
    }
    reading.plain = magic == "P3";
    reading.maximum = header[2];
    reading.announced = {header[0], header[1]};
    const Picture empty{reading.announced, {}};
    if (reading.plain) {
        read_plain_levels(words, empty, reading);
    } else {
        read_raw_levels(words.rest().substr(words.rest().empty() ? 0 : 1), empty, reading);
    }
    return reading;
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
