// Moodle VPL's download: `Last First ID login/2026-12-10-10-00-00/`, a folder for each attempt.

#include "cohort/platforms/platform.h"
#include "support/text.h"

namespace dessin {
namespace {

bool is_attempt(const Node& node) {
    constexpr std::string_view shape = "0000-00-00-00-00-00";
    return node.is_folder && std::ranges::equal(node.name, shape, [](char c, char wanted) {
               return wanted == '0' ? is_digit(c) : c == wanted;
           });
}

/// Beside each attempt, VPL keeps what its own evaluation printed.
bool is_evaluation(const Node& node) {
    return node.name.ends_with(".ceg");
}

std::time_t time_of_attempt(std::string name, const std::string& zone) {
    name[10] = ' ';
    name[13] = name[16] = ':';
    try {
        return parse_deadline(name, zone).time;
    } catch (const InputError& error) {
        if (error.message().key != "error.deadline.clock_change") throw;
        // The clocks showed this hour twice. The student gets the earlier.
        constexpr Seconds hour = 3600;
        const std::time_t shown = parse_deadline(name, "Z").time;
        return parse_deadline(utc_text(shown - hour).substr(0, name.size()), zone).time + hour;
    }
}

/// Reads `Last First ID login`. The ID is Moodle's user id, which differs from the participant
/// number in a worksheet.
void read_author(const std::string& folder, Work& work) {
    std::vector<std::string> words;
    for (const std::string_view word : split(folder, ' ')) words.emplace_back(word);
    if (words.size() > 2 && is_number(words[words.size() - 2])) {
        work.logins.push_back(words.back());
        words.pop_back();
    }
    if (words.size() > 1 && is_number(words.back())) {
        work.lms_id = words.back();
        words.pop_back();
    }
    work.name = join(words, " ");
}

class Vpl final : public Platform {
public:
    Vpl() : Platform("vpl") {}

    Naming naming(const Node& entry) const override {
        Work named;
        read_author(entry.name, named);
        if (!entry.is_folder || named.lms_id.empty()) return Naming::None;
        std::vector<Node> inside = entry.children();
        std::erase_if(inside, is_evaluation);
        return !inside.empty() && std::ranges::all_of(inside, is_attempt) ? Naming::Sure
                                                                          : Naming::None;
    }

    std::vector<Work> take_works(std::vector<Work::Part>& entries,
                                 const DownloadContext& context) const override {
        std::vector<Work> works;
        std::erase_if(entries, [&](const Work::Part& entry) {
            if (naming(entry.node) == Naming::None) return false;
            Work& work = works.emplace_back();
            work.origin = entry.node.name;
            work.parts = {entry};
            read_author(entry.node.name, work);
            try {
                for (const Node& child : entry.node.children()) {
                    if (is_attempt(child))
                        work.attempts.push_back({{child, "", entry.place + "/" + child.name},
                                                 time_of_attempt(child.name, context.zone)});
                }
            } catch (const InputError& error) {
                work.failure = error.message();
            }
            return true;
        });
        return works;
    }
};

}  // namespace

const Platform& vpl() {
    static const Vpl platform;
    return platform;
}

}  // namespace dessin
