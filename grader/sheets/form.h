#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "image/canvas.h"
#include "sheets/scalar.h"

namespace dessin {

// One description for every value that crosses into C: a number, a struct, an array, an image.
// Each is a table of cells, and each cell a list of numbers. Only its driver knows their bytes.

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
    Rows,   ///< `T **a`
    Pixels  ///< `T ***a`, with a pointer to each pixel's numbers
};

/// A struct that holds an image's sizes and its cells.
struct Frame {
    std::string type;
    /// These are members, as they follow a dot in C. The last two may be empty.
    std::string width = {};
    std::string height = {};
    std::string maximum = {};
    std::string channels = {};
    std::vector<std::string> cells = {};  ///< One member, or one for each channel.
    /// Other members, each with its value in C, where `$w` and `$h` stand for the sizes.
    std::vector<std::pair<std::string, std::string>> settings = {};
    std::vector<std::string> blank = {};  ///< The rest, which hold zeros.
    bool is_inline = false;               ///< The cells are an array in the struct.
    bool is_flexible = false;             ///< That array has no length, and follows the struct.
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
    bool has_own_size = false;    ///< An image whose sizes no parameter gives.
    bool pixel_is_array = false;  ///< Its channels are a level of the type.
    int pointers = 0;             ///< Of arrays and pointers, down to the cell or the frame.
    /// Why only a driver can make it: the end of a message's key. It then has no leaves.
    const char* obstacle = nullptr;

    bool is_void() const { return leaves.empty() && obstacle == nullptr; }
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
               (!frame ||
                (pointers == other.pointers && frame->cells.size() == other.frame->cells.size()));
    }
};

/// The value of a Form: its rows, its columns of cells, its highest level, then its numbers.
class Block {
public:
    Block(int rows, int columns, const std::vector<double>& numbers, double maximum = 255)
        : words_{1.0 * rows, 1.0 * columns, maximum} {
        words_.insert(words_.end(), numbers.begin(), numbers.end());
    }

    Size cells() const { return {static_cast<int>(words_[1]), static_cast<int>(words_[0])}; }
    double maximum() const { return words_[2]; }
    std::span<const double> numbers() const { return std::span(words_).subspan(3); }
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
