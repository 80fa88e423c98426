#include "mark/causes.h"

#include <map>

#include "support/text.h"

namespace dessin {
namespace {

void add_name(std::vector<std::string>& names, const std::string& name) {
    if (std::ranges::count(names, name) == 0) names.push_back(name);
}

/// Leaves in `affects` the other functions of the report, in its order, and says so.
void tell_reach(const Report& report, const FunctionReport& owner, Finding& finding) {
    std::vector<std::string> names;
    bool is_charged_again = false;
    for (const FunctionReport& other : report.functions) {
        const std::string& name = other.function->name();
        const bool repeats = std::ranges::count(other.findings, finding.cause, &Finding::cause) > 0;
        const bool calls = &finding == owner.findings.data() && other.findings.empty() &&
                           std::ranges::count(other.causes, owner.function->name()) > 0;
        if (&other == &owner ||
            !(repeats || calls || std::ranges::count(finding.affects, name) > 0))
            continue;
        names.push_back(name);
        is_charged_again = is_charged_again || (repeats && other.causes.empty());
    }
    finding.affects = names;
    // One sentence says it all where the slip is only written again.
    const auto again = std::ranges::count(finding.details, "detail.again", &Message::key);
    if (!is_charged_again && again == std::ssize(names) && again > 0) {
        finding.details.push_back({"detail.once"});
    } else if (!names.empty())
        finding.details.push_back({is_charged_again ? "detail.affects" : "detail.affects_once",
                                   {{"names", join(names, ", ")}}});
}

}  // namespace

void number_causes(Report& report) {
    std::map<std::string, Finding*> firsts;
    std::size_t count = 0;
    for (FunctionReport& function : report.functions) {
        for (Finding& finding : function.findings) {
            Finding& first = finding.key.empty()
                                 ? finding
                                 : *firsts.emplace(finding.key, &finding).first->second;
            finding.follows = &first != &finding;
            finding.cause = finding.follows ? first.cause : count++;
            if (!finding.follows) continue;
            for (const std::string& name : std::exchange(finding.affects, {}))
                add_name(first.affects, name);
            if (finding.kind == first.kind && !finding.in_function &&
                (finding.line != first.line || finding.file != first.file))
                first.details.push_back(
                    {"detail.again",
                     {{"line", finding.line}, {"name", function.function->name()}}});
        }
    }
    for (FunctionReport& function : report.functions) {
        for (Finding& finding : function.findings) {
            if (!finding.follows) tell_reach(report, function, finding);
        }
    }
}

}  // namespace dessin
