#include "cohort/outputs/remembered_run.h"

#include "cohort/enrolment/decisions.h"
#include "intake/containers/remote.h"
#include "report/json.h"

namespace dessin {
namespace {

constexpr const char* run_schema = "dessin-grader/batch/1";

bool holds_the_inputs(const fs::path& folder, const std::vector<std::string>& inputs) {
    std::error_code ignored;
    return fs::is_directory(folder, ignored) &&
           std::ranges::all_of(inputs, [&](const std::string& input) {
               return is_url(input) || is_there(folder / input);
           });
}

}  // namespace

void remember_run(RememberedRun run, const fs::path& out) {
    for (std::string& input : run.inputs) {
        // The user of an SSH address is no secret, and it is needed.
        if (input.starts_with("http")) input = is_url(input) ? without_credentials(input) : input;
    }
    write_file(out / remembered_run_file,
               json_text({{"schema", run_schema},
                          {"folder", run.folder.string()},
                          {"folder_from_here", fs::relative(run.folder, out).string()},
                          {"inputs", run.inputs},
                          {"options", run.options}}));
}

std::optional<RememberedRun> recall_run(const fs::path& out) {
    const fs::path file = out / remembered_run_file;
    if (!is_there(file)) return std::nullopt;
    try {
        const Json json = Json::parse(read_file(file));
        RememberedRun run{json.at("folder").get<std::string>(), json.at("inputs"),
                          json.at("options")};
        const fs::path beside = fs::canonical(out) / json.at("folder_from_here").get<std::string>();
        if (holds_the_inputs(beside, run.inputs)) run.folder = fs::canonical(beside);
        return run;
    } catch (const Json::exception& error) {
        throw InputError("error.class.damaged_run", {{"path", file}, {"reason", error.what()}});
    }
}

fs::path decisions_of_class(const fs::path& out, const fs::path& given) {
    if (!given.empty()) return given;
    const auto run = recall_run(out);
    return run && run->options.contains("--decisions")
               ? run->folder / run->options.at("--decisions")
               : find_decisions(out);
}

}  // namespace dessin
