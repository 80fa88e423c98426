#include "judge/revision.h"

#include <atomic>

#include "compile/builder.h"

namespace dessin {
namespace {

Program build_mended(const Program& earlier, const Splices& splices, const BuildSite& site) {
    Unit unit = earlier.unit;
    apply_splices(unit.items, splices);
    for (std::size_t i = 0; i < unit.items.size(); ++i) {
        TopLevelItem& item = unit.items[i];
        if (std::ranges::count(splices, i, &Splice::item) == 0 &&
            item.error.key != "compile_error.helper")
            continue;
        item.state = ItemState::Kept;
        item.error = {};
    }
    Program program = build_in_rounds(std::move(unit),
                                      earlier.glue.supplies_squelette ? Trust::None : Trust::Valid,
                                      site, [](Size) {});
    program.accepted = earlier.accepted;
    program.rejection = earlier.rejection;
    return program;
}

}  // namespace

Revision::Revision(const GradingContext& earlier, BuildSite site, const Splices& splices)
    : site_(std::move(site)),
      program_(build_mended(earlier.program, splices, site_)),
      grading_(earlier.submission, program_, earlier.sheet, earlier.seed, site_) {}

std::unique_ptr<Revision> revise(const GradingContext& grading, const Splices& splices,
                                 bool needs_main) {
    static std::atomic<int> count;
    BuildSite site = grading.site;
    site.needs_main = needs_main;
    site.folder /= "mended-" + std::to_string(++count);
    fs::create_directory(site.folder);
    try {
        return std::make_unique<Revision>(grading, std::move(site), splices);
    } catch (const InputError&) {
        return nullptr;
    }
}

}  // namespace dessin
