#include "explain/record/sightings.h"

#include "support/text.h"

namespace dessin {
namespace {

using Arguments = std::vector<Message::Argument>;

class Sighter {
public:
    Sighter(const CallRecord& record, const GradingContext& grading)
        : record_(record), grading_(grading) {}

    std::optional<Sighting> outside() const {
        const auto seen = record_.first(EventKind::Outside);
        if (!seen) return std::nullopt;
        const CodeSite& site = record_.site(seen->event.slot);
        if (site.role != CodeSite::Role::Index)
            return with_values(
                at(site, seen->step, kinds::memory_error, "run.outside", {{"word", site.text()}}),
                &site);
        const std::string index = spell(
            TokenSpan(site.function->tokens).subspan(site.end + 1, site.index_end - site.end - 2));
        const std::string value = value_text(seen->event.value);
        return with_values(
            at(site, seen->step, kinds::memory_error,
               seen->event.other < 1 ? "run.index.unbounded"
               : index == value      ? "run.index.number"
                                     : "run.index",
               {{"index", index},
                {"value", value},
                {"word", site.text()},
                {"count", static_cast<long>(std::clamp(seen->event.other, 0.0, 1e9))},
                {"last", value_text(seen->event.other - 1)}}),
            &site);
    }

    std::optional<Sighting> unset(const CallRecord::Test& test = {}) const {
        const auto seen = record_.first(EventKind::Unset, test);
        if (!seen) return std::nullopt;
        const CodeSite& read = record_.site(seen->event.slot);
        const CodeSite& declared = record_.site(seen->event.index);
        if (declared.function == nullptr)
            return with_values(at(read, seen->step, kinds::unset_variable, "run.unset.heap",
                                  {{"word", read.text()}}));
        const bool is_a_part = read.role == CodeSite::Role::Operand && read.end > read.first + 1;
        Sighting found = at(
            declared, seen->step, kinds::unset_variable, is_a_part ? "run.unset.part" : "run.unset",
            {{"name", declared.text()}, {"word", read.text()}, {"line", read.line()}});
        return is_a_part ? with_values(std::move(found)) : found;
    }

    std::optional<Sighting> stale() const {
        const auto seen = record_.first(EventKind::Stale);
        if (!seen) return std::nullopt;
        const Event& event = seen->event;
        const CodeSite& read = record_.site(event.slot);
        // A whole pixel is read by its first level, which may be one that has not changed.
        const int levels = std::isnan(event.value) ? 4 : 1;
        const auto writer = record_.last(
            EventKind::Cell,
            [&](const Event& one) {
                return one.index >= event.index && one.index < event.index + levels;
            },
            seen->step);
        Sighting found = at(writer ? record_.statement_at(writer->step) : read, seen->step,
                            kinds::read_after_change, writer ? "run.stale" : "run.stale.here",
                            {{"word", read.text()}, {"line", read.line()}});
        if (std::isnan(event.value)) return with_values(std::move(found));
        found.finding.details.push_back({"detail.run.stale",
                                         {{"word", read.text()},
                                          {"before", value_text(event.other)},
                                          {"now", value_text(event.value)}}});
        return found;
    }

    std::optional<Sighting> narrowed() const {
        const auto seen = record_.first(
            EventKind::Narrowed, [](const Event& one) { return one.index >= 4 && one.index < 16; });
        if (!seen) return std::nullopt;
        const CodeSite& store = record_.site(seen->event.slot);
        const Scalar type = scalar_of(seen->event.index);
        // The fault of a variable is its type, and that of a cell is what it is given.
        const bool is_a_variable = store.variable != 0 && store.end == store.first + 1;
        return at(is_a_variable ? record_.site(store.variable) : store, seen->step,
                  kinds::does_not_fit, is_a_variable ? "run.narrowed.variable" : "run.narrowed",
                  {{"word", store.text()},
                   {"line", store.line()},
                   {"value", value_text(seen->event.value)},
                   {"kept", value_text(seen->event.other)},
                   {"lowest", value_text(type.lowest())},
                   {"highest", value_text(type.highest())}});
    }

    std::optional<Sighting> fault() const {
        if (record_.steps().empty()) return std::nullopt;
        const std::size_t last = record_.steps().size() - 1;
        const CodeSite& statement = record_.statement_at(last);
        switch (record_.fault()) {
            case FaultKind::BadIndex:
            case FaultKind::BadAccess:
                return outside();
            case FaultKind::DivisionByZero:
                return with_values(at(statement, last, kinds::crash, "fault.division_by_zero", {}));
            case FaultKind::Segfault:
                if (auto found = unset([&](const Event& one) {
                        return record_.site(one.slot).statement == statement.statement;
                    }))
                    return found;
                return with_values(at(statement, last, kinds::crash, "run.crash", {}));
            case FaultKind::TooManySteps:
            case FaultKind::StackOverflow:
                if (auto found = repeated_call()) return found;
                return endless_loop();
            default:
                return std::nullopt;
        }
    }

    std::optional<Sighting> undoing() const {
        const auto change = record_.first(EventKind::Cell);
        const auto back = record_.last(EventKind::Cell, [&](const Event& one) {
            return change && one.index == change->event.index;
        });
        if (!change || !back || back->step == change->step) return std::nullopt;
        const int loop = record_.statement_at(back->step).loop;
        return at(loop != 0 ? record_.site(loop) : record_.statement_at(back->step), back->step,
                  kinds::undone, "run.undone",
                  {{"first", record_.steps()[change->step].line},
                   {"line", record_.steps()[back->step].line}});
    }

private:
    Sighting at(const CodeSite& site, std::size_t step, MistakeKind kind, const char* key,
                Arguments arguments) const {
        return {grading_.finding_at(*site.function, site.line(), kind, {key, std::move(arguments)}),
                step};
    }

    /// What else the statement has read before a fault depends on the compiler.
    Sighting with_values(Sighting found, const CodeSite* within = nullptr) const {
        if (auto values = values_detail(record_, found.step, within))
            found.finding.details.push_back(std::move(*values));
        return found;
    }

    /// A function that is entered again, from within itself, with the same numbers; or else ever
    /// deeper.
    std::optional<Sighting> repeated_call() const {
        constexpr int least_depth = 30;
        const auto& steps = record_.steps();
        if (std::ranges::max(steps, {}, &CallRecord::Step::depth).depth < least_depth)
            return std::nullopt;
        std::vector<std::string> calls;
        std::optional<Sighting> deepest;
        int deepest_depth = least_depth;
        for (std::size_t step = 1; step < record_.whole_steps(); ++step) {
            const CodeSite& entry = record_.statement_at(step);
            if (entry.role != CodeSite::Role::Entry) continue;
            Replay::NamedValues arguments;
            for (const Event& event : steps[step].events) {
                if (event.kind == EventKind::Changed && event.depth == steps[step].depth)
                    arguments.emplace_back(record_.site(event.slot).text(),
                                           value_text(event.value));
            }
            calls.resize(std::min(calls.size(), static_cast<std::size_t>(steps[step].depth - 2)));
            const std::string call = entry.text() + values_text(arguments);
            if (!arguments.empty() && std::ranges::count(calls, call) > 0)
                return at(record_.statement_at(step - 1), step, kinds::crash, "run.repeated_call",
                          {{"name", entry.text()}, {"values", values_text(arguments)}});
            calls.push_back(call);
            if (steps[step].depth <= deepest_depth || arguments.empty() ||
                record_.statement_at(step - 1).function != entry.function)
                continue;
            deepest_depth = steps[step].depth;
            deepest = at(record_.statement_at(step - 1), step, kinds::crash, "run.deep_call",
                         {{"name", entry.text()},
                          {"count", deepest_depth},
                          {"values", values_text(arguments)}});
        }
        // One that has come back up is only long.
        return steps.back().depth > deepest_depth ? deepest : std::nullopt;
    }

    /// Among the loops that are under way at the end, the one that has made most turns.
    std::optional<Sighting> endless_loop() const {
        constexpr int least_turns = 50;
        std::map<int, std::pair<int, std::size_t>> turns;  // With the step of the last.
        for (std::size_t step = 0; step < record_.whole_steps(); ++step) {
            const CallRecord::Step& one = record_.steps()[step];
            if (record_.statement_at(step).role != CodeSite::Role::Loop) continue;
            auto& [count, latest] = turns[one.statement];
            count = one.events[0].slot == one.statement ? 0 : count + 1;
            latest = step;
        }
        const auto longest =
            std::ranges::max_element(turns, {}, [](auto& one) { return one.second; });
        if (longest == turns.end() || longest->second.first < least_turns) return std::nullopt;
        const auto [count, step] = longest->second;
        const CodeSite& last = record_.statement_at(record_.steps().size() - 1);
        const CodeSite& loop = record_.site(longest->first);
        if (last.function == loop.function && (last.first < loop.first || last.first >= loop.end))
            return std::nullopt;
        return with_values(at(loop, step, kinds::timeout, "run.endless", {{"count", count}}));
    }

    const CallRecord& record_;
    const GradingContext& grading_;
};

}  // namespace

std::optional<Sighting> sighting_for(WhatIf rule, const CallRecord& record,
                                     const GradingContext& grading) {
    const Sighter sighter(record, grading);
    return rule == WhatIf::GoOn       ? sighter.outside()
           : rule == WhatIf::Zeroed   ? sighter.unset()
           : rule == WhatIf::Original ? sighter.stale()
                                      : sighter.narrowed();
}

std::optional<Sighting> sighting_of_fault(const CallRecord& record, const GradingContext& grading) {
    return Sighter(record, grading).fault();
}

std::optional<Sighting> sighting_of_undoing(const CallRecord& record,
                                            const GradingContext& grading) {
    return Sighter(record, grading).undoing();
}

std::optional<Message> values_detail(const CallRecord& record, std::size_t step,
                                     const CodeSite* within) {
    const std::string values = values_text(record.values_read(step, within));
    if (values.empty()) return std::nullopt;
    return Message{"detail.run.values", {{"line", record.steps()[step].line}, {"values", values}}};
}

}  // namespace dessin
