// Functions that are absent, do not compile, or cannot be tried.

#include "explain/compiler_words.h"
#include "pipeline/assess.h"
#include "prepare/fit.h"
#include "prepare/method.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

/// The compiler takes the file as it stands, or it is clang and meets gcc's nested functions.
bool is_broken_only_for_us(const Program& program, const TopLevelItem& definition) {
    const Message& error = definition.error;
    if (is_one_of(error.key,
                  {"compile_error.undefined", "compile_error.helper", "compile_error.limit"}))
        return false;
    return program.accepted ||
           (error.key == "compile_error" &&
            contains(error.arguments[0].value, "function definition is not allowed here"));
}

}  // namespace

Finding wrong_signature_finding(const GradingContext& grading, const Function& function,
                                const TopLevelItem& definition) {
    return grading.finding_at(definition, definition.first_line(), kinds::wrong_signature,
                              {"wrong_signature",
                               {{"written", one_line(spell(definition.head()), 160)},
                                {"signature", function.signature.text}}});
}

Finding compile_finding(const GradingContext& grading, const TopLevelItem& item) {
    Finding finding = grading.finding_at(item, item.error_line, kinds::compile_error, item.error);
    explain_compile_error(finding);
    return finding;
}

void leave_to_a_person(const GradingContext& grading, const char* reason,
                       const TopLevelItem& definition, Assessment& assessment) {
    assessment.share = 1;
    assessment.report.status = Status::Pass;
    assessment.report.unverified = true;
    assessment.remarks.push_back({{reason, {{"name", definition.name}}},
                                  grading.program.unit.path_of(definition),
                                  definition.first_line()});
}

bool settle_unrunnable(const GradingContext& grading, Assessment& assessment) {
    FunctionReport& report = assessment.report;
    const Function& function = *report.function;
    const TopLevelItem* definition = grading.symbols.function(function.name());
    if (definition != nullptr && definition->is_broken()) {
        grading.locate(report, *definition);
        if (definition->error.key == "compile_error.driver") {
            leave_to_a_person(grading, "unverified.driver", *definition, assessment);
            assessment.remarks.back().message.arguments.push_back(definition->error.arguments[0]);
            return true;
        }
        if (is_broken_only_for_us(grading.program, *definition)) {
            leave_to_a_person(grading, "unverified.compile", *definition, assessment);
            return true;
        }
        report.status = Status::CompileError;
        report.findings.push_back(compile_finding(grading, *definition));
        const auto& said = definition->error.arguments;
        if (!said.empty() && contains(said[0].value, "conflicting types") &&
            !function.is_whole_program() &&
            !fit_of(*definition, function.signature, grading.symbols).callable()) {
            report.findings.insert(report.findings.begin(),
                                   wrong_signature_finding(grading, function, *definition));
        }
        return true;
    }
    if (is_written(definition)) {
        grading.locate(report, *definition);
        return false;
    }
    if (const TopLevelItem* head = find_broken_head(grading.program.unit.items, function.name())) {
        grading.locate(report, *head);
        report.status = Status::CompileError;
        report.findings.push_back(
            grading.finding_at(*head, head->first_line(), kinds::compile_error,
                               {"compile_error.head", {{"signature", function.signature.text}}}));
        return true;
    }

    if (const TopLevelItem* near =
            find_near_name(grading.program.unit.items, function.name(), grading.sheet_names());
        near != nullptr && !function.is_whole_program() &&
        !fit_of(*near, function.signature, grading.symbols).callable()) {
        report.findings.push_back(grading.finding_at(*near, near->first_line(),
                                                     kinds::misspelt_name,
                                                     {"misspelt_name.uncallable",
                                                      {{"signature", function.signature.text},
                                                       {"written", near->name},
                                                       {"name", function.name()}}}));
    }
    return true;
}

}  // namespace dessin
