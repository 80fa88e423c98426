#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "image/canvas.h"
#include "sheets/scalar.h"

namespace dessin {

// One description for every value that crosses into C: a number, a struct, an array, an image.
// Each is a table of cells, and each cell a list of numbers. Only the runner knows their bytes.

/// A number in a cell.
struct Leaf {
    std::string path;  ///< As it follows the cell in C: `.red`, `.corner.x`, or nothing.
    Scalar scalar;

    bool operator==(const Leaf&) const = default;
};

enum class Holding {
    Value,  ///< `T a`
    Flat,   ///< `T *a`, `T a[n]`
    Grid,   ///< `T a[h][w]`
    Rows    ///< `T **a`
};

/// A struct that holds an image's sizes and its cells.
struct Frame {
    std::string type;
    std::string width;  ///< These three are names of members.
    std::string height;
    std::string cells;
    std::vector<std::pair<std::string, int>> constants = {};  ///< Such as the highest level.
    std::vector<std::string> blank = {};  ///< Its other members, which hold zeros.
    bool by_pointer = false;
    bool is_inline = false;  ///< The cells are an array in the struct.
};

struct Form {
    std::string cell;          ///< Its type in C.
    std::vector<Leaf> leaves;  ///< None for `void`.
    Holding holding = Holding::Value;
    int channels = 1;                       ///< Cells to a pixel, as in `int a[h][w][3]`.
    std::vector<std::string> extents = {};  ///< As they are written between its brackets.
    Size capacity = {};                     ///< In pixels, for the extents that are constants.
    bool is_const = false;
    std::optional<Frame> frame = {};
    bool is_image = false;

    bool is_void() const { return leaves.empty(); }
    bool has_plain_cells() const { return leaves.size() == 1 && leaves[0].path.empty(); }
    bool is_scalar() const { return holding == Holding::Value && has_plain_cells(); }
    std::size_t numbers_a_pixel() const {
        return leaves.size() * static_cast<std::size_t>(channels);
    }
    const Scalar& scalar_at(std::size_t number) const {
        return leaves[number % leaves.size()].scalar;
    }
    /// Whether C lays both out alike, but perhaps for their capacities.
    bool is_like(const Form& other) const {
        return leaves == other.leaves && holding == other.holding &&
               frame.has_value() == other.frame.has_value() &&
               (!frame || frame->by_pointer == other.frame->by_pointer);
    }
};

/// The value of a Form, as the runner reads it: its rows, its columns of cells, how many numbers it
/// has room for, then the numbers.
class Block {
public:
    static constexpr std::size_t head = 3;

    Block(int rows, int columns, const std::vector<double>& numbers)
        : words_{1.0 * rows, 1.0 * columns, static_cast<double>(numbers.size())} {
        words_.insert(words_.end(), numbers.begin(), numbers.end());
    }

    Size cells() const { return {static_cast<int>(words_[1]), static_cast<int>(words_[0])}; }
    std::span<const double> numbers() const { return std::span(words_).subspan(head); }
    std::span<const double> words() const { return words_; }

private:
    std::vector<double> words_;
};

/// Which of a pixel's numbers are its red, green and blue, by the names of its members.
std::array<std::size_t, 3> colour_places(const Form& form);

/// What follows a pixel in C to name one of its numbers: `.red`, `[2]`, or nothing.
std::string member_name(const Form& form, std::size_t number);

/// In full if it is whole.
std::string number_in_c(double number);

}  // namespace dessin
