#include "cli/student/command_line.h"

#include <CLI/CLI.hpp>
#include <unistd.h>

#include <csignal>
#include <thread>

#include "catalogue/catalogue.h"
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

/// Its value is read before parsing, since the help depends on it.
void add_language_option(CLI::App& app, const std::string& help) {
    app.add_option("--lang")->description(help)->type_name("fr|en")->check(
        CLI::IsMember({"fr", "en"}).description(""));
}

/// Child processes die with us; only the scratch folders need a hand.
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

CommandLine::CommandLine(const std::string& name, int argc, char** argv)
    : say(Wording::choose(language_asked({argv, static_cast<std::size_t>(argc)}))),
      app_(std::make_shared<CLI::App>(help("program"), name)),
      argc_(argc),
      argv_(argv) {
    app_->set_version_flag("--version", name + " " + DESSIN_VERSION, help("version"));
    app_->set_help_flag("-h,--help", help("help"));
    add_language_option(*app_, help("lang"));
    app_->require_subcommand(0, 1);
}

CLI::App& CommandLine::add_command(const std::string& name, std::function<int()> action,
                                   CLI::App* group) {
    CLI::App& command = group != nullptr
                            ? *group->add_subcommand(name, help(group->get_name() + "_" + name))
                            : *app_->add_subcommand(name, help(name));
    add_language_option(command, help("lang"));
    command.callback([this, action = std::move(action)] { exit_code_ = action(); });
    return command;
}

CLI::App& CommandLine::add_group(const std::string& name) {
    return *app_->add_subcommand(name, help(name + "_group"))->require_subcommand(1);
}

bool CommandLine::names_a_language() const {
    return !language_asked({argv_, static_cast<std::size_t>(argc_)}).empty();
}

Wording CommandLine::students_wording() const {
    return names_a_language() ? say : Wording(Language::French);
}

int CommandLine::run() {
    prepare_heap(has_tight_limits());
    clean_up_when_interrupted();
    try {
        app_->parse(argc_, argv_);
        if (!app_->get_subcommands().empty()) return exit_code_;
        std::cerr << app_->help();
    } catch (const CLI::ParseError& error) {
        if (error.get_exit_code() == 0) return app_->exit(error);
        tell(say("error.usage", {{"reason", error.what()}}));
    } catch (const Error& error) {
        tell(say(error.message()));
    } catch (const fs::filesystem_error& error) {
        tell(say("error.system", {{"what", error.path1()}, {"reason", error.code().message()}}));
    } catch (const std::exception& error) {
        tell(say("error.internal", {{"what", error.what()}}));
    }
    return exit_not_graded;
}

void RubricOptions::add_to(CLI::App& command, const CommandLine& line) {
    command.add_option("--sheet", sheet, line.help("sheet"))->type_name("NAME|DIR");
    command.add_option("--rubric", file, line.help("rubric"))->type_name("FILE");
    command.add_option("--seed", seed, line.help("seed"))
        ->type_name("N")
        ->check(CLI::NonNegativeNumber.description(""));
}

Rubric RubricOptions::load(const fs::path& kit) const {
    std::string path = file;
    if (std::error_code ignored;
        path.empty() && !kit.empty() && fs::exists(kit / kit_rubric, ignored))
        path = kit / kit_rubric;
    const Sheet* asked = sheet.empty() ? nullptr : &find_sheet(sheet);
    Rubric rubric =
        !path.empty()
            ? parse_rubric(read_file(path, mebibyte), path, asked)
            : default_rubric(asked != nullptr ? *asked : find_sheet(std::string(default_sheet)));
    rubric.seed = seed.value_or(rubric.seed);
    return rubric;
}

void write_output(const std::string& destination, std::string_view text) {
    if (destination != "-") {
        write_file(destination, text);
    } else if (!(std::cout << text << std::flush)) {
        throw_system_error("standard output");
    }
}

void tell(const std::string& sentence) {
    std::cerr << disarm_log_commands(sentence) + "\n";
}

std::string missing_confinement() {
    std::vector<std::string> missing;
    if (landlock_version() == 0) missing.emplace_back("Landlock");
    if (!seccomp_available()) missing.emplace_back("seccomp");
    return join(missing, ", ");
}

}  // namespace dessin
