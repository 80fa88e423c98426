#pragma once

#include <algorithm>
#include <cmath>

namespace dessin::reference {

/// xx·x² + yy·y² + xy·x·y + linear_y·y + constant = 0 about an origin, inside a box.
struct Conic {
    double xx;
    double yy;
    double xy;
    double linear_y;
    double constant;
    int origin_x;
    int origin_y;
    int left;
    int right;
    int reach_y;

    static Conic ellipse(int xc, int yc, double a, double b, double m, double p) {
        const int reach = static_cast<int>(std::max(a, b));
        return {p * p * b * b + m * m * a * a,
                m * m * b * b + p * p * a * a,
                2 * (b * b - a * a) * p * m,
                0,
                -a * a * b * b * (p * p + m * m),
                xc,
                yc,
                -reach,
                reach,
                reach};
    }

    /// About the point of its axis that is level with A.
    static Conic parabola(int xa, int ya, int xb, int yb, int xc) {
        const double from = xa - xc;
        const double to = xb - xc;
        const double span = to * to - from * from;
        const double rise = yb - ya;
        const double depth = span == 0 ? 0 : std::abs(rise * from * from / span);
        return {rise,
                0,
                0,
                -span,
                -rise * from * from,
                xc,
                ya,
                std::min(xa, xb) - xc,
                std::max(xa, xb) - xc,
                static_cast<int>(std::abs(rise) + depth) + 1};
    }
};

/// Where the curve meets a column of pixels, or a row if `on_row`.
struct Crossing {
    double x;
    double y;
    bool on_row;
    bool along_major_axis;  ///< Stepping from column to column, or row to row, follows the curve
                            ///< here.
};

template <typename Visit>
void for_each_root(double a, double b, double c, Visit visit) {
    const double discriminant = b * b - 4 * a * c;
    if (a == 0 && b != 0) visit(-c / b);
    if (a == 0 || discriminant < 0) return;
    visit((-b - std::sqrt(discriminant)) / (2 * a));
    visit((-b + std::sqrt(discriminant)) / (2 * a));
}

template <typename Visit>
void for_each_crossing(const Conic& conic, Visit visit) {
    const auto report = [&](double x, double y, bool on_row) {
        if (x < conic.left - 1e-9 || x > conic.right + 1e-9) return;
        const double across = std::abs(2 * conic.xx * x + conic.xy * y);
        const double up = std::abs(2 * conic.yy * y + conic.xy * x + conic.linear_y);
        visit(Crossing{conic.origin_x + x, conic.origin_y + y, on_row,
                       on_row ? across >= up : up >= across});
    };
    for (int x = conic.left; x <= conic.right; ++x) {
        for_each_root(conic.yy, conic.xy * x + conic.linear_y, conic.xx * x * x + conic.constant,
                      [&](double y) { report(x, y, false); });
    }
    for (int y = -conic.reach_y; y <= conic.reach_y; ++y) {
        for_each_root(conic.xx, conic.xy * y, (conic.yy * y + conic.linear_y) * y + conic.constant,
                      [&](double x) { report(x, y, true); });
    }
}

}  // namespace dessin::reference
