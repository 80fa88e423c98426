#include "judge/assess.h"
#include "judge/findings.h"
#include "source/declarations.h"
#include "source/fit.h"
#include "source/method.h"
#include "support/text.h"

namespace dessin {
namespace {

using Names = std::vector<std::string>;

Names earlier_helpers(const Examination& exam, const Function& function) {
    const std::set<std::string> reached = exam.survey.reach(function.name());
    Names helpers;
    for (const Function* other = exam.sheet.functions.data(); other != &function; ++other) {
        if (!other->is_whole_program() && reached.contains(other->name()))
            helpers.push_back(other->name());
    }
    return helpers;
}

/// Floating point in the function or its own helpers. An earlier exercise answers for itself.
std::optional<Site> find_own_floating_point(const Examination& exam, const Function& function,
                                            const Names& helpers) {
    std::set<std::string> forbidden = function.forbidden_calls;
    std::set<std::string> trusted(helpers.begin(), helpers.end());
    for (const Function& given : exam.sheet.given) trusted.insert(given.name());
    for (const Signature& signature : exam.sheet.signatures()) {
        const auto& parameters = signature.parameters;
        if (std::ranges::find(parameters, Type::Real, &Parameter::type) != parameters.end())
            forbidden.insert(signature.name);
    }
    return find_floating_point(exam.survey, function.name(), forbidden, trusted);
}

Finding floating_point_finding(const Examination& exam, const Site& site) {
    const bool is_call = exam.sheet.find(site.token.text) != nullptr;
    return exam.finding_at(
        *site.chunk, site.token.line, "floating_point",
        {is_call ? "floating_point.call" : "floating_point", {{"word", site.token.text}}});
}

/// The sheet's mistakes, after the one that this definition's parameter names suggest.
Mistakes mistakes_to_try(const Function& function, const Fit& fit) {
    Mistakes mistakes = function.mistakes;
    if (function.any_ink_will_do) mistakes.push_back(in_another_colour());
    if (fit.reordering.empty()) return mistakes;
    std::erase_if(mistakes, [](const Mistake& one) {
        return one.code == "argument_order" || one.code == "axes_swapped";
    });
    mistakes.push_back(with_arguments("argument_order", [places = fit.reordering](Case& call) {
        const std::vector<Value> passed = call.arguments;
        for (std::size_t i = 0; i < places.size(); ++i) call.arguments[i] = passed[places[i]];
    }));
    return mistakes;
}

class FunctionAssessor {
public:
    FunctionAssessor(const Examination& exam, Runner& runner, const Function& function,
                     const Chunk& definition, Fit fit)
        : exam_(exam),
          runner_(runner),
          function_(function),
          definition_(definition),
          fit_(std::move(fit)) {}

    void run(const Names& helpers, bool must_replace, Assessment& assessment) {
        if (!must_replace) try_with({}, exam_.usual_setting());
        if (!helpers.empty()) try_with(helpers, exam_.usual_setting());
        // A file that stores its canvas another way throughout is at fault once, in put_pixel.
        if (!done() && exam_.given(runner_).layout != reference::Layout())
            try_with(helpers, exam_.usual_setting(exam_.given(runner_).layout));
        if (!done() && !try_other_views(helpers)) {
            leave_to_a_person(exam_, "unverified.canvas", definition_, assessment);
            return;
        }
        const Mistakes mistakes = done() ? Mistakes() : mistakes_to_try(function_, fit_);
        std::optional<Marking> best;
        const Run* kept = nullptr;
        for (const Run& one : std::span(runs_).subspan(done() ? runs_.size() - 1 : 0)) {
            Marking marking = mark_attempt(one.attempt, mistakes);
            // At equal points, the run with sound helpers shows this function's own mistakes.
            if (best &&
                (marking.share < best->share || (marking.share == best->share && one.other_layout)))
                continue;
            best = std::move(marking);
            kept = &one;
        }
        conclude(*kept, *best, assessment);
    }

private:
    struct Run {
        Attempt attempt;
        Names replaced;
        bool other_layout;
    };

    bool done() const { return !runs_.empty() && runs_.back().attempt.is_perfect(); }

    /// False if there is no way to see what the function does.
    bool try_other_views(const Names& helpers) {
        const bool canvas_works = exam_.given(runner_).canvas_works;
        const Views::Choice others = exam_.views.of(runner_, function_, helpers, canvas_works);
        const std::size_t before = runs_.size();
        for (const Setting& setting : others.settings) try_with(helpers, setting);
        return runs_.size() > before ||
               (!others.blind && (others.settings.empty() || exam_.program.resizing.plain));
    }

    void try_with(const Names& replaced, const Setting& setting) {
        if (done()) return;
        Attempt attempt = exam_.attempt(runner_, function_, replaced, setting);
        if (!attempt.was_set_up()) return;
        const Families& families = attempt.book().families;
        for (std::size_t i = 0; i < families.size(); ++i) {
            if (families[i].excused_by.empty() || attempt.passes(i)) continue;
            if (exam_.given(runner_).failed.contains({families[i].excused_by, families[i].name}))
                attempt.excuse(i);
        }
        runs_.push_back({std::move(attempt), replaced, setting.layout != reference::Layout()});
    }

    void conclude(const Run& kept, const Marking& marking, Assessment& assessment) const {
        FunctionReport& report = assessment.report;
        const auto& first_fault = kept.attempt.observation().families.front().fault;
        if (first_fault && first_fault->kind == FaultKind::NotDefined)
            return;  // In a dead #if branch.
        assessment.share = marking.share;
        assessment.stood_in = kept.replaced;
        if (kept.other_layout) assessment.stood_in.push_back(exam_.sheet.given.front().name());
        assessment.printed_anything =
            kept.attempt.observation().printed_anything && !function_.prints;
        assessment.remarks = open_case_remarks(exam_, kept.attempt, definition_);
        report.families = marking.families;
        if (kept.attempt.is_perfect()) {
            report.status = assessment.stood_in.empty() ? Status::Pass : Status::Inherited;
            return;
        }
        report.findings = explain_failure(exam_, kept.attempt, marking.diagnosis, definition_);
        const bool uncompiled =
            report.findings.front().code == "compile_error" && marking.share == 0;
        report.status = uncompiled ? Status::CompileError : Status::Fail;
        const bool told = std::ranges::find(report.findings, "argument_order", &Finding::code) !=
                          report.findings.end();
        if (!fit_.reordering.empty() && !told) {
            report.findings.push_back(exam_.finding_at(
                definition_, definition_.first_line(), "argument_order",
                {"hint.argument_order", {{"signature", function_.signature.text}}}));
        }
    }

    const Examination& exam_;
    Runner& runner_;
    const Function& function_;
    const Chunk& definition_;
    Fit fit_;
    std::vector<Run> runs_;
};

/// The compiler takes the file as it stands, or it is clang and meets gcc's nested functions.
bool is_broken_only_for_us(const Program& program, const Chunk& definition) {
    const Message& error = definition.error;
    if (is_one_of(error.key,
                  {"compile_error.undefined", "compile_error.helper", "compile_error.limit"}))
        return false;
    return program.accepted ||
           (error.key == "compile_error" &&
            contains(error.arguments[0].value, "function definition is not allowed here"));
}

Finding wrong_signature_finding(const Examination& exam, const Function& function,
                                const Chunk& definition) {
    return exam.finding_at(definition, definition.first_line(), "wrong_signature",
                           {"wrong_signature",
                            {{"written", one_line(spell(definition.head()), 160)},
                             {"signature", function.signature.text}}});
}

}  // namespace

void leave_to_a_person(const Examination& exam, const char* reason, const Chunk& definition,
                       Assessment& assessment) {
    assessment.share = 1;
    assessment.report.status = Status::Pass;
    assessment.report.unverified = true;
    assessment.remarks.push_back({{reason, {{"name", definition.name}}},
                                  exam.program.unit.path_of(definition),
                                  definition.first_line()});
}

bool settle_unrunnable(const Examination& exam, Assessment& assessment) {
    FunctionReport& report = assessment.report;
    const Function& function = *report.function;
    const Chunk* definition = exam.survey.function(function.name());
    if (definition != nullptr && definition->is_broken()) {
        exam.locate(report, *definition);
        if (is_broken_only_for_us(exam.program, *definition)) {
            leave_to_a_person(exam, "unverified.compile", *definition, assessment);
            return true;
        }
        report.status = Status::CompileError;
        report.findings.push_back(exam.finding_at(*definition, definition->error_line,
                                                  "compile_error", definition->error));
        const auto& said = definition->error.arguments;
        if (!said.empty() && contains(said[0].value, "conflicting types") &&
            !function.is_whole_program() &&
            !fit_of(*definition, function.signature, exam.survey).callable()) {
            report.findings.insert(report.findings.begin(),
                                   wrong_signature_finding(exam, function, *definition));
        }
        return true;
    }
    if (definition != nullptr && !has_empty_body(*definition)) {
        exam.locate(report, *definition);
        return false;
    }
    if (const Chunk* head = find_broken_head(exam.program.unit.chunks, function.name())) {
        exam.locate(report, *head);
        report.status = Status::CompileError;
        report.findings.push_back(
            exam.finding_at(*head, head->first_line(), "compile_error",
                            {"compile_error.head", {{"signature", function.signature.text}}}));
        return true;
    }
    std::set<std::string> taken;
    for (const Signature& signature : exam.sheet.signatures()) taken.insert(signature.name);
    if (const Chunk* near = find_near_name(exam.program.unit.chunks, function.name(), taken);
        near != nullptr && !function.is_whole_program()) {
        report.findings.push_back(exam.finding_at(
            *near, near->first_line(), "misspelt_name",
            {"misspelt_name", {{"written", near->name}, {"name", function.name()}}}));
    }
    return true;
}

Assessment assess_function(const Examination& exam, Runner& runner, const Function& function) {
    Assessment assessment;
    FunctionReport& report = assessment.report;
    report.function = &function;
    if (settle_unrunnable(exam, assessment)) return assessment;
    const Chunk& definition = *exam.survey.function(function.name());
    const Fit fit = fit_of(definition, function.signature, exam.survey);
    const Names helpers = earlier_helpers(exam, function);
    const auto floating =
        function.integers_only ? find_own_floating_point(exam, function, helpers) : std::nullopt;
    if (!fit.callable() || floating) {
        report.status = Status::Fail;
        report.findings.push_back(fit.callable()
                                      ? floating_point_finding(exam, *floating)
                                      : wrong_signature_finding(exam, function, definition));
        return assessment;
    }
    const bool leans_on_floating_point =
        function.integers_only && std::ranges::any_of(helpers, [&](const std::string& name) {
            return exam.sheet.find(name)->integers_only &&
                   find_own_floating_point(exam, *exam.sheet.find(name), {});
        });
    FunctionAssessor(exam, runner, function, definition, fit)
        .run(helpers, leans_on_floating_point, assessment);
    return assessment;
}

}  // namespace dessin
