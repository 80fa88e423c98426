#pragma once

#include <memory>

#include "judge/grading_context.h"

namespace dessin {

/// A submission with some of its mistakes mended, built again. Its lines are still the student's.
class Revision {
public:
    Revision(const GradingContext& earlier, BuildSite site, const Splices& splices);

    const GradingContext& grading() const { return grading_; }

private:
    BuildSite site_;
    Program program_;
    GradingContext grading_;
};

/// Null if the mended text cannot be built at all.
std::unique_ptr<Revision> revise(const GradingContext& grading, const Splices& splices,
                                 bool needs_main);

}  // namespace dessin
