// The commands that make something from a sheet alone.

#include <CLI/CLI.hpp>

#include "author_commands/trial.h"
#include "cli/instructor/commands.h"
#include "handout/goldens.h"
#include "handout/platform_files.h"
#include "support/text.h"

namespace dessin {
namespace {

struct HandoutOptions {
    RubricOptions rubric;
    std::string path;
    std::string platform;
    std::optional<double> fail_under;
    bool update = false;
    bool compact = false;
    bool every_image = false;
};

void replace_files(const std::vector<HandedFile>& files, const fs::path& folder) {
    for (const HandedFile& file : files)
        write_file(folder / file.path, file.content, file.executable);
}

int init(const HandoutOptions& options, const Wording& say, const Wording& to_students) {
    const fs::path folder = options.path;
    std::error_code ignored;
    const bool is_kit = fs::exists(folder / kit_rubric, ignored);
    if (options.update && !is_kit) throw InputError("error.not_a_kit", {{"path", folder}});
    const Rubric rubric = options.rubric.load(folder);
    const fs::path inside = fs::relative(options.rubric.sheet, folder, ignored);
    if (rubric.sheet->authored && !rubric.sheet->authored->sources.empty() &&
        fs::exists(options.rubric.sheet, ignored) && !inside.empty() && *inside.begin() != "..")
        throw InputError("error.sheet_in_kit", {{"path", folder}});
    require_usable(rubric);
    if (options.update) {
        replace_files(checker_files(rubric), folder);
        write_output("-", say("kit.updated", {{"path", folder}}) + "\n");
        return exit_success;
    }
    if (is_kit && write_rubric(RubricOptions().load(folder)) != write_rubric(rubric)) {
        throw InputError("error.already_a_kit", {{"path", folder}});
    }
    std::vector<HandedFile> files = student_files(rubric, to_students, options.fail_under);
    std::ranges::move(checker_files(rubric), std::back_inserter(files));
    const std::vector<std::string> kept = add_missing_files(files, folder);
    write_output("-",
                 say("kit.made", {{"title", say(rubric.sheet->title)}, {"path", folder}}) + "\n");
    if (!kept.empty()) write_output("-", say("kit.kept", {{"names", join(kept, ", ")}}) + "\n");
    return exit_success;
}

int export_for(const HandoutOptions& options, const Wording& say, const Wording& to_students) {
    const Rubric rubric = options.rubric.load();
    require_usable(rubric);
    fs::path path = options.path;
    if (options.platform == "vpl") {
        replace_files(vpl_files(rubric, to_students), path);
    } else if (options.platform == "classroom50") {
        replace_files(classroom50_files(rubric, to_students), path);
    } else {
        if (path.extension() != ".zip") path /= "autograder.zip";
        write_file(path, gradescope_zip(rubric, to_students));
    }
    write_output("-", say("kit.written", {{"path", path}}) + "\n");
    return exit_success;
}

int golden(const HandoutOptions& options, const Wording& say) {
    const Rubric rubric = options.rubric.load();
    const GoldenExtent usual = options.every_image ? GoldenExtent::EveryImage : GoldenExtent::Usual;
    write_goldens(*rubric.sheet, rubric.seed, options.compact ? GoldenExtent::Compact : usual,
                  options.path);
    write_output("-", say("kit.written", {{"path", options.path}}) + "\n");
    return exit_success;
}

}  // namespace

void add_init_command(CommandLine& line) {
    const auto options = std::make_shared<HandoutOptions>();
    CLI::App& command = line.add_command(
        "init", [=, &line] { return init(*options, line.say, line.students_wording()); });
    command.add_option("DIR", options->path, line.help("kit"))->required()->type_name("");
    options->rubric.add_to(command, line);
    command.add_option("--fail-under", options->fail_under, line.help("kit_fail_under"))
        ->type_name("POINTS")
        ->check(CLI::NonNegativeNumber.description(""));
    command.add_flag("--update", options->update, line.help("update"));
}

void add_export_command(CommandLine& line) {
    const auto options = std::make_shared<HandoutOptions>();
    CLI::App& command = line.add_command(
        "export", [=, &line] { return export_for(*options, line.say, line.students_wording()); });
    command.add_option("PLATFORM", options->platform, line.help("platform"))
        ->required()
        ->check(CLI::IsMember({"gradescope", "vpl", "classroom50"}));
    command.add_option("--out", options->path, line.help("out"))->required()->type_name("PATH");
    options->rubric.add_to(command, line);
}

void add_golden_command(CommandLine& line) {
    const auto options = std::make_shared<HandoutOptions>();
    CLI::App& command =
        line.add_command("golden", [=, &line] { return golden(*options, line.say); });
    command.add_option("--out", options->path, line.help("out"))->required()->type_name("DIR");
    options->rubric.add_to(command, line);
    command.add_flag("--every-image", options->every_image, line.help("every_image"));
    command.add_flag("--compact", options->compact, line.help("compact"))
        ->excludes("--every-image");
}

}  // namespace dessin
