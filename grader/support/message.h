#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace dessin {

/// A sentence not yet put into a language: a key of the catalogue and the values of its `{holes}`.
struct Message {
    struct Argument {
        Argument(std::string hole, std::string text)
            : name(std::move(hole)), value(std::move(text)) {}
        template <typename Integer>
        Argument(std::string hole, Integer number) requires std::is_integral_v<Integer>
            : name(std::move(hole)), value(std::to_string(number)) {}

        Argument(std::string hole, double points) : name(std::move(hole)), number(points) {}

        std::string name;
        std::string value;
        std::optional<double>
            number;  ///< In place of `value`: each language writes it its own way.
        bool operator==(const Argument&) const = default;
    };

    std::string key;
    std::vector<Argument> arguments = {};
    bool operator==(const Message&) const = default;
};

/// Grading could not take place. Neither kind below is ever turned into a mark.
class Error : public std::runtime_error {
public:
    explicit Error(Message message)
        : std::runtime_error(summary(message)), message_(std::move(message)) {}
    const Message& message() const { return message_; }

private:
    static std::string summary(const Message& message) {
        std::string text = message.key;
        for (const auto& argument : message.arguments) text += " " + argument.value;
        return text;
    }
    Message message_;
};

/// What was given cannot be used: a path, an archive, a rubric, an option.
class InputError : public Error {
public:
    explicit InputError(Message message) : Error(std::move(message)) {}
    explicit InputError(std::string key, std::vector<Message::Argument> arguments = {})
        : Error({std::move(key), std::move(arguments)}) {}
};

/// The grader or its machine is at fault.
class GraderError : public Error {
public:
    explicit GraderError(std::string key, std::vector<Message::Argument> arguments = {})
        : Error({std::move(key), std::move(arguments)}) {}
};

}  // namespace dessin
