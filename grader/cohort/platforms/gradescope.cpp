// Gradescope's export: a folder `submission_N` for each piece of work, and one file that says
// whose.

#include <yaml-cpp/yaml.h>

#include "cohort/platforms/platform.h"
#include "support/text.h"

namespace dessin {
namespace {

bool is_metadata(const Node& node) {
    return node.name == export_index_file && node.read;
}

std::string text_at(const YAML::Node& map, const char* key) {
    const YAML::Node value = map[key];
    return value && value.IsScalar() ? std::string(trim(value.Scalar())) : "";
}

/// One for each of its submitters, who are partners.
void add_submission(const Work::Part& folder, const YAML::Node& facts, const std::string& zone,
                    std::vector<Work>& works) {
    const std::string date = text_at(facts, ":created_at");
    for (const YAML::Node& submitter : facts[":submitters"]) {
        Work work{
            .name = text_at(submitter, ":name"), .origin = folder.node.name, .parts = {folder}};
        for (const char* key : {":sid", ":email"}) {
            if (!text_at(submitter, key).empty()) work.logins.push_back(text_at(submitter, key));
        }
        if (work.name.empty()) work.name = work.logins.empty() ? work.origin : work.logins.back();
        if (!date.empty()) work.handed_in = parse_deadline(date, zone).time;
        works.push_back(std::move(work));
    }
}

class Gradescope final : public Platform {
public:
    Gradescope() : Platform("gradescope") {}

    bool is_download(const std::string& /*folder*/, std::span<const Node> entries) const override {
        return std::ranges::any_of(entries, is_metadata);
    }

    std::vector<Work> take_works(std::vector<Work::Part>& entries,
                                 const DownloadContext& context) const override {
        const auto found = std::ranges::find_if(entries, is_metadata, &Work::Part::node);
        if (found == entries.end()) return {};
        const Work::Part index = *found;
        entries.erase(found);
        std::map<std::string, YAML::Node> by_folder;
        std::vector<Work> works;
        try {
            for (const auto& one : YAML::Load(index.node.read(size_limit_for(index.node.name))))
                by_folder.emplace(one.first.Scalar(), one.second);
            std::erase_if(entries, [&](const Work::Part& entry) {
                const std::size_t before = works.size();
                if (auto facts = by_folder.extract(entry.node.name))
                    add_submission(entry, facts.mapped(), context.zone, works);
                return works.size() > before;
            });
            // An empty submission has no folder.
            for (const auto& [folder, facts] : by_folder) {
                const std::size_t before = works.size();
                add_submission({{folder}, "", ""}, facts, context.zone, works);
                for (Work& work : std::span(works).subspan(before)) {
                    work.parts.clear();
                    work.failure = {"error.no_c_file", {{"path", folder}}};
                }
            }
        } catch (const YAML::Exception& error) {
            throw InputError("error.unreadable", {{"path", index.place}, {"reason", error.what()}});
        }
        return works;
    }
};

}  // namespace

const Platform& gradescope() {
    static const Gradescope platform;
    return platform;
}

}  // namespace dessin
