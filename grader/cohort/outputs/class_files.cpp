#include "cohort/outputs/class_files.h"

#include "cohort/marking/class_json.h"
#include "cohort/outputs/class_changes.h"
#include "cohort/outputs/class_page.h"
#include "cohort/outputs/decision_history.h"
#include "cohort/outputs/freshness.h"
#include "cohort/outputs/grades.h"
#include "cohort/outputs/named_reports.h"
#include "cohort/outputs/report_zips.h"
#include "cohort/outputs/review_state.h"
#include "cohort/outputs/similar_pages.h"
#include "cohort/outputs/work_script.h"
#include "support/parallel.h"
#include "support/text.h"

namespace dessin {
namespace {

class ClassWriter {
public:
    ClassWriter(ClassResults& results, const Instructions& given, ResultsFolder& out,
                const Wording& say)
        : results_(results), given_(given), out_(out), say_(say), ledger_(read_ledger(out.path)) {}

    std::vector<std::string> run() {
        auto filled = settle_marks(results_, given_, out_.earlier ? &*out_.earlier : nullptr,
                                   out_.path, ledger_);
        told_.push_back(say_("class.grades", {{"path", out_.path / "grades.csv"}}));
        add_worksheet(std::move(filled));
        const std::vector<std::string> changes =
            out_.earlier ? changes_between(*out_.earlier, results_, say_)
                         : std::vector<std::string>();
        NamedPages pages(results_.students.size());
        parallel_for(pages.size(), available_cores(), [&](std::size_t i, unsigned) {
            pages[i] = write_named_report(results_.students[i], results_, out_.path, changes_,
                                          is_graded_as_before(results_.students[i]));
        });
        if (!results_.is_part()) add_returns(pages);
        add_pages();
        write_drafts();
        keep_what_would_be_lost(!changes.empty() && given_.keeps_earlier_marks);
        changes_.commit();
        told_.push_back(
            say_("class.page",
                 {{"path", (fs::absolute(out_.path) / class_page_file).lexically_normal()}}));
        if (!results_.is_part()) told_.push_back(say_("class.review", {{"path", out_.path}}));
        told_.insert(told_.begin(), changes.begin(), changes.end());
        const std::vector<std::string> decisions =
            decision_lines(results_, given_.decided, given_.decisions.path, say_);
        told_.insert(told_.begin(), decisions.begin(), decisions.end());
        return told_;
    }

private:
    /// If so, what the review shows of their work need not be written again.
    bool is_graded_as_before(const StudentResult& student) const {
        return !given_.has_graded && ledger_.writer == own_digest() &&
               is_there(out_.path / student.folder() / work_script_file);
    }

    void add_worksheet(std::optional<FilledWorksheet> filled) {
        if (!given_.worksheet) {
            if (is_there(out_.path / worksheet_file))
                told_.push_back(
                    say_("class.stale_worksheet", {{"path", out_.path / worksheet_file}}));
            return;
        }
        const Worksheet& sheet = *given_.worksheet;
        files_[kept_worksheet_file] = write_table(sheet.table, ',');
        files_[kept_assignment_file] = sheet.title();
        if (!filled) return;
        files_[worksheet_file] = std::move(filled->csv);
        told_.push_back(say_(sheet.advice, {{"path", out_.path / worksheet_file}}));
        if (!filled->left_out.empty())
            told_.push_back(
                say_("class.not_on_worksheet", {{"names", join(filled->left_out, ", ")}}));
    }

    /// What goes back to the students, with or without Moodle.
    void add_returns(const NamedPages& pages) {
        FeedbackZip feedback = feedback_zip(results_, pages, out_.path);
        if (!feedback.bytes.empty()) {
            files_[feedback_file] = std::move(feedback.bytes);
            told_.push_back(say_("class.feedback", {{"path", out_.path / feedback_file}}));
            if (!feedback.left_out.empty())
                told_.push_back(
                    say_("class.no_feedback", {{"names", join(feedback.left_out, ", ")}}));
        }
        if (std::string zip = reports_zip(results_, pages); !zip.empty())
            files_[reports_file] = std::move(zip);
        const std::string column = write_mark_column(results_, Wording::choose(results_.lang));
        if (!column.empty()) files_[mark_column_file] = column;
        if (!files_.contains(reports_file)) return;
        const bool has_platform = given_.worksheet || files_.contains(feedback_file);
        if (!has_platform)
            told_.push_back(say_("class.reports", {{"path", out_.path / reports_file}}));
        const bool lists_all = std::ranges::count(results_.students, 0U, &Identity::position) == 0;
        if (column.empty() || (has_platform && lists_all)) return;
        told_.push_back(say_("class.column", {{"path", out_.path / mark_column_file}}));
        std::vector<std::string> others;
        for (const StudentResult& student : results_.students) {
            if (student.position == 0) others.push_back(results_.label(student));
        }
        if (!others.empty())
            told_.push_back(say_("class.not_in_column", {{"names", join(others, ", ")}}));
    }

    void add_pages() {
        const Wording say = Wording::choose(results_.lang);
        const Wording other(say.is_french() ? Language::English : Language::French);
        files_["grades.csv"] = write_grades(results_, say);
        files_["grades." + other.code() + ".csv"] = write_grades(results_, other);
        results_.resemblances = write_similar_pages(results_, say, out_.path, changes_);
        std::set<std::string> names;
        for (const auto& [name, text] : files_) names.insert(name);
        files_[class_page_file] =
            write_class_page(results_, review_state(results_, given_.decided, names, say), say);
        files_[class_file] = json_text(class_json(results_), 1);
        if (!given_.decisions.path.empty()) files_[kept_decisions_file] = given_.decisions.bytes;
    }

    bool would_change(const std::string& name) const {
        std::error_code ignored;
        if (!fs::exists(fs::symlink_status(out_.path / name, ignored))) return false;
        if (!files_.contains(name)) return name != worksheet_file;
        return !is_file(out_.path / name) || read_file(out_.path / name) != files_.at(name);
    }

    void keep_what_would_be_lost(bool marks_changed) {
        for (const char* name : class_files) {
            const bool is_result = !is_one_of(name, {feedback_file, reports_file, class_page_file});
            if (would_change(name) &&
                (!ledger_.wrote(out_.path, name) || (marks_changed && is_result)))
                out_.backups.keep(name);
        }
        if (given_.keeps_earlier_marks && would_change(kept_decisions_file))
            out_.backups.keep(kept_decisions_file, decisions_file);
        std::set<std::string> ids;
        for (const StudentResult& student : results_.students) ids.insert(student.id);
        std::set<std::string> gone;
        std::error_code absent;
        for (const auto& entry : fs::directory_iterator(out_.path / "students", absent)) {
            if (!ids.contains(entry.path().filename())) gone.insert(entry.path().filename());
        }
        for (const std::string& id : gone) out_.backups.keep("students/" + id);
        std::set<std::string> names;
        for (const std::string& name : out_.backups.kept())
            names.insert(name.substr(0, name.find('/')));
        if (!names.empty())
            told_.insert(told_.begin(),
                         say_("class.kept", {{"path", out_.backups.path()},
                                             {"names", join({names.begin(), names.end()}, ", ")}}));
    }

    void write_drafts() {
        Ledger ledger = ledger_;
        ledger.writer = own_digest();
        for (const char* name : class_files) {
            if (files_.contains(name)) ledger.files[name] = content_digest(files_.at(name));
        }
        for (const char* name :
             {"grades.en.csv", "grades.fr.csv", feedback_file, reports_file, mark_column_file,
              kept_worksheet_file, kept_assignment_file, kept_decisions_file}) {
            if (!files_.contains(name)) changes_.remove(out_.path / name);
        }
        changes_.write(out_.path / ledger_file, ledger_text(ledger));
        for (const auto& [name, text] : files_) changes_.write(out_.path / name, text);
    }

    ClassResults& results_;
    const Instructions& given_;
    ResultsFolder& out_;
    const Wording& say_;
    Ledger ledger_;
    Transaction changes_;

    std::map<std::string, std::string> files_;
    std::vector<std::string> told_;
};

}  // namespace

std::vector<std::string> write_class_files(ClassResults& results, const Instructions& given,
                                           ResultsFolder& out, const Wording& say) {
    mark_out_of_date(out.path);
    std::vector<std::string> told = ClassWriter(results, given, out, say).run();
    if (!results.is_part()) {
        DecisionHistory history(out.path);
        const Descriptor turn = history.hold();
        if (!have_changed(given.decisions, out.path)) history.note_file(given.decided, results);
    }
    mark_up_to_date(out.path, given.decisions);
    return told;
}

}  // namespace dessin
