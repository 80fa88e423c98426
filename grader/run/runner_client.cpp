#include "run/runner_client.h"

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <csignal>

#include "confine/landlock.h"
#include "run/budgets.h"
#include "support/resources.h"
#include "support/text.h"

namespace dessin {
namespace {

using namespace std::chrono_literals;

constexpr int most_cpu_timeouts = 3;

void empty(const Descriptor& file) {
    if (ftruncate(file.get(), 0) != 0 || lseek(file.get(), 0, SEEK_SET) != 0)
        throw_system_error("ftruncate");
}

}  // namespace

Runner::Runner(const fs::path& libraries, fs::path workplace,
               const std::vector<std::string>& solved)
    : workplace_(std::move(workplace)),
      output_(memory_file()),
      errors_(memory_file()),
      request_(memory_file()),
      reply_(memory_file()) {
    // Neither the compiler nor student code may write there.
    const fs::path program = workplace_.parent_path() / "runner";
    if (!is_there(program)) write_file(program, resource("runner"));
    fs::create_directories(workplace_);
    if (struct statvfs disk{};
        statvfs(program.c_str(), &disk) == 0 && (disk.f_flag & ST_NOEXEC) != 0)
        throw GraderError("error.noexec", {{"path", workplace_.parent_path().parent_path()}});
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends.data()) != 0)
        throw_system_error("socketpair");
    control_ = Descriptor(ends[0]);
    const Descriptor far_end(ends[1]);
    std::vector<fs::path> readable = system_libraries();
    readable.insert(readable.end(), {libraries, program});
    const Descriptor ruleset = landlock_ruleset(readable, workplace_);
    // Started by the kernel, it would lie terabytes from the student's library, which calls it at
    // every step; and a far call is slow. The loader puts it among the libraries.
    std::vector<std::string> arguments{dynamic_loader(), program, libraries / solution_file};
    arguments.insert(arguments.end(), solved.begin(), solved.end());
    process_ = std::make_unique<Process>(Command{
        .arguments = arguments,
        .folder = workplace_,
        .descriptors = {output_.get(), errors_.get(), far_end.get(), request_.get(), reply_.get()},
        .limits = {{RLIMIT_AS, runner_memory_limit}, {RLIMIT_CORE, 0}, {RLIMIT_NOFILE, 256}},
        .landlock = ruleset.get()});
    if (ftruncate(reply_.get(), protocol::reply_size) != 0) throw_system_error("ftruncate");
}

protocol::ReplyHead Runner::reply_head() const {
    return protocol::Reader(read_descriptor(reply_, sizeof(protocol::ReplyHead)))
        .read<protocol::ReplyHead>();
}

std::string Runner::reply() const {
    const protocol::ReplyHead head = reply_head();
    return read_descriptor(reply_, sizeof head + std::min(head.size, protocol::reply_size));
}

Runner::~Runner() {
    // Left to end by itself, it reaps a child that is waiting.
    dismiss();
    try {
        process_->wait(1s);
    } catch (const Error&) {
        // It is killed instead.
    }
}

protocol::Start Runner::start_for(const Setting& setting, const std::string& request) {
    const auto job = protocol::Reader(request).read<protocol::Job>();
    const auto kind = std::pair(setting.library, job.budget.bytes_of_output);
    const bool resumes = std::exchange(last_kind_, kind) == kind && job.is_plain() &&
                         request.size() <= protocol::most_bytes_to_resume;
    return resumes ? protocol::Start::Resume : protocol::Start::Afresh;
}

protocol::Outcome Runner::run_job(const Setting& setting, const std::string& request) {
    // Before the first job, they hold only the words of a runner that could not start.
    if (last_kind_) {
        empty(output_);
        empty(errors_);
    }
    const protocol::Start start = start_for(setting, request);
    if (lseek(request_.get(), 0, SEEK_SET) != 0 || !write_descriptor(request_, request))
        throw_system_error("write");
    const protocol::ReplyHead blank{};
    if (pwrite(reply_.get(), &blank, sizeof blank, 0) != sizeof blank) throw_system_error("write");
    protocol::Outcome outcome{};
    // Student code cannot block, so only a machine that has stopped serving us gets to this limit.
    if (send(control_.get(), &start, 1, MSG_NOSIGNAL) == 1 &&
        !wait_readable(control_.get(), 10min)) {
        throw GraderError("error.stalled");
    }
    if (recv(control_.get(), &outcome, sizeof outcome, MSG_DONTWAIT) != sizeof outcome) {
        throw GraderError("error.runner", {{"reason", one_line(read_descriptor(errors_, 4096))}});
    }
    if (outcome.setup_error != 0) {
        throw GraderError("error.runner",
                          {{"reason", std::generic_category().message(outcome.setup_error)}});
    }
    // Student code can send no signal: this is an operator, or a machine out of memory.
    if (outcome.filled_folder == 0 && (outcome.signal == SIGKILL || outcome.signal == SIGTERM)) {
        throw GraderError("error.runner", {{"reason", "killed from outside"}});
    }
    // What `main` saved is looked at first.
    if (outcome.filled_folder != 0 &&
        !protocol::Reader(request).read<protocol::Job>().whole_program)
        clear_workplace();
    return outcome;
}

JobResult Runner::make_calls(const Setting& setting, const std::string& request) {
    JobMemo* memo = setting.memo.get();
    if (const JobResult* known = memo != nullptr ? memo->find(request, setting.library) : nullptr)
        return *known;
    const auto job = protocol::Reader(request).read<protocol::Job>();
    JobResult result{run_job(setting, request), reply()};
    if (job.by_driver && !job.probing && result.outcome.filled_folder == 0) require_sound_disk();
    if (memo == nullptr) return result;
    memo->add(request, setting.library, result);
    if (reply_head().storage_error != 0 ||
        decode_fault(result.reply, result.outcome).value_or(Fault()).kind == FaultKind::TooMuchTime)
        memo->distrust();
    return result;
}

void Runner::require_sound_disk() const {
    int error = reply_head().storage_error;
    // A program that never closes its file tells us nothing, but leaves the disk full.
    if (error == 0 && !fs::is_empty(workplace_)) {
        const Descriptor probe(open((workplace_.string() + ".probe").c_str(),
                                    O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600));
        if (!probe || !write_descriptor(probe, std::string(65536, ' '))) error = errno;
    }
    if (error != 0)
        throw GraderError("error.storage", {{"path", workplace_.parent_path().parent_path()},
                                            {"reason", std::generic_category().message(error)}});
}

void Runner::clear_workplace() const {
    for (const auto& entry : fs::directory_iterator(workplace_)) remove_tree(entry.path());
}

Observation Runner::observe(const Setting& setting, const Function& function,
                            const Families& families) {
    clear_workplace();
    Observation observation;
    protocol::Budget budget = setting.is_brief ? budget_after_timeout : function_budget;
    budget.milliseconds_a_call = function_budget.milliseconds_a_call;
    budget.milliseconds_in_all = function_budget.milliseconds_in_all;
    int cpu_timeouts = 0;
    for (std::span<const Family> rest = families; !rest.empty();) {
        const protocol::Budget allowed =
            with_effort(for_canvas(budget, setting), function.signature.driver.effort);
        const auto [outcome, bytes] =
            make_calls(setting, encode_request(setting, function, allowed, rest));
        const Reply answer = decode_reply(bytes, outcome, function.signature, rest, observation);
        // Earlier families may have filled the reply, so this one gets a job of its own.
        if (answer.fault && answer.fault->kind == FaultKind::TooMuchResult &&
            answer.families_done > 1) {
            observation.families.pop_back();
            rest = rest.subspan(answer.families_done - 1);
            continue;
        }
        rest = rest.subspan(answer.families_done);
        if (!answer.fault) continue;
        if (answer.fault->is_timeout()) budget = budget_after_timeout;
        if (answer.fault->kind == FaultKind::TooMuchTime || outcome.filled_folder != 0)
            ++cpu_timeouts;
        if (setting.stops_at_a_fault || cpu_timeouts == most_cpu_timeouts ||
            answer.fault->kind == FaultKind::NotDefined ||
            answer.fault->kind == FaultKind::NotLoaded ||
            answer.fault->kind == FaultKind::NotSetUp) {
            observation.families.resize(families.size(), {{}, answer.fault});
            break;
        }
    }
    return observation;
}

std::string Runner::answer(const Setting& setting, const std::string& request) {
    if (protocol::Reader(request).read<protocol::Job>().by_driver) clear_workplace();
    return make_calls(setting, request).reply;
}

std::vector<Probed> Runner::probe(const Setting& setting, const Function& function,
                                  const std::vector<Probe>& probes) {
    constexpr int most_restarts = 8;
    const protocol::Budget budget{1, INT64_MAX, setting.is_traced() ? 400 : 40, 2000, mebibyte / 8};
    std::vector<Probed> all;
    for (int round = 0; all.size() < probes.size() && round < most_restarts; ++round) {
        const std::size_t known = all.size();
        const auto rest = std::span(probes).subspan(known);
        const std::string bytes = answer(setting, encode_probes(setting, function, budget, rest));
        std::ranges::move(decode_probes(bytes, function.signature, rest, setting.is_traced()),
                          std::back_inserter(all));
        // What ended the process fails; a reply that was only full goes on where it stopped.
        if (all.size() == known) all.emplace_back();
    }
    if (setting.memo && std::ranges::count(all, FaultKind::TooMuchTime, &Probed::fault) > 0)
        setting.memo->distrust();
    all.resize(probes.size());
    return all;
}

std::optional<Measure> Runner::measure_canvas(Setting setting) {
    static const Function none{.exercise = "", .signature = {}};
    const auto measure = [&](protocol::CanvasAccess side) {
        clear_workplace();
        setting.access = side;
        run_job(setting, encode_request(setting, none, for_canvas(function_budget, setting), {}));
        return std::min(reply_head().measured, protocol::longest_side);
    };
    const int width = measure(protocol::CanvasAccess::MeasureWidth);
    if (width < 0) return std::nullopt;
    const bool main_drew = reply_head().main_drew != 0;
    return Measure{
        {width, width == 0 ? 0 : std::max(measure(protocol::CanvasAccess::MeasureHeight), 0)},
        main_drew};
}

ProgramObservation Runner::run_program(const Setting& setting, const Function& main,
                                       const std::set<std::string>& folders,
                                       std::size_t memory_size) {
    clear_workplace();
    std::error_code failure;
    for (const std::string& folder : folders) {
        fs::create_directories(workplace_ / folder, failure);
        if (failure == std::errc::no_space_on_device)
            throw fs::filesystem_error("mkdir", workplace_, failure);
    }
    protocol::Budget budget = setting.replaced.empty() ? program_budget : helped_program_budget;
    // A microsecond more for each pixel of a large canvas.
    budget.milliseconds_in_all +=
        static_cast<int>(std::min<std::size_t>(memory_size / sizeof(Rgb) / 1000, 9000));
    budget.bytes_of_output = std::clamp(2 * memory_size, program_output_limit, large_output_limit);
    if (setting.is_brief) budget.milliseconds_in_all /= 10;
    budget.milliseconds_a_call = budget.milliseconds_in_all;
    const protocol::Outcome outcome = run_job(setting, encode_request(setting, main, budget, {}));
    if (outcome.filled_folder == 0) require_sound_disk();
    ProgramObservation observation{
        decode_fault(reply(), outcome), {}, reply_head().refusal, budget.bytes_of_output};
    constexpr std::size_t room_for_a_header = 4096;
    // A loop may leave megabytes that are of no use.
    observation.output = read_descriptor(
        output_, observation.ran_on() &&
                         (setting.is_brief || !observation.ran_out_of_time(protocol::still_writing))
                     ? room_for_a_header
                     : std::string::npos);
    empty(output_);
    empty(errors_);
    return observation;
}

bool has_tight_limits() {
    rlimit memory{};
    rlimit file{};
    getrlimit(RLIMIT_AS, &memory);
    getrlimit(RLIMIT_FSIZE, &file);
    return std::min(memory.rlim_cur, memory.rlim_max) < runner_memory_limit ||
           file.rlim_max < program_output_limit;
}

}  // namespace dessin
