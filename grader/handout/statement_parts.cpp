#include "handout/statement_parts.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "catalogue/catalogue.h"
#include "image/png_writer.h"
#include "report/markup.h"
#include "sheet_format/exercise.h"
#include "sheets/block_text.h"
#include "sheets/call_text.h"
#include "sheets/reference_call.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr int largest_with_grid = 48;

std::string grid_svg(Size size, double font, bool counts_down) {
    const int step = font < 0.62 ? 1 : font < 1.1 ? 2 : 5;
    std::string lines;
    std::string labels;
    for (int x = 0; x <= size.width; ++x) {
        lines += fmt::format("M{} 0v{}", x, size.height);
        if (x % step == 0 && x < size.width)
            labels += fmt::format(R"(<text x="{}.5" y="{:.2f}">{}</text>)", x,
                                  size.height + 1.1 * font, x);
    }
    for (int y = 0; y <= size.height; ++y) {
        lines += fmt::format("M0 {}h{}", y, size.width);
        if (y % step == 0 && y < size.height)
            labels += fmt::format(R"(<text x="{:.2f}" y="{:.2f}">{}</text>)", -0.9 * font,
                                  (counts_down ? y + 1 : size.height - y) - 0.5 + 0.35 * font, y);
    }
    return fmt::format(
        R"(<path d="{}" stroke="#999" stroke-width=".03"/><g font-size="{:.2f}" font-family="sans-serif" text-anchor="middle" fill="#444">{}</g>)",
        lines, font, labels);
}

std::string figure_svg(const Canvas& canvas, const std::vector<Polyline>& ideal, bool counts_down) {
    const Size size = canvas.size();
    const int longest = std::max(size.width, size.height);
    const double scale = std::min({26.0, 380.0 / size.width, 250.0 / size.height});
    const double font = longest <= largest_with_grid ? 11 / scale : 0;
    std::string path;
    for (const Polyline& line : ideal) {
        for (const Position& p : line)
            path += fmt::format("{}{:.2f} {:.2f}", &p == line.data() ? 'M' : 'L', p.x + 0.5,
                                counts_down ? p.y + 0.5 : size.height - 0.5 - p.y);
    }
    const double width = size.width + 2 * font + 2 / scale;
    const double height = size.height + 1.6 * font + 2 / scale;
    // Enlarged first, since printers smooth a small picture whatever they are told.
    const std::string png = write_png(enlarge(to_picture(canvas), std::max(1, 600 / longest)));
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="{2:.2f} {3:.2f} {4:.2f} {5:.2f}">)"
        R"(<rect x="{2:.2f}" y="{3:.2f}" width="{4:.2f}" height="{5:.2f}" fill="#fff"/>)"
        R"(<image width="{6}" height="{7}" image-rendering="pixelated" href="data:image/png;base64,{8}"/>{9})"
        R"(<rect width="{6}" height="{7}" fill="none" stroke="#777" stroke-width="{10:.3f}"/>)"
        R"(<svg width="{6}" height="{7}"><path d="{11}" fill="none" stroke="#0a0" stroke-width="{12:.3f}"/></svg></svg>)"
        "\n",
        width * scale, height * scale, -1.9 * font - 1 / scale, -1 / scale, width, height,
        size.width, size.height, base64(png), font > 0 ? grid_svg(size, font, counts_down) : "",
        1 / scale, font > 0 ? path : "", 1.5 / scale);
}

/// To thousandths, and never a negative zero.
std::string number_text(double value, const Wording& say) {
    const std::string text =
        replace_all(fmt::format("{:g}", std::round(value * 1000) / 1000 + 0.0), "-", "−");
    return say.is_french() ? replace_all(text, ".", ",") : text;
}

std::string levels_table(const Effect& effect) {
    if (effect.changes.empty()) throw std::invalid_argument("levels");
    const auto [left, right] = std::ranges::minmax(effect.changes, {}, &Change::x);
    const auto [bottom, top] = std::ranges::minmax(effect.changes, {}, &Change::y);
    std::string text = "| |";
    std::string rule = "|---|";
    for (int x = left.x; x <= right.x; ++x) {
        text += fmt::format(" x = {} |", x);
        rule += "--:|";
    }
    text += "\n" + rule;
    for (int y = top.y; y >= bottom.y; --y) {
        text += fmt::format("\n| y = {} |", y);
        for (int x = left.x; x <= right.x; ++x) {
            const auto found = std::ranges::find(effect.changes, Point{x, y}, &Change::point);
            text += fmt::format(" {} |", found == effect.changes.end() ? 0 : found->levels[0]);
        }
    }
    return text;
}

std::string yield_text(const Yield& yield, const Effect& effect, const Signature& signature) {
    if (yield.kind == Yield::Kind::File)
        return fmt::format("{}: \"{}\"", yield.name, escaped_bytes(yield.text.value_or("")));
    const auto numbers = std::span(effect.results).subspan(yield.first, yield.end - yield.first);
    const std::string name = yield.name == "return" ? "" : yield.name + " = ";
    if (yield.size.area() <= 1 || numbers.empty()) return name + pixel_text(numbers);
    Form form{"", std::vector<Leaf>(yield.numbers_a_pixel()), Holding::Flat};
    form.is_image = yield.size.height > 1 ||
                    (yield.parameter && signature.parameters[*yield.parameter].is_image());
    return name +
           block_braces(form,
                        {yield.size.height, yield.size.width, {numbers.begin(), numbers.end()}});
}

/// A small call as C, and what it leaves in each output.
std::string typed_example(const Function& function, const Families& families, const Wording& say) {
    const Signature& signature = function.signature;
    const auto cost = [&](const Case& call) {
        const std::size_t count = call_reference(function, call).results.size();
        return std::pair(count < 9 && (signature.has_image() || signature.is_program()), count);
    };
    const Case call = std::ranges::min(families[0].cases, {}, cost);
    const Effect effect = call_reference(function, call);
    if (effect.results.empty() || effect.results.size() > 64 || !effect.unset.empty()) return "";
    std::string text;
    bool has_text = false;
    for (std::size_t i = 0; i < signature.parameters.size(); ++i) {
        const Parameter& input = signature.parameters[i];
        has_text = has_text || input.type >= Type::Text;
        if (input.type == Type::Text && !input.path.empty())
            text += fmt::format("{}: \"{}\"\n", input.path == "-" ? "stdin" : input.path,
                                escaped_bytes(std::get<std::string>(call.arguments[i])));
        if (input.is_global) text += input.name + " = " + argument_text(signature, call, i) + "\n";
    }
    text +=
        (has_text || signature.other_inputs > 0 ? call_text : sheet_call_text)(signature, call) +
        "\n";
    for (const Yield& yield : effect.yields) {
        if (yield.kind != Yield::Kind::Pointer)
            text += "→ " + yield_text(yield, effect, signature) + "\n";
    }
    return say("kit.example") + "\n\n```\n" + replace_all(text, "`", "\\140") + "```\n";
}

}  // namespace

std::pair<const Function*, Case> read_statement_call(std::string_view text, const Sheet& sheet,
                                                     std::shared_ptr<const Canvas> canvas) {
    const std::string_view name = trim(text.substr(0, text.find('(')));
    const auto given = std::ranges::find(sheet.given, name, &Function::name);
    const Function* function = given != sheet.given.end() ? &*given : sheet.find(name);
    if (function == nullptr) function = built_in_function(built_in_sheets(), name);
    const std::size_t close = text.rfind(')');
    const auto arguments =
        function == nullptr || function->is_whole_program() || close == std::string_view::npos
            ? std::nullopt
            : read_arguments(function->signature,
                             text.substr(text.find('(') + 1, close - text.find('(') - 1));
    // Our references trust their arrays and count no steps.
    const auto is_small = [](const Value& value) {
        return !std::holds_alternative<int>(value) || std::abs(std::get<int>(value)) <= 2000;
    };
    // Only an exercise knows the shape of its structs and images.
    if (!arguments ||
        std::ranges::any_of(function->signature.parameters,
                            [](const Parameter& one) { return one.type >= Type::Block; }) ||
        function->signature.driver.screen ||
        (!function->solved && !std::ranges::all_of(*arguments, is_small)))
        throw std::invalid_argument(std::string(text));
    return {function, Case{*arguments, std::move(canvas)}};
}

std::string draw_calls(std::string_view heading, const std::vector<std::string>& calls,
                       const Sheet& sheet) {
    const auto words = split(trim(heading), ' ');
    const auto sides = split(words[0], 'x');
    const Size size{static_cast<int>(parse_integer(sides[0]).value_or(0)),
                    static_cast<int>(parse_integer(sides.back()).value_or(0))};
    if (std::min(size.width, size.height) < 1 || std::max(size.width, size.height) > 600 ||
        words.size() > 2 || (words.size() == 2 && words[1] != "black"))
        throw std::invalid_argument(std::string(heading));
    // A solution may be compiled for the grading size.
    Canvas canvas(
        {std::max(size.width, grading_size.width), std::max(size.height, grading_size.height)},
        words.size() == 2 ? Rgb{} : Rgb{255, 255, 255});
    std::vector<Polyline> ideal;
    for (const std::string& text : calls) {
        const auto [function, call] =
            read_statement_call(text, sheet, std::make_shared<Canvas>(canvas));
        if (!function->is_known_at(canvas.size()))
            throw std::invalid_argument(std::string(heading));
        canvas = canvas_after(call, call_reference(*function, call));
        if (function->ideal) std::ranges::move(function->ideal(call), std::back_inserter(ideal));
        // It would hide what a fill leaves along the contour.
        if (function->reads_canvas && !function->ideal) ideal.clear();
    }
    Canvas shown(size, {});
    const bool counts_down = !sheet.given.empty() && sheet.given[0].plane == Plane::Downward;
    for_each_point(size, [&](Point p) {
        shown[{p.x, counts_down ? size.height - 1 - p.y : p.y}] = canvas[p];
    });
    return figure_svg(shown, ideal, counts_down);
}

std::string worked_value(std::string_view kind, std::string_view text, const Sheet& sheet,
                         const Wording& say) {
    const auto [function, call] =
        read_statement_call(text, sheet, std::make_shared<Canvas>(grading_size, Rgb{}));
    Effect effect = call_reference(*function, call);
    if (kind == "levels") return levels_table(effect);
    std::vector<std::string> parts;
    std::ranges::sort(effect.changes, {}, &Change::point);
    for (const Change& change : effect.changes) {
        if (kind == "pixels") parts.push_back(fmt::format("({},\u00A0{})", change.x, change.y));
    }
    const std::size_t returned = function->signature.result == Type::Void ? 0 : 1;
    const auto& parameters = function->signature.parameters;
    const std::size_t group =
        !parameters.empty() && parameters.back().type == Type::IntTriples ? 3 : 1;
    for (std::size_t i = kind == "outputs" ? returned : 0;
         kind != "pixels" && i < effect.results.size(); ++i) {
        const std::size_t place = kind == "outputs" ? (i - returned) % group : 0;
        const bool grouped = kind == "outputs" && group > 1;
        parts.push_back((grouped && place == 0 ? "(" : "") + number_text(effect.results[i], say) +
                        (grouped && place == 2 ? ")" : ""));
        if (kind == "result" && returned == 1) break;
    }
    if (parts.empty()) throw std::invalid_argument(std::string(text));
    const bool has_comma =
        kind != "pixels" &&
        std::ranges::any_of(parts, [](const std::string& one) { return contains(one, ","); });
    return join(parts, has_comma ? "\u00A0; " : ", ");
}

std::string example_of(const Function& function, const Wording& say) {
    if (function.is_whole_program() || function.prints || function.reads_canvas) return "";
    const Families families = make_families(function, grading_size, default_seed);
    if (function.signature.is_typed()) return typed_example(function, families, say);
    const auto is_first_step = [&](const Family& one) {
        return !function.steps.empty() && function.steps[0].families.contains(one.name);
    };
    const auto step = std::ranges::find_if(families, is_first_step);
    const Family& plain = step != families.end() ? *step : families[0];
    const Case* call = plain.cases.data();
    for (const Case& one : plain.cases) {
        const std::size_t size = call_reference(function, one).changes.size();
        if (size <= 80 && size > call_reference(function, *call).changes.size()) call = &one;
    }
    const Effect effect = call_reference(function, *call);
    Case shown = *call;
    if (function.any_ink_will_do) shown.arguments.back() = Rgb{255, 0, 0};
    const std::string text = call_text(function.signature, shown);
    if (effect.changes.empty())
        return effect.results.empty()
                   ? ""
                   : say("kit.gives", {{"call", text}}) + " {{result " + text + "}}.\n";
    return fmt::format(
        "```figure {}x{}\n{};\n```\n",
        std::min(std::ranges::max(effect.changes, {}, &Change::x).x + 3, grading_size.width),
        std::min(std::ranges::max(effect.changes, {}, &Change::y).y + 3, grading_size.height),
        text);
}

}  // namespace dessin
