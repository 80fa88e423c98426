#include "cli/instructor/batch_options.h"

#include <CLI/CLI.hpp>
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
    if (std::ranges::count(results.students, "", &Identity::row_id) < std::ssize(results.students))
        run.options["--worksheet"] = "FILE";
    if (results.late.deadline) run.options["--deadline"] = utc_text(*results.late.deadline);
    if (results.late.grace > 0) run.options["--grace"] = fmt::format("{}s", results.late.grace);
    if (results.late.penalty > 0)
        run.options["--late-penalty"] = fmt::format("{}", results.late.penalty);
    throw InputError("error.class.forgotten", {{"path", out}, {"command", command_text(run)}});
}

}  // namespace

void add_class_options(CLI::App& command, const CommandLine& line, BatchOptions& options) {
    command.add_option("--out", options.out, line.help("out"))->type_name("DIR");
    command.add_option("--decisions", options.decisions, line.help("decisions"))->type_name("FILE");
    command.add_flag("--overwrite", options.overwrite, line.help("overwrite"));
}

void add_batch_options(CLI::App& command, const CommandLine& line, BatchOptions& options) {
    add_class_options(command, line, options);
    command.add_option("INPUT", options.inputs, line.help("inputs"))->type_name("");
    command.add_flag("--dry-run", options.dry_run, line.help("dry_run"));
    options.rubric.add_to(command, line);
    command.add_option("--worksheet", options.worksheet, line.help("worksheet"))->type_name("FILE");
    command.add_option("--assignment", options.assignment, line.help("assignment"))
        ->type_name("NAME");
    command.add_option("--deadline", options.deadline, line.help("deadline"))->type_name("TIME");
    command.add_option("--grace", options.grace, line.help("grace"))->type_name("DURATION");
    command.add_option("--late-penalty", options.penalty, line.help("late_penalty"))
        ->type_name("POINTS");
    command.add_option("--ref", options.ref, line.help("ref"))->type_name("NAME");
    command.add_option("--fetch-timeout", options.fetch_seconds, line.help("fetch_timeout"))
        ->type_name("SECONDS")
        ->check(CLI::Range(1, 86400).description(""));
    command.add_option("-j,--jobs", options.jobs, line.help("jobs"))
        ->type_name("N")
        ->check(CLI::Range(1, 1024).description(""));
    command.add_option("--shard", options.shard, line.help("shard"))->type_name("I/N");
    command.add_option("--cc", options.compiler, line.help("cc"))->type_name("PROGRAM");
    command.add_flag("--allow-unconfined", options.unconfined, line.help("unconfined"));
}

RememberedRun run_typed(const CLI::App& command, const BatchOptions& options) {
    // An unset shell variable must not pass for "no deadline".
    for (const char* name : {"--deadline", "--grace", "--late-penalty", "--decisions", "--out"}) {
        const CLI::Option* option = command.get_option_no_throw(name);
        if (option != nullptr && option->count() > 0 && trim(option->results()[0]).empty())
            throw InputError("error.empty_option", {{"name", name}});
    }
    RememberedRun run{fs::current_path(), options.inputs, {}};
    for (const CLI::Option* option : command.get_options()) {
        const std::string name = option->get_name();
        if (option->count() > 0 && name.starts_with("--") &&
            !is_one_of(name, {"--out", "--dry-run", "--overwrite"}))
            run.options[name] = option->results().back();
    }
    return run;
}

BatchOptions recall_options(const BatchOptions& given, const CommandLine& line) {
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
    CLI::App command;
    add_batch_options(command, line, options);
    std::ranges::reverse(words);
    command.parse(words);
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
