#pragma once

#include "cohort/enrolment/decisions.h"
#include "cohort/marking/lateness.h"
#include "report/json.h"

// What is kept of each student once graded: class.json holds all of it, and the class's other files
// are made from it alone, which is what lets shards be merged.

namespace dessin {

struct FunctionResult {
    std::string exercise;
    std::string name;
    std::string status;
    double score = 0;
    double max_score = 0;
    std::vector<std::string> codes;
    std::string mistake = {};  ///< The id of the mistake that costs it points, if any.
    /// The id computed in this run. `mistake` differs if it kept an earlier id: see
    /// `keep_decided_ids`.
    std::string graded_as = {};
    bool operator==(const FunctionResult&) const = default;
};

/// Whether it could not be tried, and has no points among those that are decided.
bool is_undecided(const FunctionResult& function, const std::map<std::string, double>& points);

/// The grader's own verdict.
struct Outcome {
    std::optional<double> score;
    std::vector<FunctionResult> functions;
    std::vector<std::string> sources;    ///< The graded files' copies, in the student's folder.
    std::vector<std::string> attention;  ///< Why a person should look, as sentences.
    bool has_picture = false;
    std::string digest = {};  ///< A digest of the graded files.
    std::vector<Mend> mends = {};
    std::vector<std::string> paths = {};  ///< What the student called each of `sources`.

    /// What to call one of `sources`.
    const std::string& path_of(std::size_t source) const {
        return source < paths.size() ? paths[source] : sources[source];
    }
    /// The grader's own mark, unless it could not try everything.
    std::optional<double> whole_score() const {
        const auto is_untried = [](const FunctionResult& one) { return is_undecided(one, {}); };
        return std::ranges::any_of(functions, is_untried) ? std::nullopt : score;
    }
    bool operator==(const Outcome&) const = default;
};

/// What a student has for a part marked by hand.
struct PartMark {
    std::string name;
    std::optional<double> points;  ///< Nothing until it is marked.
    std::vector<std::string> remarks = {};
    std::vector<std::string> costly_remarks = {};  ///< Those of them that take points off.
    bool operator==(const PartMark&) const = default;
};

/// A comment on a line, found in the sources as they are now.
struct PlacedComment {
    LineComment comment;
    std::size_t source = 0;  ///< In `Outcome::sources`.
    std::size_t line = 0;    ///< 0 if its line is gone.
    std::string code = {};
    bool operator==(const PlacedComment&) const = default;
};

/// The mark after late penalties and the instructor's decisions. It is recomputed at each run.
struct FinalMark {
    std::optional<double> score;
    bool excused = false;
    bool absent = false;  ///< Marked absent by the instructor.
    /// There is no mark until the instructor decides: a function could not be tested, a part is not
    /// marked yet, or a cell of the decisions was refused.
    bool waiting = false;
    double penalty = 0;
    std::map<std::string, double> points;  ///< As in Decision.
    std::vector<std::string> partners;     ///< By id.
    std::vector<Message> told;             ///< How the mark was changed, for the student's report.
    std::string comment;
    std::vector<PartMark> parts;  ///< One for each of the scheme's.
    std::vector<PlacedComment> line_comments;
    std::string awaited;  ///< The flag that names the parts left to mark. It cannot be ticked.
    std::vector<std::string> attention;
    std::string decision;    ///< A digest of the last decision...
    std::string decided_on;  ///< ...and that of the sources that it was made on.

    /// For each number that was decided: its value, and what it was out of at the time.
    std::map<std::string, std::pair<double, double>> scales;
    std::set<std::string> seen;  ///< As in Decision.

    std::vector<std::string> sentences(const Wording& say) const;
    bool operator==(const FinalMark&) const = default;
};

struct StudentResult : Identity {
    std::string origin = {};
    std::string work = {};  ///< Its place in the inputs, which is the same for partners.
    bool absent = false;
    Outcome outcome = {};
    std::optional<History> history = {};
    Timing timing = {};
    std::optional<std::time_t> deadline_used = {};  ///< To choose a commit.
    std::set<std::time_t> earlier_deadlines = {};   ///< As in FetchPlan.
    bool has_attempts = false;  ///< The platform kept several attempts to choose from.
    std::string work_decided = {};
    std::string copies_decided = {};  ///< The cell of added copies that was graded.
    bool uses_added_copy = false;
    std::string download_origin = {};  ///< If so, the origin of their first work.
    std::vector<Attachment> attachments = {};
    FinalMark final_mark = {};
    std::vector<std::string> other_rows = {};  ///< Further rows that take this mark.

    std::string other_sheet = {};  ///< Another sheet that their work seems to answer.
    std::string kit_version = {};  ///< As in Submission.

    std::string folder() const { return "students/" + id; }
    /// Whether the instructor chose the work that is graded, so that the lists do not date it.
    bool has_chosen_work() const { return !work_decided.empty() || uses_added_copy; }
    /// A digest of the attachments; empty if there are none.
    std::string attachments_digest() const;
    bool has_report() const {
        return !absent || !final_mark.told.empty() || !final_mark.comment.empty();
    }
    /// Whether to count this student's work. Shared work is counted once, for the partner with the
    /// lowest id.
    bool stands_for_their_work() const {
        return final_mark.partners.empty() || id < final_mark.partners[0];
    }
    const char* status() const;
    /// The status for people: `excused` as well.
    std::string standing(const Wording& say) const;
    /// The final mark, or else their standing.
    std::string mark_text(const Wording& say) const {
        return final_mark.score ? say.number(*final_mark.score) : standing(say);
    }
    /// Why a person should look, whether or not they have.
    std::vector<std::string> flags() const;
    /// The short code stored in the `seen` column when this flag is ticked. It depends on the
    /// sources, so the flag comes back if they change.
    std::string stamp_of(const std::string& flag) const;
    /// The flags that are not ticked, and `awaited`.
    std::vector<std::string> attention() const;
    bool operator==(const StudentResult&) const = default;
};

struct Shard {
    int index = 1;  ///< From 1.
    int count = 1;
    std::string class_digest;  ///< Equal for shards of one class, rubric and grader.
};

/// What the class's pages need of the sheet. class.json holds it, so that merging needs no sheet.
struct Lab {
    std::string title;
    std::string squelette;
    std::set<std::string> functions;
};

/// How much of their uncommon code two students share.
struct Resemblance {
    std::string first;  ///< By id.
    std::string second;
    int percent = 0;
    std::string page = {};  ///< Empty if they only share a rare mistake.
};

struct ClassResults {
    std::string sheet;
    std::string lang;
    Scheme scheme = {};
    LateRules late = {};
    std::vector<StudentResult> students = {};
    std::optional<Shard> shard = {};
    std::vector<std::string> warnings = {};
    Lab lab = {};

    std::vector<std::string> decision_warnings = {};  ///< Worked out afresh at each run.
    std::vector<Resemblance> resemblances = {};
    std::vector<Identity> former = {};  ///< As in Enrolment.
    Register past = {};                 ///< Those who have left the class.
    bool overwrites = false;  ///< --overwrite: grades typed in the worksheet are replaced.
    /// The id by which a mistake was decided, if another seed or version has given it a new one.
    std::map<std::string, std::string> earlier_ids = {};
    std::string version = DESSIN_VERSION;  ///< Of the grader that gave the marks.

    bool is_part() const { return shard && shard->count > 1; }
    /// Whether the class was made with a worksheet.
    bool has_rows() const {
        return std::ranges::count(students, "", &Identity::row_id) < std::ssize(students);
    }
    /// The students, plus the placeholders in `former`.
    std::vector<Identity> present() const;
    /// All whom a decision may name.
    Labels labels() const { return {present(), past}; }
    /// For the next run.
    Register everyone() const;
    std::vector<std::string> all_warnings() const;
    /// The instructor's list in its order, then the others.
    std::vector<const StudentResult*> in_order() const;
    /// The same student in these results: whatever their id was or has become. May be null.
    const StudentResult* find(const Identity& student) const;
    /// The name, and the id too if someone else has that name.
    std::string label(const Identity& student) const;
};

struct ExerciseScore {
    std::string id;
    std::string functions;
    double score = 0;
    double max_score = 0;
    bool begun = false;
    bool waiting = false;
};

/// Each exercise that counts, with the instructor's points in place of the grader's.
std::vector<ExerciseScore> exercise_scores(const StudentResult& student, const Scheme& scheme);

Outcome outcome_of(const Report& report, const Wording& say);

Json outcome_json(const Outcome& outcome);
/// Throws nlohmann's exceptions on a damaged file.
Outcome read_outcome(const Json& json);

}  // namespace dessin
