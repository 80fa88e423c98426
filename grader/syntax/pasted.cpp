#include "syntax/pasted.h"

#include <fmt/format.h>
#include <utf8proc.h>

#include <array>
#include <map>

namespace dessin {
namespace {

/// Typographic characters that Unicode normalisation does not turn into ASCII.
const std::map<utf8proc_int32_t, std::string_view> typeset_signs{
    {U'−', "-"},  {U'∗', "*"},  {U'×', "*"},  {U'≤', "<="}, {U'≥', ">="},
    {U'≠', "!="}, {U'“', "\""}, {U'”', "\""}, {U'‘', "'"},  {U'’', "'"}};

/// The ASCII for a ligature, or a full-width or italic letter. Not for a superscript: `x²` is not
/// `x2`.
std::optional<std::string> plain_form(utf8proc_int32_t code, const utf8proc_property_t& property) {
    if (property.decomp_type == UTF8PROC_DECOMP_TYPE_SUPER ||
        property.decomp_type == UTF8PROC_DECOMP_TYPE_SUB)
        return std::nullopt;
    std::array<utf8proc_int32_t, 3> parts{};
    const auto count = utf8proc_decompose_char(
        code, parts.data(), parts.size(),
        static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT), nullptr);
    if (count < 1 || count > std::ssize(parts)) return std::nullopt;
    std::string text;
    for (const utf8proc_int32_t part : parts) {
        if (part >= 0x80) return std::nullopt;
        if (part != 0) text += static_cast<char>(part);
    }
    return text;
}

std::optional<std::string> meaning_of(utf8proc_int32_t code) {
    const utf8proc_property_t& property = *utf8proc_get_property(code);
    const auto is = [&](utf8proc_category_t category) { return property.category == category; };
    if (is(UTF8PROC_CATEGORY_ZS) || is(UTF8PROC_CATEGORY_ZL) ||
        property.bidi_class == UTF8PROC_BIDI_CLASS_B)
        return " ";
    if (is(UTF8PROC_CATEGORY_CC) || is(UTF8PROC_CATEGORY_CF) || property.ignorable != 0) return "";
    if (is(UTF8PROC_CATEGORY_PD)) return "-";
    const auto sign = typeset_signs.find(code);
    return sign != typeset_signs.end() ? std::string(sign->second) : plain_form(code, property);
}

}  // namespace

std::optional<Lookalike> lookalike_at(std::string_view text) {
    utf8proc_int32_t code = 0;
    const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                         std::ssize(text), &code);
    const auto meant = length > 0 ? meaning_of(code) : std::nullopt;
    if (!meant) return std::nullopt;
    const std::string_view bytes = text.substr(0, static_cast<std::size_t>(length));
    const std::string number = fmt::format("U+{:04X}", code);
    const bool is_invisible = meant->empty() || *meant == " ";
    return Lookalike{bytes.size(), *meant,
                     is_invisible ? number : fmt::format("{} {}", bytes, number)};
}

}  // namespace dessin
