// The commands that grade a class.

#include <CLI/CLI.hpp>
#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <mutex>

#include "cli/commands.h"
#include "cohort/deadline.h"
#include "cohort/enrolment/discovery.h"
#include "cohort/enrolment/enrolment.h"
#include "cohort/marker.h"
#include "cohort/merge.h"
#include "cohort/outputs/class_files.h"
#include "cohort/outputs/class_page.h"
#include "intake/containers/remote.h"
#include "report/terminal.h"
#include "support/parallel.h"
#include "support/text.h"

namespace dessin {
namespace {

struct BatchOptions {
    std::vector<std::string> inputs;
    std::string out;
    RubricOptions rubric;
    std::string worksheet;
    std::string deadline;
    std::string ref;
    std::string shard;
    std::string compiler;
    unsigned jobs = 0;
    unsigned fetch_seconds = 60;
    bool unconfined = false;
};

/// On a terminal, a bar; in a log, a line for each tenth.
class ProgressBar {
public:
    explicit ProgressBar(std::size_t total) : total_(total) {}

    void advance() {
        const std::lock_guard lock(mutex_);
        constexpr std::size_t width = 40;
        const bool redrawn = isatty(STDERR_FILENO) != 0;
        const std::size_t before = done_++;
        if (!redrawn && done_ < total_ &&
            (total_ < 50 || done_ * 10 / total_ == before * 10 / total_))
            return;
        std::cerr << fmt::format("{}[{:.<{}}] {}/{}{}", redrawn ? "\r" : "",
                                 std::string(width * done_ / total_, '#'), width, done_, total_,
                                 redrawn && done_ < total_ ? "" : "\n");
    }

private:
    std::mutex mutex_;
    std::size_t total_;
    std::size_t done_ = 0;
};

std::optional<Shard> parse_shard(const std::string& text) {
    if (text.empty()) return std::nullopt;
    const auto parts = split(text, '/');
    const long index = parse_integer(parts.front()).value_or(0);
    const long count = parse_integer(parts.back()).value_or(0);
    if (parts.size() != 2 || index < 1 || index > count || count > 10000)
        throw InputError("error.shard.option", {{"text", text}});
    return Shard{static_cast<int>(index), static_cast<int>(count), ""};
}

/// Two runs in one folder would mix their files. The lock ends with the process.
Descriptor claim_folder(const fs::path& out) {
    std::error_code error;
    fs::create_directories(out, error);
    Descriptor marker(open((out / results_marker).c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
    if (!marker)
        throw GraderError("error.unwritable",
                          {{"path", out}, {"reason", std::generic_category().message(errno)}});
    if (flock(marker.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        throw InputError("error.folder_busy", {{"path", out}});
    return marker;
}

void conclude(const ClassResults& results, const std::optional<Worksheet>& worksheet,
              const fs::path& out, const Wording& say) {
    const std::vector<Message> told = write_class_files(results, worksheet, out);
    std::string text;
    std::size_t looks = 0;
    for (const StudentResult& student : results.students) {
        if (student.outcome.attention.empty()) continue;
        ++looks;
        if (!student.outcome.score)
            text += "✗ " + student.name + " · " + student.outcome.attention.front() + "\n";
    }
    text += class_summary(results, say) + "\n";
    if (looks > 0) text += say("class.looks", {{"count", looks}}) + "\n";
    for (const Message& message : told) text += say(message) + "\n";
    write_output("-", disarm_log_commands(text));
}

/// Every shard reads the whole list, then keeps one student in N.
void keep_share(Shard& shard, std::string conditions, Students& students) {
    Students kept;
    for (std::size_t i = 0; i < students.size(); ++i) {
        conditions += " " + students[i].id;
        if (static_cast<int>(i) % shard.count == shard.index - 1)
            kept.push_back(std::move(students[i]));
    }
    shard.class_digest = content_digest(conditions);
    students = std::move(kept);
}

int batch(const BatchOptions& options, const Wording& say) {
    const Rubric rubric = options.rubric.load();
    CommitChoice commit{options.ref, std::nullopt};
    if (!options.deadline.empty()) commit.deadline = parse_deadline(options.deadline);
    ClassResults results{rubric.sheet->name,
                         say.code(),
                         rubric.max_score(),
                         commit.deadline ? utc_text(*commit.deadline) : "",
                         {},
                         parse_shard(options.shard)};
    if (const std::string missing = missing_confinement(); !missing.empty()) {
        if (!options.unconfined) throw GraderError("error.unconfined", {{"missing", missing}});
        tell(say("ui.unconfined", {{"missing", missing}}));
    }
    const Marker marker({rubric, find_compiler(options.compiler), say, commit,
                         std::chrono::seconds(options.fetch_seconds), options.out});
    Enrolment enrolment = enrol(options.inputs, options.worksheet);
    const Descriptor lock = claim_folder(options.out);
    Students& students = enrolment.students;
    if (results.shard)
        keep_share(*results.shard, marker.rules_digest() + results.deadline + options.ref,
                   students);

    results.students.resize(students.size());
    std::vector<Progress> progress(students.size());
    ProgressBar bar(students.size());
    parallel_for(students.size(), options.jobs > 0 ? options.jobs : available_cores(),
                 [&](std::size_t i, unsigned) {
                     std::tie(results.students[i], progress[i]) = marker.mark(students[i]);
                     bar.advance();
                 });
    if (const auto unchanged = std::ranges::count(progress, Progress::Unchanged); unchanged > 0) {
        write_output("-", say("class.unchanged", {{"count", unchanged}}) + "\n");
    }
    const auto undated = std::ranges::count_if(results.students, [](const StudentResult& one) {
        return one.outcome.score && !one.history;
    });
    if (commit.deadline && undated > 0)
        write_output("-", say("class.undated", {{"count", undated}}) + "\n");
    conclude(results, enrolment.worksheet, options.out, say);
    if (std::ranges::count(progress, Progress::GraderFault) > 0) return exit_not_graded;
    return std::ranges::count(progress, Progress::Unreachable) > 0 ? exit_shortfall : exit_success;
}

int merge(const BatchOptions& options, const Wording& say) {
    std::optional<Worksheet> worksheet;
    if (const fs::path kept = fs::path(options.inputs.front()) / kept_worksheet_file;
        fs::exists(kept)) {
        worksheet.emplace(read_table(read_file(kept), kept), kept);
    }
    const ClassResults results = merge_shards(options.inputs, options.out);
    const Descriptor lock = claim_folder(options.out);
    conclude(results, worksheet, options.out, say);
    return exit_success;
}

}  // namespace

void add_batch_command(CommandLine& line) {
    const auto options = std::make_shared<BatchOptions>();
    CLI::App& command = line.add_command("batch", [=, &line] { return batch(*options, line.say); });
    command.add_option("INPUT", options->inputs, line.help("inputs"))->required()->type_name("");
    command.add_option("--out", options->out, line.help("out"))->required()->type_name("DIR");
    options->rubric.add_to(command, line);
    command.add_option("--worksheet", options->worksheet, line.help("worksheet"))
        ->type_name("FILE");
    command.add_option("--deadline", options->deadline, line.help("deadline"))->type_name("TIME");
    command.add_option("--ref", options->ref, line.help("ref"))->type_name("NAME");
    command.add_option("--fetch-timeout", options->fetch_seconds, line.help("fetch_timeout"))
        ->type_name("SECONDS")
        ->check(CLI::Range(1, 86400).description(""));
    command.add_option("-j,--jobs", options->jobs, line.help("jobs"))
        ->type_name("N")
        ->check(CLI::Range(1, 1024).description(""));
    command.add_option("--shard", options->shard, line.help("shard"))->type_name("I/N");
    command.add_option("--cc", options->compiler, line.help("cc"))->type_name("PROGRAM");
    command.add_flag("--allow-unconfined", options->unconfined, line.help("unconfined"));
}

void add_merge_command(CommandLine& line) {
    const auto options = std::make_shared<BatchOptions>();
    CLI::App& command = line.add_command("merge", [=, &line] { return merge(*options, line.say); });
    command.add_option("DIR", options->inputs, line.help("shards"))->required()->type_name("");
    command.add_option("--out", options->out, line.help("out"))->required()->type_name("DIR");
}

void add_fetch_command(CommandLine& line) {
    line.add_command("fetch", [] { return clone_for_parent() ? exit_success : exit_shortfall; })
        .group("");
}

}  // namespace dessin
