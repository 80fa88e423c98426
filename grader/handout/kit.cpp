#include "handout/kit.h"

#include "handout/statement.h"
#include "image/png_writer.h"
#include "sheets/reference_call.h"
#include "support/resources.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::string_view template_prefix = "student_template/";

std::string figure_png(const Figure& figure) {
    // Large enough for single pixels to show.
    const int factor = std::max(1, 420 / std::max(figure.size.width, figure.size.height));
    return write_png(enlarge(to_picture(draw_figure(figure)), factor));
}

}  // namespace

std::vector<HandedFile> checker_files(const Rubric& rubric) {
    return {{".dessin/checker", std::string(resource("checker")), true},
            {kit_rubric, write_rubric(rubric)},
            {".dessin/platform", "Linux " DESSIN_PROCESSOR "\n"},
            {".dessin/NOTICES.txt", std::string(resource("parts/NOTICES.txt"))}};
}

std::vector<HandedFile> student_files(const Rubric& rubric, const Wording& say,
                                      std::optional<double> fail_under) {
    std::vector<HandedFile> files{
        {"squelette.c", write_squelette(rubric, say)},
        {"ENONCE.md", write_statement(rubric, Wording(Language::French))},
        {"STATEMENT.md", write_statement(rubric, Wording(Language::English))}};
    for (const Figure& figure : rubric.sheet->figures)
        files.push_back({"figures/" + figure.name + ".png", figure_png(figure)});
    for (const auto& [name, text] : resources()) {
        if (!name.starts_with(template_prefix)) continue;
        std::string content(text);
        if (name.ends_with(".yml")) {
            const std::string threshold =
                fail_under ? Wording(Language::English).number(*fail_under) : "";
            content =
                replace_all(content, R"(FAIL_UNDER: "")", "FAIL_UNDER: \"" + threshold + "\"");
            content = replace_all(content, "LANG=fr", "LANG=" + say.code());
        }
        files.push_back({std::string(name.substr(template_prefix.size())), std::move(content)});
    }
    return files;
}

std::vector<std::string> add_missing_files(const std::vector<HandedFile>& files,
                                           const fs::path& folder) {
    std::vector<std::string> kept;
    for (const HandedFile& file : files) {
        if (std::error_code ignored; fs::exists(fs::symlink_status(folder / file.path, ignored))) {
            kept.push_back(file.path);
        } else {
            write_file(folder / file.path, file.content, file.executable);
        }
    }
    return kept;
}

}  // namespace dessin
