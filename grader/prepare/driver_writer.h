#pragma once

#include "prepare/fit.h"

namespace dessin {

/// Writes the C of a driver, statement by statement. See docs/drivers.md.
class DriverWriter {
public:
    /// Its own variables keep clear of the names in `taken`.
    explicit DriverWriter(const std::set<std::string>& taken);

    /// An input, and the variable that holds it.
    struct Subject {
        std::string name;
        Form form;
        std::string variable = name;
        bool is_declared =
            false;  ///< By the lab. A frame that is no pointer is then used in place.
        bool may_be_freed = false;
    };

    void line(const std::string& statement);

    /// Gives the variable the input's value, and returns what to pass for it.
    std::string take(const Subject& input);

    /// Reports what the variable holds after the call.
    void give(const Subject& output);
    /// The same for an array or a struct that the call made. `height` and `width` are in C; a
    /// frame has its own.
    void give_new(const Subject& output, const std::string& height, const std::string& width);

    /// Makes the call, and reports a number that it returns. Anything else is left in the
    /// variable of the Subject that is returned.
    Subject call(const std::string& function, const std::vector<std::string>& arguments,
                 const Form& result);

    std::string free_name(std::string name) const;
    std::string text() const { return "void driver(void) {\n" + body_ + "}\n"; }

private:
    void allocate(const std::string& table, const Subject& input, const char* allocator);
    void take_frame(const Subject& input);
    void for_each_number(const std::string& loop, const char* action, const Subject& subject,
                         const std::string& width);

    std::set<std::string> taken_;
    std::string row_;
    std::string column_;
    std::string body_;
};

/// For an exercise that has none of its own. `fit` has the types as the file writes them.
std::string driver_from_types(const Signature& signature, const Fit& fit);

}  // namespace dessin
