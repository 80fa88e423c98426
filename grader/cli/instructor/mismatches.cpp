#include "cli/instructor/mismatches.h"

#include "support/text.h"

namespace dessin {

void warn_of_versions(const RubricOptions& rubric, const std::optional<ClassResults>& earlier,
                      std::vector<Message>& warnings) {
    if (earlier && earlier->version != DESSIN_VERSION)
        warnings.push_back(
            {"class.other_version", {{"theirs", earlier->version}, {"ours", DESSIN_VERSION}}});
    for (const fs::path& folder :
         std::set{fs::path(rubric.file).parent_path(), fs::path(rubric.sheet)}) {
        if (folder.empty() || !is_there(folder / "checker")) continue;
        const std::string version =
            is_there(folder / kit_version_file)
                ? std::string(trim(read_file(folder / kit_version_file, 40)))
                : first_version;
        if (version != DESSIN_VERSION)
            warnings.push_back({"class.kit_version",
                                {{"path", folder}, {"theirs", version}, {"ours", DESSIN_VERSION}}});
    }
}

void warn_of_students_work(const std::string& out, ClassResults& results, const Wording& say) {
    std::map<std::string, std::ptrdiff_t> counts;
    std::set<std::string> versions;
    for (const StudentResult& student : results.students) {
        ++counts[student.other_sheet];
        if (!is_one_of(student.kit_version, {"", results.version}))
            versions.insert(student.kit_version);
    }
    const auto with_work = std::ranges::count(results.students, false, &StudentResult::absent);
    for (const auto& [other, count] : counts) {
        if (!other.empty() && count * 2 > with_work)
            results.warnings.push_back(say("class.other_sheet", {{"other", other}, {"path", out}}));
    }
    if (!versions.empty())
        results.warnings.push_back(
            say("class.students_kits", {{"theirs", join({versions.begin(), versions.end()}, ", ")},
                                        {"ours", results.version}}));
}

}  // namespace dessin
