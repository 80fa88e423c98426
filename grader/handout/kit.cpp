#include "handout/kit.h"

#include "handout/squelette.h"
#include "handout/statement.h"
#include "support/resources.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::string_view template_prefix = "student_template/";

/// A file of the template, for a lab that has no canvas and perhaps no `main`.
std::string without_canvas(std::string_view name, std::string text, const Sheet& sheet) {
    if (name.starts_with("README"))
        return replace_all(std::string(resource("parts/own-" + std::string(name))), "@FILE@",
                           sheet.squelette_name());
    if (name != "Makefile") return text;
    const auto remove = [&](std::string_view first, std::string_view next) {
        text.erase(text.find(first), text.find(next) - text.find(first));
    };
    remove("# make image", "# make check");
    remove("image: image.ppm", "check watch: $(");
    for (const auto& [from, to] :
         {std::pair{"$(if $(wildcard squelette.c),squelette.c,*.c)", "*.c"},
          {"draw_line", "NAME     "},
          {"dessin image check", "dessin check"},
          {"$(SOURCE) -o dessin -lm",
           "$(SOURCE) $(if $(shell grep -lw main $(SOURCE)),-o dessin -lm,-fsyntax-only)"}})
        text = replace_all(text, from, to);
    return text;
}

}  // namespace

std::vector<HandedFile> checker_files(const Rubric& rubric, Processors processors) {
    std::vector<HandedFile> files{
        {".dessin/checker", std::string(resource("checker")), true},
        {kit_rubric, write_rubric(rubric)},
        {std::string(".dessin/") + kit_version_file, DESSIN_VERSION "\n"},
        {".dessin/platform", "Linux " + std::string(own_processor) + "\n"},
        {".dessin/NOTICES.txt", std::string(resource("parts/NOTICES.txt"))}};
    if (processors == Processors::Both) {
        if (!resources().contains("checker-other"))
            throw InputError("error.one_processor", {{"name", std::string(other_processor)}});
        files.push_back({other_checker_file, std::string(resource("checker-other")), true});
    }
    if (!rubric.sheet->authored) return files;
    for (auto& [name, content] : rubric.sheet->authored->packed(processors))
        files.push_back({".dessin/" + name, std::move(content)});
    return files;
}

std::vector<HandedFile> kit_files(const Rubric& rubric, Processors processors) {
    std::vector<HandedFile> files = checker_files(rubric, processors);
    files.push_back({launcher_file, std::string(resource("parts/start.sh")), true});
    files.push_back({".dessin/Dockerfile", std::string(resource("parts/Dockerfile"))});
    return files;
}

std::vector<HandedFile> student_files(const Rubric& rubric, const Wording& say,
                                      std::optional<double> fail_under) {
    std::vector<HandedFile> files{{rubric.sheet->squelette_name(), write_squelette(rubric, say)}};
    if (rubric.sheet->authored) {
        for (const auto& [path, text] : rubric.sheet->authored->files)
            files.push_back({path, text});
    }
    std::map<std::string, std::string> figures;
    for (const auto& [language, name] :
         {std::pair{Language::French, "ENONCE"}, {Language::English, "STATEMENT"}}) {
        LabText statement = write_statement(rubric, Wording(language));
        files.push_back({name + std::string(".md"), statement.markdown});
        files.push_back({name + std::string(".html"),
                         statement_page(statement, *rubric.sheet, Wording(language))});
        figures.merge(statement.figures);
    }
    files.push_back(
        {".devcontainer/devcontainer.json", std::string(resource("parts/devcontainer.json"))});
    for (const auto& [path, svg] : figures) files.push_back({path, svg});
    for (const auto& [name, text] : resources()) {
        if (!name.starts_with(template_prefix)) continue;
        std::string content(text);
        if (rubric.sheet->own_squelette() != nullptr)
            content = without_canvas(name.substr(template_prefix.size()), content, *rubric.sheet);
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
