#include "report/report_folder.h"

#include <fmt/format.h>

#include "image/png_writer.h"
#include "image/ppm.h"
#include "report/markup.h"
#include "report/page.h"
#include "report/replay_json.h"
#include "report/svg_grid.h"
#include "report/window.h"
#include "support/random.h"

namespace dessin {
namespace {

/// By PixelVerdict. They differ in lightness as well as in hue.
constexpr std::array<Rgb, 5> verdict_colours{
    {{255, 255, 255}, {205, 205, 205}, {0, 40, 140}, {225, 70, 0}, {240, 185, 0}}};

Canvas difference_canvas(const Illustration& picture, const std::vector<PixelVerdict>& verdicts) {
    Canvas canvas(picture.expected.size(), {});
    for_each_point(canvas.size(), [&](Point p) {
        canvas[p] = verdict_colours.at(static_cast<std::size_t>(verdicts[canvas.size().index(p)]));
    });
    return canvas;
}

/// A frame for a missing pixel, a cross for an extra one, a bar for a wrong colour.
bool is_cut_out(PixelVerdict verdict, Point at, int side) {
    const Point d{std::abs(2 * at.x - side), std::abs(2 * at.y - side)};
    if (verdict == PixelVerdict::Missing) return 2 * std::max(d.x, d.y) < side;
    if (verdict == PixelVerdict::Extra) return 5 * std::abs(d.x - d.y) < side;
    return verdict == PixelVerdict::WrongColour && 4 * d.y < side;
}

Picture magnify(const Canvas& canvas, const Window& window,
                const std::vector<PixelVerdict>& marks) {
    const int longest = std::max(window.size.width, window.size.height);
    const int side = std::max(std::clamp(200 / longest, 7, 20), 80 / longest);
    Canvas large({window.size.width * side, window.size.height * side}, {});
    for_each_point(window.size, [&](Point cell) {
        const Point p = window.low + cell;
        const PixelVerdict mark =
            marks.empty() ? PixelVerdict::Untouched : marks[canvas.size().index(p)];
        for_each_point({side, side}, [&](Point at) {
            Rgb& colour = large[Point{cell.x * side, cell.y * side} + at];
            colour = is_cut_out(mark, at, side) ? Rgb{255, 255, 255} : canvas[p];
            if (at.x == 0 || at.y == 0) colour = {230, 230, 230};
        });
    });
    return to_picture(large);
}

void write_images(const FunctionReport& function, const Finding& finding,
                  const Illustration& picture, const fs::path& folder) {
    const Window window = choose_window(picture, picture.expected.size());
    const std::vector<PixelVerdict> verdicts = pixel_verdicts(picture);
    const auto write = [&](const char* panel, const Canvas& canvas,
                           const std::vector<PixelVerdict>& marks) {
        const std::string stem = image_stem(function, finding, panel);
        write_file(folder / (stem + ".ppm"), write_ppm(to_picture(canvas)));
        write_file(folder / (stem + ".png"), write_png(magnify(canvas, window, marks)));
    };
    if (panels_of(picture)[0] == Panel::Input) write("input", *picture.backdrop, {});
    write("expected", picture.expected, {});
    write("obtained", picture.obtained, {});
    write("difference", difference_canvas(picture, verdicts), verdicts);
}

constexpr const char* stamp_file = "stamp.js";

/// The open page polls the stamp, a hash of all that it shows, and reloads when it differs.
void write_live_page(const std::string& page, const fs::path& folder) {
    const std::string stamp = std::to_string(stable_hash(page));
    write_file(folder / page_file, fill_slots(page, {{"stamp", stamp}}));
    write_file(folder / stamp_file, "noteStamp(\"" + stamp + "\");\n");
}

}  // namespace

std::string image_stem(const FunctionReport& function, const Finding& finding,
                       std::string_view panel) {
    return fmt::format("images/{}-{}-{}", function.function->name(),
                       &finding - function.findings.data() + 1, panel);
}

void clear_report_folder(const fs::path& folder) {
    std::error_code ignored;
    for (const char* file : {page_file, page_template_file, json_file, picture_file})
        fs::remove(folder / file, ignored);
    for (const auto& entry : fs::directory_iterator(folder / "images", ignored)) {
        const auto is_ours = [&](const char* panel) {
            return entry.path().stem().string().ends_with(std::string("-") + panel);
        };
        if (std::ranges::any_of(panel_names, is_ours) || is_ours("run"))
            fs::remove(entry.path(), ignored);
    }
}

void write_report_folder(const Report& report, const Wording& say, std::string_view json,
                         const fs::path& folder, PageForm form) {
    clear_report_folder(folder);
    for (const FunctionReport& function : report.functions) {
        for (const Finding& finding : function.findings) {
            if (finding.illustration)
                write_images(function, finding, *finding.illustration, folder);
            // The review shows it too.
            if (finding.replay && form == PageForm::Template)
                write_file(folder / (image_stem(function, finding, "run") + ".json"),
                           replay_json(*finding.replay, say));
        }
    }
    const std::string picture = report.picture ? write_png(*report.picture) : "";
    if (report.picture) write_file(folder / picture_file, picture);
    const std::string page = write_page(report, say, picture);
    if (form == PageForm::Template) {
        write_file(folder / page_template_file, page);
    } else if (report.is_live) {
        write_live_page(page, folder);
    } else {
        write_file(folder / page_file, fill_slots(page));
    }
    write_file(folder / json_file, json);
}

void withdraw_page(const Message& reason, const Wording& say, const fs::path& folder) {
    if (!is_file(folder / stamp_file)) return;
    write_live_page(render_page("refusal", {{"reason", say(reason)}, {"is_live", true}}, say),
                    folder);
}

}  // namespace dessin
