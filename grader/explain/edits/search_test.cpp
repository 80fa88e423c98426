#include "explain/edits/search.h"

#include <gmock/gmock.h>

namespace dessin {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

/// The student's `int f(int x)`, given the lines on which an edit is switched on.
using FakeCode = std::function<int(int x, const std::set<int>& edited)>;

class FakeProber : public Prober {
public:
    FakeProber(const RepairCandidates& candidates, const Attempt& attempt, FakeCode code)
        : Prober(candidates, attempt), code_(std::move(code)) {}

    static Effect effect_of(const FakeCode& code, const Case& call, std::span<const Switch> on) {
        std::set<int> edited;
        for (const Switch& one : on) edited.insert(one.slot - what_if_count);
        Effect effect;
        effect.results = {static_cast<double>(code(call.integer(0), edited))};
        return effect;
    }

    static Observation observation_of(const FakeCode& code, const Families& families,
                                      std::span<const Switch> on) {
        Observation seen;
        for (const Family& one : families) {
            FamilyObservation& family = seen.families.emplace_back();
            for (const Case& call : one.cases) family.effects.push_back(effect_of(code, call, on));
        }
        return seen;
    }

private:
    std::vector<Probed> make_calls(const std::vector<Probe>& probes) override {
        std::vector<Probed> all;
        all.reserve(probes.size());
        for (const Probe& probe : probes)
            all.push_back({effect_of(code_, *probe.call, probe.switches), 1});
        return all;
    }
    Observation observe(const Setting& setting, const Families& families) override {
        return observation_of(code_, families, setting.switches);
    }

    FakeCode code_;
};

/// `f` must give back its argument. The families are the negative numbers, then the others.
const Function& identity_exercise() {
    static const Function function{.exercise = "1",
                                   .signature = parse_signature("int f(int x)"),
                                   .families =
                                       [](CaseMaker& maker) {
                                           Families all;
                                           for (int x = -30; x < 30; ++x)
                                               add(all, x < 0 ? "low" : "high", maker.call({x}));
                                           add(all, "random",
                                               maker.call({maker.between(100, 100000)}));
                                           return all;
                                       },
                                   .rule =
                                       [](const Case& call) {
                                           const double x = call.integer(0);
                                           return Expectation{.results = {{x, x}}};
                                       }};
    return function;
}

class Searching : public testing::Test {
protected:
    using Lines = std::vector<int>;

    /// Edit N is on line N, counted from 1. Gives the lines of each mistake that is found.
    std::vector<Lines> search(const std::vector<RankedKind>& edits, const FakeCode& code) {
        TopLevelItem definition;
        definition.tokens = lex("a\nb\nc\nd\ne\nf").tokens;
        const Leads leads;
        RepairCandidates candidates{definition, leads, default_seed, {"fake", grading_size}};
        for (const RankedKind& what : edits) {
            const std::size_t at = candidates.edits.size();
            Edit& edit = candidates.edits.emplace_back(Edit{what, code_of(what.kind), at, at + 1});
            edit.function = &definition;
            edit.site = edit.statement = edit.choice = edit.on.slot = what_if_count + edit.line();
        }
        const Casebook& book = casebook_for(identity_exercise(), grading_size, default_seed);
        const Attempt attempt(book, FakeProber::observation_of(code, book.families, {}), {});
        FakeProber prober(candidates, attempt, code);
        const Repair repair = find_repair(prober);
        is_complete = repair.is_complete();
        std::vector<Lines> found;
        for (const EditSet& step : repair.steps) {
            Lines& lines = found.emplace_back();
            for (const Edit* edit : step) lines.push_back(edit->line());
            std::ranges::sort(lines);
        }
        return found;
    }

    bool is_complete = false;
};

TEST_F(Searching, OfTwoEditsThatPassTheLikelierIsTold) {
    EXPECT_THAT(search({kinds::missing_factor, kinds::strict_or_not},
                       [](int x, auto& edited) { return edited.empty() ? x + 1 : x; }),
                ElementsAre(Lines{2}));
    EXPECT_TRUE(is_complete);
}

TEST_F(Searching, TheSameSlipInTwoPlacesIsOneMistake) {
    EXPECT_THAT(search({kinds::wrong_sign, kinds::wrong_name, kinds::wrong_sign},
                       [](int x, auto& edited) {
                           return edited == std::set{1, 3} ? x : x + 1;
                       }),
                ElementsAre(Lines{1, 3}));
}

TEST_F(Searching, TwoMistakesAreFoundOneAfterTheOtherAndNoInnocentLineWithThem) {
    EXPECT_THAT(
        search({kinds::wrong_test, kinds::wrong_name, kinds::wrong_sign},
               [](int x, auto& edited) { return edited.contains(x < 0 ? 1 : 3) ? x : x + 1; }),
        UnorderedElementsAre(Lines{1}, Lines{3}));
    EXPECT_TRUE(is_complete);
}

TEST_F(Searching, AnEditThatWinsAFamilyIsToldAsAPartUnlessSuchEditsFitByChance) {
    const FakeCode code = [](int x, auto& edited) { return x < 0 && !edited.empty() ? x : x + 1; };
    EXPECT_THAT(search({kinds::wrong_test}, code), ElementsAre(Lines{1}));
    EXPECT_FALSE(is_complete);
    EXPECT_THAT(search({kinds::wrong_constant}, code), IsEmpty());
}

TEST_F(Searching, AnEditThatSpoilsACaseIsNeverTold) {
    EXPECT_THAT(
        search({kinds::wrong_test},
               [](int x, auto& edited) { return (edited.empty() ? x < 0 : x == 29) ? x + 1 : x; }),
        IsEmpty());
}

TEST_F(Searching, AnUnlikelyEditMustAlsoPassCasesThatDidNotChooseIt) {
    const int known = casebook_for(identity_exercise(), grading_size, default_seed)
                          .families[2]
                          .cases[0]
                          .integer(0);
    search({kinds::missing_factor}, [&](int x, auto& edited) {
        return !edited.empty() && (x < 30 || x == known) ? x : x + 1;
    });
    EXPECT_FALSE(is_complete);
}

}  // namespace
}  // namespace dessin
