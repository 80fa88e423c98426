#include "cohort/outputs/class_files.h"

#include "cohort/marking/class_json.h"
#include "cohort/marking/ruling.h"
#include "cohort/outputs/class_page.h"
#include "cohort/outputs/grades.h"
#include "cohort/outputs/named_reports.h"
#include "cohort/outputs/worksheet_filling.h"
#include "support/parallel.h"
#include "support/text.h"

namespace dessin {
namespace {

class ClassWriter {
public:
    ClassWriter(ClassResults& results, const Instructions& given, ResultsFolder& out,
                const Wording& say)
        : results_(results),
          given_(given),
          out_(out),
          say_(say),
          ledger_(read_ledger(out.path)),
          is_part_(results.shard && results.shard->count > 1) {}

    std::vector<std::string> run() {
        rule_on(results_, given_.decided, out_.earlier ? &*out_.earlier : nullptr);
        told_.push_back(say_("class.grades", {{"path", out_.path / "grades.csv"}}));
        add_worksheet();
        const std::vector<std::string> changes =
            out_.earlier ? changes_since(*out_.earlier) : std::vector<std::string>();
        parallel_for(results_.students.size(), available_cores(), [&](std::size_t i, unsigned) {
            stamp_report(results_.students[i], results_, out_.path);
        });
        add_feedback();
        add_pages();
        keep_what_would_be_lost(!changes.empty());
        write();
        told_.push_back(
            say_("class.page",
                 {{"path", (fs::absolute(out_.path) / class_page_file).lexically_normal()}}));
        told_.insert(told_.begin(), changes.begin(), changes.end());
        const std::vector<std::string> decisions = decision_lines();
        told_.insert(told_.begin(), decisions.begin(), decisions.end());
        return told_;
    }

private:
    void add_worksheet() {
        std::error_code ignored;
        if (!given_.worksheet) {
            if (fs::exists(out_.path / worksheet_file, ignored))
                told_.push_back(
                    say_("class.stale_worksheet", {{"path", out_.path / worksheet_file}}));
            return;
        }
        const Worksheet& sheet = *given_.worksheet;
        if (is_part_) {
            files_[kept_worksheet_file] = write_table(sheet.table, ',');
            files_[kept_assignment_file] = sheet.title();
            return;
        }
        if (out_.earlier && !out_.earlier->knows_rows) recall_first_release(sheet, *out_.earlier);
        if (!results_.knows_rows) find_rows(sheet, results_);
        FilledWorksheet filled = fill_worksheet(sheet, given_.overwrite, results_, ledger_);
        files_[worksheet_file] = std::move(filled.csv);
        told_.push_back(
            say_(sheet.platform == Platform::Canvas ? "class.gradebook" : "class.worksheet",
                 {{"path", out_.path / worksheet_file}}));
        if (!filled.left_out.empty())
            told_.push_back(
                say_("class.not_on_worksheet", {{"names", join(filled.left_out, ", ")}}));
    }

    /// Version 1.0 kept no ledger, but what it put in the worksheet follows from its results.
    void recall_first_release(const Worksheet& sheet, ClassResults earlier) {
        if (std::error_code ignored; !fs::exists(out_.path / worksheet_file, ignored)) return;
        find_rows(sheet, earlier);
        fill_worksheet(sheet, true, earlier, ledger_);
    }

    std::string mark_in(const ClassResults& results, const StudentResult& student) const {
        if (!student.ruling.score) return student.standing(say_);
        const bool rescaled =
            out_.earlier && out_.earlier->scheme.max_score != results_.scheme.max_score;
        return say_.number(*student.ruling.score) +
               (rescaled ? "/" + say_.number(results.scheme.max_score) : "");
    }

    std::vector<std::string> changes_since(const ClassResults& earlier) const {
        std::vector<std::string> lines;
        std::vector<std::string> gone;
        for (const StudentResult& before : earlier.students) {
            const StudentResult* now = results_.find(before);
            if (now == nullptr) {
                if (before.has_report() || before.ruling.score)
                    gone.push_back(earlier.label(before));
            } else if (mark_in(earlier, before) != mark_in(results_, *now)) {
                lines.push_back("  " + say_("class.change", {{"name", results_.label(*now)},
                                                             {"before", mark_in(earlier, before)},
                                                             {"now", mark_in(results_, *now)}}));
            }
        }
        if (!lines.empty())
            lines.insert(lines.begin(), say_("class.changed", {{"count", lines.size()}}));
        if (!gone.empty())
            lines.push_back(
                say_("class.gone", {{"count", gone.size()}, {"names", join(gone, ", ")}}));
        return lines;
    }

    std::vector<std::string> decision_lines() const {
        std::vector<std::string> lines;
        for (const StudentResult& student : results_.students) {
            if (!given_.decided.contains(student.id)) continue;
            std::vector<std::string> said = student.ruling.sentences(say_);
            if (!student.ruling.comment.empty())
                said.push_back("“" + one_line(student.ruling.comment, 60) + "”");
            lines.push_back("  " + results_.label(student) + " · " + mark_in(results_, student) +
                            " · " + join(said, " "));
        }
        if (!lines.empty())
            lines.insert(lines.begin(), say_("class.decisions", {{"path", given_.decisions.path}}));
        return lines;
    }

    void add_feedback() {
        std::string zip = is_part_ ? "" : feedback_zip(results_, out_.path);
        if (zip.empty()) return;
        files_[feedback_file] = std::move(zip);
        told_.push_back(say_("class.feedback", {{"path", out_.path / feedback_file}}));
        std::vector<std::string> others;
        for (const StudentResult& student : results_.students) {
            if (student.feedback_id.empty() && !student.absent)
                others.push_back(results_.label(student));
        }
        if (!others.empty())
            told_.push_back(say_("class.no_feedback", {{"names", join(others, ", ")}}));
    }

    void add_pages() {
        const Wording say = Wording::choose(results_.lang);
        const Wording other(say.is_french() ? Language::English : Language::French);
        files_["grades.csv"] = write_grades(results_, say);
        files_["grades." + other.code() + ".csv"] = write_grades(results_, other);
        const std::vector<PairPage> pairs = write_similar_pages(results_, say, out_.path);
        files_[class_page_file] =
            write_class_page(results_, pairs, is_part_ ? Decisions() : given_.decisions, say);
        Json json = class_json(results_);
        Json& similar = json["similar_pairs"] = Json::array();
        for (const PairPage& pair : pairs)
            similar.push_back({{"first", pair.first->id},
                               {"second", pair.second->id},
                               {"percent", pair.percent},
                               {"page", pair.path}});
        files_[class_file] = json_text(json, 1);
        if (!given_.decisions.path.empty())
            files_[kept_decisions_file] = read_file(given_.decisions.path);
    }

    bool would_change(const std::string& name) const {
        std::error_code ignored;
        if (!fs::exists(fs::symlink_status(out_.path / name, ignored))) return false;
        if (!files_.contains(name)) return name != worksheet_file;
        return !fs::is_regular_file(out_.path / name, ignored) ||
               read_file(out_.path / name) != files_.at(name);
    }

    void keep_what_would_be_lost(bool marks_changed) {
        for (const char* name : class_files) {
            const bool is_result = name != std::string_view(feedback_file) &&
                                   name != std::string_view(class_page_file);
            if (would_change(name) &&
                (!ledger_.wrote(out_.path, name) || (marks_changed && is_result)))
                out_.attic.keep(name);
        }
        if (would_change(kept_decisions_file)) out_.attic.keep(kept_decisions_file, decisions_file);
        std::set<std::string> ids;
        for (const StudentResult& student : results_.students) ids.insert(student.id);
        std::set<std::string> gone;
        std::error_code absent;
        for (const auto& entry : fs::directory_iterator(out_.path / "students", absent)) {
            if (!ids.contains(entry.path().filename())) gone.insert(entry.path().filename());
        }
        for (const std::string& id : gone) out_.attic.keep("students/" + id);
        std::set<std::string> names;
        for (const std::string& name : out_.attic.kept())
            names.insert(name.substr(0, name.find('/')));
        if (!names.empty())
            told_.insert(told_.begin(),
                         say_("class.kept", {{"path", out_.attic.path()},
                                             {"names", join({names.begin(), names.end()}, ", ")}}));
    }

    void write() {
        for (const char* name : class_files) {
            if (files_.contains(name)) ledger_.files[name] = content_digest(files_.at(name));
        }
        write_ledger(ledger_, out_.path);
        std::error_code ignored;
        for (const char* name : {"grades.en.csv", "grades.fr.csv", feedback_file,
                                 kept_worksheet_file, kept_assignment_file, kept_decisions_file}) {
            if (!files_.contains(name)) fs::remove(out_.path / name, ignored);
        }
        for (const auto& [name, text] : files_) {
            if (name != class_file) write_file(out_.path / name, text);
        }
        // Last, since it tells `merge` that the run is whole.
        write_file(out_.path / class_file, files_.at(class_file));
    }

    ClassResults& results_;
    const Instructions& given_;
    ResultsFolder& out_;
    const Wording& say_;
    Ledger ledger_;
    bool is_part_;
    std::map<std::string, std::string> files_;
    std::vector<std::string> told_;
};

}  // namespace

std::vector<std::string> write_class_files(ClassResults& results, const Instructions& given,
                                           ResultsFolder& out, const Wording& say) {
    return ClassWriter(results, given, out, say).run();
}

}  // namespace dessin
