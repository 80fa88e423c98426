#pragma once

#include <memory>

#include "judge/examination.h"

namespace dessin {

/// A submission with some of its mistakes mended, built again. Its lines are still the student's.
class Revision {
public:
    Revision(const Examination& earlier, BuildSite site, const Splices& splices);

    const Examination& exam() const { return exam_; }

private:
    BuildSite site_;
    Program program_;
    Examination exam_;
};

/// Null if the mended text cannot be built at all.
std::unique_ptr<Revision> revise(const Examination& exam, const Splices& splices, bool needs_main);

}  // namespace dessin
