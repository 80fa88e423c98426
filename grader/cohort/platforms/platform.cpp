#include "cohort/platforms/platform.h"

namespace dessin {

bool Platform::is_download(const std::string& /*folder*/, std::span<const Node> entries) const {
    return std::ranges::any_of(entries,
                               [&](const Node& entry) { return naming(entry) == Naming::Sure; });
}

std::span<const Platform* const> platforms() {
    static const std::array all{&moodle(),     &gradescope(),       &vpl(),
                                &canvas_lms(), &github_classroom(), &cahier_de_prepa()};
    return all;
}

Naming naming_of(const Node& entry) {
    Naming surest = Naming::None;
    for (const Platform* platform : platforms()) surest = std::max(surest, platform->naming(entry));
    return surest;
}

bool is_download(const std::string& folder, std::span<const Node> entries) {
    return std::ranges::any_of(
        platforms(), [&](const Platform* one) { return one->is_download(folder, entries); });
}

std::vector<Work> take_works(std::vector<Work::Part>& entries, const DownloadContext& context) {
    std::vector<Work> works;
    for (const Platform* platform : platforms()) {
        for (Work& work : platform->take_works(entries, context)) {
            work.platform = platform;
            if (work.parts.empty() && !work.failure) work.failure = {"error.only_text"};
            works.push_back(std::move(work));
        }
    }
    return works;
}

std::map<std::string, std::size_t> rows_of(const Platform& platform, const Students& students) {
    std::map<std::string, std::size_t> rows;
    for (std::size_t i = 0; i < students.size(); ++i) {
        if (students[i].platform == &platform) rows[students[i].row_id] = i;
    }
    rows.erase("");
    return rows;
}

}  // namespace dessin
