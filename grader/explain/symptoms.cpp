#include "explain/symptoms.h"

#include "explain/image_symptoms.h"
#include "judge/compare.h"
#include "sheets/reference_call.h"
#include "support/text.h"

namespace dessin {
namespace {

struct FailedCase {
    const Trial* trial;
    Difference difference;
};

using CallTest = std::function<bool(const Trial&)>;

class SymptomFinder {
public:
    explicit SymptomFinder(const Attempt& attempt)
        : function_(*attempt.book().function),
          parameters_(function_.signature.parameters),
          has_fault_(attempt.has_fault()) {
        for (const Trial& trial : attempt.trials()) {
            if (!attempt.counts(trial.family)) continue;
            if (!trial.right_output) {
                wrong_.push_back({&trial, compare(*trial.expected, *trial.call, *trial.effect)});
            } else if (!trial.effect->changes.empty() || !trial.effect->results.empty()) {
                right_.push_back(&trial);
            }
        }
    }

    std::optional<Symptom> run() const {
        if (wrong_.empty() || function_.prints) return std::nullopt;
        for (const auto look :
             {&SymptomFinder::by_range, &SymptomFinder::by_arguments, &SymptomFinder::by_channel,
              &SymptomFinder::by_place, &SymptomFinder::by_shape}) {
            if (auto symptom = (this->*look)()) return symptom;
        }
        return std::nullopt;
    }

private:
    bool always(const std::function<bool(const FailedCase&)>& test) const {
        return std::ranges::all_of(wrong_, test);
    }

    /// It holds of every failure, and of few of the calls that pass.
    bool sets_apart(const CallTest& test) const {
        const auto passing = std::ranges::count_if(right_, [&](auto* one) { return test(*one); });
        return std::ssize(right_) - passing >= 3 + std::ssize(wrong_) / 10 &&
               passing * 2 <= std::ssize(wrong_) &&
               4 * (std::ssize(right_) - passing) >=
                   std::min<std::ptrdiff_t>(std::ssize(wrong_), 400) / 2 &&
               always([&](const FailedCase& one) { return test(*one.trial); });
    }

    static double number(const Trial& trial, std::size_t i) {
        const Value& value = trial.call->arguments[i];
        return std::holds_alternative<int>(value) ? std::get<int>(value) : std::get<double>(value);
    }

    std::vector<std::pair<std::string, CallTest>> conditions() const {
        std::vector<std::pair<std::string, CallTest>> all;
        std::vector<std::pair<std::size_t, std::size_t>> spans;
        for (std::size_t i = 0; i < parameters_.size(); ++i) {
            if (parameters_[i].is_buffer()) continue;
            const std::string& a = parameters_[i].name;
            all.emplace_back(a + " == 0", [=](auto& t) { return number(t, i) == 0; });
            all.emplace_back(a + " < 0", [=](auto& t) { return number(t, i) < 0; });
            all.emplace_back(a + " > 255", [=](auto& t) { return number(t, i) > 255; });
            for (std::size_t j = i + 1; j < parameters_.size(); ++j) {
                const std::string& b = parameters_[j].name;
                if (parameters_[j].is_buffer() || a[0] != b[0]) continue;
                spans.emplace_back(i, j);
                all.emplace_back(a + " == " + b,
                                 [=](auto& t) { return number(t, i) == number(t, j); });
                all.emplace_back(a + " > " + b,
                                 [=](auto& t) { return number(t, i) > number(t, j); });
                all.emplace_back(a + " < " + b,
                                 [=](auto& t) { return number(t, i) < number(t, j); });
            }
        }
        const auto text = [&](auto span) {
            return "|" + parameters_[span.second].name + " - " + parameters_[span.first].name + "|";
        };
        for (std::size_t k = 0; spans.size() == 2 && k < 2; ++k) {
            all.emplace_back(text(spans[k]) + " > " + text(spans[1 - k]),
                             [a = spans[k], b = spans[1 - k]](auto& t) {
                                 return std::abs(number(t, a.first) - number(t, a.second)) >
                                        std::abs(number(t, b.first) - number(t, b.second));
                             });
        }
        return all;
    }

    std::optional<Symptom> by_range() const {
        const auto overflows = [](const Change& change) {
            return std::ranges::any_of(change.levels, [](int level) {
                return level > -1000 && level < 1000 && (level < 0 || level > 255);
            });
        };
        if (!always([&](const FailedCase& one) {
                return std::ranges::any_of(one.trial->effect->changes, overflows);
            }))
            return std::nullopt;
        return Symptom{kinds::not_saturated, {"hint.not_saturated"}};
    }

    std::optional<Symptom> by_arguments() const {
        // The calls that do not return are wrong too, and have other arguments.
        if (has_fault_) return std::nullopt;
        const auto all = conditions();
        for (const auto& [text, test] : all) {
            if (sets_apart(test))
                return Symptom{kinds::some_arguments,
                               {"hint.some_arguments", {{"condition", text}}}};
        }
        if (right_.size() >= 5 && always([&](auto& one) { return one.trial->leaves_canvas(); }))
            return Symptom{kinds::not_clipped, {"hint.only_off_canvas"}};
        for (auto a = all.begin(); a != all.end(); ++a) {
            for (auto b = a + 1; b != all.end(); ++b) {
                if (right_.size() >= wrong_.size() / 2 &&
                    sets_apart([&](const Trial& one) { return a->second(one) || b->second(one); }))
                    return Symptom{
                        kinds::some_arguments,
                        {"hint.some_arguments", {{"condition", a->first + " || " + b->first}}}};
            }
        }
        return std::nullopt;
    }

    std::optional<Symptom> by_channel() const {
        if (function_.signature.is_typed() || function_.plane == Plane::None) return std::nullopt;
        std::set<std::size_t> channels;
        for (const auto& [trial, difference] : wrong_) {
            if (!difference.missing.empty() || !difference.extra.empty() || difference.note)
                return std::nullopt;
            const auto& ranges = trial->expected->results;
            const auto& results = trial->effect->results;
            if (difference.wrong_result && (ranges.size() != 3 || results.size() != 3))
                return std::nullopt;
            const Drawing drawing(*trial->call, *trial->effect);
            for (std::size_t k = 0; k < 3 && channels.size() < 3; ++k) {
                if (difference.wrong_result &&
                    (results[k] < ranges[k].low || results[k] > ranges[k].high))
                    channels.insert(k);
                for (const Demand& demand : trial->expected->pixels) {
                    if (!drawing.lit(demand.at)) continue;
                    const int level = drawing.colour(demand.at)[k];
                    if (level < demand.shade.low[k] || level > demand.shade.high[k])
                        channels.insert(k);
                }
            }
        }
        if (channels.size() == 1)
            return Symptom{kinds::one_channel,
                           {"hint.one_channel", {{"index", *channels.begin()}}}};
        if (always([](auto& one) { return !one.difference.wrong_colour.empty(); }))
            return Symptom{kinds::wrong_colour, {"hint.only_colours"}};
        return std::nullopt;
    }

    /// The right pixels, moved. Only shapes far enough from the edges can show it.
    std::optional<Symptom> by_place() const {
        int moved = 0;
        int others = 0;
        for (const auto& [trial, difference] : wrong_) {
            const auto& own = trial->effect->changes;
            if (own.size() < 3 || moved + others == 20) continue;
            const auto right = call_reference(function_, *trial->call).changes;
            if (right.size() != own.size()) continue;
            const Point shift = own[0].point() - right[0].point();
            const bool same =
                shift != Point() && std::ranges::equal(own, right, [&](auto& a, auto& b) {
                    return a.point() - b.point() == shift;
                });
            ++(same ? moved : others);
        }
        if (moved < 3 || others > 0 || !right_.empty()) return std::nullopt;
        return Symptom{kinds::shifted, {"hint.shifted"}};
    }

    std::optional<Symptom> by_shape() const {
        const auto only = [&](std::vector<Point> Difference::*kind) {
            return always([&](const FailedCase& one) {
                return !(one.difference.*kind).empty() &&
                       (one.difference.*kind).size() == one.difference.pixel_count();
            });
        };
        if (right_.empty() || wrong_.size() > 5 * right_.size()) {
            if (always([](auto& one) { return one.trial->effect->changes.size() <= 1; }) &&
                !always([](auto& one) { return one.trial->expected->pixels.size() <= 1; }))
                return Symptom{kinds::part_missing, {"hint.one_pixel"}};
        }
        if (only(&Difference::missing)) return Symptom{kinds::part_missing, {"hint.part_missing"}};
        if (only(&Difference::extra)) return Symptom{kinds::extra_pixels, {"hint.extra_pixels"}};
        return std::nullopt;
    }

    const Function& function_;
    const std::vector<Parameter>& parameters_;
    bool has_fault_;
    std::vector<FailedCase> wrong_;
    std::vector<const Trial*> right_;  ///< Those that show something.
};

}  // namespace

std::optional<Symptom> find_memory_symptom(const Attempt& attempt) {
    if (!attempt.book().function->signature.is_typed()) return std::nullopt;
    const Effect* wrong = nullptr;
    for (const Trial& trial : attempt.trials()) {
        if (!attempt.counts(trial.family) || trial.right_output) continue;
        const Difference difference = compare(*trial.expected, *trial.call, *trial.effect);
        if (difference.wrong_result || difference.pixel_count() > 0) return std::nullopt;
        wrong = trial.effect;
    }
    if (wrong != nullptr && wrong->shared_input) {
        const Signature& signature = attempt.book().function->signature;
        return Symptom{
            kinds::shared_memory,
            {"hint.shared_memory", {{"name", signature.parameters[*wrong->shared_input].name}}}};
    }
    if (wrong != nullptr && wrong->leaked > 0) return Symptom{kinds::leak, {"hint.leak"}};
    if (wrong != nullptr && wrong->leaves_a_file_open)
        return Symptom{kinds::unclosed_file, {"hint.unclosed_file"}};
    if (wrong != nullptr && wrong->appends_to_its_output)
        return Symptom{kinds::appended_file, {"hint.appended_file"}};
    return std::nullopt;
}

std::optional<Symptom> find_symptom(const Attempt& attempt) {
    if (auto symptom = find_memory_symptom(attempt)) return symptom;
    if (attempt.book().function->signature.is_typed()) {
        if (auto symptom = find_image_symptom(attempt)) return symptom;
    }
    return SymptomFinder(attempt).run();
}

}  // namespace dessin
