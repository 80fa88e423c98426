#include "run/runner/job.h"

#include <dlfcn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <string>

#include "confine/install_filter.h"
#include "reference/registry.h"
#include "run/runner/calls.h"
#include "run/runner/faults.h"
#include "run/runner/memory.h"

namespace dessin::runner {
namespace {

protocol::Reader request({});
protocol::Job job;

/// The names are those of the glue in source/glue.cpp.
void* glue_symbol(void* library, const char* role, std::string_view name) {
    return dlsym(library, (std::string("dessin_") + role + "_").append(name).c_str());
}

void* entry_point(void* library, std::string_view name) {
    void* entry = glue_symbol(library, "entry", name);
    return entry != nullptr ? *static_cast<void**>(entry) : nullptr;
}

void replace_functions(void* library, std::string_view names) {
    while (!names.empty()) {
        const std::string_view name = names.substr(0, names.find(' '));
        names.remove_prefix(std::min(names.size(), name.size() + 1));
        void* hook = glue_symbol(library, "hook", name);
        if (hook != nullptr) *static_cast<void**>(hook) = reference::find_entry(name)->address;
    }
}

/// A file without a usable canvas can still draw through the reference's put_pixel.
void bind_canvas(void* library) {
    reference::Surface surface{nullptr, job.width, job.height, job.layout};
    const auto* shape = static_cast<const int*>(glue_symbol(library, "shape", "canvas"));
    if (shape != nullptr && shape[2] == sizeof(int[3])) {
        const bool by_columns = job.layout >= reference::Layout::ColumnsUpward;
        if (job.whole_program) surface.height = shape[by_columns ? 1 : 0];
        if (job.whole_program) surface.width = shape[by_columns ? 0 : 1];
        if (long{shape[0]} * shape[1] == long{surface.width} * surface.height) {
            surface.levels = static_cast<int*>(entry_point(library, "canvas"));
        }
    }
    if (surface.levels == nullptr) {
        const int area = surface.width * surface.height;
        surface.levels =
            static_cast<int*>(std::calloc(static_cast<std::size_t>(area), sizeof(int[3])));
    }
    reference::surface = surface;
}

[[noreturn]] void load_and_call() {
    void* library = dlopen(std::string(request.string()).c_str(), RTLD_NOW);
    if (library == nullptr) fail_at(protocol::FaultKind::NotLoaded, dlerror(), 0);
    note_student_library(library);
    const std::string_view name = request.string();
    void* function = entry_point(library, name);
    if (function == nullptr) fail_at(protocol::FaultKind::NotDefined, "", 0);
    replace_functions(library, request.string());
    bind_canvas(library);
    if (job.whole_program) {
        std::string program = "./dessin";
        std::array<char*, 2> arguments{program.data(), nullptr};
        reinterpret_cast<int (*)(int, char**, char**)>(function)(1, arguments.data(), environ);
        std::exit(0);
    }
    call_each_case(job, request, *reference::find_entry(name), function);
    _exit(0);
}

bool map_files() {
    const auto size = static_cast<std::size_t>(lseek(protocol::request_fd, 0, SEEK_END));
    void* asked =
        mmap(nullptr, size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, protocol::request_fd, 0);
    void* answer = mmap(nullptr, protocol::reply_size, PROT_READ | PROT_WRITE, MAP_SHARED,
                        protocol::reply_fd, 0);
    if (asked == MAP_FAILED || answer == MAP_FAILED) return false;
    request = protocol::Reader({static_cast<const char*>(asked), size});
    reply = static_cast<protocol::ReplyHead*>(answer);
    return close(protocol::request_fd) == 0 && close(protocol::reply_fd) == 0;
}

bool limit_job() {
    const rlimit file_size{job.budget.bytes_of_output, job.budget.bytes_of_output};
    // In case student code gets round the timer.
    const rlim_t seconds = static_cast<rlim_t>(job.budget.milliseconds_in_all) / 1000 + 2;
    const rlimit cpu{seconds, seconds + 1};
    return setrlimit(RLIMIT_FSIZE, &file_size) == 0 && setrlimit(RLIMIT_CPU, &cpu) == 0;
}

void confine_and_call() {
    if (!install_filter(request.string())) return;
    close(protocol::control_fd);
    load_and_call();
}

}  // namespace

void run_job() {
    if (!map_files()) return;
    job = request.read<protocol::Job>();
    whole_program = job.whole_program;
    // Unbuffered, a debug line for each pixel would spend the time limit in system calls.
    std::setvbuf(stderr, nullptr, _IOFBF, BUFSIZ);
    if (!map_student_memory() || !limit_job() || !watch_for_faults(job.budget)) return;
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
