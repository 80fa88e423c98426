#include "run/runner/job.h"

#include <dlfcn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

#include "confine/install_filter.h"
#include "run/runner/calls.h"
#include "run/runner/faults.h"
#include "run/runner/memory.h"
#include "run/runner/own_canvas.h"
#include "run/runner/reuse.h"
#include "run/runner/solution.h"
#include "run/runner/unset.h"

namespace dessin::runner {
namespace {

using protocol::CanvasAccess;
using protocol::FaultKind;

/// A child that has lived longer takes no other job, so that its limit on CPU time holds any.
constexpr int most_milliseconds_before_reuse = 1000;

std::atomic<bool>* is_waiting = nullptr;
std::string_view request_bytes;
protocol::Reader request({});
protocol::Job job;
void* library = nullptr;
std::string_view filter;
std::string_view library_path;
std::string_view function_name;
std::string_view replaced_names;
std::string_view drawing_names;
std::string_view command;
std::string_view input_text;
std::string_view input_names;

void read_request() {
    request = protocol::Reader(request_bytes);
    job = request.read<protocol::Job>();
    unset_fill = job.unset;
    for (std::string_view* text : {&filter, &library_path, &function_name, &replaced_names,
                                   &drawing_names, &command, &input_text, &input_names})
        *text = request.string();
}

std::vector<std::string> words_of(std::string_view text) {
    std::vector<std::string> words;
    while (!text.empty()) {
        words.emplace_back(text.substr(0, text.find(' ')));
        text.remove_prefix(std::min(text.size(), words.back().size() + 1));
    }
    return words;
}

/// The names are those of the glue in prepare/glue.cpp.
void* glue_symbol(const char* role, std::string_view name) {
    return dlsym(library, (std::string("dessin_") + role + "_").append(name).c_str());
}

void* entry_point(std::string_view name) {
    void* entry = glue_symbol("entry", name);
    return entry != nullptr ? *static_cast<void**>(entry) : nullptr;
}

void set_hook(const std::string& name, void* function) {
    if (void* hook = glue_symbol("hook", name)) *static_cast<void**>(hook) = function;
}

PutPixel own_put_pixel() {
    void* function = entry_point("put_pixel");
    if (function == nullptr) fail_at(FaultKind::NotSetUp, "", 0);
    return reinterpret_cast<PutPixel>(function);
}

/// A file without a usable canvas can still draw through the reference's put_pixel.
void bind_canvas() {
    reference::Surface surface{nullptr, job.width, job.height, job.layout};
    const auto* shape = static_cast<const int*>(glue_symbol("shape", "canvas"));
    if (job.access == CanvasAccess::Located) {
        if (!locate_canvas(own_put_pixel(), surface)) fail_at(FaultKind::NotSetUp, "", 0);
    } else if (job.access == CanvasAccess::Cells) {
        if (shape == nullptr || shape[0] != job.height || shape[1] != job.width ||
            !adopt_cells(own_put_pixel(), static_cast<char*>(entry_point("canvas")), shape[2],
                         surface))
            fail_at(FaultKind::NotSetUp, "", 0);
    } else if (job.access == CanvasAccess::Declared && shape != nullptr &&
               shape[2] == sizeof(int[3])) {
        const bool by_columns = job.layout >= reference::Layout::ColumnsUpward;
        if (job.whole_program) surface.height = shape[by_columns ? 1 : 0];
        if (job.whole_program) surface.width = shape[by_columns ? 0 : 1];
        if (long{shape[0]} * shape[1] == long{surface.width} * surface.height)
            surface.levels = static_cast<int*>(entry_point("canvas"));
    }
    if (surface.levels == nullptr && surface.elsewhere == nullptr) {
        const int area = surface.width * surface.height;
        surface.levels =
            static_cast<int*>(std::calloc(static_cast<std::size_t>(area), sizeof(int[3])));
    }
    reference::surface = surface;
    for (const std::string& name : words_of(replaced_names)) set_hook(name, stand_in_for(name));
    show_canvas_to_solution();
    if (!replaced_names.empty()) share_globals_with_solution(library);
}

void make_the_calls() {
    void* function = entry_point(function_name);
    if (function == nullptr) fail_at(FaultKind::NotDefined, "", 0);
    bind_canvas();
    end_set_up(job.budget);
    after_set_up = nullptr;
    call_each_case(job, request, function, input_names);
}

/// Stopping is the only way in which a child can wait, so the runner always knows that it does.
void wait_for_a_job() {
    *is_waiting = true;
    while (*is_waiting) kill(0, SIGSTOP);
    read_request();
    start_budget(job.budget);
}

/// After `main` has set things up, this runs inside its first drawing, so its variables still live.
[[noreturn]] void do_the_work() {
    if (job.after_main) {
        for (const std::string& name : words_of(drawing_names)) set_hook(name, nullptr);
        end_set_up(job.budget);
    }
    if (job.access == CanvasAccess::MeasureWidth || job.access == CanvasAccess::MeasureHeight) {
        measure_canvas(own_put_pixel(), job.access == CanvasAccess::MeasureHeight);
        _exit(0);
    }
    make_the_calls();
    while (milliseconds_lived() < most_milliseconds_before_reuse && restore_child()) {
        wait_for_a_job();
        make_the_calls();
    }
    _exit(0);
}

void on_first_drawing() {
    reply->main_drew = 1;
    do_the_work();
}

void call_main(void* main) {
    static std::vector<std::string> words = words_of(command);
    static std::vector<char*> arguments;
    arguments.reserve(words.size() + 1);
    for (std::string& word : words) arguments.push_back(word.data());
    arguments.push_back(nullptr);
    reinterpret_cast<int (*)(int, char**, char**)>(main)(static_cast<int>(words.size()),
                                                         arguments.data(), environ);
}

[[noreturn]] void load_and_call() {
    const std::string path(library_path);
    if (job.whole_program) rule_out_reuse();
    if (!job.is_plain() && !job.whole_program) note_hidden_state();
    library = path.empty() ? solution_library() : dlopen(path.c_str(), RTLD_NOW);
    if (library == nullptr) fail_at(FaultKind::NotLoaded, dlerror(), 0);
    note_student_library(library);
    if (!path.empty()) remember_library(library);
    give_input(input_text);
    void* main = entry_point("main");
    if (job.whole_program) {
        if (main == nullptr) fail_at(FaultKind::NotDefined, "", 0);
        bind_canvas();
        call_main(main);
        std::exit(0);
    }
    if (job.after_main || job.access == CanvasAccess::Located || job.access == CanvasAccess::Cells)
        begin_set_up(do_the_work);
    if (job.after_main && main != nullptr) {
        for (const std::string& name : words_of(drawing_names))
            set_hook(name, reinterpret_cast<void*>(on_first_drawing));
        call_main(main);
    }
    do_the_work();
}

bool map_files() {
    const auto size = std::max(static_cast<std::size_t>(lseek(protocol::request_fd, 0, SEEK_CUR)),
                               protocol::most_bytes_to_resume);
    void* asked = mmap(nullptr, size, PROT_READ, MAP_SHARED, protocol::request_fd, 0);
    if (asked == MAP_FAILED) return false;
    request_bytes = {static_cast<const char*>(asked), size};
    read_request();
    void* answer = mmap(nullptr, job.whole_program ? sizeof *reply : protocol::reply_size,
                        PROT_READ | PROT_WRITE, MAP_SHARED, protocol::reply_fd, 0);
    reply = static_cast<protocol::ReplyHead*>(answer);
    return answer != MAP_FAILED && close(protocol::request_fd) == 0 &&
           close(protocol::reply_fd) == 0;
}

/// A platform may have set a lower limit already, which nobody can raise.
bool lower_limit(int resource, rlim_t soft, rlim_t hard) {
    rlimit limit{};
    if (getrlimit(resource, &limit) != 0) return false;
    limit = {std::min(soft, limit.rlim_max), std::min(hard, limit.rlim_max)};
    return setrlimit(resource, &limit) == 0;
}

bool limit_job() {
    // In case student code gets round the timer.
    const int longest =
        std::max(job.budget.milliseconds_in_all, protocol::most_milliseconds_of_calls);
    const rlim_t seconds = static_cast<rlim_t>(longest + most_milliseconds_before_reuse) / 1000 + 2;
    return lower_limit(RLIMIT_FSIZE, job.budget.bytes_of_output, job.budget.bytes_of_output) &&
           lower_limit(RLIMIT_CPU, seconds, seconds + 1);
}

void confine_and_call() {
    if (!install_filter(filter)) return;
    close(protocol::control_fd);
    load_and_call();
}

}  // namespace

void run_job(std::atomic<bool>& waiting) {
    is_waiting = &waiting;
    if (!map_files()) return;
    map_fence();
    whole_program = job.whole_program;
    // Unbuffered, a debug line for each pixel would spend the time limit in system calls.
    std::setvbuf(stderr, nullptr, _IOFBF, BUFSIZ);
    if (!map_student_memory(!job.whole_program) || !limit_job() || !watch_for_faults(job.budget))
        return;
    run_on_student_stack([] {
        confine_and_call();
        report_setup_failure();
    });
}

void report_setup_failure() {
    const protocol::Outcome outcome{errno != 0 ? errno : EINVAL, 0, 0};
    _exit(write(protocol::control_fd, &outcome, sizeof outcome) > 0 ? 1 : 2);
}

}  // namespace dessin::runner
