#include "compile/library.h"
#include "explain/compiler_words.h"
#include "explain/faults.h"
#include "judge/image_search.h"
#include "pipeline/assess.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

/// The folders handed in, as seen from beside the file that holds `main` and from each folder above
/// it: it may well save its image in one.
std::set<std::string> folders_beside(const Submission& submission, const std::string& file) {
    std::set<std::string> folders;
    for (std::size_t end = file.size(); end != std::string::npos;) {
        end = end == 0 ? std::string::npos : file.rfind('/', end - 1);
        const std::string prefix = file.substr(0, end + 1);
        for (const std::string& folder : submission.folders) {
            const bool usable = folder.starts_with(prefix) && !contains(folder, "..") &&
                                !folder.starts_with('/') && std::ranges::count(folder, '/') < 8 &&
                                !contains(folder, "//");
            if (usable && folders.size() < 100) folders.insert(folder.substr(prefix.size()));
        }
    }
    return folders;
}

class ProgramAssessor {
public:
    ProgramAssessor(const GradingContext& grading, Runner& runner, Assessment& assessment)
        : grading_(grading),
          runner_(runner),
          assessment_(assessment),
          definition_(*grading.symbols.function("main")) {}

    /// False if it needs more than a brief run to tell.
    bool run(bool is_brief) {
        is_brief_ = is_brief;
        assess();
        return !was_cut_short_;
    }

private:
    void assess() {
        FunctionReport& report = assessment_.report;
        const std::vector<Invocation> invocations = invocations_for(grading_.symbols);
        bool stopped_by_input = invocations.size() > 1;
        int slow_runs = 0;
        for (const Invocation& invocation : invocations) {
            if (try_with({}, invocation)) {
                if (!is_the_squelettes()) report.status = Status::Pass;
                if (calls_an_empty_stand_in()) assessment_.picture.reset();
                return;
            }
            slow_runs += fault_ && fault_->kind == FaultKind::TooMuchTime ? 1 : 0;
            // An image that is wrong, or a loop, shows that it got past its questions.
            if (!began_image_ && slow_runs < 2) continue;
            stopped_by_input = false;
            invocation_ = invocation;
            break;
        }
        const bool was_drawing = fault_ && fault_->kind == FaultKind::TooMuchTime &&
                                 fault_->detail == protocol::still_drawing;
        const std::set<std::string> reached = grading_.symbols.reach("main");
        std::vector<std::string> helpers;
        bool uses_own_work = false;
        bool uses_missing_work = false;
        for (const Signature& signature : grading_.sheet.signatures()) {
            if (signature.name == "main" || !reached.contains(signature.name)) continue;
            helpers.push_back(signature.name);
            if (grading_.sheet.find(signature.name) == nullptr) continue;
            (is_written(grading_.symbols.function(signature.name)) ? uses_own_work
                                                                   : uses_missing_work) = true;
        }
        // The squelette's own `main` is nobody's work until something that it calls is written.
        if (uses_missing_work && !uses_own_work && !fault_) return;
        if (const char* limit = limit_met()) {
            leave_to_a_person(grading_, limit, definition_, assessment_);
            return;
        }
        if (uses_own_work && try_with(helpers, invocation_)) {
            assessment_.picture.reset();  // The reference drew it.
            report.status = Status::Inherited;
            assessment_.stood_in = helpers;
            return;
        }
        if (may_write() && (stopped_by_input || was_drawing || was_writing_)) {
            leave_to_a_person(grading_,
                              was_writing_  ? "unverified.writing"
                              : was_drawing ? "unverified.slow"
                                            : "unverified.input",
                              definition_, assessment_);
            return;
        }
        report.status = Status::Fail;
        report.findings.push_back(explain());
        if (auto warning = warning_finding(grading_, definition_);
            warning && warning->message.key != "hint.warning.unused")
            report.findings.push_back(std::move(*warning));
    }

    bool reaches_any(std::initializer_list<std::string_view> names) const {
        return std::ranges::any_of(grading_.symbols.reach("main"),
                                   [&](const std::string& name) { return is_one_of(name, names); });
    }

    bool may_write() const {
        return reaches_any({"print_canvas", "fopen", "freopen", "open", "popen"});
    }

    /// A function of the sheet that is missing, or does not compile, does nothing in its place.
    bool calls_an_empty_stand_in() const {
        const std::set<std::string> reached = grading_.symbols.reach("main");
        return std::ranges::any_of(grading_.site.sheet, [&](const Signature& signature) {
            return reached.contains(signature.name) && !grading_.symbols.defines(signature.name);
        });
    }

    /// The limit or the refusal of ours that may be why the last run left no image, if any.
    const char* limit_met() const {
        const FaultKind kind = fault_ ? fault_->kind : FaultKind::None;
        if (outgrew_output_) return "unverified.limits";
        const bool is_large = has_tight_limits() && grading_.program.memory_size > 8 * mebibyte;
        if (may_write() &&
            ((kind == FaultKind::NotLoaded && (is_large || grading_.program.oversized)) ||
             (kind == FaultKind::TooMuchOutput && is_large)))
            return "unverified.limits";
        // It gives up, or uses the null pointer that it was given.
        if (!may_write() || began_image_ ||
            (kind != FaultKind::None && kind != FaultKind::Segfault && kind != FaultKind::Abort))
            return nullptr;
        if (refusal_ == protocol::Refusal::Memory) return "unverified.limits";
        if (refusal_ == protocol::Refusal::File) return "unverified.file";
        const bool is_refused = reaches_any({"popen", "fork", "pthread_create", "thrd_create",
                                             "chdir", "getcwd", "access", "opendir", "getenv"}) ||
                                (reaches_any({"system"}) && !fault_);
        return is_refused ? "unverified.refused" : nullptr;
    }

    /// Where `print_canvas` is given, the squelette's `main` prints an image from the start.
    bool is_the_squelettes() const {
        const std::set<std::string> reached = grading_.symbols.reach("main");
        return std::ranges::none_of(grading_.sheet.functions,
                                    [&](const Function& one) {
                                        return one.prints || reached.contains(one.name());
                                    }) &&
               assessment_.picture->size == grading_.sheet.first_size &&
               std::ranges::count_if(assessment_.picture->bytes, [](std::uint8_t level) {
                   return level != 0;
               }) <= 18;  // Its six pixels.
    }

    ProgramObservation run_as(const Setting& setting) const {
        return runner_.run_program(setting, *assessment_.report.function,
                                   folders_beside(grading_.submission, assessment_.report.file),
                                   memory_size_);
    }

    /// Before it is given its full time, a copy that counts its steps may prove that it never ends.
    ProgramObservation observe(const Setting& setting) const {
        if (is_brief_) return run_as(setting);
        Setting watched = setting;
        watched.library =
            copy_with(Extra::Steps, grading_.site.compiler, Variant::Program, setting.library);
        watched.is_brief = true;
        ProgramObservation seen = run_as(watched);
        return seen.ran_on() && seen.fault->detail == protocol::proved_endless ? seen
                                                                               : run_as(setting);
    }

    /// Looks at what a program that was stopped had written. True if its image is larger than its
    /// variables let us expect, so that it is owed more time and more room.
    bool deserves_more(const ProgramObservation& seen) {
        constexpr std::size_t most_bytes_a_pixel = 20;
        const bool floods = seen.fault && seen.fault->kind == FaultKind::TooMuchOutput &&
                            seen.fault->detail != protocol::proved_endless;
        outgrew_output_ = false;
        if (!floods && (is_brief_ || !seen.ran_out_of_time(protocol::still_writing))) return false;
        ImageSearch begun;
        begun.try_output(seen.output);
        // So many whole images that the folder is full: an animation.
        const bool saved_one = begun.try_folder(runner_.workplace());
        // On a slow machine, a large image may be well under way when the time is up.
        was_writing_ = was_writing_ || (!floods && begun.part_read >= 0.1);
        const bool is_long = begun.largest_area * most_bytes_a_pixel > seen.output_limit;
        outgrew_output_ = floods && (is_long || saved_one);
        const std::size_t needed = begun.largest_area * sizeof(Rgb);
        if (needed <= memory_size_ || needed < 12 * mebibyte || (floods && !is_long)) return false;
        memory_size_ = needed;
        return true;
    }

    bool try_with(std::vector<std::string> replaced, const Invocation& invocation) {
        const Setting setting{.library = grading_.program.whole_program,
                              .size = grading_.program.resizing.size,
                              .replaced = std::move(replaced),
                              .invocation = invocation,
                              .is_brief = is_brief_};
        ProgramObservation seen = observe(setting);
        if (deserves_more(seen)) {
            seen = run_as(setting);
            deserves_more(seen);
        }
        refusal_ = seen.refusal;
        search_ = {};
        fault_ = seen.fault;
        was_cut_short_ =
            was_cut_short_ || (is_brief_ && fault_ && fault_->kind == FaultKind::TooMuchTime);
        if (seen.ran_on()) return false;
        if (!search_.try_output(seen.output) && !search_.try_folder(runner_.workplace())) {
            began_image_ = search_.problem.has_value();
            if (!search_.problem && !trim(seen.output).empty()) search_.try_image(seen.output);
            return false;
        }
        assessment_.picture = std::move(search_.picture);
        assessment_.printed_anything = search_.among_other_text;
        if (fault_ && fault_->kind != FaultKind::WantsInput) {
            const Finding after = explain();
            assessment_.remarks.push_back({{"crash_after_image"}, after.file, after.line});
        }
        return true;
    }

    Finding explain() const {
        if (fault_)
            return fault_finding(grading_, *fault_, definition_, grading_.program.whole_program);
        Finding finding = grading_.finding_in(
            definition_, search_.problem ? kinds::invalid_image : kinds::no_image,
            {search_.problem ? "hint.invalid_image" : "hint.no_image"});
        if (search_.problem) finding.details.push_back(*search_.problem);
        return finding;
    }

    const GradingContext& grading_;
    Runner& runner_;
    Assessment& assessment_;
    const TopLevelItem& definition_;
    ImageSearch search_;
    std::optional<Fault> fault_;
    std::size_t memory_size_ = grading_.program.memory_size;
    protocol::Refusal refusal_ = protocol::Refusal::None;
    bool outgrew_output_ = false;
    bool began_image_ = false;
    bool was_writing_ = false;
    bool is_brief_ = false;
    bool was_cut_short_ = false;
    Invocation invocation_;
};

void accept_handed_in_image(const Submission& submission, Assessment& assessment) {
    FunctionReport& report = assessment.report;
    for (const SubmittedFile& file : submission.pictures) {
        ImageSearch search;
        if (!search.try_image(file.content)) continue;
        assessment.picture = std::move(search.picture);
        std::erase_if(assessment.remarks, [](const Remark& remark) {
            return remark.message.key.starts_with("unverified.");
        });
        report.unverified = false;
        assessment.remarks.push_back({{"image_handed_in", {{"path", file.path}}}});
        for (const Finding& finding : report.findings)
            assessment.remarks.push_back({finding.message, finding.file, finding.line});
        report.findings.clear();
        report.status = Status::Pass;
        return;
    }
}

}  // namespace

bool assess_program(const GradingContext& grading, Runner& runner, const Function& main,
                    bool is_brief, Assessment& assessment) {
    assessment = {};
    FunctionReport& report = assessment.report;
    report.function = &main;
    const bool is_final = settle_unrunnable(grading, assessment) ||
                          ProgramAssessor(grading, runner, assessment).run(is_brief);
    if (!report.has_full_marks() || report.unverified)
        accept_handed_in_image(grading.submission, assessment);
    assessment.share = report.has_full_marks() ? 1 : 0;
    if (report.has_full_marks() || report.status == Status::Fail) {
        report.families.push_back(
            {"valid_image", report.has_full_marks() ? 1U : 0U, 1, 0, assessment.share});
    }
    return is_final;
}

}  // namespace dessin
