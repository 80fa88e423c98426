#include "cli/instructor/batch.h"
#include "cli/instructor/commands.h"
#include "cli/instructor/kept_options.h"
#include "cohort/enrolment/directory.h"
#include "cohort/outputs/freshness.h"
#include "cohort/reading/vocabulary.h"
#include "cohort/review/class_view.h"
#include "cohort/review/copy_folder.h"
#include "cohort/review/decision_edits.h"
#include "intake/containers/remote.h"
#include "intake/folder.h"
#include "report/terminal.h"
#include "support/text.h"

namespace dessin {
namespace {

struct AddOptions {
    std::vector<std::string> files;
    std::string out;
    std::string student;
    std::string time;
    bool is_new = false;
    bool alone = false;
};

/// The one student whom this name points to. A part of a name will do if it holds nothing else.
std::optional<std::string> only_student_in(const std::string& name, const ClassResults& results) {
    Students students;
    for (const Identity& one : results.students) students.push_back({one});
    const NameReading reading = Directory(students).read(name);
    if (reading.claims.size() != 1 || reading.claims[0].people.size() != 1 ||
        (!reading.claims[0].is_whole() && !reading.unknown.empty()))
        return std::nullopt;
    return students[*reading.claims[0].people.begin()].id;
}

std::string owner_of_copy(const AddOptions& options, const ClassResults& results) {
    if (options.is_new && options.student.empty()) throw usage_error("--new needs --student");
    if (options.is_new) return new_student_sign + std::string(trim(options.student));
    if (options.student.empty()) {
        if (auto id = only_student_in(plain_name(disk_node(options.files[0])), results)) return *id;
        throw InputError("error.add.whose", {{"path", options.files[0]}});
    }
    const Labels labels = results.labels();
    const std::set<std::string> ids = labels.read({std::string(trim(options.student))}).sure;
    if (ids.size() == 1) return *ids.begin();
    if (auto id = ids.empty() && name_words(options.student).size() == 1
                      ? only_student_in(options.student, results)
                      : std::nullopt)
        return *id;
    throw InputError(ids.empty() ? "error.add.unknown" : "error.add.namesakes",
                     {{"name", options.student},
                      {"nearest", labels.nearest_name(options.student)},
                      {"ids", join({ids.begin(), ids.end()}, ", ")}});
}

/// The class is graded again from its inputs, so nothing is changed unless they are still there.
void require_inputs(const fs::path& out) {
    const RememberedRun run = last_run(out);
    for (const std::string& input : run.inputs) {
        if (!is_url(input) && !is_there(run.folder / input))
            throw InputError("error.add.input_gone", {{"path", run.folder / input}});
    }
}

void require_code_or_answers(const fs::path& folder, const std::string& origin) {
    SubmissionBuilder builder(unpack_archive,
                              [](const std::string& path, std::string_view) { return path; });
    add_tree(folder, "", builder);
    if (builder.attachments().empty()) std::move(builder).finish(origin);
}

CellChanges changes_for_copy(const std::string& owner, const std::string& line,
                             const ClassView& view, bool alone) {
    std::vector<std::string> ids{owner};
    if (const StudentResult* student = view.results().find({"", owner});
        student != nullptr && !alone)
        ids.insert(ids.end(), student->final_mark.partners.begin(),
                   student->final_mark.partners.end());
    CellChanges changes;
    for (const std::string& id : ids) {
        const Decided& decided = view.given().decided;
        const std::string was = decided.contains(id) ? decided.at(id).cell(added_copies_field) : "";
        changes.push_back({id, added_copies_field, was, was + (was.empty() ? "" : "\n") + line});
    }
    return changes;
}

/// Stores the copy, and names it in the decisions.
void record_copy(const AddOptions& options, const Wording& say) {
    load_class(options.out);
    require_inputs(options.out);
    DecisionHistory history(options.out);
    const Descriptor turn = history.hold();
    const ClassView view(options.out, "");
    const ClassResults& results = view.results();
    if (results.is_part()) throw InputError("error.review.shard", {{"path", options.out}});
    const std::string owner = owner_of_copy(options, results);
    const std::string time =
        options.time.empty() ? ""
                             : std::string(before_time_of_copy) +
                                   utc_text(parse_deadline(options.time, results.late.zone).time);
    Decisions decisions = view.given().decisions;
    decisions.path = view.decisions_path();
    const std::string copy = new_copy_folder(decisions.path);
    const fs::path folder = fs::path(decisions.path).parent_path() / copy;
    const CellChanges changes = changes_for_copy(owner, copy + time, view, options.alone);
    try {
        for (const std::string& file : options.files) copy_into(file, folder);
        require_code_or_answers(folder, options.files[0]);
        const EditedDecisions edited = edit_decisions(decisions, results, view.labels(), changes);
        history.note_file(view.given().decided, results);
        mark_out_of_date(options.out);
        write_file(decisions.path, edited.bytes);
        if (!edited.changed.empty()) history.add(HistoryEntry::Kind::Review, edited.changed);
    } catch (const Error&) {
        remove_tree(folder);
        throw;
    }
    std::vector<std::string> names;
    for (const CellChange& change : changes) {
        const StudentResult* student = results.find({"", change.subject});
        names.push_back(student != nullptr ? results.label(*student) : options.student);
    }
    write_output("-", disarm_log_commands(say("class.added", {{"names", join(names, ", ")},
                                                              {"path", fs::proximate(folder)}})) +
                          "\n");
}

}  // namespace

void add_copy_command(CommandLine& line) {
    const auto options = std::make_shared<AddOptions>();
    line.add({"add",
              {{"FILE", &options->files, "copy", "", true},
               {"--out", &options->out, "class", "DIR", true},
               {"--student", &options->student, "student", "NAME"},
               {"--at", &options->time, "at", "TIME"},
               {"--new", &options->is_new, "new_student"},
               {"--alone", &options->alone, "alone"}},
              [=, &line](const Typed&) {
                  record_copy(*options, line.say);
                  BatchOptions again;
                  again.out = options->out;
                  again.is_brief = true;
                  return run_batch(again, line);
              }});
}

}  // namespace dessin
