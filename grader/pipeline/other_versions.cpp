#include "pipeline/other_versions.h"

#include "prepare/candidates.h"
#include "support/text.h"

namespace dessin {
namespace {

struct GradedVersion {
    std::string name;
    std::ptrdiff_t age;  ///< In uploads since.
    std::optional<Report> report;
};

std::ptrdiff_t age_of(const std::string& path, const Submission& submission) {
    if (submission.keeps_best_upload) return 0;
    const auto holds = [&](const std::string& upload) {
        return path == upload || path.starts_with(upload + "/");
    };
    return std::ranges::find_if(submission.uploads, holds) - submission.uploads.begin();
}

Remark remark_on(const GradedVersion& other, const GradedVersion& kept, const Report& report) {
    Message message{"tie.not_graded",
                    {{"chosen", kept.name}, {"other", other.name}, {"mark", report.score}}};
    if (other.report) {
        message.key = other.age > kept.age ? "tie.older" : "tie";
        if (other.report->score == report.score) message.key = "tie.same";
        message.arguments.emplace_back("score", other.report->score);
    }
    return {message, report.files.front()};
}

}  // namespace

Report best_of_versions(std::vector<Unit> units, const Submission& submission,
                        const std::function<Report(Unit)>& grade_one) {
    std::ranges::stable_sort(
        units, {}, [&](const Unit& unit) { return age_of(unit.roots.front(), submission); });
    std::vector<GradedVersion> versions;
    std::exception_ptr first_refusal;
    for (Unit& unit : units) {
        versions.push_back({join(unit.roots, " + "), age_of(unit.roots.front(), submission), {}});
        try {
            if (versions.size() <= most_versions_graded)
                versions.back().report = grade_one(std::move(unit));
        } catch (const InputError&) {
            if (!first_refusal) first_refusal = std::current_exception();
        }
    }
    GradedVersion& kept = *std::ranges::min_element(versions, {}, [](const GradedVersion& one) {
        return std::tuple(!one.report, one.age, one.report ? -one.report->promise() : 0);
    });
    if (!kept.report) std::rethrow_exception(first_refusal);
    Report report = std::move(*kept.report);
    auto place = std::ranges::find_if_not(
        report.remarks, [](const Remark& one) { return one.message.key.starts_with("rejected"); });
    for (const GradedVersion& other : versions) {
        if (&other != &kept)
            place = report.remarks.insert(place, remark_on(other, kept, report)) + 1;
    }
    return report;
}

}  // namespace dessin
