#include "explain/snippets.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "sheets/block_text.h"
#include "sheets/call_text.h"
#include "support/text.h"

namespace dessin {
namespace {

/// Each array and image is declared before the call.
std::vector<std::string> typed_snippet(const Signature& signature, const Case& call) {
    std::vector<std::string> lines;
    std::vector<std::string> arguments;
    for (std::size_t i = 0; i < signature.arity(); ++i) {
        const Parameter& parameter = signature.parameters[i];
        const auto* block = std::get_if<Block>(&call.arguments[i]);
        const std::string declared =
            block == nullptr ? "" : block_declaration(*parameter.form, *block, parameter.name);
        if (!declared.empty()) lines.push_back(declared);
        arguments.push_back(declared.empty() ? argument_text(signature, call, i) : parameter.name);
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
