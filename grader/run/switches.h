#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace dessin {

// A function is compiled once with all its candidate edits in it, and each call names those that
// are on. Values pass through `dessin_value`, and statements and conditions ask `dessin_site` which
// of their versions to run.

constexpr std::size_t most_switches = 24;

/// Other rules for running the code. If one makes cases pass, it shows what the mistake is. Each is
/// switched on by the slot of its number.
enum class WhatIf : std::int32_t {
    GoOn = 1,  ///< Outside an array, a read gives 0 and a write is dropped.
    Zeroed,    ///< What has been given no value holds 0.
    Original,  ///< A cell of an argument is read as it was before the call.
    Wide,  ///< A `char` or a `short` is read as it was given, and holds the nearest that it can.
};

constexpr int what_if_count = 4;

enum class Operation : std::uint8_t {
    Version,
    Replace,
    Add,
    Subtract,
    AddTwice,
    SubtractTwice,
    SubtractFrom,
    Mirror,  ///< The same place, counted from the other end of a side.

    Multiply,
    Divide,
    Absolute,
    Round,
    Floor,
    Clamp,
    Square,
    Root
};

enum class Operand : std::uint8_t { Constant, Int, Float, Double };

struct Switch {
    std::int32_t slot = 0;
    Operation operation = Operation::Version;
    Operand operand = Operand::Constant;
    bool whole = false;            ///< The value is an integer.
    std::int32_t skips_until = 0;  ///< The version stands for the sites up to this one too.
    double value = 0;  ///< The constant, or the number of the variable or of the version.
};

}  // namespace dessin
