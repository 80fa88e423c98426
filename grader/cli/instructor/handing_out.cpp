// The commands that make something from a sheet alone.

#include "author_commands/trial.h"
#include "cli/instructor/class_setup.h"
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
    bool both_processors = false;
    bool compact = false;
    bool every_image = false;
};

void replace_files(const std::vector<HandedFile>& files, const fs::path& folder) {
    for (const HandedFile& file : files)
        write_file(folder / file.path, file.content, file.executable);
}

bool file_holds(const fs::path& file, std::string_view text) {
    return is_file(file) && contains(read_file(file), text);
}

/// The language that a kit was made in. Older kits record it only in their CI files. The default is
/// French.
Wording language_of_kit(const fs::path& folder) {
    const bool is_english = file_holds(folder / ".github/workflows/check.yml", "LANG=en") ||
                            file_holds(folder / ".gitlab-ci.yml", "LANG=en");
    return Wording(recorded_language(folder / ".dessin")
                       .value_or(is_english ? Language::English : Language::French));
}

/// Warns of an outdated Makefile or workflow. An update does not replace them, because the
/// instructor may have edited them.
void tell_of_older_files(const fs::path& folder, const Wording& say) {
    for (const auto& [name, mark, key] :
         {std::array{"Makefile", "$(SHELL) .dessin/start", "kit.older_makefile"},
          {".github/workflows/check.yml", "continue-on-error", "kit.older_workflow"}}) {
        if (is_file(folder / name) && !file_holds(folder / name, mark))
            write_output("-", say(key, {{"path", folder}}) + "\n");
    }
}

int init(const HandoutOptions& options, const Wording& say, const Wording& to_students) {
    const fs::path folder = options.path;
    std::error_code ignored;
    const bool is_kit = is_there(folder / kit_rubric);
    if (options.update && !is_kit) throw InputError("error.not_a_kit", {{"path", folder}});
    const Rubric rubric = options.rubric.load(folder);
    const fs::path inside = fs::relative(options.rubric.sheet, folder, ignored);
    if (!rubric.sheet->materials.sources.empty() && is_there(options.rubric.sheet) &&
        !inside.empty() && *inside.begin() != "..")
        throw InputError("error.sheet_in_kit", {{"path", folder}});
    require_usable(rubric);
    // A kit that has checkers for both processors gets both updated, so that they give the same
    // marks.
    const bool both = options.both_processors || is_there(folder / other_checker_file);
    if (is_kit && options.both_processors && !options.update &&
        !is_there(folder / other_checker_file))
        throw InputError("error.kit_needs_update", {{"path", folder}});
    const std::vector<HandedFile> ours =
        kit_files(rubric, both ? Processors::Both : Processors::Own, to_students);
    if (options.update) {
        const bool had_a_language = recorded_language(folder / ".dessin").has_value();
        replace_files(ours, folder);
        write_output("-", say("kit.updated", {{"path", folder}}) + "\n");
        if (!had_a_language) write_output("-", say("kit.language." + to_students.code()) + "\n");
        tell_of_older_files(folder, say);
        return exit_success;
    }
    if (is_kit && write_rubric(RubricOptions().load(folder)) != write_rubric(rubric)) {
        throw InputError("error.already_a_kit", {{"path", folder}});
    }
    require_free_part_names(rubric, options.rubric.file);
    if (options.fail_under > rubric.max_automatic_score())
        throw InputError("error.threshold", {{"max", rubric.max_automatic_score()}});
    std::vector<HandedFile> files = student_files(rubric, to_students, options.fail_under);
    files.insert(files.end(), ours.begin(), ours.end());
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
    line.add(
        {"init",
         options->rubric.among({{"DIR", &options->path, "kit", "", true}},
                               {{"--fail-under", &options->fail_under, "kit_fail_under", "POINTS"},
                                {"--both-processors", &options->both_processors, "both_processors"},
                                {"--update", &options->update, "update"}}),
         [=, &line](const Typed&) {
             return init(*options, line.say,
                         line.names_a_language() ? line.say : language_of_kit(options->path));
         }});
}

void add_export_command(CommandLine& line) {
    const auto options = std::make_shared<HandoutOptions>();
    line.add({"export",
              options->rubric.among({{.name = "PLATFORM",
                                      .target = &options->platform,
                                      .topic = "platform",
                                      .required = true,
                                      .choices = {"gradescope", "vpl", "classroom50"}},
                                     {"--out", &options->path, "out", "PATH", true}}),
              [=, &line](const Typed&) {
                  return export_for(*options, line.say, line.students_wording());
              }});
}

void add_golden_command(CommandLine& line) {
    const auto options = std::make_shared<HandoutOptions>();
    line.add({"golden",
              options->rubric.among({{"--out", &options->path, "out", "DIR", true}},
                                    {{"--every-image", &options->every_image, "every_image"},
                                     {.name = "--compact",
                                      .target = &options->compact,
                                      .topic = "compact",
                                      .excludes = "--every-image"}}),
              [=, &line](const Typed&) { return golden(*options, line.say); }});
}

}  // namespace dessin
