#include "sheets/reference_call.h"

#include <algorithm>
#include <cstring>

#include "image/ppm.h"
#include "reference/registry.h"
#include "reference/surface.h"

namespace dessin {
namespace {

void draw_on(Canvas& canvas) {
    reference::surface = {canvas.data(), canvas.size().width, canvas.size().height};
}

template <typename Element>
void append_elements(std::span<const std::byte> bytes, std::vector<double>& results) {
    for (std::size_t at = 0; at < bytes.size(); at += sizeof(Element)) {
        Element element{};
        std::memcpy(&element, &bytes[at], sizeof element);
        results.push_back(element);
    }
}

std::size_t buffer_owner(const Case& call, std::size_t index) {
    const auto* same = std::get_if<SameAs>(&call.arguments[index]);
    return same != nullptr ? same->index : index;
}

Effect untouched_yields(const Case& call, double returned, const Effect& like) {
    Effect nothing;
    nothing.results = like.results;
    for (const Yield& yield : like.yields) {
        const auto numbers =
            std::span(nothing.results).subspan(yield.first, yield.end - yield.first);
        const std::vector<double> given =
            yield.parameter ? numbers_in(call.arguments[*yield.parameter]) : std::vector<double>();
        const auto* block =
            yield.parameter ? std::get_if<Block>(&call.arguments[*yield.parameter]) : nullptr;
        if (yield.parameter && given.size() == numbers.size() &&
            (block == nullptr || block->cells().height == yield.size.height)) {
            std::ranges::copy(given, numbers.begin());
        } else if (yield.kind != Yield::Kind::Number) {
            std::ranges::fill(
                std::span(nothing.results).subspan(yield.start, yield.end - yield.start), NAN);
        } else if (yield.name == "return") {
            numbers[0] = returned;
        }
    }
    return nothing;
}

}  // namespace

std::span<const std::byte> buffer_bytes(const Value& value) {
    return std::visit(
        [](const auto& content) -> std::span<const std::byte> {
            if constexpr (requires { content.words(); }) {
                return std::as_bytes(content.words());
            } else if constexpr (requires { content.data(); }) {
                return std::as_bytes(std::span(content));
            } else {
                return {};
            }
        },
        value);
}

void record_results(const Signature& signature, const Case& call, double returned,
                    std::span<const std::span<const std::byte>> buffers_after, Effect& effect) {
    if (signature.result != Type::Void) effect.results.push_back(returned);
    std::optional<std::size_t> lent_as_output;
    for (std::size_t i = 0; i < signature.parameters.size(); ++i) {
        if (!signature.parameters[i].is_output()) continue;
        lent_as_output = buffer_owner(call, i);
        const Parameter& parameter = signature.parameters[i];
        const std::size_t first = effect.results.size();
        (parameter.type == Type::Reals
             ? append_elements<double>
             : append_elements<int>)(buffers_after[buffer_owner(call, i)], effect.results);
        const std::size_t end = effect.results.size();
        effect.yields.push_back({Yield::Kind::Table,
                                 parameter.name,
                                 first,
                                 first,
                                 end,
                                 {static_cast<int>(end - first), 1},
                                 i});
    }
    for (std::size_t i = 0; i < signature.parameters.size(); ++i) {
        if (!signature.parameters[i].is_buffer() || signature.parameters[i].is_output() ||
            lent_as_output == i)
            continue;
        if (!std::ranges::equal(buffers_after[i], buffer_bytes(call.arguments[i])))
            effect.modified_input = i;
    }
}

Effect call_reference(const Function& function, const Case& call) {
    if (function.solved) return function.solved->effect(call);
    Effect effect;
    if (function.prints) {
        effect.printed = write_ppm(to_picture(*call.backdrop));
        return effect;
    }
    Case copy = call;
    std::vector<reference::Word> words(copy.arguments.size());
    std::vector<std::span<const std::byte>> buffers;
    for (std::size_t i = 0; i < words.size(); ++i) {
        const Value& value = copy.arguments[buffer_owner(copy, i)];
        buffers.push_back(buffer_bytes(value));
        words[i].pointer = const_cast<std::byte*>(buffers.back().data());
        if (const auto* integer = std::get_if<int>(&value)) words[i].integer = *integer;
        if (const auto* real = std::get_if<double>(&value)) words[i].real = *real;
    }
    Canvas canvas = *call.backdrop;
    draw_on(canvas);
    const reference::Entry& entry = *reference::find_entry(function.name());
    record_results(function.signature, call, entry.call(entry.address, words.data()), buffers,
                   effect);
    for_each_point(canvas.size(), [&](Point p) {
        if (canvas[p] == (*call.backdrop)[p]) return;
        effect.changes.push_back({static_cast<std::uint16_t>(p.x), static_cast<std::uint16_t>(p.y),
                                  Shade::exactly(canvas[p]).low});
    });
    return effect;
}

Canvas canvas_after(const Case& call, const Effect& effect) {
    Canvas canvas = *call.backdrop;
    for (const Change& change : effect.changes) canvas[change.point()] = change.colour();
    return canvas;
}

Canvas draw_figure(const Figure& figure) {
    Canvas canvas(figure.size, figure.background);
    draw_on(canvas);
    figure.draw();
    return canvas;
}

Effect no_effect(const Signature& signature, const Case& call, double returned,
                 const Effect& like) {
    if (signature.is_typed()) return untouched_yields(call, returned, like);
    std::vector<std::span<const std::byte>> buffers(call.arguments.size());
    std::ranges::transform(call.arguments, buffers.begin(), buffer_bytes);
    Effect nothing;
    record_results(signature, call, returned, buffers, nothing);
    return nothing;
}

}  // namespace dessin
