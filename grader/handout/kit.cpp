#include "handout/kit.h"

#include "handout/squelette.h"
#include "handout/statement.h"
#include "report/markup.h"
#include "support/resources.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::string_view template_prefix = "student_template/";

std::string fill_part(const std::string& name, const PageObject& slots) {
    return render_template(std::string(resource("parts/" + name)), slots);
}

/// README.md is in the kit's language, and links to the other.
std::vector<HandedFile> readme_files(const Sheet& sheet, const Wording& say) {
    const auto text = [&](const std::string& name) {
        return sheet.own_squelette() != nullptr
                   ? fill_part("own-" + name, {{"file", squelette_names(sheet)}})
                   : std::string(resource(std::string(template_prefix) + name));
    };
    if (say.is_french())
        return {{"README.md", text("README.md")}, {"README.en.md", text("README.en.md")}};
    return {{"README.md", replace_all(text("README.en.md"), "(README.md)", "(README.fr.md)")},
            {"README.fr.md", replace_all(text("README.md"), "(README.en.md)", "(README.md)")}};
}

/// The names of those without which nothing can be graded, quoted for the shell.
std::string needed_among(const std::vector<HandedFile>& files) {
    std::vector<std::string> names;
    for (const HandedFile& file : files) {
        const std::string name = fs::path(file.path).lexically_relative(".dessin");
        if (!is_one_of(name, {"NOTICES.txt", kit_version_file}) && !contains(name, "-other"))
            names.push_back("'" + replace_all(name, "'", "'\\''") + "'");
    }
    return join(names, " ");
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
    for (auto& [name, content] : rubric.sheet->materials.packed(processors))
        files.push_back({".dessin/" + name, std::move(content)});
    return files;
}

std::vector<HandedFile> kit_files(const Rubric& rubric, Processors processors, const Wording& say) {
    std::vector<HandedFile> files = checker_files(rubric, processors);
    files.push_back(
        {".dessin/start", fill_part("start.sh", {{"needed", needed_among(files)}}), true});
    // An editor builds the container for its own processor, unless the file names another.
    PageObject container;
    if (processors == Processors::Own)
        container.emplace("platform", own_processor == "x86_64" ? "linux/amd64" : "linux/arm64");
    files.push_back({".dessin/Dockerfile", fill_part("Dockerfile", container)});
    files.push_back({".dessin/language", say.code() + "\n"});
    files.push_back({".dessin/.gitignore", std::string(resource("parts/gitignore"))});
    files.push_back({".dessin/.gitattributes", std::string(resource("parts/gitattributes"))});
    return files;
}

std::string write_makefile(const Sheet& sheet, const Wording& say, MakefilePlace place) {
    return fill_part("Makefile.in", {{"has_canvas", sheet.own_squelette() == nullptr},
                                     {"is_kit", place == MakefilePlace::Kit},
                                     {"lang", say.code()}});
}

std::vector<HandedFile> student_files(const Rubric& rubric, const Wording& say,
                                      std::optional<double> fail_under) {
    std::vector<HandedFile> files{{rubric.sheet->squelette_name(), write_squelette(rubric, say)}};
    const std::vector<OwnSquelette>& squelettes = rubric.sheet->materials.squelettes;
    for (std::size_t i = 1; i < squelettes.size(); ++i)
        files.push_back({squelettes[i].name, write_squelette(rubric, say, i)});
    for (const auto& [path, text] : rubric.sheet->materials.files) files.push_back({path, text});
    std::map<std::string, std::string> figures;
    for (const auto& [language, name] :
         {std::pair{Language::French, "ENONCE"}, {Language::English, "STATEMENT"}}) {
        LabText statement = write_statement(rubric, Wording(language));
        files.push_back({name + std::string(".md"), statement.markdown});
        files.push_back({name + std::string(".html"),
                         statement_page(statement, *rubric.sheet, Wording(language))});
        if (!statement.answers.empty() && Wording(language).code() == say.code())
            files.push_back({say.is_french() ? "REPONSES.md" : "ANSWERS.md", statement.answers});
        figures.merge(statement.figures);
    }
    files.push_back(
        {".devcontainer/devcontainer.json", std::string(resource("parts/devcontainer.json"))});
    for (const auto& [path, svg] : figures) files.push_back({path, svg});
    files.push_back({"Makefile", write_makefile(*rubric.sheet, say, MakefilePlace::Kit)});
    std::ranges::move(readme_files(*rubric.sheet, say), std::back_inserter(files));
    for (const auto& [name, text] : resources()) {
        if (!name.starts_with(template_prefix) || name.ends_with(".md")) continue;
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
