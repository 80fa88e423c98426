#include "handout/platform_files.h"

#include "intake/containers/packer.h"
#include "report/markup.h"
#include "support/resources.h"
#include "support/text.h"

namespace dessin {
namespace {

std::string pack(const std::vector<HandedFile>& files, const char* name) {
    Packer packer(name, std::time(nullptr));
    for (const HandedFile& file : files) packer.add(file.path, file.content, file.executable);
    return packer.finish();
}

HandedFile script(const std::string& name, const Wording& say) {
    return {name, replace_all(std::string(resource("platforms/" + name)), "@LANG@", say.code()),
            true};
}

/// Without the hidden folder, which upload forms may drop.
std::vector<HandedFile> bare_checker(const Rubric& rubric) {
    std::vector<HandedFile> files = checker_files(rubric);
    for (HandedFile& file : files) file.path = fs::path(file.path).filename();
    return files;
}

std::string checker_as_text(const Rubric& rubric) {
    const std::string digits = base64(pack(bare_checker(rubric), "checker.tar.gz"));
    std::string lines;
    for (std::size_t at = 0; at < digits.size(); at += 76) lines += digits.substr(at, 76) + "\n";
    return lines;
}

}  // namespace

std::string gradescope_zip(const Rubric& rubric, const Wording& say) {
    std::vector<HandedFile> files = bare_checker(rubric);
    files.push_back(script("setup.sh", say));
    files.push_back(script("run_autograder", say));
    return pack(files, "autograder.zip");
}

std::vector<HandedFile> vpl_files(const Rubric& rubric, const Wording& say) {
    return {script("vpl_evaluate.sh", say), {"dessin-checker.base64", checker_as_text(rubric)}};
}

std::vector<HandedFile> classroom50_files(const Rubric& rubric, const Wording& say) {
    HandedFile program = script("autograder.py", say);
    program.content = replace_all(program.content, "@CHECKER@\n", checker_as_text(rubric));
    return {program};
}

}  // namespace dessin
