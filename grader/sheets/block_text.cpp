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

/// The type of an array of the cells, around `name`, and its initialiser.
std::pair<std::string, std::string> as_array(const Form& form, const Block& block,
                                             const std::string& name) {
    const std::string pixel = form.channels > 1 ? fmt::format("[{}]", form.channels) : "";
    if (form.holding == Holding::Flat)
        return {form.cell + name + "[]", pieces(block.numbers(), form.leaves.size())};
    if (form.holding == Holding::Grid) {
        const int width =
            form.capacity.width > 0 ? form.capacity.width : block.cells().width / form.channels;
        return {fmt::format("{}{}[{}][{}]{}", form.cell, name, block.cells().height, width, pixel),
                braced(row_texts(form, block, form.numbers_a_pixel()))};
    }
    std::vector<std::string> rows = row_texts(form, block, form.leaves.size());
    for (std::string& row : rows) row.insert(0, "(" + form.cell + "[])");
    return {form.cell + " *" + std::string(trim(name)) + "[]", braced(rows)};
}

std::string as_frame(const Form& form, const Frame& frame, const Block& block) {
    const auto [type, cells] = as_array(form, block, "");
    std::string text =
        fmt::format("{{.{} = {}, .{} = {}, ", frame.width, block.cells().width / form.channels,
                    frame.height, block.cells().height);
    for (const auto& [member, value] : frame.constants)
        text += fmt::format(".{} = {}, ", member, value);
    return fmt::format("{}.{} = {}{}}}", text, frame.cells, frame.is_inline ? "" : "(" + type + ")",
                       cells);
}

}  // namespace

std::string pixel_text(std::span<const double> numbers) {
    std::vector<std::string> parts;
    for (const double number : numbers) parts.push_back(number_in_c(number));
    return parts.size() == 1 ? parts[0] : braced(parts);
}

std::string block_braces(const Form& form, const Block& block) {
    if (form.holding == Holding::Value) return pieces(block.numbers(), 1);
    return form.is_image ? braced(row_texts(form, block, form.numbers_a_pixel()))
                         : pieces(block.numbers(), form.leaves.size());
}

std::string block_literal(const Form& form, const Block& block) {
    if (form.frame)
        return fmt::format("{}({}){}", form.frame->by_pointer ? "&" : "", form.frame->type,
                           as_frame(form, *form.frame, block));
    if (form.holding == Holding::Value) return "(" + form.cell + ")" + block_braces(form, block);
    const auto [type, cells] = as_array(form, block, "");
    return "(" + type + ")" + cells;
}

std::string block_declaration(const Form& form, const Block& block, const std::string& name) {
    if (form.frame)
        return fmt::format("{} {}{} = {};", form.frame->type, form.frame->by_pointer ? "*" : "",
                           name,
                           form.frame->by_pointer ? block_literal(form, block)
                                                  : as_frame(form, *form.frame, block));
    if (form.holding == Holding::Value) return "";
    const auto [type, cells] = as_array(form, block, " " + name);
    return type + " = " + cells + ";";
}

}  // namespace dessin
