#pragma once

#include "author_commands/inference.h"

// What a drafted driver does, before it is written as C.

namespace dessin {

/// The sizes of an array that the call allocates, in C. They are found by running the solution.
struct MadeSizes {
    std::string height = {};
    std::string width = {};
    int channels = 1;
};

enum class Passing {
    Value,  ///< From the case.
    Text,
    FileToRead,  ///< Its name, or a stream.
    FileToWrite,
    Blank,      ///< A struct of zeros, for the call to fill in.
    Allocated,  ///< The address of a null pointer, for the call to set.
};

struct PlannedParameter {
    std::string name;
    Form form;  ///< For Passing::Allocated, that of the pointer.
    Passing passing = Passing::Value;
    std::string path = {};
    bool is_freed_whole = false;
    MadeSizes made = {};
};

struct PlannedText {
    std::string name;
    std::vector<std::string> templates;
    std::string path = {};  ///< Of a file that no parameter names; `-` for standard input.
    std::vector<std::string> refused = {};
    std::string picture = {};  ///< The input that it is made from, if it is an image file.
};

/// A global of the lab that is drawn on.
struct PlannedScreen {
    Size size;
    std::vector<std::string> set_up;  ///< Statements, the last of which shows it to the runner.
    std::vector<std::string> reported = {};  ///< Its sides, if the call may change them.
    int channels = 1;
    int blank = 0;
    int highest = 255;
    bool is_packed = false;  ///< A pixel is one number, 0xRRGGBB.
};

struct DriverPlan {
    std::vector<PlannedParameter> parameters = {};
    PlannedParameter result = {"return", {}};
    std::vector<std::string> other_inputs = {};  ///< Their declarations.
    std::set<std::string> globals = {};          ///< Those of them that the driver sets.
    std::vector<PlannedText> texts = {};
    std::vector<std::string> written_files = {};
    std::optional<PlannedScreen> screen = {};
    bool reports_printed = false;
    bool has_several_statuses = false;  ///< Of a program: how it fails says why.
    std::set<std::string> taken_names = {};

    /// Calls on numbers alone need no driver.
    bool is_needed() const {
        return !texts.empty() || !written_files.empty() || !other_inputs.empty() || screen ||
               reports_printed || (!result.form.is_void() && !result.form.is_scalar()) ||
               !std::ranges::all_of(parameters, &Form::is_scalar, &PlannedParameter::form);
    }
};

/// `inputs` are those that the cases give, each with its guess.
std::string write_driver(const DriverPlan& plan, const Signature& inputs,
                         const std::vector<Guess>& guesses);

}  // namespace dessin
