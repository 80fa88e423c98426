#include "cli/instructor/batch_options.h"

#include <fmt/format.h>

#include "cohort/marking/class_json.h"
#include "support/text.h"

namespace dessin {
namespace {

std::string shell_word(const std::string& word) {
    const bool is_plain = std::ranges::all_of(word, [](char c) {
        return std::isalnum(static_cast<unsigned char>(c)) != 0 ||
               static_cast<unsigned char>(c) > 127 || contains("-_./:@,+", std::string(1, c));
    });
    return is_plain ? word : "'" + replace_all(word, "'", "'\\''") + "'";
}

/// What an older class still shows of its command.
[[noreturn]] void ask_for_inputs(const fs::path& out) {
    const ClassResults results = load_class(out);
    RememberedRun run{
        "", {"INPUT..."}, {{"--out", out}, {"--sheet", results.sheet}, {"--lang", results.lang}}};
    if (results.has_rows()) run.options["--worksheet"] = "FILE";
    if (results.late.deadline) run.options["--deadline"] = utc_text(*results.late.deadline);
    if (results.late.grace > 0) run.options["--grace"] = fmt::format("{}s", results.late.grace);
    if (results.late.penalty > 0)
        run.options["--late-penalty"] = fmt::format("{}", results.late.penalty);
    throw InputError("error.class.forgotten", {{"path", out}, {"command", command_text(run)}});
}

}  // namespace

Options options_of_class(BatchOptions& options) {
    return {{"--out", &options.out, "out", "DIR"},
            {"--decisions", &options.decisions, "decisions", "FILE"},
            {"--overwrite", &options.overwrite, "overwrite"}};
}

Options options_of_batch(BatchOptions& options) {
    Options first = options_of_class(options);
    first.push_back({"INPUT", &options.inputs, "inputs"});
    first.push_back({"--dry-run", &options.dry_run, "dry_run"});
    return options.rubric.among(
        first,
        {{"--worksheet", &options.worksheet, "worksheet", "FILE"},
         {"--assignment", &options.assignment, "assignment", "NAME"},
         {"--deadline", &options.deadline, "deadline", "TIME"},
         {"--grace", &options.grace, "grace", "DURATION"},
         {"--late-penalty", &options.penalty, "late_penalty", "POINTS"},
         {"--ref", &options.ref, "ref", "NAME"},
         {"--fetch-timeout", &options.fetch_seconds, "fetch_timeout", "SECONDS", false, {1, 86400}},
         {"-j,--jobs", &options.jobs, "jobs", "N", false, {1, 1024}},
         {"--shard", &options.shard, "shard", "I/N"},
         {"--cc", &options.compiler, "cc", "PROGRAM"},
         {"--allow-unconfined", &options.unconfined, "unconfined"}});
}

RememberedRun run_typed(const Typed& typed, const BatchOptions& options) {
    RememberedRun run{fs::current_path(), options.inputs, {}};
    for (const auto& [name, value] : typed) {
        // An unset shell variable must not pass for "no deadline".
        if (trim(value).empty() &&
            is_one_of(name, {"--deadline", "--grace", "--late-penalty", "--decisions", "--out"}))
            throw InputError("error.empty_option", {{"name", name}});
        if (!is_one_of(name, {"--out", "--dry-run", "--overwrite"})) run.options[name] = value;
    }
    return run;
}

BatchOptions recall_options(const BatchOptions& given) {
    auto run = recall_run(given.out);
    if (!run) ask_for_inputs(given.out);
    std::error_code error;
    const bool moves = !fs::equivalent(run->folder, ".", error);
    const auto from_there = [&](const std::string& path) {
        return moves ? fs::absolute(path).lexically_normal().string() : path;
    };
    for (const auto& [name, value] : given.run.options) {
        const bool is_path = is_one_of(name, {"--worksheet", "--decisions", "--rubric"}) ||
                             (name == "--sheet" && fs::exists(value)) ||
                             (name == "--cc" && contains(value, "/"));
        run->options[name] = is_path ? from_there(value) : value;
    }
    std::vector<std::string> words{"--out=" + from_there(given.out)};
    for (const auto& [name, value] : run->options) {
        if (name != "--lang" && !value.empty()) words.push_back(name + "=" + value);
    }
    fs::current_path(run->folder, error);
    if (error) throw InputError("error.class.inputs_gone", {{"path", run->folder}});
    BatchOptions options;
    read_options(options_of_batch(options), words);
    options.inputs = run->inputs;
    options.run = std::move(*run);
    options.dry_run = given.dry_run;
    options.overwrite = given.overwrite;
    options.is_recalled = true;
    options.recalls_decisions = given.decisions.empty();
    return options;
}

std::string command_text(const RememberedRun& run) {
    std::string text = "dessin-grader batch";
    for (const std::string& input : run.inputs) text += " " + shell_word(input);
    for (const auto& [name, value] : run.options)
        text += " " + name + (name == "--allow-unconfined" ? "" : " " + shell_word(value));
    return text;
}

}  // namespace dessin
