#include "sheets/shapes/meetings.h"

namespace dessin {

std::vector<Meeting> meetings_of(const Polyline& samples) {
    std::vector<Meeting> meetings;
    for (std::size_t i = 0; i + 1 < samples.size(); ++i) {
        const bool along_y = runs_along_y(samples[i], samples[i + 1]);
        const auto framed = [&](Position p) { return along_y ? Position{p.y, p.x} : p; };
        const Position from = framed(samples[i]);
        const Position to = framed(samples[i + 1]);
        const double step = std::round(from.x);
        if (std::min(from.x, to.x) > step + 1e-9 || std::max(from.x, to.x) < step - 1e-9) continue;
        const double slope = (to.y - from.y) / (to.x - from.x);
        // The curve levels out within a step of here.
        const auto rise = [&](std::size_t j) {
            return framed(samples[j + 1]).y - framed(samples[j]).y;
        };
        bool at_joint = false;
        for (const int way : {-1, 1}) {
            for (std::size_t j = i;
                 j < samples.size() - 1 && !at_joint && std::abs(framed(samples[j]).x - step) <= 1;
                 j += static_cast<std::size_t>(way))
                at_joint = rise(j) * rise(i) <= 0;
        }
        meetings.push_back(
            {static_cast<int>(step), from.y + slope * (step - from.x), along_y, at_joint});
    }
    return meetings;
}

}  // namespace dessin
