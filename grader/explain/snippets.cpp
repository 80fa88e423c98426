#include "explain/snippets.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "sheets/block_text.h"
#include "sheets/call_text.h"
#include "support/text.h"

namespace dessin {
namespace {

std::string file_text(const Value& value) {
    constexpr std::size_t most_bytes = 4000;
    const auto& bytes = std::get<std::string>(value);
    return escaped_bytes(std::string_view(bytes).substr(0, most_bytes)) +
           (bytes.size() > most_bytes ? "…" : "");
}

/// An empty text stands for a file that is not there.
bool is_a_file(const Parameter& parameter, const Value& value) {
    return parameter.type == Type::Text && !parameter.path.empty() &&
           (parameter.path == "-" || !std::get<std::string>(value).empty());
}

/// For the shell.
std::vector<std::string> program_snippet(const Signature& signature, const Case& call) {
    std::vector<std::string> lines;
    for (std::size_t i = 0; i < signature.parameters.size(); ++i) {
        const Parameter& input = signature.parameters[i];
        if (is_a_file(input, call.arguments[i]))
            lines.push_back(fmt::format("printf '{}' > {}", file_text(call.arguments[i]),
                                        input.path == "-" ? "input" : input.path));
    }
    lines.push_back(call_text(signature, call));
    return lines;
}

/// What gives an input its value, unless that is done in the call itself.
std::vector<std::string> setting_up(const Signature& signature, const Case& call,
                                    std::size_t index) {
    const Parameter& input = signature.parameters[index];
    const Value& value = call.arguments[index];
    if (is_a_file(input, value)) {
        const std::string path = input.path == "-" ? "input" : escaped_bytes(input.path);
        return {fmt::format(
            R"({{ FILE *f = fopen("{}", "wb"); fwrite("{}", 1, {}, f); fclose(f); }}{})", path,
            file_text(value), std::get<std::string>(value).size(),
            input.path == "-" ? R"( freopen("input", "rb", stdin);)" : "")};
    }
    if (input.is_global) {
        const auto* block = std::get_if<Block>(&value);
        const std::string literal = argument_text(signature, call, index);
        const bool is_an_array = block != nullptr
                                     ? !input.form->frame && !input.form->extents.empty()
                                     : input.is_buffer();
        return {is_an_array ? fmt::format("memcpy({0}, {1}, sizeof {0});", input.name, literal)
                            : input.name + " = " + literal + ";"};
    }
    const auto* block = index < signature.arity() ? std::get_if<Block>(&value) : nullptr;
    const std::string declared =
        block == nullptr ? "" : block_declaration(*input.form, *block, input.name);
    return declared.empty() ? std::vector<std::string>() : std::vector{declared};
}

/// Each array and image is declared before the call.
std::vector<std::string> typed_snippet(const Signature& signature, const Case& call) {
    if (signature.is_program()) return program_snippet(signature, call);
    std::vector<std::string> lines;
    std::vector<std::string> arguments;
    for (std::size_t i = 0; i < signature.parameters.size(); ++i) {
        const std::vector<std::string> before = setting_up(signature, call, i);
        lines.insert(lines.end(), before.begin(), before.end());
        if (i >= signature.arity()) continue;
        const Parameter& parameter = signature.parameters[i];
        arguments.push_back(before.empty() || parameter.type != Type::Block
                                ? argument_text(signature, call, i)
                                : parameter.name);
    }
    const std::string text = signature.name + "(" + join(arguments, ", ") + ")";
    lines.push_back(signature.result == Type::Void ? text + ";"
                                                   : R"(printf("%.15g\n", (double))" + text + ");");
    return lines;
}

std::string filling(const Rgb& colour) {
    return "for (int i = 0; i < WIDTH * HEIGHT; i++) put_pixel(i % WIDTH, i / WIDTH, (rgb)" +
           colour_text(colour) + ");";
}

/// Statements that lay out a backdrop made of a plain ground and a few pixels of one other colour.
std::vector<std::string> scenery(const Canvas& backdrop) {
    constexpr std::size_t most_pixels = 24;
    const Rgb plain = backdrop[{backdrop.size().width - 1, backdrop.size().height - 1}];
    std::vector<std::string> pixels;
    std::set<Rgb> others;
    for_each_point(backdrop.size(), [&](Point p) {
        if (backdrop[p] == plain || pixels.size() > most_pixels) return;
        pixels.push_back(fmt::format("{{{},{}}}", p.x, p.y));
        others.insert(backdrop[p]);
    });
    if (pixels.size() > most_pixels || others.size() > 1) return {};
    std::vector<std::string> lines;
    if (plain != Rgb{}) lines.push_back(filling(plain));
    if (others.empty()) return lines;
    lines.push_back("int w[][2] = {" + join(pixels, ", ") + "};");
    lines.push_back(
        fmt::format("for (int i = 0; i < {}; i++) put_pixel(w[i][0], w[i][1], (rgb){});",
                    pixels.size(), colour_text(*others.begin())));
    return lines;
}

}  // namespace

std::string colour_text(const Rgb& colour) {
    return fmt::format("{{{}}}", fmt::join(colour, ", "));
}

std::string painting(const Case& call, Point p) {
    return fmt::format("put_pixel({}, {}, (rgb){});", p.x, p.y, colour_text((*call.backdrop)[p]));
}

void attach_call(Finding& finding, const Function& function, const Case& call) {
    const Signature& signature = function.signature;
    finding.failing_case = &call;
    finding.call = call_text(signature, call);
    finding.sheet_call = sheet_call_text(signature, call);
    finding.canvas = function.plane == Plane::None ? Size() : call.size();
    if (signature.is_typed()) {
        finding.call = one_line(finding.call, 2000);
        finding.snippet = typed_snippet(signature, call);
        return;
    }
    finding.snippet = {
        signature.result == Type::Void
            ? finding.call + ";"
            : (signature.result == Type::Int ? R"(printf("%d\n", )" : R"(printf("%g\n", )") +
                  finding.call + ");"};
    const std::vector<std::string> setting = function.reads_canvas ? scenery(*call.backdrop)
                                             : function.any_ink_will_do && call.ink() == Rgb{}
                                                 ? std::vector{filling({255, 255, 255})}
                                                 : std::vector<std::string>();
    finding.snippet.insert(finding.snippet.begin(), setting.begin(), setting.end());
    if (call.arguments.empty() || !signature.parameters.back().is_output() ||
        !std::holds_alternative<Rgb>(call.arguments.back()))
        return;
    const std::string into_r = finding.call.substr(0, finding.call.rfind("(rgb)")) + "r);";
    finding.snippet = {"rgb r = " + colour_text(call.ink()) + ";", into_r,
                       R"(printf("%d %d %d\n", r[0], r[1], r[2]);)"};
    if (signature.starts_with_a_pixel() && call.size().contains(call.point(0)))
        finding.snippet.insert(finding.snippet.begin(), painting(call, call.point(0)));
}

}  // namespace dessin
