#include "sheets/block_text.h"

#include <fmt/format.h>

#include "support/text.h"

namespace dessin {
namespace {

std::string braced(const std::vector<std::string>& parts) {
    return "{" + join(parts, ", ") + "}";
}

std::string pieces(std::span<const double> numbers, std::size_t each) {
    std::vector<std::string> parts;
    for (std::size_t at = 0; at < numbers.size(); at += each)
        parts.push_back(pixel_text(numbers.subspan(at, each)));
    return braced(parts);
}

std::vector<std::string> row_texts(const Form& form, const Block& block, std::size_t each) {
    const std::size_t length = static_cast<std::size_t>(block.cells().width) * form.leaves.size();
    std::vector<std::string> rows;
    for (std::size_t at = 0; at < block.numbers().size(); at += length)
        rows.push_back(pieces(block.numbers().subspan(at, length), each));
    return rows;
}

/// Nobody could read or paste it.
bool is_too_long(const Block& block) {
    return block.numbers().size() > 8000;
}

std::string pixel_pointers(const Form& form, const Block& block) {
    const std::size_t length = static_cast<std::size_t>(block.cells().width) * form.leaves.size();
    std::vector<std::string> rows;
    for (std::size_t row = 0; row < block.numbers().size(); row += length) {
        std::vector<std::string> pixels;
        for (std::size_t at = row; at < row + length; at += form.numbers_a_pixel())
            pixels.push_back(
                "(" + form.cell + "[])" +
                pieces(block.numbers().subspan(at, form.numbers_a_pixel()), form.leaves.size()));
        rows.push_back("(" + form.cell + " *[])" + braced(pixels));
    }
    return braced(rows);
}

std::string initialiser(const Form& form, const Block& block) {
    if (is_too_long(block)) return "{" + pixel_text(block.numbers().first(1)) + " /* … */}";
    if (form.holding == Holding::Flat) return pieces(block.numbers(), form.leaves.size());
    if (form.holding == Holding::Grid)
        return braced(row_texts(form, block, form.numbers_a_pixel()));
    if (form.holding == Holding::Pixels) return pixel_pointers(form, block);
    std::vector<std::string> rows = row_texts(form, block, form.leaves.size());
    for (std::string& row : rows) row.insert(0, "(" + form.cell + "[])");
    return braced(rows);
}

/// The type of an array of the cells, around `name`.
std::string array_type(const Form& form, const Block& block, const std::string& name) {
    if (form.holding == Holding::Flat) return form.cell + name + "[]";
    if (form.holding != Holding::Grid)
        return form.cell + (form.holding == Holding::Rows ? " *" : " **") +
               std::string(trim(name)) + "[]";
    const int width =
        form.capacity.width > 0 ? form.capacity.width : block.cells().width / form.channels;
    return fmt::format("{}{}[{}][{}]{}", form.cell, name, block.cells().height, width,
                       form.channels > 1 ? fmt::format("[{}]", form.channels) : "");
}

Block plane_of(const Block& block, std::size_t plane, std::size_t count) {
    std::vector<double> numbers;
    for (std::size_t at = plane; at < block.numbers().size(); at += count)
        numbers.push_back(block.numbers()[at]);
    return {block.cells().height, block.cells().width / static_cast<int>(count), numbers};
}

std::string as_frame(Form form, const Frame& frame, const Block& block) {
    const std::string width = std::to_string(block.cells().width / form.channels);
    const std::string height = std::to_string(block.cells().height);
    std::vector<std::string> members{fmt::format(".{} = {}", frame.width, width),
                                     fmt::format(".{} = {}", frame.height, height)};
    if (!frame.maximum.empty())
        members.push_back(fmt::format(".{} = {}", frame.maximum, block.maximum()));
    if (!frame.channels.empty())
        members.push_back(fmt::format(".{} = {}", frame.channels, form.channels));
    for (const auto& [member, value] : frame.settings)
        members.push_back(fmt::format(".{} = {}", member,
                                      replace_all(replace_all(value, "$w", width), "$h", height)));
    if (frame.cells.size() > 1) form.channels = 1;
    for (std::size_t k = 0; k < frame.cells.size(); ++k) {
        const Block plane = plane_of(block, k, frame.cells.size());
        members.push_back(
            fmt::format(".{} = {}{}", frame.cells[k],
                        frame.is_inline ? "" : "(" + array_type(form, plane, "") + ")",
                        initialiser(form, plane)));
    }
    return braced(members);
}

}  // namespace

std::string pixel_text(std::span<const double> numbers) {
    std::vector<std::string> parts;
    for (const double number : numbers) parts.push_back(number_in_c(number));
    return parts.size() == 1 ? parts[0] : braced(parts);
}

std::string block_braces(const Form& form, const Block& block) {
    if (is_too_long(block)) return "{…}";
    if (form.holding == Holding::Value) return pieces(block.numbers(), 1);
    return form.is_image ? braced(row_texts(form, block, form.numbers_a_pixel()))
                         : pieces(block.numbers(), form.leaves.size());
}

std::string block_literal(const Form& form, const Block& block) {
    if (form.frame) {
        const std::string& type = form.frame->type;
        const std::string value = "(" + type + ")" + as_frame(form, *form.frame, block);
        return form.pointers == 0   ? value
               : form.pointers == 1 ? "&" + value
                                    : "&(" + type + " *){&" + value + "}";
    }
    if (form.holding == Holding::Value) return "(" + form.cell + ")" + block_braces(form, block);
    return "(" + array_type(form, block, "") + ")" + initialiser(form, block);
}

std::string block_declaration(const Form& form, const Block& block, const std::string& name) {
    if (form.frame)
        return fmt::format(
            "{} {}{} = {};", form.frame->type,
            std::string(static_cast<std::size_t>(form.pointers), '*'), name,
            form.pointers > 0 ? block_literal(form, block) : as_frame(form, *form.frame, block));
    if (form.holding == Holding::Value) return "";
    return array_type(form, block, " " + name) + " = " + initialiser(form, block) + ";";
}

std::string escaped_bytes(std::string_view bytes) {
    std::string text;
    for (const char byte : bytes) {
        const bool is_plain = byte >= ' ' && byte <= '~' && !contains("\"'\\%?", {&byte, 1});
        text += is_plain       ? std::string(1, byte)
                : byte == '\n' ? "\\n"
                               : fmt::format("\\{:03o}", static_cast<unsigned char>(byte));
    }
    return text;
}

}  // namespace dessin
