#include "cli/instructor/kept_options.h"

#include <fmt/format.h>

#include "cli/instructor/class_setup.h"
#include "cohort/enrolment/enrolment.h"
#include "cohort/outputs/results_folder.h"
#include "support/text.h"

namespace dessin {
namespace {

/// Older classes did not store their command. Throws an error that suggests one, rebuilt from what
/// class.json does hold.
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

/// Whether the option's value is a path. Relative paths start from `folder`.
bool names_a_file(const std::string& option, const std::string& value, const fs::path& folder) {
    return is_one_of(option, {"--worksheet", "--decisions", "--rubric"}) ||
           (option == "--sheet" && is_there(folder / value)) ||
           (option == "--cc" && contains(value, "/"));
}

/// Rewrites paths that were typed in the folder `from`, so that they also work from `to`.
OptionValues with_paths_rebased(OptionValues options, const fs::path& from, const fs::path& to) {
    if (std::error_code gone; fs::equivalent(from, to, gone)) return options;
    for (auto& [name, value] : options) {
        if (names_a_file(name, value, from)) value = (from / value).lexically_normal();
    }
    return options;
}

void forget(const BatchOptions& given, OptionValues& options) {
    BatchOptions unused;
    const Options known = options_of_batch(unused);
    for (const std::string& word : given.forgotten) {
        const std::string name = word.starts_with("--") ? word : "--" + word;
        const auto is_named = [&](const Option& one) { return one.name.ends_with(name); };
        if (!is_one_of(word, {"all", "lang"}) && std::ranges::none_of(known, is_named))
            throw InputError("error.forget", {{"name", word}});
        if (word == "all") options.clear();
        options.erase(name);
    }
}

BatchOptions with_values(BatchOptions options, const OptionValues& values) {
    std::vector<std::string> words;
    for (const auto& [name, value] : values) {
        if (name != "--lang" && !value.empty()) words.push_back(name + "=" + value);
    }
    read_options(options_of_batch(options), words);
    options.run.options.insert(values.begin(), values.end());
    return options;
}

bool is_other_lab(const BatchOptions& options, const ClassResults& earlier) {
    const Rubric rubric = options.rubric.load();
    ClassResults lab{rubric.sheet->name, earlier.lang, scheme_of(rubric)};
    lab.lab = lab_of(*rubric.sheet, Wording::choose(earlier.lang));
    return are_other_labs(earlier, lab);
}

/// Whether the --sheet or --rubric just typed is for another lab. If it conflicts with the kept
/// options, it is judged alone.
bool starts_other_lab(const BatchOptions& typed, const OptionValues& kept) {
    const bool names_one = !typed.rubric.sheet.empty() || !typed.rubric.file.empty();
    const auto earlier = names_one ? class_in(typed.out) : std::nullopt;
    try {
        return earlier && is_other_lab(with_values(typed, kept), *earlier);
    } catch (const InputError&) {
        return earlier && is_other_lab(typed, *earlier);
    }
}

}  // namespace

OptionValues keep_options(BatchOptions& options) {
    // A shard keeps no option: every shard must get the same, complete command.
    const bool may_keep = !options.out.empty() && options.shard.empty() &&
                          std::ranges::count(options.forgotten, "all") == 0;
    const auto last = may_keep ? recall_run(options.out) : std::nullopt;
    OptionValues kept =
        last ? with_paths_rebased(last->options, last->folder, ".") : OptionValues();
    forget(options, kept);
    std::erase_if(kept, [&](const auto& one) {
        return options.run.options.contains(one.first) ||
               is_one_of(one.first, {"--shard", "--jobs", "--allow-unconfined"}) ||
               (one.first == "--lang" && one.second == Wording::choose("").code()) ||
               (one.first == "--worksheet" && std::ranges::any_of(options.inputs, is_worksheet));
    });
    if (kept.empty() || starts_other_lab(options, kept)) return {};
    for (const auto& [name, value] : kept) {
        if (names_a_file(name, value, ".") && !is_there(value))
            throw InputError("error.kept_option_gone", {{"name", name.substr(2)}, {"path", value}});
    }
    options = with_values(std::move(options), kept);
    return kept;
}

RememberedRun last_run(const fs::path& out) {
    const auto run = recall_run(out);
    if (!run) ask_for_inputs(out);
    return *run;
}

BatchOptions recall_options(const BatchOptions& given) {
    RememberedRun run = last_run(given.out);
    forget(given, run.options);
    for (const auto& [name, value] :
         with_paths_rebased(given.run.options, fs::current_path(), run.folder))
        run.options[name] = value;
    BatchOptions options;
    std::error_code error;
    options.out = fs::equivalent(run.folder, ".", error)
                      ? given.out
                      : fs::absolute(given.out).lexically_normal().string();
    fs::current_path(run.folder, error);
    if (error) throw InputError("error.class.inputs_gone", {{"path", run.folder}});
    options.inputs = run.inputs;
    options.run = run;
    options.dry_run = given.dry_run;
    options.overwrite = given.overwrite;
    options.is_brief = given.is_brief;
    options.is_recalled = true;
    options.recalls_decisions = given.decisions.empty();
    return with_values(std::move(options), run.options);
}

}  // namespace dessin
