#include "explain/record/record.h"

#include <fmt/format.h>

#include "support/text.h"

namespace dessin {
namespace {

/// What an `int`, a `float` or a `double` holds while it has no value.
bool looks_unset(double value) {
    return value == -16843010 || value < -1e38;
}

/// These belong to the statement that caused them, though the runner sees them later.
bool follows_its_statement(EventKind kind) {
    return kind == EventKind::Changed || kind == EventKind::Cell || kind == EventKind::Pixel;
}

}  // namespace

CallRecord::CallRecord(const CodeSites& sites, Probed probed)
    : sites_(&sites), effect_(std::move(probed.effect)), fault_(probed.fault) {
    for (const Event& event : probed.events) {
        if (event.kind == EventKind::Cut) whole_steps_ = std::min(whole_steps_, steps_.size());
        const auto is_slot = [&](int slot) { return slot >= 0 && slot < std::ssize(sites); };
        const bool needs_a_site = event.kind != EventKind::Cell && event.kind != EventKind::Pixel;
        if (!is_slot(event.slot) || (needs_a_site && site(event.slot).function == nullptr) ||
            (event.kind == EventKind::Unset && !is_slot(event.index)))
            continue;
        add(event);
        if (!is_cut()) note_unset_reads(event);
    }
}

void CallRecord::add(const Event& event) {
    const CodeSite& place = site(event.slot);
    if (!follows_its_statement(event.kind)) {
        if (site(place.statement).role == CodeSite::Role::None) return;
        const bool is_new = event.kind == EventKind::Site && event.slot == place.statement;
        if (is_new || steps_.empty() || steps_.back().statement != place.statement ||
            steps_.back().depth != event.depth)
            steps_.push_back({place.statement, event.depth, place.line()});
    }
    if (!steps_.empty()) steps_.back().events.push_back(event);
}

/// The runner watches cells. A plain variable has no hook, and is followed here.
void CallRecord::note_unset_reads(const Event& event) {
    const CodeSite& place = site(event.slot);
    const auto note = [&](int variable) {
        if (unset_.contains({event.depth, variable}))
            add({EventKind::Unset, event.slot, event.depth, variable});
    };
    if (event.kind == EventKind::Declared && event.value == 1 && event.index == 1) {
        unset_.emplace(event.depth, event.slot);
    } else if (event.kind == EventKind::Declared || event.kind == EventKind::Changed) {
        unset_.erase({event.depth, event.slot});
    } else if (event.kind == EventKind::Stored) {
        unset_.erase({event.depth, place.variable});
    } else if (event.kind == EventKind::Value && looks_unset(event.value)) {
        note(place.variable);
    } else if (event.kind == EventKind::Site) {
        std::ranges::for_each(place.updated, note);
    }
}

std::optional<CallRecord::Moment> CallRecord::first(EventKind kind, const Test& test) const {
    for (std::size_t step = 0; step < steps_.size(); ++step) {
        for (const Event& event : steps_[step].events) {
            if (event.kind == kind && (!test || test(event))) return Moment{step, event};
        }
    }
    return std::nullopt;
}

std::optional<CallRecord::Moment> CallRecord::last(EventKind kind, const Test& test,
                                                   std::size_t end) const {
    for (std::size_t step = std::min(end, steps_.size()); step-- > 0;) {
        const std::vector<Event>& events = steps_[step].events;
        for (auto event = events.rbegin(); event != events.rend(); ++event) {
            if (event->kind == kind && (!test || test(*event))) return Moment{step, *event};
        }
    }
    return std::nullopt;
}

Replay::NamedValues CallRecord::values_read(std::size_t step, const CodeSite* within) const {
    Replay::NamedValues values;
    std::set<int> unset;
    for (const Event& event : steps_[step].events) {
        if (event.kind == EventKind::Unset || event.kind == EventKind::Outside)
            unset.insert(event.slot);
    }
    // Compilers work out arguments in different orders.
    std::vector<Event> events = steps_[step].events;
    std::ranges::stable_sort(events, {}, [&](const Event& one) { return site(one.slot).end; });
    for (const Event& event : events) {
        if (event.kind != EventKind::Value || site(event.slot).role != CodeSite::Role::Operand)
            continue;
        if (within != nullptr && (site(event.slot).first < within->first ||
                                  site(event.slot).end > std::max(within->end, within->index_end)))
            continue;
        const std::string name = one_line(site(event.slot).text(), 60);
        const std::string value = unset.contains(event.slot) ? "?" : value_text(event.value);
        const auto known = std::ranges::find(values, name, &Replay::NamedValues::value_type::first);
        if (known == values.end()) values.emplace_back(name, value);
    }
    return values;
}

std::set<int> CallRecord::origins_of(std::size_t step) const {
    constexpr std::size_t most_lines = 4;
    std::set<int> lines;
    std::vector<std::size_t> waiting{step};
    for (std::size_t next = 0; next < waiting.size() && step < whole_steps(); ++next) {
        const Step& reader = steps_[waiting[next]];
        for (const Event& read : reader.events) {
            const int variable = read.kind == EventKind::Value ? site(read.slot).variable : 0;
            const auto changes_it = [&](const Event& one) {
                return one.slot == variable && one.depth == reader.depth;
            };
            const auto writer =
                variable == 0 ? std::nullopt : last(EventKind::Changed, changes_it, waiting[next]);
            if (writer && lines.size() < most_lines &&
                statement_at(writer->step).role != CodeSite::Role::Entry &&
                steps_[writer->step].line != steps_[step].line &&
                lines.insert(steps_[writer->step].line).second)
                waiting.push_back(writer->step);
        }
    }
    return lines;
}

std::optional<std::size_t> CallRecord::parting_from(const CallRecord& other) const {
    const auto effects_of = [](const Step& step) {
        std::vector<std::tuple<int, int, std::string>> effects;
        for (const Event& event : step.events) {
            if (follows_its_statement(event.kind))
                effects.emplace_back(event.slot, event.index, value_text(event.value));
        }
        return effects;
    };
    const std::size_t shared = std::min(whole_steps(), other.whole_steps());
    for (std::size_t step = 0; step < shared; ++step) {
        if (steps_[step].statement != other.steps_[step].statement)
            return std::max<std::size_t>(step, 1) - 1;
        if (effects_of(steps_[step]) != effects_of(other.steps_[step])) return step;
    }
    if (whole_steps() == other.whole_steps() || is_cut() || other.is_cut()) return std::nullopt;
    return std::max<std::size_t>(shared, 1) - 1;
}

std::string value_text(double value) {
    if (looks_unset(value) && std::isfinite(value)) return "?";
    return value == std::floor(value) && std::abs(value) < 1e15 ? fmt::format("{:.0f}", value + 0.0)
                                                                : fmt::format("{:.6g}", value);
}

std::string values_text(const Replay::NamedValues& values) {
    constexpr std::size_t most_values = 6;
    std::vector<std::string> parts;
    for (const auto& [name, value] : values) {
        if (parts.size() < most_values) parts.push_back("`" + name + "\u00A0=\u00A0" + value + "`");
    }
    return join(parts, ", ");
}

}  // namespace dessin
