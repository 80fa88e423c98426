#include "explain/edits/traps.h"

#include "judge/compare.h"

namespace dessin {

const Edit* find_trap(const Workbench& bench, Runner& runner, const Function& function,
                      const Trial& failing) {
    constexpr std::int64_t most_steps = 60000;
    std::vector<const Edit*> traps;
    std::vector<Probe> asked{{failing.call, {}, most_steps}};
    for (const Edit& edit : bench.edits) {
        if (edit.rank != 0) continue;
        traps.push_back(&edit);
        asked.push_back({failing.call, {edit.on}, most_steps});
    }
    if (traps.empty()) return nullptr;
    const auto probes = runner.probe(bench.setting, function, asked);
    const auto errors = [&](const Effect& effect) {
        return compare(*failing.expected, *failing.call, effect).pixel_count();
    };
    const std::optional<Effect>& own = probes[0].effect;
    for (std::size_t i = 0; own && i < traps.size(); ++i) {
        const std::optional<Effect>& other = probes[i + 1].effect;
        if (other && (other->changes != own->changes || other->results != own->results) &&
            errors(*other) <= errors(*own))
            return traps[i];
    }
    return nullptr;
}

}  // namespace dessin
