#include "cohort/enrolment/added_copies.h"

#include "cohort/enrolment/discovery.h"

namespace dessin {

bool brings_a_student(const std::string& id, const Decision& decision,
                      const std::vector<Identity>& departed) {
    if (decision.copies.empty()) return false;
    return is_unknown_id(id) ? decision.likely.empty() && !decision.label.whole_name().empty()
                             : std::ranges::count(departed, id, &Identity::id) > 0;
}

Students students_brought_by_copies(const Decided& decided, const std::vector<Identity>& departed) {
    Students students;
    for (const auto& [id, decision] : decided) {
        if (!brings_a_student(id, decision, departed)) continue;
        Student student{{.name = decision.label.whole_name()}};
        if (!decision.label.identity.empty()) student.keys = {decision.label.identity};
        if (const auto known = std::ranges::find(departed, id, &Identity::id);
            known != departed.end())
            student = {{.name = known->name, .logins = known->logins, .keys = known->keys}};
        if (student.keys.empty())
            student.keys = {"work:" + std::string(added_folder) + "/" + student.name};
        student.notices.push_back({"look.only_added"});
        students.push_back(std::move(student));
    }
    return students;
}

void give_added_copies(const Decided& decided, const fs::path& decisions, Students& students) {
    for (Student& student : students) {
        const auto decision = decided.find(student.id);
        if (decision == decided.end()) continue;
        for (const AddedCopy& copy : decision->second.copies) {
            const fs::path path = fs::weakly_canonical(decisions).parent_path() / copy.path;
            if (!is_there(path))
                throw InputError(
                    "error.decision.copy",
                    {{"path", decisions}, {"row", decision->second.row}, {"value", copy.path}});
            Work work = whole_work(disk_node(path), copy.path);
            work.origin = copy.path;
            work.handed_in = copy.handed_in;
            work.is_added = true;
            student.works.push_back(std::move(work));
        }
    }
}

}  // namespace dessin
