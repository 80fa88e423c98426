#include "judge/unset_values.h"

#include "prepare/unset_variables.h"

namespace dessin {
namespace {

/// With the usual one, which is far below zero: false, true, and far above zero in every type.
constexpr std::array other_unset_bytes{0x00, 0x01, 0x7F};

/// The student's functions that the attempt may have run.
std::vector<const TopLevelItem*> code_run_by(const GradingContext& grading,
                                             const Attempt& attempt) {
    const std::vector<std::string>& names = attempt.setting().replaced;
    const std::set<std::string> replaced(names.begin(), names.end());
    auto code = grading.symbols.reached_code(attempt.book().function->name(), replaced);
    std::erase_if(code, [&](const TopLevelItem* item) {
        return !item->is_function() || replaced.contains(item->name);
    });
    return code;
}

class UnsetTrial {
public:
    UnsetTrial(const GradingContext& grading, Runner& runner, const Attempt& passed)
        : grading_(grading), runner_(runner), passed_(passed), setting_(passed.setting()) {}

    std::optional<UnsetReliance> run() {
        const bool has_unwatched = has_unwatched_variables(grading_, passed_);
        if (!has_unwatched && !passed_.observation().read_unset) return std::nullopt;
        // Filling those in the usual library would silence the compiler's warnings.
        if (has_unwatched && setting_.library == grading_.program.functions &&
            !grading_.views.resized_library().empty())
            setting_.library = grading_.views.resized_library();
        for (const int byte : other_unset_bytes) {
            setting_.unset.byte = byte;
            if (Attempt again = attempt(); !again.is_perfect() && again.was_set_up())
                return UnsetReliance{std::move(again), blame()};
        }
        return std::nullopt;
    }

private:
    const Function& function() const { return *passed_.book().function; }

    Attempt attempt() const {
        const Casebook& book = passed_.book();
        Attempt made(book, runner_.observe(setting_, function(), book.families), setting_);
        for (std::size_t i = 0; i < book.families.size(); ++i) {
            if (!passed_.counts(i)) made.excuse(i);
        }
        return made;
    }

    bool fails_by(std::int64_t site) {
        constexpr int most_sites = 40;
        setting_.unset.site = site;
        return ++sites_tried_ <= most_sites && !attempt().is_perfect();
    }

    std::optional<Finding> blame_token(const TopLevelItem& item, std::size_t token, const char* key,
                                       const std::string& name) {
        const std::int64_t site = unset_site(grading_.index_of(item), token);
        if (!fails_by(site)) return std::nullopt;
        Finding finding = grading_.finding_at(item, item.tokens[token].line, kinds::unset_variable,
                                              {key, {{"name", name}}});
        finding.key = "unset " + std::to_string(site);
        return finding;
    }

    /// The culprit is the one whose bytes alone make a call go wrong.
    Finding blame() {
        const std::vector<const TopLevelItem*> code = code_run_by(grading_, passed_);
        for (const TopLevelItem* item : code) {
            for (const UnsetVariable& variable : unset_variables(*item, grading_.symbols)) {
                if (auto finding = blame_token(*item, variable.name, "hint.unset.variable",
                                               item->tokens[variable.name].text))
                    return std::move(*finding);
            }
        }
        for (const TopLevelItem* item : code) {
            if (auto finding =
                    blame_token(*item, item->tokens.size() - 1, "hint.unset.result", item->name))
                return std::move(*finding);
        }
        sites_tried_ = 0;
        return grading_.finding_in(
            *grading_.symbols.function(function().name()), kinds::unset_variable,
            {fails_by(protocol::UnsetFill::heap) ? "hint.unset.heap" : "hint.unset.somewhere"});
    }

    const GradingContext& grading_;
    Runner& runner_;
    const Attempt& passed_;
    Setting setting_;
    int sites_tried_ = 0;
};

}  // namespace

bool has_unwatched_variables(const GradingContext& grading, const Attempt& attempt) {
    return std::ranges::any_of(code_run_by(grading, attempt), [&](const TopLevelItem* item) {
        return !std::ranges::all_of(unset_variables(*item, grading.symbols),
                                    &UnsetVariable::is_in_memory);
    });
}

std::optional<UnsetReliance> find_unset_reliance(const GradingContext& grading, Runner& runner,
                                                 const Attempt& passed) {
    return UnsetTrial(grading, runner, passed).run();
}

}  // namespace dessin
