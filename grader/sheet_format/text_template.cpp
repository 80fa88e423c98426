#include "sheet_format/text_template.h"

#include <stdexcept>

#include "image/image_file.h"
#include "support/text.h"

namespace dessin {
namespace {

/// With a line for each row.
std::string numbers_as_text(const Value& value) {
    const std::vector<double> numbers = numbers_in(value);
    const auto* block = std::get_if<Block>(&value);
    const std::size_t length =
        numbers.size() / static_cast<std::size_t>(block != nullptr ? block->cells().height : 1);
    std::string text;
    for (std::size_t i = 0; i < numbers.size(); ++i)
        text += (i == 0 ? "" : i % length == 0 ? "\n" : " ") + number_in_c(numbers[i]);
    return text;
}

/// A grey format takes each pixel's first number, and a bitmap whether that is a high one.
ImageFile as_image_file(const Block& block, const Form& form, std::string_view format) {
    const bool is_bitmap = format == "P1" || format == "P4";
    ImageFile image{format,
                    {block.cells().width / form.channels, block.cells().height},
                    is_bitmap ? 1 : static_cast<int>(block.maximum())};
    const std::array<std::size_t, 3> places = colour_places(form);
    for (std::size_t pixel = 0; pixel < image.size.area(); ++pixel) {
        for (std::size_t k = 0; k < static_cast<std::size_t>(image.channels()); ++k) {
            const double level =
                std::clamp(block.numbers()[pixel * form.numbers_a_pixel() + places.at(k)], 0.0,
                           block.maximum());
            image.levels.push_back(is_bitmap ? (2 * level > block.maximum() ? 1 : 0) : level);
        }
    }
    return image;
}

TextTemplate read_hole(std::string_view hole, const Signature& signature) {
    const std::string_view name = hole.substr(0, hole.find_first_of(".:"));
    const std::string rest(hole.substr(name.size()));
    const auto input = std::ranges::find(signature.parameters, name, &Parameter::name);
    if (input == signature.parameters.end() || input->type >= Type::Text)
        throw std::invalid_argument(std::string(hole));
    const auto index = static_cast<std::size_t>(input - signature.parameters.begin());
    if (rest.empty())
        return [=](const std::vector<Value>& call) { return numbers_as_text(call[index]); };
    const bool has_long_header = rest == ":BMPv5";
    const auto* format = std::ranges::find(
        image_formats, has_long_header ? "BMP" : std::string_view(rest).substr(1));
    if (!input->is_image() ||
        (rest[0] == ':' ? format == image_formats.end()
                        : !is_one_of(rest, {".width", ".height", ".maximum"})))
        throw std::invalid_argument(std::string(hole));
    return [=, form = *input->form](const std::vector<Value>& call) {
        const auto& block = std::get<Block>(call[index]);
        if (rest[0] == ':') {
            ImageFile image = as_image_file(block, form, *format);
            image.has_long_header = has_long_header;
            return write_image_file(image);
        }
        return rest == ".maximum" ? number_in_c(block.maximum())
               : rest == ".width" ? std::to_string(block.cells().width / form.channels)
                                  : std::to_string(block.cells().height);
    };
}

}  // namespace

TextTemplate read_template(std::string_view text, const Signature& signature) {
    std::vector<TextTemplate> parts;
    while (!text.empty()) {
        const std::size_t open = std::min(text.find('{'), text.size());
        const bool is_escaped = text.substr(open).starts_with("{{");
        parts.emplace_back([plain = std::string(text.substr(0, open + (is_escaped ? 1 : 0)))](
                               const std::vector<Value>&) { return plain; });
        text.remove_prefix(open + (is_escaped ? 2 : 0));
        if (is_escaped || text.empty()) continue;
        const std::size_t close = text.find('}');
        if (close == std::string_view::npos) throw std::invalid_argument(std::string(text));
        parts.push_back(read_hole(text.substr(1, close - 1), signature));
        text.remove_prefix(close + 1);
    }
    return [parts](const std::vector<Value>& call) {
        std::string whole;
        for (const TextTemplate& part : parts) whole += part(call);
        return whole;
    };
}

}  // namespace dessin
