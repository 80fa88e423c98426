// A driver's files and streams, and the running of `main`. A call sees only those of its own case.

#include <fcntl.h>
#include <stdio_ext.h>
#include <unistd.h>

#include <cstdlib>
#include <cstring>
#include <optional>

#include "run/runner/driving.h"
#include "run/runner/faults.h"
#include "run/runner/memory.h"
#include "run/runner/reuse.h"
#include "run/runner/steps.h"

namespace dessin::runner {
namespace {

using protocol::ReportHead;

std::vector<std::FILE*> open_streams;
std::vector<std::FILE*> drivers_streams;  ///< Those of them that the function need not close.
std::vector<std::string> written_files;
std::vector<std::string> appended_files;  ///< Those of them that the call did not start afresh.
bool output_was_appended = false;
std::string typed_input;
int true_output = -1;

SavedVariables before_main;
std::array<void*, 8> program_start;
const void* program_end = nullptr;
bool program_is_running = false;
int exit_status = 0;

/// Folders are dropped, here as for the calls of file_calls.cpp.
const char* file_name_of(const char* path) {
    const char* slash = std::strrchr(path, '/');
    return slash == nullptr ? path : slash + 1;
}

bool is_among(const std::vector<std::string>& paths, const char* path) {
    return std::ranges::any_of(paths, [&](const std::string& one) {
        return std::strcmp(file_name_of(one.c_str()), file_name_of(path)) == 0;
    });
}

std::string content_of(int file) {
    std::string bytes(static_cast<std::size_t>(std::max<off_t>(lseek(file, 0, SEEK_END), 0)), '\0');
    bytes.resize(
        static_cast<std::size_t>(std::max<ssize_t>(pread(file, bytes.data(), bytes.size(), 0), 0)));
    return bytes;
}

std::optional<std::string> read_written(const char* path) {
    const int file = open(file_name_of(path), O_RDONLY);
    if (file < 0) return std::nullopt;
    std::string bytes = content_of(file);
    close(file);
    return bytes;
}

void type_in(std::string text) {
    // What the C library has read is state that no copy of memory shows.
    note_hidden_state();
    typed_input = std::move(text);
    __fpurge(stdin);
    std::clearerr(stdin);
    give_input(typed_input, true);
}

void restore_output() {
    if (true_output < 0) return;
    std::fflush(stdout);
    dup2(true_output, STDOUT_FILENO);
    close(std::exchange(true_output, -1));
}

std::vector<char*> split_arguments(char* text) {
    static std::array<char, 10> name{"./program"};
    std::vector<char*> words{name.data()};
    char* rest = nullptr;
    for (char* word = strtok_r(text, " ", &rest); word != nullptr;
         word = strtok_r(nullptr, " ", &rest))
        words.push_back(word);
    words.push_back(nullptr);
    return words;
}

}  // namespace

void note_open_stream(std::FILE* stream) {
    if (is_driving && stream != nullptr) open_streams.push_back(stream);
}

void note_closed_stream(std::FILE* stream) {
    std::erase(open_streams, stream);
    std::erase(drivers_streams, stream);
}

std::size_t streams_left_open() {
    return open_streams.size() - drivers_streams.size();
}

void note_written_file(const char* path, bool appends) {
    if (!is_driving || path == nullptr) return;
    if (appends && !is_among(written_files, path)) appended_files.emplace_back(path);
    if (!appends) std::erase(appended_files, path);
    written_files.emplace_back(path);
}

bool appended_to_its_output() {
    return output_was_appended;
}

std::FILE* redirect_for_this_call(const char* path, const char* mode, std::FILE* stream) {
    if (path == nullptr || stream == stderr) return stream;
    if (stream == stdin) {
        auto text = read_written(path);
        if (text) type_in(std::move(*text));
        return text ? stream : nullptr;
    }
    const int file =
        open(file_name_of(path), O_WRONLY | O_CREAT | (mode[0] == 'a' ? O_APPEND : O_TRUNC), 0666);
    if (file < 0) return nullptr;
    note_written_file(file_name_of(path), mode[0] == 'a');
    std::fflush(stdout);
    if (true_output < 0) true_output = dup(STDOUT_FILENO);
    dup2(file, STDOUT_FILENO);
    close(file);
    return stream;
}

void leave_program(int status) {
    if (!program_is_running) return;
    exit_status = status;
    program_end = __builtin_frame_address(0);
    __builtin_longjmp(program_start.data(), 1);
}

void tidy_after_call(bool is_first) {
    program_is_running = false;
    restore_output();
    for (std::FILE* stream : std::exchange(open_streams, {})) {
        __fpurge(stream);
        std::fclose(stream);
    }
    drivers_streams.clear();
    for (const std::string& path : std::exchange(written_files, {})) unlink(path.c_str());
    appended_files.clear();
    output_was_appended = false;
    if (!typed_input.empty()) type_in("");
    if (is_first) before_main = {};
    before_main.restore();
}

extern "C" {

const char* dessin_file(const char* name, const char* path) {
    const std::string_view bytes = input_named(name).bytes;
    note_hidden_state();
    if (bytes.empty()) return path;
    note_written_file(file_name_of(path));
    const int file = open(file_name_of(path), O_WRONLY | O_CREAT | O_TRUNC, 0666);
    if (file < 0 || write(file, bytes.data(), bytes.size()) != std::ssize(bytes))
        reply->storage_error = errno != 0 ? errno : ENOSPC;
    close(file);
    return path;
}

void* dessin_stream(const char* path, const char* mode) {
    note_hidden_state();
    if (mode[0] != 'r') note_written_file(file_name_of(path));
    std::FILE* stream = std::fopen(file_name_of(path), mode);
    if (stream == nullptr && mode[0] != 'r') reply->storage_error = errno;
    note_open_stream(stream);
    if (stream != nullptr) drivers_streams.push_back(stream);
    return stream;
}

void dessin_type_in(const char* name) {
    type_in(std::string(input_named(name).bytes));
}

void dessin_report_file(const char* path) {
    std::fflush(nullptr);
    const auto bytes = read_written(path);
    add_report({bytes ? ReportHead::File : ReportHead::NoFile, 0}, file_name_of(path),
               bytes.value_or(""));
    output_was_appended = output_was_appended || is_among(appended_files, path);
    note_written_file(file_name_of(path));
}

void dessin_report_printed() {
    restore_output();
    std::fflush(stdout);
    add_report({ReportHead::File, 0}, "stdout", content_of(STDOUT_FILENO));
    if (ftruncate(STDOUT_FILENO, 0) == 0) lseek(STDOUT_FILENO, 0, SEEK_SET);
}

int dessin_run(int (*main)(int, char**, char**), char* arguments) {
    static std::vector<char*> words;
    words = split_arguments(arguments);
    if (!before_main.is_saved()) before_main.save();
    optind = 0;
    std::srand(1);
    forgive_driver();
    if (__builtin_setjmp(program_start.data()) == 0) {
        program_is_running = true;
        exit_status = main(static_cast<int>(words.size()) - 1, words.data(), environ);
    } else {
        forget_frames_below(__builtin_frame_address(0), program_end, steps_in_call());
    }
    program_is_running = false;
    return static_cast<std::uint8_t>(exit_status);
}
}

}  // namespace dessin::runner
