#include "cohort/enrolment/enrolment.h"

#include "cohort/enrolment/added_copies.h"
#include "cohort/enrolment/directory.h"
#include "cohort/enrolment/identifiers.h"
#include "cohort/enrolment/joining.h"
#include "cohort/enrolment/matching.h"
#include "cohort/enrolment/named_work.h"
#include "cohort/enrolment/roster.h"
#include "support/text.h"

namespace dessin {
namespace {

bool is_table(const std::string& input) {
    return has_table_ending(input) && !is_c_file(input) && is_file(input);
}

Table first_tab(const std::vector<Tab>& tabs) {
    return tabs.empty() ? Table() : tabs[0].rows;
}

/// Reads the roster and the worksheet, and gives the other inputs.
std::vector<std::string> read_lists(const EnrolmentRequest& request, Enrolment& enrolment) {
    std::set<fs::path> seen;
    const auto is_new = [&](const std::string& input) {
        std::error_code error;
        const fs::path whole = fs::canonical(input, error);
        return seen.insert(error ? fs::path(input) : whole).second;
    };
    enrolment.worksheet_path = request.worksheet;
    if (!request.worksheet.empty() && is_new(request.worksheet))
        enrolment.worksheet.emplace(first_tab(load_tabs(request.worksheet)), request.worksheet,
                                    request.assignment);
    std::vector<std::string> others;
    for (const std::string& input : request.inputs) {
        if (!is_new(input)) continue;
        if (!is_table(input)) {
            others.push_back(input);
        } else if (const std::vector<Tab> tabs = load_tabs(input);
                   !Worksheet::recognises(first_tab(tabs))) {
            std::ranges::move(read_roster(tabs, input, request.zone, enrolment.warnings),
                              std::back_inserter(enrolment.students));
        } else if (!enrolment.worksheet) {
            enrolment.worksheet.emplace(first_tab(tabs), input, request.assignment);
            enrolment.worksheet_path = input;
        } else {
            enrolment.warnings.push_back({"class.second_worksheet", {{"path", input}}});
        }
    }
    if (enrolment.worksheet)
        join_lists(enrolment.worksheet->participants(request.zone), enrolment.students);
    const bool has_roster = std::ranges::any_of(enrolment.students, &Student::on_roster);
    for (std::size_t position = 0; Student & student : enrolment.students) {
        if (student.on_roster || !has_roster) student.position = ++position;
    }
    return others;
}

/// The works that still need an owner: drops those that the roster assigns, and those found twice
/// through overlapping inputs.
std::vector<Work> unclaimed(const std::vector<Work>& works, const Students& students) {
    std::vector<const Work*> claimed;
    for (const Student& student : students) {
        for (const Work& work : student.works) claimed.push_back(&work);
    }
    std::set<std::tuple<fs::path, std::string, std::vector<std::string>>> seen;
    std::vector<Work> left;
    for (const Work& work : works) {
        const fs::path on_disk = work.parts.empty() ? "" : work.parts[0].node.on_disk;
        if (!on_disk.empty() && !seen.emplace(on_disk, work.name, work.logins).second) continue;
        if (std::ranges::none_of(claimed,
                                 [&](const Work* other) { return works_overlap(work, *other); }))
            left.push_back(work);
    }
    return left;
}

Work decided_work(const Decision& decision, const Discovery& found, const std::string& file) {
    std::vector<Work> named = works_named(decision.work, found);
    std::vector<std::string> places(named.size());
    std::ranges::transform(named, places.begin(), &Work::place);
    if (named.size() != 1)
        throw InputError(named.empty() ? "error.decision.work" : "error.decision.works",
                         {{"path", file},
                          {"row", decision.row},
                          {"value", decision.work},
                          {"more", join(places, ", ")}});
    named[0].doubts.clear();
    std::erase_if(named[0].notices,
                  [](const Message& one) { return one.key == "look.same_owner"; });
    return named[0];
}

/// `settled` holds the origins of the work that a decision gave to someone.
void drop_settled_doubts(Student& student, bool has_decided_work,
                         const std::set<std::string>& settled) {
    std::erase_if(student.notices, [&](const Message& one) {
        return (has_decided_work && one.key == "error.no_such_path") ||
               (is_one_of(one.key, {"look.maybe_theirs", "look.maybe_shared"}) &&
                (has_decided_work || settled.contains(one.arguments[0].value)));
    });
}

void apply_work_decisions(const Discovery& found, const std::string& file, Enrolment& enrolment) {
    std::map<std::string, Work> given;
    std::vector<Work> disowned;
    for (Student& student : enrolment.students) {
        const auto decision = enrolment.decided.find(student.id);
        if (decision == enrolment.decided.end() || decision->second.work.empty()) continue;
        if (means_no_work(decision->second.work)) {
            for (const Work& work : std::exchange(student.works, {})) disowned.push_back(work);
            student.notices.clear();
        } else {
            given.emplace(student.id, decided_work(decision->second, found, file));
        }
    }
    const auto taker_of = [&](const Work& work) {
        return std::ranges::find_if(
            given, [&](const auto& one) { return works_overlap(work, one.second); });
    };
    const bool has_list = std::ranges::any_of(enrolment.students, [](const Student& one) {
        return one.on_roster || !one.row_id.empty();
    });
    for (const Work& work : disowned) {
        if (taker_of(work) == given.end()) enrolment.left_out.push_back(work.place());
    }
    std::set<std::string> settled;
    std::set<std::string> gone;
    for (Student& student : enrolment.students) {
        const bool stranger = has_list ? !student.on_roster && student.row_id.empty()
                                       : !student.works.empty() && !student.works[0].doubts.empty();
        for (Work& work : student.works) {
            const auto taker = taker_of(work);
            if (taker == given.end()) {
                if (given.contains(student.id)) enrolment.left_out.push_back(work.place());
                continue;
            }
            settled.insert(work.origin);
            const auto own = enrolment.decided.find(student.id);
            if (stranger && (own == enrolment.decided.end() || !own->second.says_anything()) &&
                gone.insert(student.id).second)
                enrolment.former.push_back(student);
            if (given.contains(student.id)) continue;
            if (stranger) work.doubts.clear();
            student.notices.push_back({stranger ? "look.decision_left_behind" : "look.also_given",
                                       {{"path", work.origin}, {"name", taker->first}}});
        }
        if (given.contains(student.id)) student.works = {given.at(student.id)};
    }
    std::erase_if(enrolment.students, [&](const Student& one) { return gone.contains(one.id); });
    for (Student& student : enrolment.students)
        drop_settled_doubts(student, given.contains(student.id), settled);
}

/// Identifies the students, and finds whom each decision is for.
void read_decisions(const Register& known, const Decisions& decisions, Enrolment& enrolment) {
    Students& students = enrolment.students;
    const auto read = [&] {
        enrolment.past = {identify(students, known.people), known.bindings};
        enrolment.decided =
            decisions.among(Labels({students.begin(), students.end()}, enrolment.past));
    };
    const Students unidentified = students;
    read();
    const Students brought = students_brought_by_copies(enrolment.decided, enrolment.past.people);
    if (brought.empty()) return;
    students = unidentified;
    students.insert(students.end(), brought.begin(), brought.end());
    read();
}

}  // namespace

bool is_worksheet(const std::string& input) {
    return is_table(input) && Worksheet::recognises(first_tab(load_tabs(input)));
}

Enrolment enrol(const EnrolmentRequest& request, const Decisions& decisions) {
    Enrolment enrolment;
    Students& students = enrolment.students;
    const std::vector<std::string> inputs = read_lists(request, enrolment);
    const Directory directory(students);
    std::set<std::string> rows;
    for (const Student& student : students) rows.insert(student.row_id);
    const Evidence evidence{
        request.wanted,
        [&](const std::string& name) { return directory.knows(name); },
        {[&](const std::string& id) { return rows.contains(id); }, request.zone}};
    Discovery found;
    for (const std::string& input : inputs) discover(input, evidence, found);
    std::vector<Work> works = unclaimed(found.works, students);
    for (const Student& student : students)
        found.works.insert(found.works.end(), student.works.begin(), student.works.end());
    if (works.empty() && std::ranges::none_of(students, &Student::on_roster))
        throw InputError("error.no_students");
    match_works(std::move(works), students, enrolment.warnings);
    read_decisions(request.known, decisions, enrolment);
    enrolment.left_out = found.left_out;
    enrolment.is_cut = found.is_cut;
    apply_work_decisions(found, decisions.path, enrolment);
    give_added_copies(enrolment.decided, decisions.path, students);
    if (!enrolment.left_out.empty())
        enrolment.warnings.push_back(
            {"class.left_out", {{"paths", join(enrolment.left_out, ", ")}}});
    for (Student& student : students) {
        const auto decided = enrolment.decided.find(student.id);
        const bool is_settled = decided != enrolment.decided.end() && !decided->second.work.empty();
        if (student.works.empty() && student.said_to_have_handed_in && !is_settled)
            student.notices.push_back({"look.not_in_download"});
    }
    return enrolment;
}

}  // namespace dessin
