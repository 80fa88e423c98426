#include "cli/instructor/batch_options.h"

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
         {"--forget", &options.forgotten, "forget", "OPTION,..."},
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
        if (!is_one_of(name, {"--out", "--dry-run", "--overwrite", "--forget"}))
            run.options[name] = value;
    }
    return run;
}

std::string options_text(const OptionValues& options) {
    std::vector<std::string> words;
    for (const auto& [name, value] : options)
        words.push_back(name + (name == "--allow-unconfined" ? "" : " " + shell_word(value)));
    return join(words, " ");
}

std::string command_text(const RememberedRun& run) {
    std::string text = "dessin-grader batch";
    for (const std::string& input : run.inputs) text += " " + shell_word(input);
    return text + " " + options_text(run.options);
}

}  // namespace dessin
