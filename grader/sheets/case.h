#pragma once

#include <cmath>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "image/change.h"
#include "sheets/form.h"
#include "support/random.h"

namespace dessin {

/// The very buffer passed as an earlier argument.
struct SameAs {
    std::size_t index;
};

using Value = std::variant<int, double, Rgb, std::vector<int>, std::vector<double>, SameAs, Block,
                           std::string>;

/// None for a text.
std::vector<double> numbers_in(const Value& value);

/// What the elements of an output hold before the call.
constexpr int unset_element = 77;

/// One call, and the canvas that it finds.
struct Case {
    std::vector<Value> arguments;
    std::shared_ptr<const Canvas> backdrop;
    bool degenerate = false;  ///< A shape with no area, which makes a poor example.
    bool is_refused = false;  ///< Its input is wrong on purpose: only how the call says so counts.

    int integer(std::size_t i) const { return std::get<int>(arguments[i]); }
    int& integer(std::size_t i) { return std::get<int>(arguments[i]); }
    double real(std::size_t i) const { return std::get<double>(arguments[i]); }
    const Rgb& colour(std::size_t i) const { return std::get<Rgb>(arguments[i]); }
    /// Arguments i and i + 1.
    Point point(std::size_t i) const { return {integer(i), integer(i + 1)}; }
    /// The last argument of a function that draws.
    const Rgb& ink() const { return std::get<Rgb>(arguments.back()); }
    Size size() const { return backdrop->size(); }
};

/// The same on every machine, for the same arguments.
std::uint64_t hash_of_arguments(std::span<const Value> arguments, std::uint64_t hash = 0);

/// Cases that stand or fall together.
struct Family {
    std::string name;
    std::vector<Case> cases = {};
    bool open = false;  ///< The sheet does not settle these: a failure is only a remark.
    /// A given function. If the file's own copy fails its family of this name, this one is open.
    std::string excused_by = {};
};

using Families = std::vector<Family>;

/// One thing that a call gave back, and where it lies among the effect's results. The results from
/// `start` to `first` are its sizes and the like, so two yields of different lengths differ there.
struct Yield {
    enum class Kind { Number, Pointer, Table, File };

    Kind kind;
    std::string name;  ///< An input's, `return`, a file's, or any that the driver chose.
    std::size_t start = 0;
    std::size_t first = 0;
    std::size_t end = 0;
    Size size = {};  ///< In pixels or elements.
    std::optional<std::size_t> parameter = {};
    std::optional<std::string> text = {};  ///< The start of a file, if there is that file.
    std::string_view format = {};          ///< Of a file that is an image.
    int maximum = 255;

    std::size_t numbers_a_pixel() const {
        return size.area() > 0 ? (end - first) / size.area() : 0;
    }
};

/// What a call did.
struct Effect {
    std::vector<Change> changes;
    std::vector<double> results;  ///< The returned value if any, then each output.
    std::optional<std::size_t> modified_input;
    std::string printed;
    std::vector<Yield> yields;
    /// These four are known only if a driver checks memory.
    std::optional<std::size_t> shared_input;  ///< An output lies in its memory.
    std::size_t leaked = 0;                   ///< Blocks that are neither freed nor given back.
    std::uint64_t leak_address = 0;  ///< Of the code that allocated the first; 0 for the driver.
    bool leaves_a_file_open = false;
    bool appends_to_its_output = false;
    std::vector<std::size_t> unset;  ///< The results that a solution never gave a value.

    /// NaN past the last.
    double result(std::size_t i) const { return i < results.size() ? results[i] : NAN; }

    /// It misuses memory or a file, whatever its results.
    bool is_untidy() const {
        return shared_input || leaked > 0 || leaves_a_file_open || appends_to_its_output;
    }

    bool looks_like(const Effect& other) const {
        return changes == other.changes && results == other.results && printed == other.printed;
    }
};

/// Makes the cases of one function, the same for the same size, seed and function.
class CaseMaker {
public:
    CaseMaker(Size size, std::uint64_t seed);

    Size size() const { return backdrop_->size(); }
    Point centre() const { return {size().width / 2, size().height / 2}; }
    int between(int low, int high) { return random_.between(low, high); }
    /// On the canvas, or up to `margin` outside it.
    Point anywhere(int margin);
    /// Three different channels, at most `brightest`, and never a colour of the backdrop.
    Rgb ink(int brightest = 255);
    /// What an output colour holds before the call.
    static Rgb unset_colour() { return {11, 22, 33}; }

    /// A call on the usual backdrop, in which no two pixels are alike.
    Case call(std::vector<Value> arguments) const { return {std::move(arguments), backdrop_}; }
    /// A maker of calls on another canvas, with the random numbers that this one would draw.
    CaseMaker over(std::shared_ptr<const Canvas> backdrop) const {
        CaseMaker other = *this;
        other.backdrop_ = std::move(backdrop);
        return other;
    }

    /// The same as `call`, with an ink after these integers.
    Case draw(std::initializer_list<int> integers);

private:
    Random random_;
    std::shared_ptr<const Canvas> backdrop_;
};

/// Each level spans 0 to 255, across or upward.
std::shared_ptr<const Canvas> vivid_backdrop(Size size);

/// One side of the canvas, to write clipping cases once for all four.
struct Side {
    std::string family;
    Point edge;     ///< A pixel on that edge.
    Point outward;  ///< One step out of the canvas.

    /// `out` pixels past the edge and `along` pixels along it.
    Point at(int out, int along = 0) const {
        return {edge.x + out * outward.x + along * std::abs(outward.y),
                edge.y + out * outward.y + along * std::abs(outward.x)};
    }
};

std::array<Side, 4> sides_of(Size size);

/// The family of that name, added at the end if it is new.
Family& family(Families& families, const std::string& name);

inline void add(Families& families, const std::string& name, Case one) {
    family(families, name).cases.push_back(std::move(one));
}

}  // namespace dessin
