#include "cli/student/command_line.h"

#include <unistd.h>

#include <csignal>
#include <iostream>
#include <thread>

#include "catalogue/catalogue.h"
#include "cli/student/activity.h"
#include "confine/landlock.h"
#include "confine/syscall_filter.h"
#include "report/terminal.h"
#include "run/runner_client.h"
#include "support/heap.h"
#include "support/text.h"

namespace dessin {
namespace {

std::string_view language_asked(std::span<char*> arguments) {
    for (std::size_t i = 1; i < arguments.size(); ++i) {
        const std::string_view argument = arguments[i];
        if (argument.starts_with("--lang=")) return argument.substr(7);
        if (argument == "--lang" && i + 1 < arguments.size()) return arguments[i + 1];
    }
    return "";
}

/// Removes the scratch folders on Ctrl-C or a kill. Child processes already die with this one.
void clean_up_when_interrupted() {
    static sigset_t signals;
    sigemptyset(&signals);
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        struct sigaction inherited {};
        sigaction(number, nullptr, &inherited);
        if (number != SIGHUP || inherited.sa_handler != SIG_IGN) sigaddset(&signals, number);
    }
    pthread_sigmask(SIG_BLOCK, &signals, nullptr);
    std::thread([] {
        int number = 0;
        sigwait(&signals, &number);
        ScratchFolder::remove_all_now();
        _exit(128 + number);
    }).detach();
    signal(SIGCHLD, SIG_DFL);
    signal(SIGXFSZ, SIG_IGN);
}

}  // namespace

CommandLine::CommandLine(std::string name, int argc, char** argv, Language otherwise)
    : say(Wording::choose(language_asked({argv, static_cast<std::size_t>(argc)}), otherwise)),
      name_(std::move(name)),
      arguments_(argv, static_cast<std::size_t>(argc)) {}

bool CommandLine::names_a_language() const {
    return !language_asked(arguments_).empty();
}

Wording CommandLine::students_wording() const {
    return names_a_language() ? say : Wording(Language::French);
}

void CommandLine::add(Subcommand command) {
    if (!command.runs_until_stopped && !command.hidden) {
        command.action = [this, action = std::move(command.action)](const Typed& typed) {
            const Activity activity(say);
            return action(typed);
        };
    }
    commands_.push_back(std::move(command));
}

int CommandLine::run() {
    prepare_heap(has_tight_limits());
    clean_up_when_interrupted();
    try {
        return run_subcommand(name_, commands_, arguments_, say).value_or(exit_not_graded);
    } catch (const Error& error) {
        tell(say(error.message()));
    } catch (const fs::filesystem_error& error) {
        tell(say("error.system", {{"what", error.path1()}, {"reason", error.code().message()}}));
    } catch (const std::exception& error) {
        tell(say("error.internal", {{"what", error.what()}}));
    }
    return exit_not_graded;
}

Options RubricOptions::among(Options before, const Options& after) {
    before.insert(before.end(), {{"--sheet", &sheet, "sheet", "NAME|DIR"},
                                 {"--rubric", &file, "rubric", "FILE"},
                                 {"--seed", &seed, "seed", "N"}});
    before.insert(before.end(), after.begin(), after.end());
    return before;
}

Rubric RubricOptions::load(const fs::path& kit) const {
    std::string path = file;
    if (path.empty() && !kit.empty() && is_there(kit / kit_rubric)) path = kit / kit_rubric;
    const Sheet* asked = sheet.empty() ? nullptr : &find_sheet(sheet);
    Rubric rubric =
        !path.empty()
            ? parse_rubric(read_file(path, mebibyte), path, asked)
            : default_rubric(asked != nullptr ? *asked : find_sheet(std::string(default_sheet)));
    rubric.seed = seed.value_or(rubric.seed);
    return rubric;
}

std::optional<Language> recorded_language(const fs::path& folder) {
    if (!is_file(folder / kit_language_file)) return std::nullopt;
    return read_file(folder / kit_language_file, 2) == "fr" ? Language::French : Language::English;
}

void write_output(const std::string& destination, std::string_view text) {
    if (destination != "-") return write_file(destination, text);
    print_over_progress([&] {
        if (!(std::cout << text << std::flush)) throw_system_error("standard output");
    });
}

void tell(const std::string& sentence) {
    print_over_progress([&] { std::cerr << disarm_log_commands(sentence) + "\n"; });
}

std::string missing_confinement() {
    std::vector<std::string> missing;
    if (landlock_version() == 0) missing.emplace_back("Landlock");
    if (!seccomp_available()) missing.emplace_back("seccomp");
    return join(missing, ", ");
}

}  // namespace dessin
