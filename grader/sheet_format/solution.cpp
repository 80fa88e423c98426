#include "sheet_format/solution.h"

#include <cmath>
#include <map>

#include "compile/diagnostics.h"
#include "compile/target.h"
#include "run/budgets.h"
#include "run/runner_client.h"
#include "sheets/call_text.h"
#include "sheets/reference_call.h"
#include "support/cache.h"
#include "support/resources.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr const char* drivers_file = "drivers.so";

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

bool is_too_long(FaultKind kind) {
    return Fault{kind, 0, 0, "", 0}.is_timeout() || kind == FaultKind::TooMuchResult;
}

const char* fault_key(FaultKind kind) {
    if (kind == FaultKind::Refused) return "error.solution.refuses";
    if (kind == FaultKind::InSolution || Fault{kind, 0, 0, "", 0}.is_memory_error())
        return "error.solution.check";
    return is_too_long(kind) ? "error.solution.endless" : "error.solution.crash";
}

/// What the usual bytes of unset memory make, in each of C's types.
bool is_unset_number(double number) {
    constexpr std::array wholes{254.0, -2.0, 65278.0, -258.0, -16843010.0, 4278124286.0};
    return std::ranges::count(wholes, number) > 0 || std::abs(number) > 7e16;
}

/// Notes the results that were never given a value. False if others depend on such a value.
bool note_unset_results(Effect& effect, const Effect& with_zeros) {
    if (effect.changes != with_zeros.changes || effect.results.size() != with_zeros.results.size())
        return false;
    for (std::size_t i = 0; i < effect.results.size(); ++i) {
        if (effect.results[i] == with_zeros.results[i]) continue;
        const auto holds_it = [&](const Yield& one) { return i >= one.first && i < one.end; };
        // A copy of an unset value into an input is a fault, where a new image may have blanks.
        const auto yield = std::ranges::find_if(effect.yields, holds_it);
        if (with_zeros.results[i] != 0 || !is_unset_number(effect.results[i]) ||
            yield == effect.yields.end() || yield->parameter || yield->kind == Yield::Kind::File)
            return false;
        effect.unset.push_back(i);
    }
    return true;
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

void Solution::supply_drivers(const std::vector<Signature>& sheet,
                              const std::string& declarations) {
    // Each of these functions names itself, so the glue lets the kit's stand in for it.
    std::string text =
        "#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>\n" + declarations;
    std::vector<Signature> typed;
    std::ranges::copy_if(sheet, std::back_inserter(typed), &Signature::is_typed);
    for (const Signature& one : typed)
        text += one.text + " { if (" + one.name + ") __builtin_trap(); }\n";
    drivers_text_ = write_c(split_items(lex(text).tokens, {}), typed, Variant::Solution);
}

Variant Solution::variant() const {
    return ground.leaves_out_faults ? Variant::CheckedSolution : Variant::Solution;
}

std::string Solution::library_by(const Compiler& compiler, const std::string& text) const {
    return cached(recipe_of(compiler, variant()) + text, [&] {
        const ScratchFolder folder;
        Target target(variant(), "solution", compiler, folder.path());
        target.start(text);
        target.finish();
        if (target.sound()) return read_file(target.library());
        for (const Diagnostic& one : parse_diagnostics(target.result().output)) {
            if (!one.is_error || !one.mark || one.mark->item >= unit_.items.size()) continue;
            const TopLevelItem& item = unit_.items[one.mark->item];
            throw GraderError(one.mark->glue ? "error.solution.driver" : "error.solution.compile",
                              {{"path", unit_.path_of(item)},
                               {"name", item.name},
                               {"line", one.line},
                               {"more", one.text}});
        }
        const std::string said = target.result().succeeded
                                     ? "undefined: " + join(target.facts().unresolved, ", ")
                                     : target.result().output;
        throw GraderError("error.solution.compile", {{"path", name}, {"line", 1}, {"more", said}});
    });
}

const std::string& Solution::library() {
    const std::lock_guard lock(library_mutex_);
    if (library_.empty())
        library_ = library_by(find_compiler(), write_c(unit_.items, sheet_, variant()));
    return library_;
}

std::string Solution::other_library() const {
    if (!other_library_.empty()) return other_library_;
    if (unit_.items.empty()) throw InputError("error.solution.no_source");
    return library_by(find_cross_compiler(), write_c(unit_.items, sheet_, variant()));
}

Solution::Key Solution::key_of(const Signature& signature, const Case& call) {
    std::string text = signature.name + (call.is_refused ? "!" : "(");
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
        const std::string_view bytes(reinterpret_cast<const char*>(content.data()), content.size());
        text.append(1, static_cast<char>(std::min<std::size_t>(bytes.size(), 33)))
            .append(bytes.size() <= 32 ? std::string(bytes) : content_hash(bytes));
    }
    return {text, call.backdrop};
}

Runner& Solution::runner(fs::path& drivers) {
    // Only a few are kept, since drafting a sheet goes through many solutions.
    thread_local std::map<const Solution*, Oracle> oracles;
    if (oracles.size() > 12 && !oracles.contains(this)) oracles.clear();
    Oracle& oracle = oracles.try_emplace(this, library(), defined).first->second;
    if (!drivers_text_.empty()) drivers = oracle.folder.path() / "build" / drivers_file;
    if (!drivers.empty() && !is_there(drivers))
        write_file(drivers, library_by(find_compiler(), drivers_text_));
    return oracle.runner;
}

std::vector<Probed> Solution::try_calls(const Function& function, const Families& families,
                                        Setting setting, bool may_recall) {
    static const std::string of_runner = content_hash(resource("runner"));
    const Signature& signature = function.signature;
    const protocol::Budget budget = with_effort(function_budget, signature.driver.effort);
    std::vector<Probe> probes;
    for (const Family& one : families) {
        for (const Case& call : one.cases) probes.push_back({&call, {}, 0});
    }
    std::vector<Probed> all;
    while (all.size() < probes.size() &&
           (all.empty() || all.back().fault != FaultKind::TooMuchTime)) {
        const auto rest = std::span(probes).subspan(all.size());
        setting = {.library = "",
                   .size = rest[0].call->size(),
                   .access = protocol::CanvasAccess::Ours,
                   .unset = setting.unset,
                   .afresh = setting.afresh};
        std::string reply;
        const auto ask = [&] {
            fs::path drivers;
            Runner& own = runner(drivers);
            if (signature.is_typed() && !drivers.empty()) {
                setting.library = drivers;
                setting.replaced = {signature.name};
            }
            reply = own.answer(setting, encode_probes(setting, function, budget, rest));
            // A lack of time may not happen again.
            return may_recall &&
                           decode_probes(reply, signature, rest, false).size() == rest.size() &&
                           reply.size() < 4 * mebibyte
                       ? reply
                       : "";
        };
        const std::string kept =
            !may_recall
                ? ask()
                : cached(of_runner + library() + join({defined.begin(), defined.end()}, " ") +
                             encode_probes(setting, function, budget, rest),
                         ask);
        if (reply.empty() && kept.empty()) ask();
        const std::string& bytes = reply.empty() ? kept : reply;
        std::vector<Probed> some = decode_probes(bytes, signature, rest, false);
        const FaultKind ending = decode_fault(bytes, {}).value_or(Fault()).kind;
        if (ending == FaultKind::NotLoaded || ending == FaultKind::NotDefined)
            throw GraderError("error.solution.unusable",
                              {{"path", name}, {"name", signature.name}});
        if (some.empty())
            some.push_back({{}, 0, ending != FaultKind::None ? ending : FaultKind::Segfault});
        std::ranges::move(some, std::back_inserter(all));
    }
    all.resize(probes.size(), {{}, 0, FaultKind::TooMuchTime});
    return all;
}

Solution::Answer Solution::answer_from(const Signature& signature, Probed probed,
                                       const Probed* refilled) {
    if (!probed.effect) return {std::nullopt, fault_key(probed.fault)};
    Effect& effect = *probed.effect;
    if (effect.modified_input)
        return {std::nullopt, "error.solution.changes",
                signature.parameters[*effect.modified_input].name};
    if (!std::ranges::all_of(effect.results, [](double one) { return std::isfinite(one); }))
        return {std::nullopt, "error.solution.not_a_number"};
    const auto is_a_broken_image = [](const Yield& one) {
        const std::string start = one.text.value_or("").substr(0, 3);
        return one.format.empty() && start.size() == 3 && start[0] == 'P' && is_digit(start[1]) &&
               is_space(start[2]);
    };
    if (std::ranges::any_of(effect.yields, is_a_broken_image))
        return {std::nullopt, "error.solution.bad_image"};
    if (refilled != nullptr &&
        (!refilled->effect || !note_unset_results(effect, *refilled->effect)))
        return {std::nullopt, "error.solution.unset"};
    return {std::move(effect)};
}

void Solution::run(const Signature& signature, const Families& families, bool strictly) {
    const Function function{.exercise = "",
                            .signature = signature,
                            .plane = signature.driver.screen ? Plane::Downward : ground.plane};
    // Large calls take longer to look up than to make.
    const bool may_recall = strictly && signature.driver.effort == 1;
    std::vector<Probed> all = try_calls(function, families, {"", {}}, may_recall);
    const auto imports = [&](const char* symbol) { return contains(library(), symbol); };
    const bool may_read_unset =
        ground.leaves_out_faults && !all.empty() &&
        std::ranges::any_of(std::array{"dessin_fill", "dessin_no_result", "_malloc", "_realloc"},
                            imports);
    const std::vector<Probed> refilled =
        may_read_unset
            ? try_calls(function, families, {.library = "", .size = {}, .unset = {0}}, may_recall)
            : std::vector<Probed>();
    for (std::size_t i = 0; const Family& family : families) {
        for (const Case& call : family.cases) {
            Answer answer =
                answer_from(signature, std::move(all[i]), may_read_unset ? &refilled[i] : nullptr);
            const bool can_be_left_out =
                ground.leaves_out_faults && answer.parameter.empty() && !is_too_long(all[i].fault);
            const bool is_an_error = strictly && answer.flaw != nullptr && !can_be_left_out;
            ++i;
            {
                const std::lock_guard lock(answers_mutex_);
                answers_.emplace(key_of(signature, call), std::move(answer));
            }
            auto flaw = is_an_error ? flaw_on(signature, call) : std::nullopt;
            if (!flaw) continue;
            flaw->arguments.insert(flaw->arguments.begin(), {"family_name", family.name});
            throw GraderError(flaw->key, flaw->arguments);
        }
    }
}

const Solution::Answer& Solution::answer_to(const Signature& signature, const Case& call) {
    const Key key = key_of(signature, call);
    std::unique_lock lock(answers_mutex_);
    if (const auto known = answers_.find(key); known != answers_.end()) return known->second;
    lock.unlock();
    run(signature, {{"", {call}}}, false);
    lock.lock();
    return answers_.at(key);
}

std::optional<Effect> Solution::effect_of(const Signature& signature, const Case& call) {
    return answer_to(signature, call).effect;
}

std::optional<Message> Solution::flaw_on(const Signature& signature, const Case& call) {
    const Answer& answer = answer_to(signature, call);
    if (answer.flaw == nullptr) return std::nullopt;
    return Message{answer.flaw,
                   {{"path", name},
                    {"name", signature.name},
                    {"call", one_line(call_text(signature, call))},
                    {"parameter", answer.parameter}}};
}

}  // namespace dessin
