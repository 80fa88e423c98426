#pragma once

#include <functional>
#include <map>
#include <span>
#include <variant>

#include "report/wording.h"

// Commands as data. Only options.cpp knows the library that parses them, which is slow to compile.
namespace dessin {

struct Option {
    /// `--name`, `-n,--name`, or `NAME` for an operand.
    std::string name;
    std::variant<bool*, unsigned*, std::string*, std::vector<std::string>*, std::optional<double>*,
                 std::optional<std::uint64_t>*>
        target;
    std::string topic = {};  ///< Its help is the message `help.TOPIC`.
    std::string value = {};  ///< What the help calls its value.
    bool required = false;
    std::pair<int, int> range = {};  ///< For an `unsigned`.
    std::vector<std::string> choices = {};
    std::string excludes = {};
};
using Options = std::vector<Option>;

/// What was typed for each long option, by its name.
using Typed = std::map<std::string, std::string>;

struct Subcommand {
    /// `check`, or two words such as `sheet new`. Its help is `help.check` or `help.sheet_new`.
    std::string name;
    Options options;
    std::function<int(const Typed&)> action;  ///< Gives the exit code.
    bool hidden = false;
    bool runs_until_stopped = false;  ///< So it has an Activity only while it works.
};

/// Runs the command that the arguments name, or shows the help. Nothing if they name none. Throws
/// an InputError if they are wrong.
std::optional<int> run_subcommand(const std::string& program, std::span<const Subcommand> commands,
                                  std::span<char*> arguments, const Wording& say);

/// Sets the options' targets from these words, or throws an InputError.
void read_options(const Options& options, std::vector<std::string> words);

InputError usage_error(const std::string& reason);

}  // namespace dessin
