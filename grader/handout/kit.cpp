#include "handout/kit.h"

#include "handout/squelette.h"
#include "handout/statement.h"
#include "support/resources.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::string_view template_prefix = "student_template/";

}  // namespace

std::vector<HandedFile> checker_files(const Rubric& rubric) {
    std::vector<HandedFile> files{
        {".dessin/checker", std::string(resource("checker")), true},
        {kit_rubric, write_rubric(rubric)},
        {".dessin/platform", "Linux " DESSIN_PROCESSOR "\n"},
        {".dessin/NOTICES.txt", std::string(resource("parts/NOTICES.txt"))}};
    if (!rubric.sheet->authored) return files;
    for (auto& [name, content] : rubric.sheet->authored->packed())
        files.push_back({".dessin/" + name, std::move(content)});
    return files;
}

std::vector<HandedFile> student_files(const Rubric& rubric, const Wording& say,
                                      std::optional<double> fail_under) {
    std::vector<HandedFile> files{{"squelette.c", write_squelette(rubric, say)}};
    std::map<std::string, std::string> figures;
    for (const auto& [language, name] :
         {std::pair{Language::French, "ENONCE"}, {Language::English, "STATEMENT"}}) {
        LabText statement = write_statement(rubric, Wording(language));
        files.push_back({name + std::string(".md"), statement.markdown});
        files.push_back({name + std::string(".html"),
                         statement_page(statement, *rubric.sheet, Wording(language))});
        figures.merge(statement.figures);
    }
    for (const auto& [path, svg] : figures) files.push_back({path, svg});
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
