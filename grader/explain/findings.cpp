#include "explain/findings.h"

#include "explain/clues.h"
#include "explain/compiler_words.h"
#include "explain/edits/mends.h"
#include "explain/edits/search.h"
#include "explain/edits/traps.h"
#include "explain/evidence.h"
#include "explain/faults.h"
#include "explain/hints.h"
#include "explain/symptoms.h"
#include "support/text.h"

namespace dessin {
namespace {

/// A fault that is its own explanation. An edit would only be a way round it.
bool has_plain_fault(const Attempt& attempt) {
    return std::ranges::any_of(attempt.observation().families, [](const FamilyObservation& seen) {
        using enum FaultKind;
        constexpr std::array plain{Exited,   Abort,        Sleeping, WantsInput,
                                   Dangling, UseAfterFree, BadFree,  BrokenHelper};
        return seen.fault && std::ranges::count(plain, seen.fault->kind) > 0;
    });
}

class Explainer {
public:
    Explainer(const Examination& exam, Runner& runner, const Attempt& attempt,
              const Diagnosis& diagnosis, const Workbench& bench)
        : exam_(exam),
          runner_(runner),
          attempt_(attempt),
          diagnosis_(diagnosis),
          function_(*attempt.book().function),
          bench_(bench),
          definition_(bench_.definition),
          repair_(has_plain_fault(attempt) ? Repair() : find_repair(bench_, runner, attempt)),
          faults_(explain_faults(exam, attempt, definition_)) {}

    Explanation run() {
        Account account = account_of(exam_, attempt_, diagnosis_);
        add_modified_argument();
        const bool models_lead =
            !findings_.empty() || (!account.mistakes.empty() && !edit_says_more());
        if (!models_lead) add_edits();
        // Beside a verified edit, a model that fits only in part is more likely a coincidence.
        const bool has_two_edits =
            !repair_.empty() && repair_.front()->code != repair_.back()->code;
        for (const auto& [mistake, example] : diagnosis_.mistakes) {
            if (repair_.empty() || models_lead || has_two_edits ||
                (diagnosis_.is_exact && !mistake->is_slip()))
                add_model(*mistake, *example);
        }
        if (models_lead && !repair_.empty()) locate_models();
        if (repair_.empty() && account.mistakes.empty()) add_suspect();
        std::ranges::copy(faults_, std::back_inserter(findings_));
        if (repair_.empty()) add_description();
        if (repair_.empty() && faults_.empty()) note_empty_statement();
        if (findings_.front().call.empty() && findings_.size() > 1) borrow_example();
        add_authors_hint(attempt_, !repair_.empty(), findings_.front());
        weigh_repair(account, repair_, !faults_.empty());
        return {std::move(findings_), std::move(account), mends_of(repair_, exam_.program.unit)};
    }

private:
    /// A model tells what is drawn. The likeliest edits tell which trap of C is the cause.
    bool edit_says_more() const {
        if (repair_.empty()) return false;
        const Mistake& mistake = *diagnosis_.mistakes[0].mistake;
        const std::string& code = repair_[0]->code;
        return code != mistake.code &&
               (repair_[0]->rank == 0 || is_one_of(code, {"wrong_type", "unset_variable"}) ||
                is_one_of(mistake.code, {"invalid_image", "integer_division"}) ||
                (mistake.code == "argument_order" && !mistake.of_signature));
    }

    const Trial* smallest(const std::function<bool(const Trial&)>& test) const {
        const Trial* best = nullptr;
        for (const Trial& trial : attempt_.trials()) {
            if (attempt_.counts(trial.family) && test(trial) &&
                (best == nullptr || example_cost(trial) < example_cost(*best)))
                best = &trial;
        }
        return best;
    }

    /// Gives the line that drew the first wrong pixel, or 0.
    int show(Finding& finding, const Trial& trial) {
        attach_evidence(finding, function_, trial);
        if (!finding.illustration || !bench_.is_ready()) return 0;
        Setting setting = bench_.setting;
        setting.traced = true;
        const Probed traced = runner_.probe(setting, function_, {{trial.call, {}, 200000}}).front();
        if (!traced.effect || traced.effect->changes != trial.effect->changes) return 0;
        attach_replay(*finding.illustration, traced.strokes);
        return finding.illustration->ends_wrong ? finding.illustration->replay.back().line : 0;
    }

    void add(const std::string& code, Message message, int line, const Trial& trial) {
        Finding finding = exam_.finding_at(definition_, line, code, std::move(message));
        const int drawn_at = show(finding, trial);
        if (drawn_at != 0 && line == definition_.tokens[definition_.name_at].line)
            move_to(finding, definition_, drawn_at);
        findings_.push_back(std::move(finding));
    }

    void move_to(Finding& finding, const Chunk& chunk, int line) const {
        const Finding there = exam_.finding_at(chunk, line, "", {});
        finding.file = there.file;
        finding.line = there.line;
        finding.source = there.source;
    }

    void add_model(const Mistake& mistake, const Trial& example) {
        if (std::ranges::count(findings_, mistake.code, &Finding::code) > 0) return;
        const std::string key = "hint." + (mistake.hint.empty() ? mistake.code : mistake.hint);
        // A mistake that is made throughout is made in the first place that fits.
        const std::set<int> lines = lines_of_clue(definition_, mistake.clue);
        const int line = diagnosis_.is_exact && !lines.empty()
                             ? *lines.begin()
                             : line_of_clue(definition_, mistake.clue);
        add(mistake.code, {key, {{"signature", function_.signature.text}}}, line, example);
    }

    void locate_models() {
        if (!diagnosis_.mistakes.empty() && diagnosis_.mistakes[0].mistake->of_signature) return;
        move_to(findings_.front(), *repair_[0]->function, repair_[0]->line());
        findings_.front().details.push_back(verified(repair_));
    }

    void add_edits() {
        const Trial* example = smallest([](const Trial& one) { return !one.passed(); });
        for (const Edit* edit : repair_) {
            if (std::ranges::count(findings_, edit->code, &Finding::code) > 0) continue;
            Finding finding = finding_of(exam_, *edit);
            if (findings_.empty() && example != nullptr &&
                (faults_.empty() || !attempt_.is_idle())) {
                show(finding, *example);
            } else if (findings_.empty() && !faults_.empty()) {
                finding.call = faults_[0].call;
                finding.snippet = faults_[0].snippet;
                finding.canvas = faults_[0].canvas;
            }
            if (findings_.empty()) finding.details.push_back(verified(repair_));
            findings_.push_back(std::move(finding));
        }
    }

    /// What is wrong with the code in any case, though mending it is not enough.
    void add_suspect() {
        const Trial* example = smallest(
            [](const Trial& one) { return !one.right_output && one.expected->pixels.size() > 4; });
        if (example == nullptr) example = diagnosis_.unexplained;
        if (const Edit* trap =
                example != nullptr ? find_trap(bench_, runner_, function_, *example) : nullptr) {
            if (std::ranges::count(findings_, trap->code, &Finding::code) == 0)
                findings_.push_back(finding_of(exam_, *trap));
        } else if (auto warning = warning_finding(exam_, definition_)) {
            const std::string& key = warning->message.key;
            if (is_one_of(key,
                          {"hint.warning.unset", "hint.warning.types", "hint.warning.no_effect"}) ||
                (key == "hint.warning.no_return" && !attempt_.is_idle()) ||
                (faults_.empty() && (key != "hint.warning.unused" || !attempt_.is_idle())))
                findings_.push_back(std::move(*warning));
        }
    }

    void add_modified_argument() {
        const Trial* trial =
            smallest([](const Trial& one) { return one.effect->modified_input.has_value(); });
        if (trial == nullptr) return;
        const std::string& name =
            function_.signature.parameters[*trial->effect->modified_input].name;
        add("argument_modified", {"hint.argument_modified", {{"name", name}}},
            line_of_assignment(definition_, *trial->effect->modified_input), *trial);
    }

    void add_description() {
        const int head = line_of_clue(definition_, Clue::None);
        if (diagnosis_.unexplained != nullptr) {
            const Symptom symptom = find_symptom(attempt_).value_or(Symptom{
                "mismatch", {diagnosis_.mistakes.empty() ? "hint.mismatch" : "hint.mismatch_too"}});
            const bool is_about_a_test =
                symptom.code == "part_missing" || symptom.code == "extra_pixels";
            add(symptom.code, symptom.message,
                is_about_a_test ? line_of_clue(definition_, Clue::Test) : head,
                *diagnosis_.unexplained);
        }
        const Trial* wrong = smallest([](const Trial& one) { return !one.right_output; });
        if (attempt_.is_idle() && wrong != nullptr) {
            const char* key =
                wrong->effect->results.empty() ? "hint.no_effect" : "hint.same_result";
            const auto reached = exam_.survey.reach(function_.name());
            if (wrong->effect->results.empty() && !reached.contains("put_pixel") &&
                (!reached.contains("canvas") || reached.contains("get_pixel")))
                key = "hint.never_draws";
            add("no_effect", {function_.prints ? "hint.nothing_printed" : key}, head, *wrong);
        }
    }

    void note_empty_statement() {
        if (findings_.front().code == "warning") return;
        std::vector<const Chunk*> own{&definition_};
        for (const std::string& name : exam_.own_helpers(function_.name()))
            own.push_back(exam_.survey.function(name));
        for (const Chunk* chunk : own) {
            const int line = line_of_empty_statement(*chunk);
            if (line == 0) continue;
            move_to(findings_.front(), *chunk, line);
            findings_.front().details.push_back({"detail.empty_statement"});
            return;
        }
    }

    /// A warning has no failing call of its own.
    void borrow_example() {
        Finding& first = findings_[0];
        Finding& next = findings_[1];
        first.call = next.call;
        first.snippet = next.snippet;
        first.canvas = next.canvas;
        std::ranges::move(std::exchange(next.details, {}), std::back_inserter(first.details));
        first.illustration = std::exchange(next.illustration, std::nullopt);
        if (next.code == "mismatch") findings_.erase(findings_.begin() + 1);
    }

    const Examination& exam_;
    Runner& runner_;
    const Attempt& attempt_;
    const Diagnosis& diagnosis_;
    const Function& function_;
    const Workbench& bench_;
    const Chunk& definition_;
    const Repair repair_;
    const std::vector<Finding> faults_;
    std::vector<Finding> findings_;
};

}  // namespace

Explanation explain_failure(const Examination& exam, Runner& runner, const Attempt& attempt,
                            const Diagnosis& diagnosis, const Workbench& bench) {
    return Explainer(exam, runner, attempt, diagnosis, bench).run();
}

}  // namespace dessin
