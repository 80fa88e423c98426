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

void append_results(const Parameter& parameter, std::span<const std::byte> bytes,
                    std::vector<double>& results) {
    if (parameter.type == Type::Block) {
        if (parameter.form->frame)
            append_elements<double>(bytes.first(2 * sizeof(double)), results);
        append_elements<double>(bytes.subspan(Block::head * sizeof(double)), results);
    } else if (parameter.type == Type::Reals) {
        append_elements<double>(bytes, results);
    } else {
        append_elements<int>(bytes, results);
    }
}

std::size_t buffer_owner(const Case& call, std::size_t index) {
    const auto* same = std::get_if<SameAs>(&call.arguments[index]);
    return same != nullptr ? same->index : index;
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
        append_results(signature.parameters[i], buffers_after[buffer_owner(call, i)],
                       effect.results);
    }
    for (std::size_t i = 0; i < signature.parameters.size(); ++i) {
        if (!signature.parameters[i].is_buffer() || signature.parameters[i].is_output() ||
            lent_as_output == i)
            continue;
        if (!std::ranges::equal(buffers_after[i], buffer_bytes(call.arguments[i])))
            effect.modified_input = i;
    }
}

std::vector<Yield> yields_of(const Signature& signature, const Case& call) {
    std::vector<Yield> yields;
    std::size_t at = signature.result == Type::Void ? 0 : 1;
    for (std::size_t i = 0; i < signature.parameters.size(); ++i) {
        const Parameter& parameter = signature.parameters[i];
        if (!parameter.is_output()) continue;
        std::vector<double> results;
        append_results(parameter, buffer_bytes(call.arguments[buffer_owner(call, i)]), results);
        const std::size_t sizes = parameter.form && parameter.form->frame ? 2 : 0;
        yields.push_back({i, at, at + sizes, at + results.size()});
        at += results.size();
    }
    return yields;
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

Effect no_effect(const Signature& signature, const Case& call, double returned) {
    std::vector<std::span<const std::byte>> buffers(call.arguments.size());
    std::ranges::transform(call.arguments, buffers.begin(), buffer_bytes);
    Effect nothing;
    record_results(signature, call, returned, buffers, nothing);
    return nothing;
}

}  // namespace dessin
