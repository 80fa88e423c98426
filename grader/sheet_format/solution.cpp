#include "sheet_format/solution.h"

#include <cmath>
#include <map>

#include "compile/cache.h"
#include "compile/diagnostics.h"
#include "compile/target.h"
#include "run/runner_client.h"
#include "sheets/call_text.h"
#include "sheets/reference_call.h"
#include "support/resources.h"
#include "support/text.h"

namespace dessin {
namespace {

/// A runner ends with the thread that started it, so each thread has its own.
struct Oracle {
    Oracle(const std::string& library, const std::set<std::string>& names)
        : runner(with_library(folder.path() / "build", library), folder.path() / "work",
                 {names.begin(), names.end()}) {}

    static fs::path with_library(const fs::path& place, const std::string& library) {
        write_file(place / solution_file, library);
        return place;
    }

    ScratchFolder folder;
    Runner runner;
};

/// An image that is given back has room for as many pixels as one that is received.
bool has_outgrown(const Signature& signature, const Case& call, const Effect& effect) {
    return signature.is_typed() &&
           std::ranges::any_of(yields_of(signature, call), [&](const Yield& one) {
               const auto leaves =
                   static_cast<double>(signature.parameters[one.parameter].form->leaves.size());
               return one.start < one.first &&
                      effect.results[one.start] * effect.results[one.start + 1] * leaves >
                          static_cast<double>(one.end - one.first);
           });
}

Setting setting_for(const Families& families) {
    return {
        .library = "", .size = families[0].cases[0].size(), .access = protocol::CanvasAccess::Ours};
}

const char* fault_key(const Fault& fault) {
    if (fault.kind == FaultKind::InSolution) return "error.solution.check";
    return fault.is_timeout() ? "error.solution.endless" : "error.solution.crash";
}

}  // namespace

Solution::Solution(std::string its_name, std::array<std::string, 2> libraries,
                   std::set<std::string> its_functions, std::set<std::string> those_sized,
                   Ground its_ground)
    : name(std::move(its_name)),
      ground(its_ground),
      defined(std::move(its_functions)),
      sized(std::move(those_sized)),
      library_(std::move(libraries[0])),
      other_library_(std::move(libraries[1])) {}

std::string Solution::compile(const Compiler& compiler, const std::string& text) const {
    const ScratchFolder folder;
    Target target(Variant::Solution, "solution", compiler, folder.path());
    target.start(text);
    target.finish();
    if (target.sound()) return read_file(target.library());
    for (const Diagnostic& one : parse_diagnostics(target.result().output)) {
        if (!one.is_error || !one.mark) continue;
        throw GraderError("error.solution.compile",
                          {{"path", unit_.path_of(unit_.items.at(one.mark->item))},
                           {"line", one.line},
                           {"more", one.text}});
    }
    const std::string said = target.result().succeeded
                                 ? "undefined: " + join(target.facts().unresolved, ", ")
                                 : target.result().output;
    throw GraderError("error.solution.compile", {{"path", name}, {"line", 1}, {"more", said}});
}

std::string Solution::library_by(const Compiler& compiler) const {
    const std::string text = write_c(unit_.items, sheet_, Variant::Solution);
    return cached(recipe_of(compiler, Variant::Solution) + text,
                  [&] { return compile(compiler, text); });
}

const std::string& Solution::library() {
    const std::lock_guard lock(library_mutex_);
    if (library_.empty()) library_ = library_by(find_compiler());
    return library_;
}

std::string Solution::other_library() const {
    if (!other_library_.empty()) return other_library_;
    if (unit_.items.empty()) throw InputError("error.solution.no_source");
    return library_by(find_cross_compiler());
}

Solution::Key Solution::key_of(const Signature& signature, const Case& call) {
    std::string bytes = signature.name + "(";
    for (const Value& value : call.arguments) {
        const auto content = std::visit(
            [&](const auto& one) {
                if constexpr (
                    requires { one.data(); } || requires { one.words(); }) {
                    return buffer_bytes(value);
                } else {
                    return std::span<const std::byte>(std::as_bytes(std::span(&one, 1)));
                }
            },
            value);
        const auto size = static_cast<std::uint32_t>(content.size());
        bytes.append(reinterpret_cast<const char*>(&size), sizeof size)
            .append(reinterpret_cast<const char*>(content.data()), content.size());
    }
    return {bytes, call.backdrop};
}

void Solution::note(const Signature& signature, const Family& family, const FamilyObservation& seen,
                    bool strictly) {
    const std::lock_guard lock(effects_mutex_);
    for (std::size_t i = 0; i < family.cases.size(); ++i) {
        const Effect* effect = i < seen.effects.size() ? &seen.effects[i] : nullptr;
        const char* problem =
            effect == nullptr                                   ? fault_key(*seen.fault)
            : effect->modified_input                            ? "error.solution.changes"
            : has_outgrown(signature, family.cases[i], *effect) ? "error.solution.grows"
            : !std::ranges::all_of(effect->results, [](double one) { return std::isfinite(one); })
                ? "error.solution.not_a_number"
                : nullptr;
        if (problem != nullptr && strictly) {
            throw GraderError(
                problem, {{"path", name},
                          {"name", signature.name},
                          {"family_name", family.name},
                          {"call", one_line(call_text(signature, family.cases[i]))},
                          {"parameter", effect != nullptr && effect->modified_input
                                            ? signature.parameters[*effect->modified_input].name
                                            : ""}});
        }
        effects_.emplace(key_of(signature, family.cases[i]),
                         problem == nullptr ? std::optional(*effect) : std::nullopt);
    }
}

Runner& Solution::runner() {
    // Only a few are kept, since drafting a sheet goes through many solutions.
    thread_local std::map<const Solution*, Oracle> oracles;
    if (oracles.size() > 12 && !oracles.contains(this)) oracles.clear();
    return oracles.try_emplace(this, library(), defined).first->second.runner;
}

Observation Solution::observe(const Function& function, const Families& families) {
    return runner().observe(setting_for(families), function, families);
}

Observation Solution::recall(const Function& function, const Families& families) {
    static const std::string of_runner = content_hash(resource("runner"));
    const std::string key = of_runner + library() + join({defined.begin(), defined.end()}, " ") +
                            encode_request(setting_for(families), function, {}, families);
    std::optional<Observation> seen;
    const std::string reply = cached(key, [&] {
        seen = observe(function, families);
        const auto has_fault = [](const FamilyObservation& one) { return one.fault.has_value(); };
        return std::ranges::any_of(seen->families, has_fault) ? "" : runner().reply();
    });
    if (!seen && reply.empty()) return observe(function, families);
    if (!seen) decode_reply(reply, {}, function.signature, families, seen.emplace());
    return std::move(*seen);
}

void Solution::run(const Signature& signature, const Families& families, bool strictly) {
    if (families.empty()) return;
    const Function function{.exercise = "", .signature = signature, .plane = ground.plane};
    const Observation observation =
        strictly ? recall(function, families) : observe(function, families);
    for (std::size_t i = 0; i < families.size(); ++i) {
        const auto& fault = observation.families[i].fault;
        if (fault && (fault->kind == FaultKind::NotLoaded || fault->kind == FaultKind::NotDefined))
            throw GraderError("error.solution.unusable",
                              {{"path", name}, {"name", signature.name}});
        note(signature, families[i], observation.families[i], strictly);
    }
}

std::optional<Effect> Solution::effect_of(const Signature& signature, const Case& call) {
    const Key key = key_of(signature, call);
    std::unique_lock lock(effects_mutex_);
    if (const auto known = effects_.find(key); known != effects_.end()) return known->second;
    lock.unlock();
    run(signature, {{"", {call}}}, false);
    lock.lock();
    return effects_.at(key);
}

}  // namespace dessin
