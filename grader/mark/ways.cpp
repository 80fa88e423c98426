#include "mark/ways.h"

#include <fmt/format.h>

#include "support/random.h"
#include "support/text.h"

namespace dessin {
namespace {

/// The calls count too: the same wrong results, from other arguments, are another mistake.
std::uint64_t hash_of_failures(const Attempt& attempt) {
    std::uint64_t hash = 0;
    for (const Family& family : attempt.book().families) {
        for (const Case& call : family.cases) hash = hash_of_arguments(call.arguments, hash);
    }
    for (const Trial& trial : attempt.trials()) {
        ++hash;
        if (trial.passed() || !attempt.counts(trial.family)) continue;
        const Effect& effect = *trial.effect;
        hash = stable_hash(effect.printed,
                           hash_of_all(effect.results, hash_of_all(effect.changes, hash))) +
               (effect.modified_input ? 1 : 0);
    }
    return hash;
}

}  // namespace

std::string failure_fingerprint(const Attempt& attempt, const Diagnosis& diagnosis,
                                const std::vector<Finding>& findings) {
    std::set<std::string> parts;
    for (const NamedMistake& named : diagnosis.mistakes) {
        const Mistake& model = *named.mistake;
        const std::string code = code_of(model.kind);
        parts.insert(model.hint.starts_with(code)
                         ? model.hint
                         : code + (model.hint.empty() ? "" : "." + model.hint));
    }
    if (parts.empty() || diagnosis.unexplained != nullptr)
        parts = {fmt::format("#{:x}", hash_of_failures(attempt))};
    // A call that does not return shows little of its cause, so what was found in the code counts
    // too.
    if (attempt.has_fault()) {
        for (const Finding& finding : findings) parts.insert("#" + finding.message.key);
    }
    return join({parts.begin(), parts.end()}, "+");
}

std::string failure_fingerprint(const std::vector<Finding>& findings) {
    std::string way;
    for (const Finding& finding : findings) {
        way += "#" + finding.message.key;
        for (const Message::Argument& argument : finding.message.arguments) {
            if (argument.name != "line") way += " " + argument.value;
        }
    }
    return way;
}

std::string failure_fingerprint(const Cause& cause) {
    const Finding& finding = cause.finding;
    if (cause.penalty == Penalty::Method) return code_of(finding.kind);
    // Students who fall into one trap of C share a mistake. Other edits must also have the same
    // text.
    const bool is_trap = cause.rank == 0 && cause.penalty != Penalty::NearMiss;
    return is_trap ? code_of(finding.kind) + (cause.penalty == Penalty::Slip ? ".slip" : "")
                   : "#" + finding.message.key + finding.key;
}

std::string mistake_id(const FunctionReport& function) {
    if (function.way.empty() || function.score >= function.max_score) return "";
    const bool is_readable = function.way.find_first_not_of(
                                 "abcdefghijklmnopqrstuvwxyz0123456789_.+") == std::string::npos;
    return function.function->name() + ":" +
           (is_readable ? function.way : fmt::format("{:08x}", stable_hash(function.way) >> 32U));
}

}  // namespace dessin
