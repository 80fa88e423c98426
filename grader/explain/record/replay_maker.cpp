#include "explain/record/replay_maker.h"

#include "support/text.h"

namespace dessin {
namespace {

constexpr std::size_t most_steps_replayed = 400;

/// The variables of the calls that are under way.
class Frames {
public:
    explicit Frames(const CallRecord& record) : record_(record) {}

    /// Gives the variable's name and new value, if the event changes one.
    std::optional<std::pair<std::string, std::string>> apply(const Event& event) {
        if (event.kind == EventKind::Site && record_.site(event.slot).role == CodeSite::Role::Entry)
            values_.erase(values_.lower_bound({event.depth, 0}), values_.end());
        if (event.kind == EventKind::Declared && event.index > 0 && event.index < 100)
            values_[{event.depth, event.slot}].assign(static_cast<std::size_t>(event.index), "?");
        const auto variable = values_.find({event.depth, event.slot});
        const auto index = static_cast<std::size_t>(event.index);
        if (event.kind != EventKind::Changed || variable == values_.end() ||
            index >= variable->second.size())
            return std::nullopt;
        variable->second[index] = value_text(event.value);
        return std::pair(record_.site(event.slot).text(), text_of(variable->second));
    }

    /// Those that can be named in the step's statement.
    Replay::NamedValues visible_in(const CallRecord::Step& step) const {
        const CodeSite& statement = record_.site(step.statement);
        Replay::NamedValues visible;
        for (auto one = values_.lower_bound({step.depth, 0});
             one != values_.end() && one->first.first == step.depth; ++one) {
            const CodeSite& declared = record_.site(one->first.second);
            const bool is_declared_before =
                declared.statement == step.statement || declared.first < statement.first;
            if (!is_declared_before || statement.first >= declared.scope_end) continue;
            std::erase_if(visible, [&](auto& hidden) { return hidden.first == declared.text(); });
            visible.emplace_back(declared.text(), text_of(one->second));
        }
        return visible;
    }

private:
    static std::string text_of(const std::vector<std::string>& numbers) {
        return numbers.size() == 1 ? numbers[0] : "{" + join(numbers, ", ") + "}";
    }

    const CallRecord& record_;
    std::map<std::pair<int, int>, std::vector<std::string>> values_;  ///< By depth and slot.
};

std::size_t listing_of(const TopLevelItem& function, const GradingContext& grading,
                       Replay& replay) {
    const auto known = std::ranges::find(replay.listings, function.name, &Replay::Listing::name);
    if (known != replay.listings.end())
        return static_cast<std::size_t>(known - replay.listings.begin());
    replay.listings.push_back({function.name, function.first_line(), grading.lines_of(function)});
    return replay.listings.size() - 1;
}

/// A call's variables are gone before the runner can see what its last statement gave them.
bool assigns_and_leaves(const CallRecord& record, std::size_t step) {
    const std::vector<CallRecord::Step>& steps = record.steps();
    const CodeSite& statement = record.statement_at(step);
    const bool leaves = step + 1 < steps.size() ? steps[step + 1].depth < steps[step].depth
                                                : record.effect().has_value();
    return leaves && statement.role == CodeSite::Role::Statement &&
           statement.function->tokens[statement.first] != "return";
}

void note_written(Replay::NamedValues& written, std::pair<std::string, std::string> value) {
    std::erase_if(written, [&](const auto& earlier) { return earlier.first == value.first; });
    written.push_back(std::move(value));
}

}  // namespace

Replay make_replay(const CallRecord& record, RecordedOutput output, std::size_t opening,
                   Message note, const GradingContext& grading) {
    const std::size_t whole = record.whole_steps();
    const std::size_t end = std::min(whole, std::max(opening + 60, most_steps_replayed));
    Replay replay{.listings = {},
                  .steps = {},
                  .picture = output.picture(),
                  .left_out = end - std::min(end, most_steps_replayed),
                  .is_cut = record.is_cut() || end < whole};
    Frames frames(record);
    for (std::size_t i = 0; i < std::max(end, opening + 1); ++i) {
        // Past the cut, only the statement that goes wrong is known.
        if (i >= end && i != opening) continue;
        const CallRecord::Step& recorded = record.steps()[i];
        Replay::Step step{.line = recorded.line};
        for (const Event& event : recorded.events) {
            if (auto changed = frames.apply(event)) note_written(step.written, std::move(*changed));
            if (event.kind == EventKind::Stored && i >= replay.left_out)
                note_written(step.written, {one_line(record.site(event.slot).text(), 60),
                                            value_text(event.value)});
            if (auto pixel = output.apply(event))
                (i < replay.left_out ? replay.picture.pixels : step.pixels).push_back(*pixel);
        }
        if (i < replay.left_out) continue;
        step.listing = listing_of(*record.statement_at(i).function, grading, replay);
        step.read = record.values_read(i);
        if (i < end && !assigns_and_leaves(record, i)) step.variables = frames.visible_in(recorded);
        if (i == opening) replay.opening = replay.steps.size();
        replay.steps.push_back(std::move(step));
    }
    replay.steps[replay.opening].note = std::move(note);
    return replay;
}

}  // namespace dessin
