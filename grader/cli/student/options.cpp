#include "cli/student/options.h"

#include <CLI/CLI.hpp>

#include <cmath>

#include "support/text.h"

namespace dessin {
namespace {

/// The library's own refusals are in English only, and spell out the range of a `double`.
template <typename Number>
std::string checked_number(const std::string& name, std::pair<int, int> range,
                           const std::string& typed) {
    constexpr bool is_real = std::is_floating_point_v<Number>;
    std::string text = is_real ? replace_all(typed, ",", ".") : typed;
    Number number = 0;
    const bool is_read =
        !text.empty() && !contains(text, "-") && CLI::detail::lexical_cast(text, number);
    const auto value = static_cast<double>(number);
    const bool has_range = range.second > 0;
    if (is_read && std::isfinite(value) &&
        (!has_range || (value >= range.first && value <= range.second)))
        return text;
    const char* const kind = is_real ? "error.option.real" : "error.option.whole";
    throw InputError(
        has_range ? "error.option.range" : kind,
        {{"name", name}, {"text", typed}, {"low", range.first}, {"high", range.second}});
}

template <typename Number>
void expect_number(CLI::Option& added, std::pair<int, int> range) {
    added.transform([name = added.get_name(), range](const std::string& typed) {
        return checked_number<Number>(name, range, typed);
    });
}

void expect_choice(CLI::Option& added, const std::vector<std::string>& choices) {
    added.each([name = added.get_name(), choices](const std::string& typed) {
        if (std::ranges::count(choices, typed) == 0)
            throw InputError("error.option.choice",
                             {{"name", name}, {"text", typed}, {"names", join(choices, ", ")}});
    });
    added.type_name(join(choices, "|"));
}

void declare(CLI::App& command, const Option& option, const std::string& help) {
    CLI::Option& added = *std::visit(
        [&]<typename Value>(Value* target) {
            if constexpr (std::is_same_v<Value, bool>) {
                return command.add_flag(option.name, *target, help);
            } else {
                CLI::Option* one = command.add_option(option.name, *target, help);
                if constexpr (requires { target->has_value(); }) {
                    expect_number<typename Value::value_type>(*one, option.range);
                } else if constexpr (std::is_same_v<Value, unsigned>) {
                    expect_number<Value>(*one, option.range);
                }
                return one->type_name(option.value);
            }
        },
        option.target);
    added.required(option.required);
    if (!option.choices.empty()) expect_choice(added, option.choices);
    if (!option.excludes.empty()) added.excludes(option.excludes);
    if (option.name.starts_with("--") &&
        std::holds_alternative<std::vector<std::string>*>(option.target))
        added.delimiter(',');
}

/// Its value is read before parsing, since the help depends on it.
void declare_language(CLI::App& app, const Wording& say) {
    expect_choice(*app.add_option("--lang")->description(say("help.lang")), {"fr", "en"});
}

Typed typed_for(const CLI::App& command) {
    Typed typed;
    for (const CLI::Option* option : command.get_options()) {
        if (option->count() > 0 && option->get_name().starts_with("--"))
            typed[option->get_name()] = option->results().back();
    }
    return typed;
}

CLI::App& declare(CLI::App& program, const Subcommand& command, const Wording& say) {
    const auto words = split(command.name, ' ');
    CLI::App* parent = &program;
    if (words.size() > 1) {
        const std::string group(words[0]);
        const auto known =
            program.get_subcommands([&](CLI::App* one) { return one->get_name() == group; });
        parent = !known.empty() ? known[0]
                                : program.add_subcommand(group, say("help." + group + "_group"))
                                      ->require_subcommand(1);
    }
    CLI::App& app = *parent->add_subcommand(
        std::string(words.back()),
        command.hidden ? "" : say("help." + replace_all(command.name, " ", "_")));
    if (command.hidden) app.group("");
    declare_language(app, say);
    for (const Option& option : command.options)
        declare(app, option, option.topic.empty() ? "" : say("help." + option.topic));
    return app;
}

}  // namespace

std::optional<int> run_subcommand(const std::string& program, std::span<const Subcommand> commands,
                                  std::span<char*> arguments, const Wording& say) {
    CLI::App app(say("help.program"), program);
    app.set_version_flag("--version", program + " " + DESSIN_VERSION, say("help.version"));
    app.set_help_flag("-h,--help", say("help.help"));
    declare_language(app, say);
    app.require_subcommand(0, 1);
    std::vector<const CLI::App*> declared;
    // Declare only the command that was named: declaring them all would add 1% to a check's time.
    const auto named =
        std::ranges::find(commands, arguments.size() > 1 ? arguments[1] : "", &Subcommand::name);
    if (named != commands.end()) commands = {named, 1};
    for (const Subcommand& command : commands) declared.push_back(&declare(app, command, say));
    try {
        app.parse(static_cast<int>(arguments.size()), arguments.data());
    } catch (const CLI::ParseError& error) {
        if (error.get_exit_code() == 0) return app.exit(error);
        throw usage_error(error.what());
    }
    for (std::size_t i = 0; i < commands.size(); ++i) {
        if (declared[i]->parsed()) return commands[i].action(typed_for(*declared[i]));
    }
    std::cerr << app.help();
    return std::nullopt;
}

void read_options(const Options& options, std::vector<std::string> words) {
    CLI::App app;
    for (const Option& option : options) declare(app, option, "");
    std::ranges::reverse(words);
    try {
        app.parse(words);
    } catch (const CLI::ParseError& error) {
        throw usage_error(error.what());
    }
}

InputError usage_error(const std::string& reason) {
    return InputError("error.usage", {{"reason", reason}});
}

}  // namespace dessin
