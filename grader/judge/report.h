#pragma once

#include <algorithm>

#include "judge/hand_part.h"
#include "judge/replay.h"
#include "prepare/unit.h"
#include "sheets/sheet.h"

namespace dessin {

enum class Status { Pass, Inherited, Fail, Missing, CompileError, NotTried };

/// The numbers of an image that is a parameter: as it was given, as expected, and as obtained.
struct ImageNumbers {
    std::string members;  ///< What a pixel's numbers are, if it has several.
    /// In the order of Size::index, and empty for a pixel that the image lacks.
    std::array<std::vector<std::string>, 3> pixels;
};

/// A failing case, ready to be drawn.
struct Illustration {
    std::shared_ptr<const Canvas> backdrop;
    Canvas expected;  ///< A right answer; at ties, the student's choice.
    Canvas obtained;
    Difference difference;
    std::vector<Polyline> ideal;
    bool shows_backdrop = false;
    bool counts_down = false;                  ///< Its rows are numbered from the top.
    std::optional<ImageNumbers> numbers = {};  ///< The backdrop is then the input.

    /// The number by which the student knows this row, and the reverse.
    int row_name(int y) const { return counts_down ? expected.size().height - 1 - y : y; }
};

struct Finding {
    MistakeKind kind = kinds::mismatch;
    Message message;
    std::string file = {};
    int line = 0;
    std::string call = {};              ///< The smallest failing one, as C.
    std::vector<Message> details = {};  ///< What that call did, against what it should.
    std::optional<Illustration> illustration = {};
    Size canvas = {};                       ///< On which the call was made, if the lab has one.
    std::string source = {};                ///< The text of the line.
    std::vector<std::string> snippet = {};  ///< Statements that make the call and show its result.
    bool in_function = false;  ///< No line is known to be at fault: `line` is the function's first.
    std::string key = {};      ///< Findings that have the same one have one cause.
    std::vector<std::string> affects = {};  ///< The other functions that the cause makes wrong.
    std::size_t cause = 0;                  ///< Its number in the report.
    bool follows = false;                   ///< An earlier finding has told its cause.
    std::string sheet_call = {};            ///< `call` as a sheet writes it; only for its author.
    const Case* failing_case = nullptr;     ///< Valid only while the function is being explained.
    std::shared_ptr<const Replay> replay = {};
};

/// An edit after which every case passes. Only the instructor sees it.
struct Mend {
    std::string file;
    int line = 0;
    int last_line = 0;
    std::string before;
    std::string after;
    bool operator==(const Mend&) const = default;
};

struct FamilyResult {
    std::string name;
    std::size_t passed = 0;
    std::size_t total = 0;
    std::size_t not_run = 0;  ///< Cases after one that did not return.
    double credit = 0;        ///< 1, 0.5 or 0.
};

struct FunctionReport {
    const Function* function = nullptr;
    Status status = Status::Missing;
    double score = 0;
    double max_score = 0;
    double share = 0;
    Message reason;  ///< Why that share. No key if the function is right or could not be run.
    std::vector<Mend> mends;
    std::string way;  ///< Equal for two students whose function goes wrong in the same way.
    std::vector<FamilyResult> families;
    std::vector<Finding> findings;
    std::vector<std::string> causes;  ///< The helpers at fault, which were replaced or mended.
    bool unverified = false;          ///< It could not be tried. The report makes it NotTried.
    double undecided = 0;  ///< The points that it may then earn, once a person has looked.
    std::string file;
    int line = 0;
    std::vector<std::string> code;  ///< The student's lines, from `line` on.

    bool tells_a_cause() const { return !std::ranges::all_of(findings, &Finding::follows); }
    bool has_full_marks() const { return status == Status::Pass || status == Status::Inherited; }
    bool loses_points() const { return !has_full_marks() && status != Status::NotTried; }
};

/// A function whose points have changed since the last check.
struct ScoreChange {
    std::string name;
    double before;
    double after;
};

struct Report {
    std::string sheet;
    Message title;
    std::uint64_t seed = 0;
    Size canvas;
    std::vector<std::string> files;
    std::vector<FunctionReport> functions;
    std::vector<Remark> remarks;
    std::optional<Picture> picture;  ///< What `main` drew, shrunk if it is large.
    double points = 0;               ///< Before the rubric's scale.
    double max_points = 0;
    double score = 0;  ///< What is proved.
    double max_score = 0;
    double undecided = 0;  ///< On the same scale: what the functions that were not tried may add.
    std::size_t left_out = 0;  ///< The sheet's functions that were not asked for.
    std::vector<HandPart> by_hand = {};
    double full_mark = 0;  ///< `max_score`, and what the parts marked by hand are worth.
    std::vector<ScoreChange> progress = {};
    bool is_live = false;        ///< The open page reloads once a later check has changed it.
    std::string statement = {};  ///< Its address from the report's folder, if there is one.

    /// Whether the mark waits for a person.
    bool is_waiting() const { return undecided > 0; }
    /// To choose among versions. One that may be the best must not lose to a worse, and one that is
    /// proved wins a tie.
    double promise() const { return score + std::max(undecided - 1e-3, 0.0); }
    bool has_full_marks() const {
        return std::ranges::all_of(functions, &FunctionReport::has_full_marks);
    }
};

}  // namespace dessin
