#pragma once

#include "intake/containers/git.h"
#include "report/json.h"
#include "support/files.h"

// What is kept of each student once graded: class.json holds all of it, and the class's other
// files are made from it alone, which is what lets shards be merged.
namespace dessin {

struct FunctionResult {
    std::string exercise;
    std::string name;
    std::string status;
    double score = 0;
    double max_score = 0;
    std::vector<std::string> codes;
};

/// Follows from the submission's content alone, so it can be kept from run to run.
struct Outcome {
    std::optional<double> score;
    std::vector<FunctionResult> functions;
    std::vector<std::string> sources;    ///< The graded files' copies, in the student's folder.
    std::vector<std::string> attention;  ///< Why a person should look, as sentences.
    bool has_picture = false;
};

struct StudentResult {
    std::string id;
    std::string name;
    std::string lms_id;
    std::string roster_id;
    std::string origin;
    bool absent = false;
    Outcome outcome;
    std::optional<History> history;

    std::string folder() const { return "students/" + id; }
    const char* status() const;
};

struct Shard {
    int index = 1;  ///< From 1.
    int count = 1;
    std::string class_digest;  ///< Equal for shards of one class, rubric and grader.
};

struct ClassResults {
    std::string sheet;
    std::string lang;
    double max_score = 0;
    std::string deadline;
    std::vector<StudentResult> students;
    std::optional<Shard> shard;
};

Outcome outcome_of(const Report& report, const Wording& say);

Json outcome_json(const Outcome& outcome);
/// These throw nlohmann's exceptions on a damaged file.
Outcome read_outcome(const Json& json);
ClassResults read_class(const Json& json);
Json class_json(const ClassResults& results);

}  // namespace dessin
