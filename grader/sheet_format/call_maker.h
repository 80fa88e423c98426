#pragma once

#include <map>

#include "sheet_format/block_maker.h"
#include "sheet_format/roles.h"

namespace dessin {

/// What a family of test cases requires of a call. The other arguments are small random values.
struct Wish {
    std::vector<Point> points = {};
    std::map<std::size_t, double> numbers = {};  ///< By parameter.
    bool anywhere = false;  ///< Points and numbers are drawn from their whole ranges.
    bool extreme_colours = false;
    std::optional<Size> image = {};
    Texture texture = Texture::Noise;         ///< Of the images and of the other arrays.
    const Picture* picture = nullptr;         ///< In place of the texture, for the first image.
    std::optional<Size> other_image = {};     ///< For the inputs that may have another size.
    std::optional<std::size_t> maximum = {};  ///< Which of an image's `maxima`.
};

/// Makes single calls from roles. The n-th x and the n-th y are the n-th point.
class CallMaker {
public:
    CallMaker(const Domain& domain, CaseMaker& maker);

    /// An array of points counts as three.
    std::size_t point_count() const { return point_count_; }
    /// Nothing if the random arguments are outside the domain.
    std::optional<Case> make(const Wish& wish);
    /// The family of a call whose shape has no extent or no area, else nothing.
    std::string degeneracy(const Case& call) const;

private:
    double draw(Range range, bool whole);
    double number_for(std::size_t parameter, const Wish& wish);
    double coordinate(std::size_t parameter, std::size_t point, bool is_y, const Wish& wish);
    Value array_for(std::size_t parameter, std::size_t length, const Wish& wish);
    Value scalar_for(std::size_t parameter, std::array<std::size_t, 2>& taken, const Wish& wish);
    Wish with_image(Wish wish);
    bool fill_buffers(std::vector<Value>& arguments, const Wish& wish);

    const Domain& domain_;
    CaseMaker& maker_;
    std::size_t point_count_ = 0;
};

}  // namespace dessin
