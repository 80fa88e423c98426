#pragma once

#include "judge/report.h"
#include "report/wording.h"
#include "support/files.h"

namespace dessin {

/// Workflow commands that annotate the student's lines. `root` is where the report's paths start.
std::string write_github_annotations(const Report& report, const Wording& say,
                                     const fs::path& root);
/// Markdown for $GITHUB_STEP_SUMMARY.
std::string write_github_summary(const Report& report, const Wording& say);

/// For GitLab. If `report_folder` is not empty, failures attach their difference image from it.
std::string write_junit(const Report& report, const Wording& say, const fs::path& root,
                        const fs::path& report_folder);

}  // namespace dessin
