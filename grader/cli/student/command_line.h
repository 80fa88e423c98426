#pragma once

#include "compile/compiler.h"
#include "intake/submission.h"
#include "mark/rubric.h"
#include "report/wording.h"

namespace CLI {
class App;
}

namespace dessin {

constexpr int exit_success = 0;
constexpr int exit_shortfall = 1;
constexpr int exit_not_graded = 2;

/// A program of subcommands. Its help and its errors follow --lang or the locale.
class CommandLine {
public:
    CommandLine(const std::string& name, int argc, char** argv);

    /// Its help is the message `help.NAME`. `action` gives the exit code.
    CLI::App& add_command(const std::string& name, std::function<int()> action,
                          CLI::App* group = nullptr);
    /// For commands of two words. Their help is `help.GROUP_NAME`.
    CLI::App& add_group(const std::string& name);
    std::string help(const std::string& topic) const { return say("help." + topic); }
    bool names_a_language() const;
    /// The lab is French, and so is what is made for students unless --lang says otherwise.
    Wording students_wording() const;
    /// Turns every error into one sentence on standard error.
    int run();

    const Wording say;

private:
    std::shared_ptr<CLI::App> app_;
    int argc_;
    char** argv_;
    int exit_code_ = exit_success;
};

/// The options that decide a mark.
struct RubricOptions {
    std::string sheet;
    std::string file;
    std::optional<std::uint64_t> seed;

    void add_to(CLI::App& command, const CommandLine& line);
    /// Without --rubric, takes the one that `kit` carries if there is one.
    Rubric load(const fs::path& kit = {}) const;
};

/// `-` is standard output.
void write_output(const std::string& destination, std::string_view text);
/// One line on standard error.
void tell(const std::string& sentence);
/// What this kernel lacks for full confinement, or nothing.
std::string missing_confinement();

}  // namespace dessin
