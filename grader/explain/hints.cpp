#include "explain/hints.h"

#include "explain/evidence.h"
#include "explain/faults.h"

namespace dessin {

void add_authors_hint(const Attempt& attempt, bool is_located, Finding& finding) {
    const Families& families = attempt.book().families;
    const auto& hints = attempt.book().function->hints;
    auto hint = hints.end();
    for (std::size_t i = 0; i < families.size() && hint == hints.end(); ++i) {
        if (!attempt.counts(i) || attempt.passes(i)) continue;
        hint = hints.find(families[i].name);
        // A hint about a special case would mislead while the plainest fails.
        if (i == 0) break;
    }
    if (hint != hints.end()) return finding.details.push_back(hint->second);
    if (is_located || !hints.contains("any")) return;
    finding.details.push_back(hints.at("any"));
    // It was written for no mistake in particular, and must not read as a diagnosis.
    if (finding.details.back().key == "as_written") finding.details.back().key = "as_advice";
}

Finding first_failure(const GradingContext& grading, const Attempt& attempt,
                      const TopLevelItem& definition) {
    if (auto faults = explain_faults(grading, attempt, definition); !faults.empty())
        return std::move(faults.front());
    Finding finding = grading.finding_in(definition, kinds::mismatch, {"hint.mismatch"});
    const auto wrong = std::ranges::find_if(attempt.trials(), [&](const Trial& trial) {
        return attempt.counts(trial.family) && !trial.passed();
    });
    if (wrong != attempt.trials().end())
        attach_call(finding, *attempt.book().function, *wrong->call);
    return finding;
}

}  // namespace dessin
