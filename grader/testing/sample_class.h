#pragma once

#include "support/random.h"
#include "testing/samples.h"

// Made-up submissions for the sheet `dessin`, put together from fixtures/.
namespace dessin {

enum class Ability {
    Right,      ///< Full marks, with the functions and the canvas of answer 1.
    HalfWrong,  ///< Everything written, with a mistake in half of the functions.
    Mixed,      ///< As in a class: right, wrong, unfinished or not compiling.
};

/// A different file for each seed.
std::string sample_submission(std::uint64_t seed, Ability ability);

/// The same program with loops, comparisons and products written other ways, at random.
std::string restyled(const std::string& source, Random& random);

/// What a copier would hand in: other names, layout and comments, and a `main` of their own.
std::string disguised(const std::string& source, std::uint64_t seed);

/// One page with this line of ASCII text, which holds no parenthesis.
std::string sample_pdf(const std::string& line);

}  // namespace dessin
