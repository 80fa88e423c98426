#pragma once

namespace dessin {

enum class VersionRule { BySource, Last, Best };

/// How a final mark is rounded.
struct MarkRounding {
    enum class Direction { Nearest, Up, Down };
    double step = 0;  ///< 0 leaves marks as they are.
    Direction direction = Direction::Nearest;

    /// A tie goes up. The result is never over `max_score`, and a full mark stays full.
    double apply(double mark, double max_score) const;
    bool operator==(const MarkRounding&) const = default;
};

}  // namespace dessin
