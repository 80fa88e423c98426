#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace dessin {

// A function is compiled once with all its candidate edits in it, and each call names those that
// are on. Values pass through `dessin_value`, and statements and conditions ask `dessin_site` which
// of their versions to run.

constexpr std::size_t most_switches = 24;

enum class Operation : std::uint8_t {
    Version,
    Replace,
    Add,
    Subtract,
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

/// A pixel that was drawn, and the line of the statement that drew it.
struct Stroke {
    std::int32_t x;
    std::int32_t y;
    std::int32_t line;
    std::array<int, 3> colour;
};

}  // namespace dessin
